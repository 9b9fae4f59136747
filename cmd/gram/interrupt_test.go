//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// TestCtrlCLeavesNothingBehind interrupts gram while a stand-in for dot is at work.
func TestCtrlCLeavesNothingBehind(t *testing.T) {
	tools, folder := t.TempDir(), t.TempDir()
	started, picture := filepath.Join(tools, "started"), filepath.Join(folder, "lists.svg")
	for _, err := range []error{
		syscall.Mkfifo(started, 0o600),
		os.WriteFile(filepath.Join(tools, "dot"), []byte("#!/bin/sh\necho half\necho $$ > '"+started+"'\nexec sleep 600\n"), 0o700),
		os.WriteFile(picture, []byte("old"), 0o600),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.CommandContext(t.Context(), "gram", "dot", "lr", "lists", "-o", picture)
	cmd.Env = append(os.Environ(), "PATH="+tools+":"+os.Getenv("PATH"))
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	child, err := strconv.Atoi(strings.TrimSpace(readText(t, started)))
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != exitInterrupted {
		t.Errorf("gram ended with %v", err)
	}
	if left, _ := os.ReadDir(folder); len(left) != 1 || readText(t, picture) != "old" {
		t.Errorf("the folder holds %v", left)
	}
	if syscall.Kill(child, 0) == nil {
		t.Error("dot is still running")
	}
}

// Gram is a grammar workbench for learning and teaching compiler theory.
//
// Each command has a file, which reads its flags, calls package workbench and
// prints. What they share is in app.go (messages and exit codes), flags.go,
// inputs.go, programs.go, outputs.go and replace.go.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"sync"
	"syscall"
	"time"
)

// The exit codes.
const (
	exitFine        = 0
	exitFaults      = 1 // the input has errors or conflicts
	exitNotDone     = 2 // wrong usage, an unreadable file, a limit reached
	exitInterrupted = 130
)

// grace is how long the work has to stop by itself after Ctrl-C. It cannot if
// it is waiting for the keyboard.
const grace = 300 * time.Millisecond

func main() {
	ctx, interrupt := context.WithCancel(context.Background())
	a := newApp(ctx)
	a.holdCtrlC = sync.OnceFunc(func() { a.catchSignals(interrupt) })
	os.Exit(a.run(os.Args[1:]))
}

// catchSignals lets the work stop and clean up after Ctrl-C.
func (a *app) catchSignals(interrupt func()) {
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(caught, syscall.SIGHUP)
	}
	go func() {
		<-caught
		interrupt()
		time.Sleep(grace)
		a.progress.stop()
		a.drafts.discard()
		os.Exit(exitInterrupted)
	}()
}

// putOffCollecting lets the heap reach some 32 MB before the first collection,
// which most runs then never need. A collection is dear even on a small heap,
// for it reads all the generated parsers' tables.
func putOffCollecting() {
	usual := debug.SetGCPercent(800)
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}

func (a *app) run(args []string) (status int) {
	defer func() {
		a.progress.stop()
		a.drafts.discard()
		if fault := recover(); fault != nil {
			a.say("internal error: %s", fmt.Sprint(fault))
			a.say("this is a fault in gram, not in your input; please report it with the command and its files")
			status = exitNotDone
		}
	}()
	root := newRootCommand(a, optional(args))
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	return a.finish(cmd, err)
}

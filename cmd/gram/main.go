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

// heapFloor is memory that is counted as in use but never touched, so that the
// collector does not start at all in a short run.
const heapFloor = 16 << 20

func main() {
	ctx, _ := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	a := newApp(ctx)
	context.AfterFunc(ctx, func() {
		time.Sleep(grace)
		a.progress.stop()
		a.drafts.discard()
		os.Exit(exitInterrupted)
	})
	ballast := make([]byte, heapFloor)
	status := a.run(os.Args[1:])
	runtime.KeepAlive(ballast)
	os.Exit(status)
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
	root := newRootCommand(a)
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	return a.finish(cmd, err)
}

package lang

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"gram/tables/limit"
	"gram/workbench/lang/internal/cgen"
	"gram/workbench/lang/internal/vm"
	"gram/workbench/source"
)

const (
	// MaxCallDepth is the most calls that may be in progress at once. It is just
	// over a million, so that a recursion a million deep still runs.
	MaxCallDepth = 1 << 20

	// MaxMemory is the most bytes that a program's arrays, records, strings and
	// calls may hold at once. An element takes 16, so this is over 30 million.
	MaxMemory = 512 << 20
)

// RunOptions is what a run is given. The zero value has no input, discards the
// output, and has the usual limits.
type RunOptions struct {
	Args   []string // from the command line
	Stdin  io.Reader
	Stdout io.Writer

	// Unbuffered writes each print at once, as a terminal wants. Otherwise output
	// may wait until the program waits for input, or ends.
	Unbuffered bool

	// MaxSteps bounds the turns of loops and the calls together, unless it is 0.
	MaxSteps int64

	// These lower the limits of the same names, unless they are 0.
	MaxCallDepth, MaxMemory int
}

// Fault is what stopped a program before its end: where, and by what calls it got
// there. If it is a limit, errors.As also finds a *limit.Error in it.
type Fault struct {
	Diagnostic source.Diagnostic
	limit      *limit.Error
}

func (f *Fault) Error() string { return f.Diagnostic.Error() }

// Unwrap is the diagnostic, and the limit if one was reached.
func (f *Fault) Unwrap() []error {
	if f.limit == nil {
		return []error{f.Diagnostic}
	}
	return []error{f.Diagnostic, f.limit}
}

// RunDiagnostics is Diagnostics for a program that is about to run, in which a
// missing main function is an error in every language.
func (p *Program) RunDiagnostics() source.Diagnostics {
	list := slices.Clone(p.checked.Diagnostics)
	for i, d := range list {
		if p.checked.NoMain != "" && d.Message == p.checked.NoMain {
			list[i].Severity = source.Error
		}
	}
	return list
}

func firstError(list source.Diagnostics) error {
	for _, d := range list {
		if d.Severity == source.Error {
			return &Fault{Diagnostic: d}
		}
	}
	return nil
}

// Run runs the program, and returns its exit status. It fails with a *Fault, with
// the context's error, or with that of the input or the output. A Program may be
// run many times, and at once.
func (p *Program) Run(ctx context.Context, o RunOptions) (status int, err error) {
	if err := firstError(p.RunDiagnostics()); err != nil {
		return 0, err
	}
	console := vm.Console{In: o.Stdin, Out: cmp.Or(o.Stdout, io.Discard), Unbuffered: o.Unbuffered}
	limits := vm.Limits{Steps: max(o.MaxSteps, 0), Depth: lowered(MaxCallDepth, o.MaxCallDepth), Memory: lowered(MaxMemory, o.MaxMemory)}
	status, err = vm.Run(ctx, p.checked.Program, o.Args, console, limits)
	if fault, ok := errors.AsType[*vm.Fault](err); ok {
		return 0, &Fault{p.describeFault(fault), fault.Limit}
	}
	return status, err
}

func lowered(usual, asked int) int {
	if asked > 0 {
		return min(usual, asked)
	}
	return usual
}

// describeFault adds a note for each call in progress. Of a long stack it keeps
// the two ends.
func (p *Program) describeFault(f *vm.Fault) source.Diagnostic {
	const inner, outer = 4, 2
	d := p.File.Errorf(f.Pos, "%s", f.Message)
	calls := f.Stack
	omitted := 0
	for i, call := range calls {
		if inner <= i && i < len(calls)-outer {
			omitted += call.Times
			continue
		}
		message := "called from " + cmp.Or(call.Caller, "outside any function")
		if call.Times > 1 {
			message += fmt.Sprintf(", %s times in a row", limit.Digits(call.Times))
		}
		if omitted > 0 {
			message, omitted = fmt.Sprintf("after %s more, %s", limit.Digits(omitted), message), 0
		}
		d = d.WithRelated(p.File.Notef(call.Pos, "%s", message))
	}
	return d
}

// ErrNotCompiled is the error of C for a language that has no compiler.
var ErrNotCompiled = errors.New("only Elipses programs can be compiled to C")

// Compiles reports whether the language's programs can be compiled to C.
func (l *Language) Compiles() bool { return l.compiles }

// C translates the program to one file of C11 that does what Run does. It fails
// with ErrNotCompiled, or with a *Fault if the program has errors.
func (p *Program) C() (string, error) {
	if !p.language.compiles {
		return "", ErrNotCompiled
	}
	if err := firstError(p.checked.Diagnostics); err != nil {
		return "", err
	}
	return cgen.Program(p.File, p.checked.Program, MaxCallDepth, p.checked.NoMain), nil
}

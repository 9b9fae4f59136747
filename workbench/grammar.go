// Package workbench is what a person does with a grammar or a program. The
// commands and the browser page both call it, and only print what it returns.
//
// Load reads a Grammar, which builds its sets, tables and scanner when they are
// first needed. An Input is a text with the Grammar that it is written in. Their
// methods answer with a render.Report or a render.Graph.
//
// Faults in the user's text come back as source.Diagnostics. An error means that
// the work was not done: a *limit.Error, a cancelled context, or a question that
// makes no sense, such as one about a symbol that the grammar lacks.
package workbench

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"gram/grammars"
	"gram/tables/grammar"
	"gram/tables/ll"
	"gram/tables/lr"
	"gram/tables/sets"
	"gram/workbench/notation"
	"gram/workbench/parse"
	"gram/workbench/source"
)

// Options says how to load a grammar. The zero value is the default.
type Options struct {
	Notation  notation.Notation
	MaxStates int // of an LR automaton
}

// Grammar is a grammar file and all that is computed from it. It is safe for
// concurrent use.
type Grammar struct {
	Spec    *notation.Spec
	Options Options

	g         *grammar.Grammar
	sets      func() *sets.Sets
	automaton lazy[lr.Automaton]
	tables    [lr.LR1 + 1]lazy[lr.Table]
	scanner   lazy[parse.Scanner]
}

// Load reads a grammar. If the diagnostics hold an error, the Grammar is nil or
// incomplete.
func Load(f *source.File, o Options) (*Grammar, source.Diagnostics, error) {
	spec, diagnostics, err := notation.Read(f, o.Notation)
	if spec == nil || err != nil {
		return nil, diagnostics, err
	}
	return New(spec, o), diagnostics, nil
}

// New makes a Grammar of a spec that is already read.
func New(spec *notation.Spec, o Options) *Grammar {
	o.MaxStates = cmp.Or(o.MaxStates, lr.DefaultMaxStates)
	return &Grammar{Spec: spec, Options: o, g: spec.Grammar, sets: sync.OnceValue(func() *sets.Sets { return sets.New(spec.Grammar) })}
}

// Bundled finds a grammar that comes with gram: "alluph", "alluph.bnf" or "expr".
func Bundled(name string) (*source.File, bool) {
	f, ok := grammars.Grammar(name)
	if !ok {
		return nil, false
	}
	return &source.File{Name: f.Name, Text: f.Text()}, true
}

// Sets is nullable, FIRST and FOLLOW.
func (g *Grammar) Sets() *sets.Sets { return g.sets() }

// LL1 is the LL(1) table.
func (g *Grammar) LL1() *ll.Table { return ll.New(g.Sets()) }

// Automaton is the LR(0) automaton, from which every LR table is made.
func (g *Grammar) Automaton(ctx context.Context) (*lr.Automaton, error) {
	return g.automaton.get(ctx, func() (*lr.Automaton, error) {
		announce(ctx, "building the LR(0) automaton")
		return lr.NewAutomaton(ctx, g.Sets(), g.Options.MaxStates)
	})
}

// LR is the table of an LR method. Any other method gives the LALR(1) table.
func (g *Grammar) LR(ctx context.Context, m Method) (*lr.Table, error) {
	return g.tables[m.lr()].get(ctx, func() (*lr.Table, error) {
		automaton, err := g.Automaton(ctx)
		if err != nil {
			return nil, err
		}
		announce(ctx, "building the "+m.lr().String()+" table")
		return automaton.Table(ctx, m.lr())
	})
}

// Scanner cuts text into the grammar's tokens.
func (g *Grammar) Scanner(ctx context.Context) (*parse.Scanner, error) {
	return g.scanner.get(ctx, func() (*parse.Scanner, error) {
		announce(ctx, "building the scanner")
		return parse.NewScanner(ctx, g.Spec)
	})
}

// Problems lists what someone who studies the rules must be told: those that
// the tables leave out, and the errors that leave nothing to study. Check finds
// these and more.
func (g *Grammar) Problems() source.Diagnostics {
	if g.g.NumProds() == 1 {
		return source.Diagnostics{g.Spec.File.Errorf(0, "this spec defines tokens, but has no productions").
			WithHelp("gram lex and gram dfa work on tokens alone")}
	}
	return slices.DeleteFunc(lint(g.Spec, g.Sets(), false), func(d source.Diagnostic) bool { return d.Severity == source.Note })
}

// lazy is a value that is built once. A build that is cancelled does not count.
type lazy[T any] struct {
	mu    sync.Mutex
	value *T
	err   error
}

func (l *lazy[T]) get(ctx context.Context, build func() (*T, error)) (*T, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.value == nil && l.err == nil {
		value, err := build()
		if err != nil && ctx.Err() != nil {
			return nil, err
		}
		l.value, l.err = value, err
	}
	return l.value, l.err
}

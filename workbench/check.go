package workbench

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"gram/tables/limit"
	"gram/tables/lr"
	"gram/workbench/notation"
	"gram/workbench/render"
	"gram/workbench/source"
)

// Check is what is wrong with a grammar, and which classes it is in.
type Check struct {
	Diagnostics source.Diagnostics

	// Classes has each method that was examined. It is empty if an error left
	// nothing to examine.
	Classes []Class

	// Conflicts is those of the method asked for, or else of LALR(1). It is nil
	// if that table could not be built.
	Conflicts *Conflicts

	// Passed says that the grammar is in the class asked for or, if none was,
	// that it is LL(1) or LR(1); or else that its conflicts match its %expect.
	Passed bool

	// Limit is what left some class undecided, or nil.
	Limit error

	grammar *Grammar
	method  Method
}

// Class says whether one method can parse a grammar.
type Class struct {
	Method        Method
	Decided, Fits bool

	// States is 0 for LL(1), and for an LR(1) table that did not need building.
	States int
	Counts lr.Counts // of an LR table's conflicts
	Cells  int       // that are conflicts in the LL(1) table
}

// Check examines one method, or all five. Effort is as for Conflicts.
func (g *Grammar) Check(ctx context.Context, m Method, effort int) (*Check, error) {
	c := &Check{grammar: g, method: m}
	tokens, err := lintTokens(ctx, g.Spec)
	if err = c.excuse(err); err != nil {
		return nil, err
	}
	topDown := m == LL1 || m == AnyMethod && g.Spec.Notation != notation.Yacc
	c.Diagnostics = append(lint(g.Spec, g.Sets(), topDown), tokens...)
	c.Diagnostics.Sort()
	if !g.g.Productive(g.g.Start()) {
		c.Passed = !c.Diagnostics.HasErrors()
		return c, nil
	}

	for _, each := range Methods() {
		if m != AnyMethod && m != each {
			continue
		}
		class, err := g.classify(ctx, each, m == LR1)
		if err = c.excuse(err); err != nil {
			return nil, err
		}
		c.Classes = append(c.Classes, class)
	}
	c.judge()
	if detailed := c.detailed(); detailed.Decided {
		c.Conflicts, err = g.Conflicts(ctx, detailed.Method, effort)
	}
	return c, c.excuse(err)
}

// excuse keeps a limit for later, so that the rest can still be decided.
func (c *Check) excuse(err error) error {
	if refused := new(*limit.Error); !errors.As(err, refused) {
		return err
	}
	c.Limit = cmp.Or(c.Limit, err)
	return nil
}

// Class decides whether a method can parse the grammar.
func (g *Grammar) Class(ctx context.Context, m Method) (Class, error) {
	return g.classify(ctx, m, false)
}

func (g *Grammar) classify(ctx context.Context, m Method, canonical bool) (Class, error) {
	class := Class{Method: m}
	switch {
	case m == LL1:
		class.Cells = g.LL1().NumConflicts()
		class.Fits = class.Cells == 0
	case m == LR1 && !canonical:
		automaton, err := g.Automaton(ctx)
		if err != nil {
			return class, err
		}
		announce(ctx, "looking for LR(1) conflicts")
		if class.Fits, err = automaton.IsLR1(ctx); err != nil {
			return class, err
		}
	default:
		table, err := g.LR(ctx, m)
		if err != nil {
			return class, err
		}
		class.States, class.Counts = table.NumStates(), table.Counts()
		class.Fits = class.Counts == lr.Counts{}
	}
	class.Decided = true
	return class, nil
}

func (c *Check) class(m Method) Class {
	for _, class := range c.Classes {
		if class.Method == m {
			return class
		}
	}
	return Class{Method: m}
}

// detailed is the class whose conflicts are reported.
func (c *Check) detailed() Class { return c.class(cmp.Or(c.method, LALR)) }

// expected reports whether the conflicts are just those that %expect allows.
func (c *Check) expected() bool {
	expect, class := c.grammar.Spec.Expect, c.detailed()
	return expect != nil && class.States > 0 && class.Counts == lr.Counts{ShiftReduce: expect.ShiftReduce, ReduceReduce: expect.ReduceReduce}
}

func (c *Check) judge() {
	class := c.detailed()
	c.Passed = class.Fits || c.class(LL1).Fits || c.class(LR1).Fits || c.expected()

	if expect := c.grammar.Spec.Expect; expect != nil && class.Method == LALR && class.Decided && !c.expected() {
		say := c.grammar.Spec.File.Errorf
		if c.Passed {
			say = c.grammar.Spec.File.Warningf
		}
		allowed := lr.Counts{ShiftReduce: expect.ShiftReduce, ReduceReduce: expect.ReduceReduce}
		c.Diagnostics = append(c.Diagnostics, say(expect.Pos, "the grammar expects %s, but has %s", describeCounts(allowed), describeCounts(class.Counts)))
		c.Diagnostics.Sort()
	}
	c.Passed = c.Passed && !c.Diagnostics.HasErrors()
}

func describeCounts(n lr.Counts) string {
	switch {
	case n == lr.Counts{}:
		return "no conflicts"
	case n.ReduceReduce == 0:
		return render.Count(n.ShiftReduce, "shift/reduce conflict")
	case n.ShiftReduce == 0:
		return render.Count(n.ReduceReduce, "reduce/reduce conflict")
	}
	return fmt.Sprintf("%s shift/reduce and %s reduce/reduce conflicts", limit.Digits(n.ShiftReduce), limit.Digits(n.ReduceReduce))
}

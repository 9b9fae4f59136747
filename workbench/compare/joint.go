package compare

import (
	"context"
	"slices"

	"gram/tables/grammar"
	"gram/tables/sets"
	"gram/workbench/compare/internal/forms"
	"gram/workbench/internal/meter"
	"gram/workbench/internal/rules"
)

// Budgets, for each symbol of the grammars.
const (
	twinSteps   = 200 // a body is looked at again only when a block splits, which is seldom
	inlineSteps = 20  // inlining can double a body at every nonterminal
)

// joint is the grammars of both sides as one, over one alphabet. Nonterminals
// that have the same rules are merged, within a side and across the two, and
// those that derive only ε are erased from the bodies.
type joint struct {
	rules.Set
	grammars []*grammar.Grammar
	numbers  [][]grammar.Symbol // by side, and by that side's symbol
	solid    []bool
	size     int // in symbols
}

func newJoint(ctx context.Context, a *alphabet, grammars ...*grammar.Grammar) *joint {
	j := &joint{grammars: grammars}
	j.Terminals, j.Bodies = grammar.Symbol(len(a.letters)), make([][]rules.Body, len(a.letters))
	for side, g := range grammars {
		numbers := make([]grammar.Symbol, g.NumSymbols())
		for t := range g.Terminals() {
			numbers[t] = a.numbers[side][g.Declared(t).Name]
		}
		for x := range g.Nonterminals() {
			numbers[x], j.Bodies = grammar.Symbol(len(j.Bodies)), append(j.Bodies, nil)
		}
		for x := range g.Nonterminals() {
			for _, p := range g.UsefulProds(x) {
				j.Bodies[numbers[x]] = append(j.Bodies[numbers[x]], rules.Renamed(g.Body(p), numbers))
			}
		}
		j.numbers, j.size = append(j.numbers, numbers), j.size+g.NumItems()
	}

	j.solid = j.Solid()
	j.editBodies(j.withoutBlanks)
	j.mergeTwins(ctx)
	return j
}

// mergeTwins is only a short cut, so it may run out of steps and merge nothing.
func (j *joint) mergeTwins(ctx context.Context) {
	_ = meter.Run(ctx, twinSteps*j.size, func(m *meter.Meter) {
		twins := j.Twins(m)
		j.editBodies(func(b rules.Body) rules.Body { return rules.Renamed(b, twins) })
		for side := range j.numbers {
			j.numbers[side] = rules.Renamed(j.numbers[side], twins)
		}
	})
}

// inlineSingles writes out each nonterminal that has only one body, which undoes
// the cutting of bodies in Chomsky normal form. Such nonterminals are productive,
// so they never lead back to themselves. Each edit keeps the languages, so this
// too may run out of steps.
func (j *joint) inlineSingles(ctx context.Context) {
	_ = meter.Run(ctx, inlineSteps*j.size, func(m *meter.Meter) {
		j.editBodies(func(b rules.Body) (inlined rules.Body) {
			pending := slices.Clone(b)
			for slices.Reverse(pending); len(pending) > 0; {
				x := pending[len(pending)-1]
				if pending = pending[:len(pending)-1]; len(j.Bodies[x]) != 1 {
					inlined = append(inlined, x)
					continue
				}
				m.Spend(1 + len(j.Bodies[x][0]))
				for _, y := range slices.Backward(j.Bodies[x][0]) {
					pending = append(pending, y)
				}
			}
			return inlined
		})
	})
	j.mergeTwins(ctx)
}

// isOne reports whether the two start symbols have been merged.
func (j *joint) isOne() bool { return j.start(First) == j.start(Second) }

func (j *joint) editBodies(edit func(rules.Body) rules.Body) {
	for _, bodies := range j.Bodies {
		for i := range bodies {
			bodies[i] = edit(bodies[i])
		}
	}
}

func (j *joint) withoutBlanks(b rules.Body) rules.Body {
	return slices.DeleteFunc(b, func(x grammar.Symbol) bool { return !j.solid[x] })
}

func (j *joint) start(side Side) grammar.Symbol { return j.numbers[side][j.grammars[side].Start()] }

func (j *joint) store() *forms.Store {
	norms := slices.Repeat([]int{1}, len(j.Bodies))
	for side, g := range j.grammars {
		shortest := sets.NewShortest(g)
		for x := range g.Nonterminals() {
			norms[j.numbers[side][x]] = shortest.Len(x)
		}
	}
	return forms.NewStore(j.Set, norms)
}

// sentences is the set that stands for one side's language.
func (j *joint) sentences(s *forms.Store, side Side) forms.Set {
	if len(j.Bodies[j.start(side)]) == 0 {
		return forms.None
	}
	return s.Of(rules.Body{j.start(side)})
}

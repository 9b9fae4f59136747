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

// twinSteps is the budget for finding twins, for each symbol of the grammars.
// A symbol is looked at again only when its block splits, which is seldom.
const twinSteps = 200

// joint is the grammars of both sides as one, over one alphabet. Nonterminals
// that have the same rules are merged, within a side and across the two, and
// those that derive only ε are erased from the bodies.
type joint struct {
	rules.Set
	grammars []*grammar.Grammar
	numbers  [][]grammar.Symbol // by side, and by that side's symbol
	solid    []bool
}

func newJoint(ctx context.Context, a *alphabet, grammars ...*grammar.Grammar) *joint {
	j := &joint{grammars: grammars}
	j.Terminals, j.Bodies = grammar.Symbol(len(a.letters)), make([][]rules.Body, len(a.letters))
	size := 1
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
		j.numbers, size = append(j.numbers, numbers), size+g.NumItems()
	}

	j.solid = j.Solid()
	j.editBodies(j.withoutBlanks)
	// If this is cut short, nothing is merged, which is only a missed short cut.
	_ = meter.Run(ctx, twinSteps*size, func(m *meter.Meter) {
		twins := j.Twins(m)
		j.editBodies(func(b rules.Body) rules.Body { return rules.Renamed(b, twins) })
		for side := range j.numbers {
			j.numbers[side] = rules.Renamed(j.numbers[side], twins)
		}
	})
	return j
}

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

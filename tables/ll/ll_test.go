package ll_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gram/tables/grammar"
	"gram/tables/ll"
	"gram/tables/sets"
	"gram/testdata/grammartest"
)

func TestConflicts(t *testing.T) {
	for text, want := range map[string][]string{
		"S -> a S b | ε":                        nil,
		"S -> a | b U ; U -> U a | U b":         nil, // useless rules stay out
		"E -> E + x | x":                        {"E x [1 2] first/first"},
		"S -> i S T | x ; T -> e S | ε":         {"T e [3 4] first/follow"},
		"S -> A | B ; A -> a | ε ; B -> b | ε ": {"S $ [1 2] first/first"},
	} {
		g := grammartest.Parse(text)
		table := ll.New(sets.New(g))
		var got []string
		for cell := range table.Conflicts() {
			got = append(got, fmt.Sprint(g.Label(cell.Nonterminal), " ", g.Label(cell.Terminal), " ", cell.Prods, " ", table.Kind(cell)))
		}
		if !slices.Equal(got, want) || table.NumConflicts() != len(want) {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestRowsHoldTheirCells(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := grammartest.Parse(grammartest.Texts().Draw(t, "grammar"))
		table := ll.New(sets.New(g))
		for a := range g.Nonterminals() {
			row := map[grammar.Symbol][]grammar.Prod{}
			for _, cell := range table.Row(a) {
				row[cell.Terminal] = cell.Prods
			}
			for next := range g.End() + 1 {
				if got := table.Cell(a, next).Prods; !slices.Equal(got, row[next]) {
					t.Fatalf("[%s, %s] is %v alone, and %v in its row", g.Label(a), g.Label(next), got, row[next])
				}
			}
		}
	})
}

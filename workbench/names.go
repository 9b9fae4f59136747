package workbench

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"gram/tables/grammar"
	"gram/tables/lr"
	"gram/tables/sets"
	"gram/workbench/internal/worksheet"
	"gram/workbench/source"
)

// names finds symbols by what people type for them.
func (g *Grammar) names() *worksheet.Names { return worksheet.NewNames(g.g, g.Spec.Aliases) }

// symbol finds what the user typed for a symbol of some kind, or says what is near it.
func (g *Grammar) symbol(text, kind string, among iter.Seq[grammar.Symbol]) (grammar.Symbol, error) {
	symbols := slices.Collect(among)
	s, found := g.names().Symbol(text)
	switch {
	case found && slices.Contains(symbols, s):
		return s, nil
	case found:
		return 0, fmt.Errorf("%s is not a %s", g.g.Label(s), kind)
	}
	if near, found := source.Nearest(text, slices.Values(g.g.Names(symbols))); found {
		return 0, fmt.Errorf("%s has no %s %s; did you mean %s?", g.Spec.File.Name, kind, text, near)
	}
	return 0, fmt.Errorf("%s has no %s %s", g.Spec.File.Name, kind, text)
}

func (g *Grammar) nonterminal(text string) (grammar.Symbol, error) {
	return g.symbol(text, "nonterminal", g.g.Nonterminals())
}

func (g *Grammar) terminal(text string) (grammar.Symbol, error) {
	return g.symbol(text, "terminal", slices.Values(append(slices.Collect(g.g.Terminals()), g.g.End())))
}

// state checks that a table has a state.
func state(table *lr.Table, n int) (lr.State, error) {
	if n < 0 || n >= table.NumStates() {
		return 0, fmt.Errorf("there is no state %d: the %v states are 0 to %d", n, table.Method(), table.NumStates()-1)
	}
	return lr.State(n), nil
}

// stateNamed reads "4", or "I4" as the textbook has it.
func stateNamed(table *lr.Table, text string) (lr.State, error) {
	n, err := strconv.Atoi(strings.TrimLeft(text, "IiSs"))
	if err != nil {
		return 0, fmt.Errorf("a row of the %v table is a state's number, not %s", table.Method(), text)
	}
	return state(table, n)
}

// members writes a set's members, with spaces between them.
func (g *Grammar) members(set sets.Set) string {
	if set.Len() == 0 {
		return "∅"
	}
	return g.g.Phrase(set.Members())
}

// someMembers is members for a sentence or a picture, where a long list is cut short.
func (g *Grammar) someMembers(set sets.Set) string {
	const most = 12
	if all := set.Members(); len(all) > most {
		return fmt.Sprintf("%s and %d more", g.g.Phrase(all[:most-2]), len(all)-most+2)
	}
	return g.members(set)
}

// braced is someMembers where the words around could be taken for members.
func (g *Grammar) braced(set sets.Set) string { return "{ " + g.someMembers(set) + " }" }

// useful lists the symbols that the tables have a row or a column for.
func (g *Grammar) useful(symbols iter.Seq[grammar.Symbol]) []grammar.Symbol {
	return slices.DeleteFunc(slices.Collect(symbols), func(s grammar.Symbol) bool { return !g.g.Useful(s) })
}

// lookaheads lists the terminals that head a table's columns.
func (g *Grammar) lookaheads() []grammar.Symbol { return append(g.useful(g.g.Terminals()), g.g.End()) }

package workbench

import (
	"iter"
	"strings"

	"gram/tables/grammar"
	"gram/tables/lr"
	"gram/workbench/render"
)

// lrView shows one LR table of a grammar.
type lrView struct {
	*Grammar
	table *lr.Table
}

// entries yields the cells of a state that are not empty, as "s4", "r2", "g3" and "acc".
func (v lrView) entries(s lr.State) iter.Seq2[grammar.Symbol, []string] {
	return func(yield func(grammar.Symbol, []string) bool) {
		for t := range v.table.Expected(s).All() {
			var entries []string
			for _, action := range v.table.Cell(s, t).Actions {
				entries = append(entries, actionCode(action))
			}
			if !yield(t, entries) {
				return
			}
		}
		for x, to := range v.table.Transitions(s) {
			if !v.g.IsTerminal(x) && !yield(x, []string{"g" + number(to)}) {
				return
			}
		}
	}
}

func actionCode(a lr.Action) string {
	switch a.Kind {
	case lr.Shift:
		return "s" + number(a.To)
	case lr.Reduce:
		return "r" + number(a.Prod)
	}
	return "acc"
}

func actionWords(a lr.Action) string {
	switch a.Kind {
	case lr.Shift:
		return "shift " + number(a.To)
	case lr.Reduce:
		return "reduce " + number(a.Prod)
	}
	return "accept"
}

func (v lrView) tableReport(window Window) render.Report {
	method, terminals := v.table.Method().String(), v.lookaheads()
	t, columnOf := v.matrix(method+" table", render.Column{Name: "State", Right: true}, append(terminals, v.useful(v.g.Nonterminals())...))
	for i := range t.Columns[1:] {
		if t.Columns[i+1].Group = "ACTION"; i >= len(terminals) {
			t.Columns[i+1].Group = "GOTO"
		}
	}
	t.Rows = func(yield func([]render.Cell) bool) {
		row := make([]render.Cell, len(t.Columns))
		for s := range window.of(v.table.NumStates()) {
			clear(row)
			row[0].Text = number(lr.State(s))
			for x, entries := range v.entries(lr.State(s)) {
				if row[columnOf[x]].Text = strings.Join(entries, "/"); len(entries) > 1 {
					row[columnOf[x]].Mark = render.Fault
				}
			}
			if !yield(row) {
				return
			}
		}
	}
	cells := func(yield func(cellJSON) bool) {
		for s := range window.of(v.table.NumStates()) {
			for x, entries := range v.entries(lr.State(s)) {
				if !yield(cellJSON{number(lr.State(s)), v.g.Name(x), entries}) {
					return
				}
			}
		}
	}
	report := v.Grammar.tableReport(method, cells, t)
	if window == (Window{}) {
		report.Blocks = append(report.Blocks, v.Productions())
	}
	if n := v.table.Counts(); n != (lr.Counts{}) {
		report.Blocks = append(report.Blocks, conflictsNote(describeCounts(n), method))
	}
	return report
}

package workbench

import (
	"context"
	"fmt"
	"iter"
	"strings"

	"gram/tables/grammar"
	"gram/tables/ll"
	"gram/tables/lr"
	"gram/workbench/render"
)

// Window picks some of a table's rows, counted from 0. The zero Window is all.
type Window struct{ From, Count int }

// of yields the rows that the window shows of a table with n.
func (w Window) of(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := max(w.From, 0); i < n && (w.Count <= 0 || i-w.From < w.Count); i++ {
			if !yield(i) {
				return
			}
		}
	}
}

type cellJSON struct {
	Row     string   `json:"row"`
	Column  string   `json:"column"`
	Entries []string `json:"entries"`
}

// TableReport is the parsing table of a method, by default LALR(1). Its first
// block is the table itself.
func (g *Grammar) TableReport(ctx context.Context, m Method, rows Window) (render.Report, error) {
	if m == LL1 {
		return g.llTableReport(rows), nil
	}
	table, err := g.LR(ctx, m)
	if err != nil {
		return render.Report{}, err
	}
	return lrView{g, table}.tableReport(rows), nil
}

func (g *Grammar) tableReport(m string, cells iter.Seq[cellJSON], blocks ...render.Block) render.Report {
	return render.Report{
		Title: m + " table of " + g.Spec.File.Name, Blocks: blocks,
		JSON: render.Object{}.With("productions", g.productionsJSON()).With("cells", render.List(cells)),
	}
}

// matrix starts a table with a column for each of some symbols, and says which.
func (g *Grammar) matrix(title string, first render.Column, symbols []grammar.Symbol) (t *render.Table, columnOf []int) {
	t, columnOf = &render.Table{Title: title, Matrix: true, Columns: []render.Column{first}}, make([]int, g.g.NumSymbols())
	for _, x := range symbols {
		columnOf[x], t.Columns = len(t.Columns), append(t.Columns, render.Column{Name: g.g.Label(x)})
	}
	return t, columnOf
}

func (g *Grammar) llTableReport(window Window) render.Report {
	table, heads := g.LL1(), g.useful(g.g.Nonterminals())
	t, columnOf := g.matrix("LL(1) table", render.Column{}, g.lookaheads())
	t.Legend = g.Productions()
	t.Rows = func(yield func([]render.Cell) bool) {
		row := make([]render.Cell, len(t.Columns))
		for i := range window.of(len(heads)) {
			clear(row)
			row[0].Text = g.g.Label(heads[i])
			for _, cell := range table.Row(heads[i]) {
				row[columnOf[cell.Terminal]] = g.llCell(cell)
			}
			if !yield(row) {
				return
			}
		}
	}
	cells := func(yield func(cellJSON) bool) {
		for i := range window.of(len(heads)) {
			for _, cell := range table.Row(heads[i]) {
				if !yield(cellJSON{g.g.Name(cell.Nonterminal), g.g.Name(cell.Terminal), numbers(cell.Prods)}) {
					return
				}
			}
		}
	}
	report := g.tableReport("LL(1)", cells, t)
	if n := table.NumConflicts(); n > 0 {
		report.Blocks = append(report.Blocks, conflictsNote(render.Count(n, "conflict"), "LL(1)"))
	}
	return report
}

func conflictsNote(count, method string) render.Paragraph {
	return render.Paragraph(fmt.Sprintf("The grammar is not %s: the table has %s, marked with !.", method, count))
}

func (g *Grammar) llCell(cell ll.Cell) render.Cell {
	shown := render.Cell{Text: g.g.ProdText(cell.Prods[0]), Short: strings.Join(numbers(cell.Prods), "/")}
	for _, p := range cell.Prods[1:] {
		shown.Also, shown.Mark = append(shown.Also, g.g.ProdText(p)), render.Fault
	}
	return shown
}

func numbers[N ~int32](list []N) []string {
	texts := make([]string, len(list))
	for i, n := range list {
		texts[i] = number(n)
	}
	return texts
}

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

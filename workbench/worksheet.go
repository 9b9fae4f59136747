package workbench

import (
	"slices"

	"gram/tables/grammar"
	"gram/workbench/render"
)

// SetsWorksheet is the table of SetsReport, left for a student to fill in.
func (g *Grammar) SetsWorksheet() render.Report {
	columns := setsColumns()
	columns[2].Least, columns[3].Least = 26, 26
	return g.worksheet("Fill in nullable, FIRST and FOLLOW", columns, slices.Collect(g.g.Nonterminals()))
}

// TableWorksheet is the LL(1) table, left for a student to fill in.
func (g *Grammar) TableWorksheet() render.Report {
	t, _ := g.matrix("", render.Column{}, g.lookaheads())
	for i := range t.Columns[1:] {
		t.Columns[i+1].Least = 6
	}
	return g.worksheet("Fill in the LL(1) table", t.Columns, g.useful(g.g.Nonterminals()))
}

func (g *Grammar) worksheet(title string, columns []render.Column, heads []grammar.Symbol) render.Report {
	var rows [][]render.Cell
	for _, a := range heads {
		rows = append(rows, render.Cells(g.g.Label(a)))
	}
	return render.Report{Title: title, Blocks: []render.Block{g.Productions(), &render.Table{Title: title, Columns: columns, Rows: slices.Values(rows)}}}
}

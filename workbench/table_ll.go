package workbench

import (
	"strings"

	"gram/tables/ll"
	"gram/workbench/render"
)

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

func (g *Grammar) llCell(cell ll.Cell) render.Cell {
	shown := render.Cell{Text: g.g.ProdText(cell.Prods[0]), Short: strings.Join(numbers(cell.Prods), "/")}
	for _, p := range cell.Prods[1:] {
		shown.Also, shown.Mark = append(shown.Also, g.g.ProdText(p)), render.Fault
	}
	return shown
}

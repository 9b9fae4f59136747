package web

import (
	"slices"
	"strings"

	"gram/workbench/render"
)

// paperWidth is how many characters of a table fit across a printed page.
const paperWidth = 104

// forPaper fits a matrix to a page that cannot scroll: as it is if it can, or else
// as a list of each row's entries, with the columns that hold them.
func forPaper(t *render.Table) *render.Table {
	if fitsPaper(t) {
		return t
	}
	columns := []render.Column{t.Columns[0], {Name: "Entry"}, {Name: "Columns"}}
	return &render.Table{Title: t.Title, Columns: columns, Rows: func(yield func([]render.Cell) bool) {
		for cells := range t.Rows {
			for _, listed := range listRow(t, cells) {
				if !yield(listed) {
					return
				}
			}
		}
	}}
}

func fitsPaper(t *render.Table) bool {
	const padding = 2
	widths, total := make([]int, len(t.Columns)), padding*len(t.Columns)
	widen := func(i int, text string) {
		more := max(render.Width(text)-widths[i], 0)
		widths[i], total = widths[i]+more, total+more
	}
	for i, c := range t.Columns {
		widen(i, c.Name)
	}
	for cells := range t.Rows {
		for i, c := range cells {
			for _, line := range append([]string{c.Text}, c.Also...) {
				widen(i, line)
			}
		}
		if total > paperWidth {
			return false
		}
	}
	return true
}

// listRow gives a row for each different entry in a row of a matrix. Entries that
// are in one column each, as shifts are, share a row.
func listRow(t *render.Table, cells []render.Cell) (rows [][]render.Cell) {
	var entries []render.Cell
	columns := map[string][]string{}
	key := func(c render.Cell) string { return c.Text + "\n" + strings.Join(c.Also, "\n") }
	for i, c := range cells[1:] {
		if c.Text == "" {
			continue
		}
		if columns[key(c)] == nil {
			entries = append(entries, c)
		}
		columns[key(c)] = append(columns[key(c)], t.Columns[i+1].Name)
	}
	for _, c := range entries {
		rows = append(rows, []render.Cell{{}, c, {Text: strings.Join(columns[key(c)], " ")}})
	}
	if len(rows) == 0 {
		rows = append(rows, []render.Cell{{}})
	}
	rows[0][0] = render.Cell{Text: cells[0].Text, Mark: render.Strong}
	return slices.Clip(rows)
}

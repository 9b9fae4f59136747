package workbench

import (
	"context"
	"fmt"
	"iter"

	"gram/tables/grammar"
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

func conflictsNote(count, method string) render.Paragraph {
	return render.Paragraph(fmt.Sprintf("The grammar is not %s: the table has %s, marked with !.", method, count))
}

func numbers[N ~int32](list []N) []string {
	texts := make([]string, len(list))
	for i, n := range list {
		texts[i] = number(n)
	}
	return texts
}

package workbench

import (
	"strconv"

	"gram/tables/grammar"
	"gram/workbench/render"
)

type productionJSON struct {
	Number grammar.Prod `json:"number"`
	LHS    string       `json:"lhs"`
	RHS    []string     `json:"rhs"`
}

// productionsJSON is the list of productions that several reports hold.
func (g *Grammar) productionsJSON() render.Value {
	return render.ListOf(g.g.Productions(), func(p grammar.Prod) render.Value {
		return render.Of(productionJSON{p, g.g.Name(g.g.Head(p)), g.g.Names(g.g.Body(p))})
	})
}

// Productions lists the productions by number.
func (g *Grammar) Productions() *render.Table {
	return &render.Table{
		Title: "Productions", Bare: true, Aside: true,
		Columns: []render.Column{{Name: "Number", Right: true}, {Name: "Production"}},
		Rows: func(yield func([]render.Cell) bool) {
			for p := range g.g.Productions() {
				row := render.Cells(number(p), g.g.ProdText(p))
				if !g.g.UsefulProd(p) {
					row[1] = render.Cell{Text: row[1].Text + "  (useless)", Mark: render.Faint}
				}
				if !yield(row) {
					return
				}
			}
		},
	}
}

func number[N ~int32](n N) string { return strconv.Itoa(int(n)) }

// cite names a production in a sentence: "rule 3 (T → T * F, line 2)".
func (g *Grammar) cite(p grammar.Prod) string {
	if p == grammar.Augmented {
		return "the added rule " + g.g.ProdText(p)
	}
	return "rule " + number(p) + " (" + g.g.ProdText(p) + ", line " + strconv.Itoa(g.Spec.File.Line(g.g.Rule(p).Pos)) + ")"
}

// ruleCell names a production in a table: "3. T → T * F".
func (g *Grammar) ruleCell(p grammar.Prod) string {
	if p == grammar.Augmented {
		return "(start)"
	}
	return number(p) + ". " + g.g.ProdText(p)
}

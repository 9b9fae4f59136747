package workbench

import (
	"gram/tables/grammar"
	"gram/workbench/render"
)

type setsJSON struct {
	Name     string   `json:"name"`
	Nullable bool     `json:"nullable"`
	First    []string `json:"first"`
	Follow   []string `json:"follow"`
}

// SetsReport is nullable, FIRST and FOLLOW for each nonterminal.
func (g *Grammar) SetsReport() render.Report {
	s := g.Sets()
	table := &render.Table{Columns: setsColumns(), Rows: func(yield func([]render.Cell) bool) {
		for a := range g.g.Nonterminals() {
			if !yield(render.Cells(g.g.Label(a), yesOrNo(s.Nullable(a)), g.firstText(a), g.members(s.Follow(a)))) {
				return
			}
		}
	}}
	list := render.ListOf(g.g.Nonterminals(), func(a grammar.Symbol) render.Value {
		return render.Of(setsJSON{g.g.Name(a), s.Nullable(a), g.g.Names(s.First(a).Members()), g.g.Names(s.Follow(a).Members())})
	})
	return render.Report{Title: "Sets of " + g.Spec.File.Name, Blocks: []render.Block{table}, JSON: render.Object{}.With("nonterminals", list)}
}

func setsColumns() []render.Column {
	return render.Columns("Nonterminal", "Nullable", "FIRST", "FOLLOW")
}

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}

// firstText is FIRST as the textbook has it, with ε if the nonterminal is nullable.
func (g *Grammar) firstText(a grammar.Symbol) string {
	switch first := g.Sets().First(a); {
	case !g.Sets().Nullable(a):
		return g.members(first)
	case first.Len() == 0:
		return "ε"
	default:
		return g.members(first) + " ε"
	}
}

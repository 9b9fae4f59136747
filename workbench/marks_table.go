package workbench

import (
	"fmt"
	"slices"
	"strings"

	"gram/tables/grammar"
	"gram/workbench/internal/worksheet"
	"gram/workbench/source"
)

// MarkTable marks a TableWorksheet that was saved as CSV. The error is a
// source.Diagnostic if the file is not that worksheet.
func (g *Grammar) MarkTable(answers *source.File) (*Marks, error) {
	names, heads, terminals := g.names(), g.useful(g.g.Nonterminals()), g.lookaheads()
	sheet, err := worksheet.Read(answers, names.Axis(heads), names.Axis(terminals))
	if err != nil {
		return nil, err
	}
	m := &Marks{Diagnostics: sheet.Diagnostics}
	for row, a := range heads {
		want := map[grammar.Symbol][]grammar.Prod{}
		for _, cell := range g.LL1().Row(a) {
			want[cell.Terminal] = cell.Prods
		}
		rules := names.Rules(a)
		for column, t := range terminals {
			cell := sheet.Cell(row, column)
			given, unknown := rules.Read(cell.Text, want[t])
			if len(given)+len(unknown)+len(want[t]) == 0 {
				continue
			}
			why := g.faultsOfCell(a, t, given, want[t])
			for _, text := range unknown {
				why = slices.Insert(why, 0, text+" is no rule of the grammar")
			}
			m.mark(g.g.Label(a), g.g.Label(t), cell, strings.Join(numbers(want[t]), " "), why)
		}
	}
	return m, nil
}

func (g *Grammar) faultsOfCell(a, t grammar.Symbol, given, want []grammar.Prod) (faults []string) {
	for _, p := range given {
		switch rule := fmt.Sprintf("rule %d (%s)", p, g.g.ProdText(p)); {
		case slices.Contains(want, p):
		case g.g.Head(p) != a:
			faults = append(faults, rule+" is not a rule of "+g.g.Label(a))
		case !g.g.UsefulProd(p):
			faults = append(faults, rule+" is useless, and stays out of the table")
		default:
			faults = append(faults, fmt.Sprintf("%s does not belong: it stands only under %s = %s", rule, g.predictors(p), g.braced(g.LL1().Predict(p))))
		}
	}
	for _, p := range want {
		if slices.Contains(given, p) {
			continue
		}
		reason := fmt.Sprintf("%s ∈ FIRST(%s)", g.g.Label(t), g.g.Phrase(g.g.Body(p)))
		if !g.Sets().Begins(g.g.Body(p), t) {
			reason = "its body can be empty, and " + g.inBrief(g.whyFollow(a, t))
		}
		faults = append(faults, fmt.Sprintf("rule %d (%s) is missing: %s", p, g.g.ProdText(p), reason))
	}
	return faults
}

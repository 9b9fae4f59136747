package workbench

import (
	"slices"
	"strings"

	"gram/tables/grammar"
	"gram/tables/sets"
	"gram/workbench/internal/worksheet"
	"gram/workbench/source"
)

// MarkSets marks a SetsWorksheet that was saved as CSV. The error is a
// source.Diagnostic if the file is not that worksheet.
func (g *Grammar) MarkSets(answers *source.File) (*Marks, error) {
	names, heads := g.names(), slices.Collect(g.g.Nonterminals())
	sheet, err := worksheet.Read(answers, names.Axis(heads), worksheet.SetsAxis())
	if err != nil {
		return nil, err
	}
	m, s := &Marks{Diagnostics: sheet.Diagnostics}, g.Sets()
	for row, a := range heads {
		label := g.g.Label(a)
		if cell := sheet.Cell(row, worksheet.Nullable); sheet.HasColumn(worksheet.Nullable) {
			m.mark(label, "Nullable", cell, yesOrNo(s.Nullable(a)), g.faultsOfNullable(a, cell, sheet.Answered(worksheet.Nullable)))
		}

		cell := sheet.Cell(row, worksheet.First)
		given := names.Set(cell.Text, s.First(a))
		why := g.faultsOfSet(given, s.First(a), func(t grammar.Symbol) answer { return g.whyFirst(a, t) })
		// With a column for nullable, ε may be left out of FIRST, as some books do.
		if given.Empty && !s.Nullable(a) {
			why = append(why, "ε does not belong: "+g.inBrief(g.whyNullable(a)))
		} else if !given.Empty && s.Nullable(a) && !sheet.HasColumn(worksheet.Nullable) {
			why = append(why, "ε is missing: "+g.inBrief(g.whyNullable(a)))
		}
		m.mark(label, "FIRST", cell, g.firstText(a), why)

		cell = sheet.Cell(row, worksheet.Follow)
		given = names.Set(cell.Text, s.Follow(a))
		if why = g.faultsOfSet(given, s.Follow(a), func(t grammar.Symbol) answer { return g.whyFollow(a, t) }); given.Empty {
			why = append(why, "ε does not belong: FOLLOW holds only terminals and the end marker")
		}
		m.mark(label, "FOLLOW", cell, g.members(s.Follow(a)), why)
	}
	return m, nil
}

// faultsOfNullable takes an empty cell for "no" if others in its column are filled.
func (g *Grammar) faultsOfNullable(a grammar.Symbol, cell worksheet.Cell, answered bool) []string {
	yes, readable := worksheet.YesOrNo(cell.Text)
	switch {
	case !readable || !answered:
		return []string{"write yes or no"}
	case yes == g.Sets().Nullable(a):
		return nil
	case yes:
		return []string{g.g.Label(a) + " is not nullable: " + g.inBrief(g.whyNullable(a))}
	}
	return []string{g.inBrief(g.whyNullable(a))}
}

// mostFaults is how many of one cell's faults are explained.
const mostFaults = 4

func (g *Grammar) faultsOfSet(given worksheet.Set, want sets.Set, why func(grammar.Symbol) answer) (faults []string) {
	for _, word := range given.Unknown[:min(len(given.Unknown), mostFaults)] {
		faults = append(faults, word+" is not a terminal of the grammar")
	}
	unexplained := sets.NewSet(g.g)
	for t := range g.g.End() + 1 {
		switch {
		case given.Members.Has(t) == want.Has(t):
		case len(faults) >= mostFaults:
			unexplained.Add(t)
		case want.Has(t):
			faults = append(faults, g.g.Label(t)+" is missing: "+g.inBrief(why(t)))
		default:
			faults = append(faults, g.g.Label(t)+" does not belong: "+g.inBrief(why(t)))
		}
	}
	if unexplained.Len() > 0 {
		faults = append(faults, "also wrong about "+g.someMembers(unexplained))
	}
	return faults
}

// inBrief puts an answer in a line: a chain of facts, or a list of cases.
func (g *Grammar) inBrief(why answer) string {
	if len(why.facts) == 0 {
		return strings.TrimSuffix(why.statement, ".")
	}
	var parts []string
	for _, f := range why.facts {
		rule := "rule " + number(f.Production)
		if f.Production == grammar.Augmented {
			rule = "being the start symbol"
		}
		switch {
		case why.statement == "":
			parts = append(parts, f.Fact+" by "+rule)
		case strings.HasPrefix(f.Fact, "gives"):
			parts = append(parts, rule+" "+f.Fact)
		default:
			parts = append(parts, "in "+rule+", "+f.Because)
		}
	}
	if len(parts) > mostFaults+1 {
		parts = slices.Concat(parts[:2], []string{"…"}, parts[len(parts)-2:])
	}
	if why.statement == "" {
		return strings.Join(parts, ", so ")
	}
	return strings.Join(parts, "; ")
}

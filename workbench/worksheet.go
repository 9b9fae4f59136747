package workbench

import (
	"fmt"
	"slices"
	"strings"

	"gram/tables/grammar"
	"gram/tables/sets"
	"gram/workbench/internal/worksheet"
	"gram/workbench/render"
	"gram/workbench/source"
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

// Marks is a marked worksheet.
type Marks struct {
	// Right and Total count cells, but not those that are rightly left empty.
	Right, Total int
	Wrong        []WrongCell

	// Diagnostics tells of what could not be read, and of rows and columns
	// that are missing or not asked for.
	Diagnostics source.Diagnostics
}

// WrongCell is a cell of a worksheet whose answer is wrong or missing.
type WrongCell struct {
	Row      string   `json:"row"`
	Column   string   `json:"column"`
	Line     int      `json:"line"` // in the answers, or 0 if they lack the cell
	Given    string   `json:"given"`
	Expected string   `json:"expected"`
	Why      []string `json:"why"`
}

// mark counts a cell, which is right if nothing is to be said against it.
func (m *Marks) mark(row, column string, cell worksheet.Cell, expected string, why []string) {
	if m.Total++; len(why) == 0 {
		m.Right++
		return
	}
	m.Wrong = append(m.Wrong, WrongCell{row, column, cell.Line, cell.Text, expected, why})
}

// Report lists the wrong cells, and gives the score.
func (m *Marks) Report() render.Report {
	report := render.Report{Title: "Marks", JSON: render.Object{}.With("right", render.Of(m.Right)).With("total", render.Of(m.Total)).
		With("wrong", render.List(slices.Values(m.Wrong)))}
	var rows [][]render.Cell
	for _, w := range m.Wrong {
		given := strings.Join(strings.Fields(w.Given), " ")
		if given == "" {
			given = "(empty)"
		}
		rows = append(rows, []render.Cell{{Text: w.Row}, {Text: w.Column}, {Text: given}, {Text: w.Why[0], Also: w.Why[1:]}})
	}
	if rows != nil {
		report.Blocks = append(report.Blocks, &render.Table{Columns: render.Columns("Row", "Column", "Answer", "What is wrong"), Rows: slices.Values(rows)})
	}
	report.Blocks = append(report.Blocks, render.Paragraph(fmt.Sprintf("%d of %s right.", m.Right, render.Count(m.Total, "cell"))))
	return report
}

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

package lang

import (
	"slices"
	"strconv"
	"strings"

	"gram/workbench/lang/internal/check"
	"gram/workbench/render"
)

// scope is one table of symbols.
type scope struct {
	Name   string `json:"name"`   // "global", "function f", "block"
	Line   int    `json:"line"`   // where it opens
	Parent int    `json:"parent"` // the index of the listed scope that it lies in, or -1

	Symbols []symbol `json:"symbols"`
}

// symbol is something that a program declares.
type symbol struct {
	Name   string `json:"name"`
	Kind   string `json:"kind"` // variable, constant, parameter, function, type or field
	Type   string `json:"type"` // in the language's own words
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

// scopes lists the global scope, and every other that declares something, in the
// order in which they open.
func (p *Program) scopes() []scope {
	var scopes []scope
	nearest := map[*check.Scope]int{p.checked.Scopes[0].Parent: -1} // the listed scope that each is, or lies in
	for i, s := range p.checked.Scopes {
		if nearest[s] = nearest[s.Parent]; i > 0 && len(s.Symbols) == 0 {
			continue
		}
		symbols := make([]symbol, len(s.Symbols))
		for j, sym := range s.Symbols {
			line, column := p.File.Position(sym.Pos)
			symbols[j] = symbol{sym.Name, string(sym.Role), p.dialect.Spell(sym.Type), line, column}
		}
		scopes = append(scopes, scope{s.Name, p.File.Line(s.Pos), nearest[s], symbols})
		nearest[s] = len(scopes) - 1
	}
	return scopes
}

// Symbols is a table for each of the program's scopes.
func (p *Program) Symbols() render.Report {
	scopes := p.scopes()
	report := render.Report{
		Title: "Symbols of " + p.File.Name,
		JSON:  render.Object{}.With("scopes", render.List(slices.Values(scopes))),
	}
	columns := append(render.Columns("Name", "Kind", "Type"), render.Column{Name: "Line", Right: true}, render.Column{Name: "Column", Right: true})
	for _, s := range scopes {
		title := s.title()
		if s.Parent > 0 {
			title += ", in " + scopes[s.Parent].title()
		}
		report.Blocks = append(report.Blocks, &render.Table{Title: title, Columns: columns, Rows: s.rows})
	}
	return report
}

func (s scope) title() string {
	if s.Parent < 0 || strings.Contains(s.Name, " ") {
		return s.Name
	}
	return s.Name + " at line " + strconv.Itoa(s.Line)
}

func (s scope) rows(yield func([]render.Cell) bool) {
	for _, sym := range s.Symbols {
		if !yield(render.Cells(sym.Name, sym.Kind, sym.Type, strconv.Itoa(sym.Line), strconv.Itoa(sym.Column))) {
			return
		}
	}
}

package lang

import (
	"gram/workbench/lang/internal/check"
)

// Scope is one table of symbols.
type Scope struct {
	Name   string `json:"name"`   // "global", "function f", "block"
	Line   int    `json:"line"`   // where it opens
	Parent int    `json:"parent"` // the index of the listed scope that it lies in, or -1

	Symbols []Symbol `json:"symbols"`
}

// Symbol is something that a program declares.
type Symbol struct {
	Name   string `json:"name"`
	Kind   string `json:"kind"` // variable, constant, parameter, function, type or field
	Type   string `json:"type"` // in the language's own words
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

// Scopes lists the global scope, and every other that declares something, in the
// order in which they open.
func (p *Program) Scopes() []Scope {
	var scopes []Scope
	nearest := map[*check.Scope]int{p.checked.Scopes[0].Parent: -1} // the listed scope that each is, or lies in
	for i, scope := range p.checked.Scopes {
		if nearest[scope] = nearest[scope.Parent]; i > 0 && len(scope.Symbols) == 0 {
			continue
		}
		symbols := make([]Symbol, len(scope.Symbols))
		for j, sym := range scope.Symbols {
			line, column := p.File.Position(sym.Pos)
			symbols[j] = Symbol{sym.Name, string(sym.Role), p.dialect.Spell(sym.Type), line, column}
		}
		scopes = append(scopes, Scope{scope.Name, p.File.Line(scope.Pos), nearest[scope], symbols})
		nearest[scope] = len(scopes) - 1
	}
	return scopes
}

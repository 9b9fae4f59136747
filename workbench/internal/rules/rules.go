// Package rules holds a grammar in the plainest form that can be rewritten: a
// list of bodies for each symbol, without names or positions.
package rules

import (
	"encoding/binary"
	"slices"

	"gram/tables/grammar"
)

// Symbol is a terminal or a nonterminal of one Set.
type Symbol = grammar.Symbol

// Body is the right side of a rule. Bodies are shared, and never changed.
type Body = []Symbol

// Set is the rules of a grammar. The symbols below Terminals are terminals.
// A symbol's list of bodies may be replaced, but is never changed in place.
type Set struct {
	Terminals Symbol
	Start     Symbol
	Bodies    [][]Body // by symbol
}

// Of lists the rules of g, whose symbols keep their numbers. S' gets no rule.
func Of(g *grammar.Grammar) Set {
	s := Set{Symbol(g.NumTerminals()), g.Start(), make([][]Body, g.NumSymbols())}
	for p := range g.Productions() {
		s.Bodies[g.Head(p)] = append(s.Bodies[g.Head(p)], g.Body(p))
	}
	return s
}

// IsTerminal reports whether x is a terminal.
func (s *Set) IsTerminal(x Symbol) bool { return x < s.Terminals }

// Heads lists the symbols that have rules.
func (s *Set) Heads() []Symbol {
	var heads []Symbol
	for a, bodies := range s.Bodies {
		if len(bodies) > 0 {
			heads = append(heads, Symbol(a))
		}
	}
	return heads
}

// Users lists, for each symbol, the heads of the rules that name it.
func (s *Set) Users() [][]Symbol {
	users := make([][]Symbol, len(s.Bodies))
	for _, a := range s.Heads() {
		for _, body := range s.Bodies[a] {
			for _, x := range body {
				if n := len(users[x]); n == 0 || users[x][n-1] != a {
					users[x] = append(users[x], a)
				}
			}
		}
	}
	return users
}

// Nullable marks the symbols that derive the empty string.
func (s *Set) Nullable() []bool { return s.deriving(false) }

// Productive marks the symbols that derive a string of terminals.
func (s *Set) Productive() []bool { return s.deriving(true) }

// deriving marks a head once all the symbols of one of its bodies are marked.
func (s *Set) deriving(terminals bool) []bool {
	type rule struct {
		head    Symbol
		waiting int
	}
	marked, uses := make([]bool, len(s.Bodies)), make([][]*rule, len(s.Bodies))
	var queue []Symbol
	mark := func(x Symbol) {
		if !marked[x] {
			marked[x], queue = true, append(queue, x)
		}
	}
	for a, bodies := range s.Bodies {
		if terminals && s.IsTerminal(Symbol(a)) {
			mark(Symbol(a))
		}
		for _, body := range bodies {
			r := &rule{Symbol(a), len(body)}
			for _, x := range body {
				uses[x] = append(uses[x], r)
			}
			if len(body) == 0 {
				mark(r.head)
			}
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, r := range uses[queue[i]] {
			if r.waiting--; r.waiting == 0 {
				mark(r.head)
			}
		}
	}
	return marked
}

// Solid marks the symbols that derive a string which is not empty. Every rule
// must be productive.
func (s *Set) Solid() []bool {
	users := s.Users()
	terminals := make([]Symbol, s.Terminals)
	for t := range terminals {
		terminals[t] = Symbol(t)
	}
	return Closure(len(s.Bodies), terminals, func(x Symbol) []Symbol { return users[x] })
}

// Reachable marks the roots, and the symbols in whatever they derive.
func (s *Set) Reachable(roots ...Symbol) []bool {
	return Closure(len(s.Bodies), roots, func(a Symbol) []Symbol { return slices.Concat(s.Bodies[a]...) })
}

// Closure marks, among n symbols, the roots and all that next leads to from them.
func Closure(n int, roots []Symbol, next func(Symbol) []Symbol) []bool {
	marked := make([]bool, n)
	for stack := slices.Clone(roots); len(stack) > 0; {
		x := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !marked[x] {
			marked[x], stack = true, append(stack, next(x)...)
		}
	}
	return marked
}

// All reports whether every symbol of a body is marked.
func All(marked []bool, body Body) bool {
	return !slices.ContainsFunc(body, func(x Symbol) bool { return !marked[x] })
}

// Key is a body as a map's key.
func Key(body Body) string {
	key := binary.AppendUvarint(make([]byte, 0, 32), uint64(len(body)))
	for _, x := range body {
		key = binary.AppendUvarint(key, uint64(x))
	}
	return string(key)
}

// Distinct copies a list of bodies without its repeats.
func Distinct(bodies []Body) []Body {
	seen := make(map[string]bool, len(bodies))
	return slices.DeleteFunc(slices.Clone(bodies), func(body Body) bool {
		key := Key(body)
		repeat := seen[key]
		seen[key] = true
		return repeat
	})
}

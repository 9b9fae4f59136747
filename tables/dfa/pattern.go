// Package dfa turns regular expressions into automata.
package dfa

import "gram/tables/grammar"

// Range is the characters from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// Op is the operator at the top of a Pattern.
type Op uint8

// The operators.
const (
	Empty    Op = iota // the empty string
	Class              // one character in Ranges
	Other              // gocc's dot: one character that no other edge of the same DFA state takes
	Concat             // each of Subs in turn
	Choice             // one of Subs
	Star               // Subs[0], any number of times
	Plus               // Subs[0], at least once
	Optional           // Subs[0], or nothing
	Named              // Subs[0], which is the regular definition called Name
)

// Pattern is a regular expression. Patterns may share parts, but never form a cycle.
type Pattern struct {
	Op     Op
	Ranges []Range
	Subs   []*Pattern
	Name   string
	Pos    grammar.Pos
}

// Rule defines one token.
type Rule struct {
	Name    string // for an ignored token, with its "!"
	Pattern *Pattern
	Ignored bool // white space or a comment: it ends at its shortest match
	Pos     grammar.Pos
}

// Package notation turns text into a grammar, and back.
package notation

import (
	"gram/tables/dfa"
	"gram/tables/grammar"
	"gram/workbench/source"
)

// Notation is a way of writing a grammar down.
type Notation string

// The notations. Auto asks Read to recognise one from the content.
const (
	Auto Notation = ""
	Gocc Notation = "gocc"
	Text Notation = "text"
	EBNF Notation = "ebnf"
	Yacc Notation = "yacc"
)

// Spec is all that a grammar file says.
type Spec struct {
	File     *source.File // the text that every position refers to
	Notation Notation

	// Grammar has no productions if the file is a gocc spec with tokens alone.
	// Every token in Tokens that is not ignored is one of its terminals.
	Grammar *grammar.Grammar

	// Tokens are a gocc spec's token definitions, ignored ones too, in file order.
	Tokens []dfa.Rule

	// Aliases holds the other spelling of a terminal: "+" after %token PLUS "+".
	Aliases map[grammar.Symbol]string

	// Expect holds what %expect and %expect-rr allow, if either is present.
	Expect *Expectation

	// HasActions reports whether the file had semantic actions, which are skipped.
	HasActions bool
}

// Expectation is how many conflicts a yacc file says that it has.
type Expectation struct {
	ShiftReduce, ReduceReduce int
	Pos                       source.Pos
}

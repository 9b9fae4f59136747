// Package gocc holds the nodes that the actions of gocc.bnf build. They follow
// the text closely; package notation gives them their meaning.
package gocc

import "gram/tables/grammar"

// Spec is a whole file.
type Spec struct {
	Headers     []Term // the actions that stand outside any definition
	Definitions []Definition
}

// Definition is a token, a regular definition or a nonterminal's rules.
type Definition struct {
	Name Term
	Body []Alternative
}

// Alternative is the terms between two bars.
type Alternative struct {
	Terms []Term
	Pos   grammar.Pos // of the colon, bar or bracket before it
}

// Kind says what a Term is.
type Kind uint8

// The kinds of term.
const (
	Name       Kind = iota // id, Expr, _digit, !space
	String                 // "if" or `if`
	Action                 // << code >>
	Dot                    // .
	Char                   // 'a'
	Range                  // 'a'-'z'
	Group                  // ( Body )
	Option                 // [ Body ]
	Repetition             // { Body }
)

// Term is one element of an alternative.
type Term struct {
	Text string // as written: a range's first character, or the opening bracket
	To   string // a range's last character, as written
	Body []Alternative
	Pos  grammar.Pos
	Kind Kind
}

// Leaf makes a term of one token.
func Leaf(kind Kind, text []byte, offset int) Term {
	return Term{Kind: kind, Text: string(text), Pos: grammar.Pos(offset)}
}

// NewRange makes a term of a range of characters.
func NewRange(from []byte, offset int, to []byte) Term {
	t := Leaf(Range, from, offset)
	t.To = string(to)
	return t
}

// Bracket makes a term of a choice in brackets.
func Bracket(kind Kind, opener []byte, offset int, choice any) Term {
	t := Leaf(kind, opener, offset)
	t.Body = opened(offset, choice)
	return t
}

// opened places the first alternative of a choice at the token before it.
func opened(offset int, choice any) []Alternative {
	body := choice.([]Alternative)
	body[0].Pos = grammar.Pos(offset)
	return body
}

// AddTerm adds a term to a sequence.
func AddTerm(terms, next any) []Term { return append(terms.([]Term), next.(Term)) }

// NewChoice starts a choice with its first alternative.
func NewChoice(terms any) []Alternative { return []Alternative{{Terms: terms.([]Term)}} }

// AddAlternative adds to a choice the terms after the bar at an offset.
func AddAlternative(choice any, bar int, terms any) []Alternative {
	return append(choice.([]Alternative), Alternative{Terms: terms.([]Term), Pos: grammar.Pos(bar)})
}

// AddHeader adds a file header to a spec.
func AddHeader(spec any, action Term) *Spec {
	s := spec.(*Spec)
	s.Headers = append(s.Headers, action)
	return s
}

// Define adds to a spec the definition whose colon is at an offset.
func Define(spec, name any, colon int, choice any) *Spec {
	s := spec.(*Spec)
	s.Definitions = append(s.Definitions, Definition{Name: name.(Term), Body: opened(colon, choice)})
	return s
}

// Package gocc holds the nodes that the actions of gocc.bnf build. They follow
// the text closely; package notation gives them their meaning.
package gocc

import (
	"gram/gen/gocc/token"
	"gram/tables/grammar"
)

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

func term(kind Kind, t *token.Token) Term {
	return Term{Kind: kind, Text: string(t.Lit), Pos: grammar.Pos(t.Offset)}
}

// opened places the first alternative of a choice at the token before it.
func opened(opener *token.Token, choice any) []Alternative {
	body := choice.([]Alternative)
	body[0].Pos = grammar.Pos(opener.Offset)
	return body
}

// AddHeader adds a file header to a spec.
func AddHeader(spec any, action *token.Token) (*Spec, error) {
	s := spec.(*Spec)
	s.Headers = append(s.Headers, term(Action, action))
	return s, nil
}

// Define adds a definition to a spec.
func Define(spec any, name, colon *token.Token, choice any) (*Spec, error) {
	s := spec.(*Spec)
	s.Definitions = append(s.Definitions, Definition{Name: term(Name, name), Body: opened(colon, choice)})
	return s, nil
}

// NewChoice starts a choice with its first alternative.
func NewChoice(terms any) ([]Alternative, error) {
	return []Alternative{{Terms: terms.([]Term)}}, nil
}

// AddAlternative adds the terms after a bar to a choice.
func AddAlternative(choice any, bar *token.Token, terms any) ([]Alternative, error) {
	return append(choice.([]Alternative), Alternative{Terms: terms.([]Term), Pos: grammar.Pos(bar.Offset)}), nil
}

// AddTerm adds a term to a sequence.
func AddTerm(terms, next any) ([]Term, error) { return append(terms.([]Term), next.(Term)), nil }

// Leaf makes a term of one token.
func Leaf(kind Kind, t *token.Token) (Term, error) { return term(kind, t), nil }

// NewRange makes a term of a range of characters.
func NewRange(from, to *token.Token) (Term, error) {
	t := term(Range, from)
	t.To = string(to.Lit)
	return t, nil
}

// Bracket makes a term of a choice in brackets.
func Bracket(kind Kind, opener *token.Token, choice any) (Term, error) {
	t := term(kind, opener)
	t.Body = opened(opener, choice)
	return t, nil
}

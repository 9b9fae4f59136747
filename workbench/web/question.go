package web

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gram/workbench"
	"gram/workbench/notation"
	"gram/workbench/source"
)

// question is the page's state (static/state.js), and what it wants to know.
type question struct {
	View string `json:"view"`
	Show string `json:"show"` // which side of the view

	Name     string            `json:"name"`
	Grammar  string            `json:"grammar"`
	Notation notation.Notation `json:"notation"`
	Input    string            `json:"input"`
	Method   workbench.Method  `json:"method"`

	State string `json:"state"`
	Token string `json:"token"`
	Regex string `json:"regex"`

	// The list named by Of starts at its row From.
	Of   string `json:"of"`
	From string `json:"from"`

	// What to explain.
	Row    string `json:"row"`
	Column string `json:"column"`
	Member string `json:"member"`

	Rewrite string `json:"rewrite"`
	Bytes   []byte `json:"bytes"` // of a file that the user opened

	Run   bool   `json:"run"`
	Stdin string `json:"stdin"`
	Args  string `json:"args"`

	// Download asks for one Part of the view in a format, in place of an answer.
	Download string `json:"download"`
	Part     string `json:"part"`
}

// answer is what the page gets back.
type answer struct {
	HTML string `json:"html"`

	// Blocked says why there is nothing to show until the grammar is mended.
	Blocked string `json:"blocked,omitempty"`

	Problems  source.Diagnostics           `json:"problems,omitempty"` // to mark in an editor
	Classes   map[workbench.Method]verdict `json:"classes,omitempty"`
	Recording *recording                   `json:"recording,omitempty"`
	Work      map[string]string            `json:"work,omitempty"` // texts that replace the page's
}

// request is one question while it is being answered.
type request struct {
	question
	*sheet
	answer answer
	shelf  *shelf
}

// view answers one kind of question, mostly by adding to the sheet. Its error is
// shown to the user under whatever it had added.
type view func(*request) error

func views() map[string]view {
	return map[string]view{
		"summary": (*request).summary, "example": (*request).example, "open": (*request).open,
		"conflicts": studying((*request).conflicts),
		"sets":      studying((*request).sets),
		"table":     studying((*request).parsingTable),
		"states":    studying((*request).states),
		"automaton": studying((*request).automaton),
		"lexer":     (*request).lexer,
		"parse":     studying((*request).parse),
		"program":   (*request).program,
		"transform": studying((*request).transform),
		"rewrite":   studying((*request).rewrite),
		"member":    studying((*request).whyMember),
		"cell":      studying((*request).whyCell),
		"conflict":  studying((*request).whyConflict),
		"report":    studying((*request).report),
	}
}

// blockedError is a grammar that is not fit to be shown.
type blockedError string

func (e blockedError) Error() string { return string(e) }

func blockedBy(problems source.Diagnostics) error {
	first := problems[slices.IndexFunc(problems, func(d source.Diagnostic) bool { return d.Severity == source.Error })]
	return blockedError(fmt.Sprintf("The grammar has an error on line %d.", first.Line))
}

func (r *request) edition() edition {
	return edition{name: fmt.Sprintf("%.255s", cmp.Or(r.Name, "grammar")), text: r.Grammar, notation: r.Notation}
}

// grammar is the page's grammar, if it can be read.
func (r *request) grammar() (*workbench.Grammar, error) {
	if isBlank(r.Grammar) {
		return nil, blockedError("Type a grammar, such as S → a S b | ε, or choose one from Examples.")
	}
	l, err := r.shelf.load(r.edition())
	if err != nil {
		return nil, err
	}
	if l.grammar == nil {
		return nil, blockedBy(l.diagnostics)
	}
	return l.grammar, nil
}

// studying makes a view of one that needs a grammar with some sentence.
func studying(show func(*request, *workbench.Grammar) error) view {
	return func(r *request) error {
		g, err := r.grammar()
		if err != nil {
			return err
		}
		if rules := g.Spec.Grammar; rules.NumProds() == 1 {
			return blockedError("This spec has tokens, but no productions. The Lexer view shows them.")
		} else if !rules.Productive(rules.Start()) {
			return blockedError("The grammar has no sentences.")
		}
		return show(r, g)
	}
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

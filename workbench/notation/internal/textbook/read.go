// Package textbook reads and writes grammars as people type them and paste them
// from slides: plain rules with any arrow, and EBNF.
//
// No grammar could describe this notation, because what a piece of text means
// depends on the rest of the file. So the reader narrows it down in phases:
//
//  1. page.go undoes typography, and comments.go blanks out comments;
//  2. lines.go, labels.go and layout.go find the heads and the text of their
//     rules, and strays.go reports the lines that are left;
//  3. words.go, knowing the heads, cuts that text into words;
//  4. marks.go settles the punctuation that may be no symbol, such as a closing ;
//  5. style.go decides whether brackets are terminals or EBNF's operators;
//  6. compact.go and plain.go, or else ebnf.go, turn the words into symbols.
//
// habits.go, actions.go, standard.go and unquoted.go know the ways of some books.
//
// Wherever a phase could have gone two ways, it says which way it went.
package textbook

import (
	"slices"

	"gram/tables/grammar"
	"gram/tables/limit"
	"gram/workbench/notation/internal/form"
)

// Style is whether bare brackets are terminals or operators.
type Style string

// The styles. Either leaves the choice to Read.
const (
	Either Style = ""
	Plain  Style = "text"
	EBNF   Style = "ebnf"
)

// rule is a head, and all that is written for it up to the next head.
type rule struct {
	head   string
	angled bool
	at     int // of the head
	arrow  span
	indent int
	parts  []part
	words  []word
}

// part is a rule's share of one line.
type part struct {
	span
	alternative bool // it starts an alternative, though it has no bar
	unmarked    bool // only its indentation joins it to the line above
}

type reader struct {
	page
	log *form.Log
	form.Contents

	rules        []*rule
	declarations []span
	heads        map[string]bool
	headOrder    []string
	angledHeads  bool   // some head is written <so>
	braced       bool   // a caption has opened a set of rules with {
	inSet        bool   // and may have closed it since
	lineEach     bool   // each line under a head is an alternative
	unquoted     bool   // the file is said to be EBNF, but its terminals are bare
	iso          bool   // a name may be several words
	closed       bool   // every rule ends in ; or .
	tupleStart   string // the S of G = (V, T, {…}, S)
	style        Style
	expanded     int // the alternatives that ranges and operators have stood for
	wordCount    int
	declared     map[string]bool // by %token
	ranked       map[string]bool // by a precedence level
	whole        map[string]bool // named without quotes by either
}

// Read reads a grammar, and returns the style that it took it to be in. The
// contents mean nothing if it logs an error.
func Read(log *form.Log, style Style) (form.Contents, Style, error) {
	r := &reader{
		page: newPage(log.File), log: log, style: style,
		heads: map[string]bool{}, declared: map[string]bool{}, ranked: map[string]bool{}, whole: map[string]bool{},
	}
	r.layOut(r.lines())
	if log.Failed() || len(r.rules) == 0 {
		return form.Contents{}, style, nil
	}
	if r.heads[r.tupleStart] {
		r.Start = r.tupleStart
	}
	r.lineEach = r.hasLineEach()
	for _, rule := range r.rules {
		r.cutRule(rule)
	}
	if err := r.overLimit(); err != nil {
		return form.Contents{}, style, err
	}
	r.unquoted = style == EBNF && r.lacksQuotes()
	r.settleMarks()
	if style == Either {
		r.style = r.guessStyle()
	}
	if r.unquoted {
		r.quoteTerminals()
	}
	r.settleKeywords()
	r.noteDescriptions()
	r.readDeclarations()
	if r.style == EBNF {
		if err := r.readEBNF(); err != nil {
			return form.Contents{}, r.style, err
		}
	} else {
		r.readPlain()
	}
	r.unifyTerminals()
	r.checkLevels()
	return r.Contents, r.style, r.overLimit()
}

// overLimit says which limit was passed, if any. A phase that passes one stops
// growing the grammar, and leaves it to Read to refuse it.
func (r *reader) overLimit() error {
	switch {
	case r.wordCount > form.MaxWords:
		return form.TooLong()
	case r.expanded > grammar.MaxRules:
		return &limit.Error{Name: "rules", Subject: "the grammar", Max: grammar.MaxRules, Unit: "rules"}
	}
	return nil
}

// words yields the words of every rule.
func (r *reader) words(yield func(word) bool) {
	for _, rule := range r.rules {
		for _, w := range rule.words {
			if !yield(w) {
				return
			}
		}
	}
}

// isKnown reports whether a name is a head or a declared token, and so is one
// symbol whatever it looks like.
func (r *reader) isKnown(name string) bool {
	return r.heads[name] || r.whole[name]
}

func (r *reader) isHead(w word) bool { return (w.kind == name || w.kind == angled) && r.heads[w.text] }

// symbol is what a word stands for: a terminal, unless a rule defines it.
func (r *reader) symbol(w word) grammar.Use {
	u := grammar.Use{Name: grammar.Name{Text: w.text, Kind: grammar.Token}, Pos: r.pos(w.at)}
	switch {
	case w.kind == quoted:
		u.Kind = grammar.Literal
	case r.isHead(w):
		u.Kind = grammar.Nonterminal
	case w.kind == angled && r.log.First("angled "+w.text):
		r.log.Warningf(u.Pos, "<%s> has no rule, so it is a terminal", form.Show(w.text)).
			Suggest(w.text, slices.Values(r.headOrder), "give it a rule, or write it without the brackets")
	}
	return u
}

func (r *reader) headUse(rule *rule) grammar.Use {
	return grammar.Use{Name: grammar.Name{Text: rule.head}, Pos: r.pos(rule.at)}
}

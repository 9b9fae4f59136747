// Package grammar defines a context-free grammar and the vocabulary that the
// rest of gram uses to speak of one.
//
//   - A Symbol is a terminal or a nonterminal. Terminals come first, in the
//     order in which the rules use them, and the end marker is the last of them.
//     Nonterminals follow, in the order of their first rules, and the added
//     start symbol S' is the last of all.
//   - A Prod is one alternative, numbered from 1 in file order. Production 0
//     is the added S' → S.
//   - An Item is a production with a dot in its body. The bodies lie end to end
//     in one array, so an item is an index and item+1 moves the dot.
//   - A symbol is productive if it derives a string of terminals. It is useful
//     if some derivation of a sentence contains it; likewise a production.
//     Tables are built from the useful productions alone.
//
// A Grammar never changes once built, and callers must not change the slices
// that its methods return.
package grammar

import (
	"iter"
	"slices"
	"strings"
)

// Symbol is a terminal or a nonterminal of one Grammar.
type Symbol int32

// Prod is a production's number.
type Prod int32

// Item is a production and a place in its body.
type Item int32

// Augmented is the production S' → S.
const Augmented Prod = 0

// Grammar is a context-free grammar with its optional precedence declarations.
type Grammar struct {
	draft   Draft
	symbols []symbolInfo
	prods   []prodInfo
	byName  map[Name]Symbol
	end     Symbol
	endText string

	// bodies[i] is the symbol after the dot of item i, and owner[i] is the
	// item's production. Each body is closed by an entry for its complete item.
	bodies []Symbol
	owner  []Prod
}

type symbolInfo struct {
	Use
	display            string
	prods, usefulProds []Prod
	prec               Precedence
	productive, useful bool
}

type prodInfo struct {
	head               Symbol
	first, last        Item
	branches           int32 // the nonterminals in its body
	prec               Precedence
	productive, useful bool
}

// Precedence is a terminal's or a production's binding strength. Higher levels
// bind tighter, and level 0 means that none was declared.
type Precedence struct {
	Level int32
	Assoc Assoc
}

// NumSymbols counts every symbol, with the end marker and S'.
func (g *Grammar) NumSymbols() int { return len(g.symbols) }

// NumTerminals counts the terminals, with the end marker.
func (g *Grammar) NumTerminals() int { return int(g.end) + 1 }

// NumProds counts the productions, with S' → S.
func (g *Grammar) NumProds() int { return len(g.prods) }

// NumItems counts the items.
func (g *Grammar) NumItems() int { return len(g.bodies) }

// End is the end marker.
func (g *Grammar) End() Symbol { return g.end }

// Start is the user's start symbol.
func (g *Grammar) Start() Symbol { return g.bodies[0] }

// IsTerminal reports whether s is a terminal or the end marker.
func (g *Grammar) IsTerminal(s Symbol) bool { return s <= g.end }

// Terminals yields the terminals, without the end marker.
func (g *Grammar) Terminals() iter.Seq[Symbol] { return between(0, g.end) }

// Nonterminals yields the nonterminals, without S'.
func (g *Grammar) Nonterminals() iter.Seq[Symbol] {
	return between(g.end+1, Symbol(len(g.symbols)-1))
}

// Productions yields the user's productions, from 1.
func (g *Grammar) Productions() iter.Seq[Prod] { return between(1, Prod(len(g.prods))) }

func between[T ~int32](from, to T) iter.Seq[T] {
	return func(yield func(T) bool) {
		for i := from; i < to; i++ {
			if !yield(i) {
				return
			}
		}
	}
}

// Name is a symbol's name in JSON: bare, unless two symbols would collide.
// The end marker is "$end".
func (g *Grammar) Name(s Symbol) string { return g.symbols[s].display }

// Names maps Name over symbols. The result is never nil.
func (g *Grammar) Names(symbols []Symbol) []string {
	names := make([]string, len(symbols))
	for i, s := range symbols {
		names[i] = g.Name(s)
	}
	return names
}

// Label is a symbol's name for people. It is Name, but the end marker is "$"
// when the grammar has no "$" of its own, and a terminal that could be misread
// (blank, invisible, or spelt like ε or an item's dot) is quoted.
func (g *Grammar) Label(s Symbol) string {
	if s == g.end {
		return g.endText
	}
	return legible(g.symbols[s].display, g.IsTerminal(s))
}

// Phrase joins the labels of symbols with spaces. The empty string is "ε".
func (g *Grammar) Phrase(symbols []Symbol) string {
	if len(symbols) == 0 {
		return "ε"
	}
	labels := make([]string, len(symbols))
	for i, s := range symbols {
		labels[i] = g.Label(s)
	}
	return strings.Join(labels, " ")
}

// Declared is a symbol as the Draft named it, placed at its first rule or,
// when it has none, at its first use.
func (g *Grammar) Declared(s Symbol) Use { return g.symbols[s].Use }

// Lookup finds the symbol that a Draft called name.
func (g *Grammar) Lookup(name Name) (Symbol, bool) {
	s, ok := g.byName[name]
	return s, ok
}

// Find finds a symbol by what a user would type: its Name or its Label.
func (g *Grammar) Find(text string) (Symbol, bool) {
	for s := range Symbol(len(g.symbols) - 1) {
		if g.Name(s) == text || g.Label(s) == text {
			return s, true
		}
	}
	return 0, false
}

// Head is the left side of p.
func (g *Grammar) Head(p Prod) Symbol { return g.prods[p].head }

// Body is the right side of p.
func (g *Grammar) Body(p Prod) []Symbol {
	info := &g.prods[p]
	return g.bodies[info.first:info.last:info.last]
}

// Rule is p as the Draft wrote it, with positions. S' → S has the place of the
// start symbol.
func (g *Grammar) Rule(p Prod) Rule {
	if p == Augmented {
		start := g.Declared(g.Start())
		return Rule{Head: g.Declared(g.Head(p)), Body: []Use{start}, Pos: start.Pos}
	}
	return g.draft.Rules[p-1]
}

// ProdText writes p as "E → E + T".
func (g *Grammar) ProdText(p Prod) string {
	return g.Label(g.Head(p)) + " → " + g.Phrase(g.Body(p))
}

// Prods lists every production of s, in order.
func (g *Grammar) Prods(s Symbol) []Prod { return g.symbols[s].prods }

// UsefulProds lists the productions of s that go into the tables.
func (g *Grammar) UsefulProds(s Symbol) []Prod { return g.symbols[s].usefulProds }

// Productive reports whether s derives a string of terminals. The language is
// empty when the start symbol does not.
func (g *Grammar) Productive(s Symbol) bool { return g.symbols[s].productive }

// ProductiveProd reports whether every symbol in the body of p is productive.
func (g *Grammar) ProductiveProd(p Prod) bool { return g.prods[p].productive }

// Useful reports whether s takes part in the derivation of some sentence. The
// end marker always counts as useful.
func (g *Grammar) Useful(s Symbol) bool { return g.symbols[s].useful }

// UsefulProd reports whether p takes part in the derivation of some sentence.
func (g *Grammar) UsefulProd(p Prod) bool { return g.prods[p].useful }

// TerminalPrec is the declared precedence of terminal t.
func (g *Grammar) TerminalPrec(t Symbol) Precedence { return g.symbols[t].prec }

// ProdPrec is the precedence of p: that of its %prec, or else of its last terminal.
func (g *Grammar) ProdPrec(p Prod) Precedence { return g.prods[p].prec }

// HasPrecedence reports whether any precedence is declared.
func (g *Grammar) HasPrecedence() bool { return len(g.draft.Levels) > 0 }

// Draft returns a copy of the grammar by name, which the caller may change.
// Its Start is always set.
func (g *Grammar) Draft() Draft {
	d := g.draft
	d.Rules, d.Tokens, d.Levels = slices.Clone(d.Rules), slices.Clone(d.Tokens), slices.Clone(d.Levels)
	for i := range d.Rules {
		d.Rules[i].Body = slices.Clone(d.Rules[i].Body)
	}
	for i := range d.Levels {
		d.Levels[i].Terminals = slices.Clone(d.Levels[i].Terminals)
	}
	return d
}

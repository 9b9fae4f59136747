package compare

import (
	"cmp"
	"slices"

	"gram/tables/grammar"
	"gram/workbench/compare/internal/forms"
)

// alphabet numbers the terminals of one or two languages, so that those which
// match have one number. They are in the order of their spellings.
type alphabet struct {
	letters []letter
	numbers [2]map[grammar.Name]grammar.Symbol
}

// letter is a terminal as each side names it.
type letter struct {
	spelling string
	names    [2]grammar.Name
	has      [2]bool
}

// terminal is one side's terminal. Its spelling is its alias, or else its name.
type terminal struct {
	name     grammar.Name
	spelling string
}

func (l *Language) terminals() (all []terminal) {
	for t := range l.g.Terminals() {
		if name := l.g.Declared(t).Name; l.g.Useful(t) {
			given, _ := l.given.Lookup(name)
			all = append(all, terminal{name, cmp.Or(l.aliases[given], name.Text)})
		}
	}
	return all
}

// newAlphabet matches terminals by their text, whatever their quotes. One
// grammar may spell two terminals alike, as yacc's a and 'a', and those stay
// apart: the closest likeness is tried first, and each terminal matches once.
func newAlphabet(first, second []terminal) *alphabet {
	a := &alphabet{}
	for _, t := range first {
		a.letters = append(a.letters, letter{t.spelling, [2]grammar.Name{t.name}, [2]bool{true}})
	}
	for _, likeness := range []func(terminal) terminal{
		func(t terminal) terminal { return t },
		func(t terminal) terminal { return terminal{spelling: t.spelling} },
		func(t terminal) terminal { return terminal{spelling: t.name.Text} },
	} {
		free := map[terminal][]*letter{}
		for i, t := range first {
			if !a.letters[i].has[1] {
				free[likeness(t)] = append(free[likeness(t)], &a.letters[i])
			}
		}
		second = slices.DeleteFunc(second, func(t terminal) bool {
			like := free[likeness(t)]
			if len(like) > 0 {
				like[0].names[1], like[0].has[1], free[likeness(t)] = t.name, true, like[1:]
			}
			return len(like) > 0
		})
	}
	for _, t := range second {
		a.letters = append(a.letters, letter{t.spelling, [2]grammar.Name{1: t.name}, [2]bool{1: true}})
	}

	slices.SortStableFunc(a.letters, func(x, y letter) int { return cmp.Compare(x.spelling, y.spelling) })
	for side := range a.numbers {
		a.numbers[side] = map[grammar.Name]grammar.Symbol{}
		for i, l := range a.letters {
			if l.has[side] {
				a.numbers[side][l.names[side]] = grammar.Symbol(i)
			}
		}
	}
	return a
}

// encode writes the terminals of one side's grammar as letters.
func (a *alphabet) encode(side Side, g *grammar.Grammar, sentence []grammar.Symbol) forms.Word {
	word := make(forms.Word, len(sentence))
	for i, t := range sentence {
		word[i] = a.numbers[side][g.Declared(t).Name]
	}
	return word
}

// decode writes letters as the terminals of one side's grammar, if it has them all.
func (a *alphabet) decode(side Side, g *grammar.Grammar, word forms.Word) ([]grammar.Symbol, bool) {
	sentence := make([]grammar.Symbol, len(word))
	for i, x := range word {
		if !a.letters[x].has[side] {
			return nil, false
		}
		sentence[i], _ = g.Lookup(a.letters[x].names[side])
	}
	return sentence, true
}

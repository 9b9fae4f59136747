package textbook

import (
	"slices"

	"gram/workbench/notation/internal/form"
)

// Many books write EBNF without quotes, and set its terminals in a bold type
// that is lost on the way to a file. Such a file is never taken for EBNF unless
// the user says so. This file tells its terminals from its operators.

// lacksQuotes reports whether the file leaves most of its punctuation bare.
func (r *reader) lacksQuotes() bool {
	quotes, quotedOthers, bare := 0, 0, 0
	for _, rule := range r.rules {
		for i, w := range rule.words {
			switch {
			case w.kind == quoted && w.text != "":
				if quotes++; !(word{text: w.text, kind: mark}).isAny(operators) {
					quotedOthers++
				}
			case w.kind == mark && !w.isAny(operators+",-") && (i < len(rule.words)-1 || !w.isAny(";.")):
				bare++
			}
		}
	}
	return quotes == 0 || bare > quotedOthers
}

// pair is a bracket and the one that closes it, as indices into a rule's words.
type pair struct {
	open, close int
	choice      bool // a bar stands between them, and in no inner pair
	repeated    bool // * + or ? touches the closing one
}

// pairs lists the brackets of a rule that match, inner ones first.
func pairs(words []word) []pair {
	var open, closed []pair
	for i, w := range words {
		top := len(open) - 1
		switch {
		case w.isAny("([{"):
			open = append(open, pair{open: i})
		case top < 0:
		case w.kind == bar:
			open[top].choice = true
		case w.isAny(")]}") && listed(" () [] {} ", words[open[top].open].text+w.text):
			open[top].close, open[top].repeated = i, isPostfix(words, i+1)
			open, closed = open[:top], append(closed, open[top])
		}
	}
	return closed
}

// isPostfix reports whether words[i] is a * + or ? that touches what is before
// it, and no operand after it.
func isPostfix(words []word, i int) bool {
	if i == 0 || i >= len(words) || !words[i].isAny("*+?") || !words[i].glued {
		return false
	}
	infix := i+1 < len(words) && words[i+1].glued && (words[i+1].isSymbol() || words[i+1].is("("))
	return !infix && (words[i-1].isSymbol() || words[i-1].isAny(")]}"))
}

// quoteTerminals supplies the quotes that the file has left out.
func (r *reader) quoteTerminals() {
	inQuotes := map[string]bool{}
	for w := range r.words {
		inQuotes[w.text] = inQuotes[w.text] || w.kind == quoted
	}
	// A file that writes { x }* writes { x }? too, and has no other operators.
	starred := slices.ContainsFunc(r.rules, func(rule *rule) bool {
		return slices.ContainsFunc(pairs(rule.words), func(p pair) bool { return p.repeated && rule.words[p.open].is("{") })
	})
	commas := r.closed && r.hasCommas(&signs{})

	var found []string
	first := 0
	for _, rule := range r.rules {
		words, terminal := rule.words, r.bareTerminals(rule.words, starred)
		rule.words = nil
		for i, w := range words {
			if !terminal[i] || commas && w.is(",") || w.isAny(operators) && inQuotes[w.text] {
				rule.words = append(rule.words, w)
				continue
			}
			if n := len(rule.words) - 1; i > 0 && w.glued && terminal[i-1] && listed(longOperators, rule.words[n].text+w.text) {
				rule.words[n].text += w.text
				continue
			}
			if w.isAny(operators) && !slices.Contains(found, w.text) {
				if found = append(found, w.text); len(found) == 1 {
					first = w.at
				}
			}
			w.kind = quoted
			rule.words = append(rule.words, w)
		}
	}
	if len(found) > 0 {
		r.log.Notef(r.pos(first), "the terminals have no quotes, so some of these are read as terminals: %s", form.List(found)).
			Help("see the result with gram convert --to text; where it is wrong, put the terminals in quotes")
	}
}

// bareTerminals marks the punctuation of a rule that is no operator.
func (r *reader) bareTerminals(words []word, starred bool) []bool {
	terminal := make([]bool, len(words))
	for i, w := range words {
		terminal[i] = w.kind == mark && !w.isAny("()[]{}") && !isPostfix(words, i) && !w.is("...")
	}
	for _, p := range pairs(words) {
		spaced := r.lineEach && !words[p.open+1].glued // a standard's operators hug what they hold
		if !p.choice && !p.repeated && (starred || spaced || words[p.open].is("(") || p.close == p.open+1) {
			terminal[p.open], terminal[p.close] = true, true
		}
	}
	return terminal
}

// likelyOperator finds a bracket that a book would have meant as EBNF's:
// x { , x }, [ else S ], or one that hugs a long name, as in [<label>].
func (r *reader) likelyOperator() (word, bool) {
	for _, rule := range r.rules {
		words := rule.words
		for _, p := range pairs(words) {
			opener, first, last := words[p.open], words[p.open+1], words[p.close-1]
			if opener.is("(") || p.close == p.open+1 {
				continue
			}
			again := opener.is("{") && p.open > 0 && last.isSymbol() && last.text == words[p.open-1].text && last.text != rule.head
			leads := p.close > p.open+2 && (first.isAny(",;:=.+-*/") || listed(" else elsif elseif senão senao ", first.text))
			hugs := !opener.glued && first.glued && r.isHead(last) && !isShort(last.text) && p.close-p.open+1 < len(words)
			if again || leads || hugs {
				return opener, true
			}
		}
	}
	return word{}, false
}

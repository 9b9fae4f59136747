package textbook

import (
	"unicode"
	"unicode/utf8"

	"gram/tables/grammar"
	"gram/workbench/notation/internal/form"
)

// emptySpelling is how surely a word stands for the empty body.
type emptySpelling uint8

const (
	notEmpty     emptySpelling = iota
	perhapsEmpty               // when it is alone, and with a note
	emptyAlone                 // when it is alone: λ is a terminal of the lambda calculus
	alwaysEmpty
)

func emptiness(text string) emptySpelling {
	switch text {
	case "ε", "%empty", "":
		return alwaysEmpty
	case "λ", "epsilon", "EPSILON", "Epsilon", "eps", `\epsilon`, `\varepsilon`:
		return emptyAlone
	case "empty", "EMPTY", "EPS", "lambda", "vazio", "vazia", "Λ", "∈", "€", "є":
		return perhapsEmpty
	}
	return notEmpty
}

// isEmpty reports whether a word stands for nothing.
func (r *reader) isEmpty(w word, alone bool) bool {
	spelling := emptiness(w.text)
	switch {
	case w.kind == quoted:
		return w.text == ""
	case r.isKnown(w.text):
		return false
	case spelling == perhapsEmpty && alone && r.log.First("empty "+w.text):
		r.log.Notef(r.pos(w.at), "%s is read as the empty body", w.text).Help("write ε for that; if it is a terminal, put it in quotes")
	}
	return spelling == alwaysEmpty || spelling != notEmpty && alone
}

// readPlain makes productions of rules whose only operator is the bar.
func (r *reader) readPlain() {
	for _, rule := range r.rules {
		r.checkArrows(rule)
		rule.words = r.spellRanges(rule.words)
	}
	r.split()
	r.noteMakeshiftEmpty()
	for _, rule := range r.rules {
		words := r.expandEllipses(rule.words)
		from, opener := 0, rule.arrow.from
		for i := 0; i <= len(words); i++ {
			if i < len(words) && words[i].kind != bar {
				continue
			}
			r.addPlain(rule, words[from:i], opener)
			if from = i + 1; i < len(words) {
				opener = words[i].at
			}
		}
	}
}

// checkArrows warns of a rule's own arrow in its body, which is more often a
// lost line break than a terminal.
func (r *reader) checkArrows(rule *rule) {
	if _, strong := arrowAt(r.of(rule.arrow)); !strong {
		return
	}
	for _, w := range rule.words {
		if size, _ := arrowAt(r.text[w.at:]); w.kind == mark && r.text[w.at:w.at+size] == r.of(rule.arrow) && r.log.First("second arrow") {
			r.log.Warningf(r.pos(w.at), "this second arrow is read as a terminal").
				Help("if it is one, put it in quotes; if not, give each rule a line of its own")
		}
	}
}

func (r *reader) addPlain(rule *rule, words []word, opener int) {
	production := grammar.Rule{Head: r.headUse(rule), Pos: r.pos(opener)}
	if len(words) > 0 {
		production.Pos = r.pos(words[0].at)
	}
	if n := len(words) - 2; n >= 0 && words[n].kind == name && words[n].text == "%prec" {
		words, production.Prec = words[:n], r.precedenceOf(words[n+1])
	}
	for _, w := range words {
		if w.kind == name && w.text == "%prec" {
			r.log.Errorf(r.pos(w.at), "%%prec and one terminal must end the alternative")
		} else if !r.isEmpty(w, len(words) == 1) {
			production.Body = append(production.Body, r.symbol(w))
		}
	}
	r.Rules = append(r.Rules, production)
}

// longestRange is the most alternatives that a range of characters may stand
// for. Larger sets belong in a token's definition.
const longestRange = 256

// between lists the characters strictly between two terminals of one character
// each, if they are both digits or both letters of one case.
func (r *reader) between(first, last word) ([]word, bool) {
	lo, loSize := utf8.DecodeRuneInString(first.text)
	hi, hiSize := utf8.DecodeRuneInString(last.text)
	alike := unicode.IsDigit(lo) && unicode.IsDigit(hi) || unicode.IsLower(lo) && unicode.IsLower(hi) ||
		unicode.IsUpper(lo) && unicode.IsUpper(hi) || first.kind == quoted && last.kind == quoted
	if !alike || loSize != len(first.text) || hiSize != len(last.text) || lo >= hi || hi-lo > longestRange {
		return nil, false
	}
	if r.expanded += int(hi - lo); r.expanded > grammar.MaxRules {
		return nil, true
	}
	var words []word
	for c := lo + 1; c < hi; c++ {
		words = append(words, word{text: string(c), at: last.at, kind: last.kind})
	}
	return words, true
}

// expandEllipses fills in the alternatives of `0 | 1 | ... | 9`.
func (r *reader) expandEllipses(words []word) []word {
	expanded := make([]word, 0, len(words))
	for i, w := range words {
		if (w.is("...") || w.is("..")) && i >= 2 && i+2 < len(words) && words[i-1].kind == bar && words[i+1].kind == bar {
			if missing, ranged := r.between(words[i-2], words[i+2]); ranged && len(missing) > 0 {
				r.log.Notef(r.pos(w.at), "this is read as every character from %s to %s", form.Show(words[i-2].text), form.Show(words[i+2].text))
				for _, m := range missing {
					m.at = w.at
					expanded = append(expanded, m, words[i-1])
				}
				expanded = expanded[:len(expanded)-1]
				continue
			}
		}
		if w.is("...") && i > 0 && words[i-1].kind == bar && (i+1 == len(words) || words[i+1].kind == bar) {
			r.log.Warningf(r.pos(w.at), "... is read as a terminal").Help("write out the alternatives that it stands for, or put it in quotes")
		}
		expanded = append(expanded, w)
	}
	return expanded
}

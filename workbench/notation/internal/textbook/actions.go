package textbook

import (
	"slices"
	"strings"
	"unicode"
)

// dropActions removes the { E.val = E1.val } of a translation scheme, and the
// index with which an action tells one use of E from another.
func (r *reader) dropActions() {
	for _, rule := range r.rules {
		r.dropActionsOf(rule)
	}
	if !r.HasActions {
		return
	}
	for _, rule := range r.rules {
		for i, w := range rule.words {
			if stem := withoutIndex(w.text); w.kind == name && !r.heads[w.text] && r.heads[stem] {
				rule.words[i].text = stem
			}
		}
	}
}

func withoutIndex(name string) string { return strings.TrimRightFunc(name, unicode.IsNumber) }

func (r *reader) dropActionsOf(rule *rule) {
	words, open := rule.words, -1
	rule.words = make([]word, 0, len(words))
	for _, w := range words {
		switch {
		case w.is("{"):
			open = len(rule.words)
		case w.is("}") && open >= 0 && r.isAction(rule, rule.words[open+1:]):
			if r.log.First("action") {
				r.log.Notef(r.pos(rule.words[open].at), "this is read as a semantic action, and skipped").
					Help("if the braces are terminals, put them in quotes")
			}
			rule.words, open, r.HasActions = rule.words[:open], -1, true
			continue
		case w.is("}"), w.kind == bar:
			open = -1
		}
		rule.words = append(rule.words, w)
	}
}

// isAction reports whether what two braces hold is code. It then assigns or
// passes a nonterminal's attribute; or, naming no nonterminal, it prints or is
// a call in yacc's manner.
func (r *reader) isAction(rule *rule, code []word) bool {
	if !slices.ContainsFunc(code, func(w word) bool { return w.isAny("=(") }) {
		return false
	}
	for i := 1; i+1 < len(code); i++ {
		owner, field := code[i-1], code[i+1]
		if code[i].is(".") && code[i].glued && field.glued && field.kind == name && r.heads[withoutIndex(owner.text)] && !r.isHead(field) {
			return true
		}
	}
	if len(code) < 3 || code[0].kind != name || !code[1].is("(") || !code[1].glued || slices.ContainsFunc(code, r.isHead) {
		return false
	}
	return strings.HasPrefix(code[0].text, "print") && code[2].kind == quoted || r.of(rule.arrow) == ":" && code[len(code)-1].is(";")
}

package textbook

import (
	"slices"
	"strconv"
	"strings"

	"gram/tables/grammar"
	"gram/workbench/notation/internal/form"
)

// isDeclaration reports whether a line is one of the declarations of yacc that
// plain rules may have too.
func isDeclaration(line string) bool {
	directive, _, _ := strings.Cut(line, " ")
	_, ranks := form.Associativity(directive)
	return ranks || listed(" %start %token %expect %expect-rr %no-default-prec ", directive)
}

func (r *reader) readDeclarations() {
	for _, line := range r.declarations {
		directive, _, _ := strings.Cut(r.of(line), " ")
		pos, words := r.pos(line.from), r.arguments(span{line.from + len(directive), line.to})
		for _, w := range words {
			r.whole[w.text] = r.whole[w.text] || isBare(w) && emptiness(w.text) != alwaysEmpty
		}
		switch assoc, ranks := form.Associativity(directive); {
		case directive == "%no-default-prec":
			r.ExplicitPrec = true
		case len(words) == 0:
			r.log.Errorf(pos, "%s lacks its argument", directive)
		case ranks:
			r.Levels = append(r.Levels, grammar.Level{Assoc: assoc, Terminals: r.terminals(words)})
			for _, w := range words {
				r.ranked[w.text] = true
			}
		case directive == "%token":
			for _, u := range r.terminals(words) {
				r.Tokens, r.declared[u.Text] = append(r.Tokens, u), r.declared[u.Text] || u.Kind == grammar.Token
			}
		case directive == "%start":
			if r.Start = words[0].text; !r.isHead(words[0]) || len(words) > 1 {
				r.log.Errorf(r.pos(words[0].at), "%%start needs one nonterminal that has a rule").Suggest(r.Start, slices.Values(r.headOrder), "")
			}
		default:
			n, err := strconv.Atoi(words[0].text)
			if err != nil || n < 0 {
				r.log.Errorf(pos, "%s lacks a number of conflicts", directive)
			}
			r.SetExpectation(directive, n, pos)
		}
	}
}

// checkLevels reports a terminal that has two precedences.
func (r *reader) checkLevels() {
	seen := map[grammar.Name]bool{}
	for _, level := range r.Levels {
		for _, u := range level.Terminals {
			if seen[u.Name] {
				r.log.Errorf(u.Pos, "%s already has a precedence", form.Show(u.Text)).
					Help("to give one of its rules another, use %%prec with a name of its own")
			}
			seen[u.Name] = true
		}
	}
}

// arguments are the symbols after a directive, which spaces separate.
func (r *reader) arguments(s span) []word {
	var joined []word
	for _, w := range r.cut(nil, s) {
		if w.kind == bar {
			w.kind = mark
		}
		if n := len(joined) - 1; w.glued && isBare(w) && isBare(joined[n]) {
			joined[n].text, joined[n].kind = r.text[joined[n].at:w.at+len(w.text)], name
		} else {
			joined = append(joined, w)
		}
	}
	return joined
}

func (r *reader) terminals(words []word) []grammar.Use {
	var uses []grammar.Use
	for _, w := range words {
		if r.isHead(w) || w.text == "" {
			r.log.Errorf(r.pos(w.at), "%s is not a terminal", form.Show(w.text))
		}
		uses = append(uses, r.symbol(w))
	}
	return uses
}

// precedenceOf is the terminal that follows a %prec.
func (r *reader) precedenceOf(w word) grammar.Name {
	if !r.ranked[w.text] && r.log.First("%prec "+w.text) {
		r.log.Warningf(r.pos(w.at), "%s has no precedence to give", form.Show(w.text)).
			Help("declare it with %%left, %%right, %%nonassoc or %%precedence")
	}
	return r.terminals([]word{w})[0].Name
}

// isWord reports whether a text is made as a token's name is.
func isWord(text string) bool {
	return text != "" && !isDigit(text[0]) && !strings.ContainsFunc(text, func(r rune) bool { return !isNameRune(r) })
}

// unifyTerminals makes one terminal of + and '+'. A word that is written both
// ways stays two terminals, a token and a keyword, where quotes are the rule.
func (r *reader) unifyTerminals() {
	first := map[grammar.Name]grammar.Pos{}
	var names []*grammar.Name
	var bareMarks, quotedMarks int
	r.eachTerminal(func(n *grammar.Name, pos grammar.Pos) {
		if _, seen := first[*n]; !seen {
			first[*n] = pos
			if !isWord(n.Text) && n.Kind == grammar.Literal {
				quotedMarks++
			} else if !isWord(n.Text) {
				bareMarks++
			}
		}
		names = append(names, n)
	})
	apart := r.style == EBNF || quotedMarks > 0 && bareMarks == 0
	for _, n := range names {
		pos, both := first[grammar.Name{Text: n.Text, Kind: grammar.Literal}]
		if !both || n.Kind != grammar.Token || isWord(n.Text) && r.declared[n.Text] {
			continue
		}
		if isWord(n.Text) && r.log.First("both ways "+n.Text) {
			if apart {
				r.log.Notef(pos, "%s with and without quotes is read as two terminals", form.Show(n.Text)).
					Help("if it is one, write it one way; if two, %%token %s ends this note", form.Show(n.Text))
			} else {
				r.log.Notef(pos, "%s with and without quotes is read as one terminal", form.Show(n.Text)).
					Help("if it is two, declare %%token %s", form.Show(n.Text))
			}
		}
		if !apart || !isWord(n.Text) {
			n.Kind = grammar.Literal
		}
	}
}

func (r *reader) eachTerminal(visit func(*grammar.Name, grammar.Pos)) {
	each := func(uses []grammar.Use) {
		for i := range uses {
			if uses[i].Kind != grammar.Nonterminal {
				visit(&uses[i].Name, uses[i].Pos)
			}
		}
	}
	for i := range r.Rules {
		rule := &r.Rules[i]
		if each(rule.Body); rule.Prec != (grammar.Name{}) {
			visit(&rule.Prec, rule.Pos)
		}
	}
	each(r.Tokens)
	for _, level := range r.Levels {
		each(level.Terminals)
	}
}

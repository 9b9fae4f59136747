package parse

import (
	"slices"
	"strings"

	"gram/tables/grammar"
	"gram/workbench/source"
)

// A missing "end" is noticed only where the enclosing construct should have ended,
// often far below. The repair goes there, but the layout tells where the user
// meant it to go.

// withOpening adds a note on the bracket that a repair closes, if that is on
// another line. It looks no further back than the token from.
func (t *text) withOpening(d source.Diagnostic, f fault, from int) source.Diagnostic {
	for _, e := range f.repair {
		opener, paired := openerOf(t.g, e.symbol)
		if !e.insert || !paired {
			continue
		}
		open, found := t.unmatched(opener, e.symbol, from, e.at)
		if !found || t.File.Line(t.position(open)) == d.Line {
			break
		}
		if inner, closer, found := t.outdented(opener, e.symbol, open, e.at); found {
			return d.WithRelated(t.File.Notef(t.position(inner), "this %s may be the one that is not closed", t.name(opener)).
				WithHelp("the %s on line %d closes it, but is indented less", t.name(e.symbol), t.File.Line(t.position(closer))))
		}
		return d.WithRelated(t.File.Notef(t.position(open), "this %s is not closed", t.name(opener)))
	}
	return d
}

// openerOf finds the terminal that every rule pairs with closer, if there is one:
// they alternate in each body, and somewhere have a nonterminal between them.
func openerOf(g *grammar.Grammar, closer grammar.Symbol) (grammar.Symbol, bool) {
	for p := range g.Productions() {
		body := g.Body(p)
		end := slices.Index(body, closer)
		for start := end - 2; start >= 0; start-- {
			encloses := slices.ContainsFunc(body[start:end], func(x grammar.Symbol) bool { return !g.IsTerminal(x) })
			if encloses && g.IsTerminal(body[start]) && alternate(g, body[start], closer) {
				return body[start], true
			}
		}
	}
	return 0, false
}

func alternate(g *grammar.Grammar, opener, closer grammar.Symbol) bool {
	for p := range g.Productions() {
		open := false
		for _, x := range g.Body(p) {
			if x == opener && open || x == closer && !open {
				return false
			}
			open = x == opener || open && x != closer
		}
		if open {
			return false
		}
	}
	return true
}

// unmatched finds the innermost opener that is still open before a token.
func (t *text) unmatched(opener, closer grammar.Symbol, from, to int) (int, bool) {
	for i, depth := to-1, 0; i >= from; i-- {
		switch t.symbol(i) {
		case closer:
			depth++
		case opener:
			if depth--; depth < 0 {
				return i, true
			}
		}
	}
	return 0, false
}

// outdented finds the first pair between two tokens whose closer starts a line, to
// the left of where its opener's line starts.
func (t *text) outdented(opener, closer grammar.Symbol, from, to int) (opened, closed int, found bool) {
	type opening struct{ token, indent int }
	var open []opening
	indent := t.indent(from)
	for i := from + 1; i < to; i++ {
		if t.startsLine(i) {
			indent = t.indent(i)
		}
		switch t.symbol(i) {
		case opener:
			open = append(open, opening{i, indent})
		case closer:
			last := open[len(open)-1]
			if open = open[:len(open)-1]; t.startsLine(i) && indent < last.indent {
				return last.token, i, true
			}
		}
	}
	return 0, 0, false
}

// indent counts the blanks that start the line of the ith token.
func (t *text) indent(i int) int {
	before := t.File.Text[:t.position(i)]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return len(line) - len(strings.TrimLeft(line, " \t"))
}

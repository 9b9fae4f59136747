package goccspec

import (
	"slices"
	"strconv"

	"gram/grammars/gocc"
	"gram/tables/dfa"
	"gram/workbench/notation/internal/form"
)

// regular is a regular definition. Its pattern is built once and shared.
type regular struct {
	pattern *dfa.Pattern // nil while it is being built
	height  int
}

// named returns the pattern of the regular definition that a term names.
func (r *reader) named(use gocc.Term) *dfa.Pattern {
	name := use.Text
	def, known := r.defined[name], r.regular[name]
	switch {
	case def == nil:
		if r.log.First("undefined " + name) {
			r.log.Errorf(use.Pos, "%s is not defined", form.Show(name)).
				Suggest(name, slices.Values(r.names), "define it as "+form.Show(name)+" : … ;")
		}
	case known == nil:
		known = &regular{}
		r.regular[name] = known
		known.pattern = &dfa.Pattern{Op: dfa.Named, Name: name, Subs: []*dfa.Pattern{r.choice(def.Body)}, Pos: def.Name.Pos}
		known.height = r.height(known.pattern.Subs[0]) + 1
		r.tooDeep = r.tooDeep || known.height > form.MaxNesting
		return known.pattern
	case known.pattern == nil:
		r.log.Errorf(use.Pos, "%s is defined in terms of itself", form.Show(name)).
			Help("a token repeats with { }; what nests needs a rule")
	default:
		return known.pattern
	}
	return &dfa.Pattern{}
}

// height is how deep a pattern nests, through the definitions that it names.
// Those were measured before it, so the recursion stays within one definition.
func (r *reader) height(p *dfa.Pattern) int {
	if p.Op == dfa.Named {
		return r.regular[p.Name].height
	}
	deepest := 0
	for _, sub := range p.Subs {
		deepest = max(deepest, r.height(sub))
	}
	return deepest + 1
}

func (r *reader) choice(alts []gocc.Alternative) *dfa.Pattern {
	r.depth++
	defer func() { r.depth-- }()
	if r.tooDeep = r.tooDeep || r.depth > form.MaxNesting; r.tooDeep {
		return &dfa.Pattern{}
	}
	subs := make([]*dfa.Pattern, len(alts))
	for i, alt := range alts {
		subs[i] = r.sequence(alt)
	}
	return combine(dfa.Choice, subs)
}

func (r *reader) sequence(alt gocc.Alternative) *dfa.Pattern {
	if len(alt.Terms) == 0 {
		r.log.Errorf(alt.Pos, "nothing follows this in a token's definition").Help("an optional part is written in [ ]")
		return &dfa.Pattern{}
	}
	subs := make([]*dfa.Pattern, len(alt.Terms))
	for i, term := range alt.Terms {
		subs[i] = r.term(term)
	}
	return combine(dfa.Concat, subs)
}

func combine(op dfa.Op, subs []*dfa.Pattern) *dfa.Pattern {
	if len(subs) == 1 {
		return subs[0]
	}
	return &dfa.Pattern{Op: op, Subs: subs, Pos: subs[0].Pos}
}

func (r *reader) term(term gocc.Term) *dfa.Pattern {
	p := &dfa.Pattern{Pos: term.Pos}
	switch term.Kind {
	case gocc.Dot:
		p.Op = dfa.Other
	case gocc.Char, gocc.Range:
		p.Op, p.Ranges = dfa.Class, []dfa.Range{r.span(term)}
	case gocc.Group:
		return r.choice(term.Body)
	case gocc.Option:
		p.Op, p.Subs = dfa.Optional, []*dfa.Pattern{r.choice(term.Body)}
	case gocc.Repetition:
		p.Op, p.Subs = dfa.Star, []*dfa.Pattern{r.choice(term.Body)}
	case gocc.Name:
		if roleOf(term.Text) == regularRole {
			return r.named(term)
		}
		r.log.Errorf(term.Pos, "a token cannot use %s, which is no regular definition", form.Show(term.Text)).
			Help("the parts of a token have names that start with _")
	case gocc.String:
		r.log.Errorf(term.Pos, "a token is made of characters, not strings").
			Help("write %s; or, for a rule, start the name with a capital", form.Show(spelled(term.Text[1:len(term.Text)-1])))
	case gocc.Action:
		r.log.Errorf(term.Pos, "a token cannot have an action").Help("for a rule, start the name with a capital")
	}
	return p
}

// span is the characters of 'a' or of 'a'-'z'.
func (r *reader) span(term gocc.Term) dfa.Range {
	last := term.Text
	if term.Kind == gocc.Range {
		last = term.To
	}
	lo, loOK := character(term.Text)
	hi, hiOK := character(last)
	switch {
	case !loOK || !hiOK:
		if !loOK {
			last = term.Text
		}
		r.log.Errorf(term.Pos, "%s is not one character", form.Show(last)).
			Help(`write each character in quotes of its own: 'a' 'b', '\n', '\'', '\u00e9'`)
	case lo > hi:
		r.log.Errorf(term.Pos, "this range runs backwards").Help("write %s-%s", form.Show(term.To), form.Show(term.Text))
	}
	return dfa.Range{Lo: lo, Hi: hi}
}

// character decodes a character in quotes. Its escapes are Go's.
func character(quoted string) (rune, bool) {
	r, _, rest, err := strconv.UnquoteChar(quoted[1:len(quoted)-1], '\'')
	return r, err == nil && rest == ""
}

// spelled writes a text as the characters of a token: 'i' 'f'.
func spelled(text string) string {
	var out []byte
	for i, r := range text {
		if i > 0 {
			out = append(out, ' ')
		}
		out = strconv.AppendQuoteRune(out, r)
	}
	return string(out)
}

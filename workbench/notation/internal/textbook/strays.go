package textbook

import (
	"slices"
	"strings"
	"unicode"

	"gram/workbench/notation/internal/form"
)

// stray is a line that is part of no rule.
type stray struct {
	line
	above *rule // the rule before it, or nil
}

// reportStray says that a line is skipped. That is an error if the line looks
// like a rule gone wrong, since the grammar would be wrong without it.
func (r *reader) reportStray(l *layout, s stray) {
	text, pos := r.of(s.span), r.pos(s.from)
	first, _, _ := strings.Cut(text, " ")
	if inside, size := angledAt(text); size > 0 {
		first = inside
	}
	_, body, hasOwnArrow := strings.Cut(text, l.lastArrow)
	symbolic := !s.hasArrow() && !isProse(text)
	switch {
	case !strings.ContainsFunc(text, func(c rune) bool { return !strings.ContainsRune("-=_*~─— ", c) }):
		// A ruled line says nothing.
	case hasStrongArrow(text), hasOwnArrow && l.lastArrow != "" && symbolic && (r.namesHead(body) || strings.Contains(body, "|")):
		r.log.Errorf(pos, "a rule needs exactly one nonterminal before its arrow").
			Help("join the words of a name with _, or write it <like this>; start a comment with //")
	case text[0] == '|':
		r.log.Errorf(pos, "this alternative belongs to no rule").Help("start the rule with its head and an arrow: S -> …")
	case !s.hasArrow() && strings.Contains(text, "|"), symbolic && (r.heads[first] || s.above != nil && l.mentions[first] > 0):
		r.log.Errorf(pos, "this line has no arrow").
			Help("write a rule as A -> …, start an alternative with |, or start a comment with //")
	case s.above != nil:
		r.log.Warningf(pos, "this line is no rule, so it is skipped").
			Help("indent it to continue the rule for %s, or start it with // to make it a comment", form.Show(s.above.head))
	case symbolic && r.namesHead(text):
		r.log.Warningf(pos, "this line is no rule, so it is skipped").
			Help("if it is a rule, give it an arrow; if it names the start symbol, write %%start before that alone")
	default:
		r.log.Notef(pos, "this line is no rule, so it is skipped").Help("start it with // to make it a comment")
	}
}

// namesHead reports whether some word of a text is a head.
func (r *reader) namesHead(text string) bool {
	return slices.ContainsFunc(strings.Fields(text), func(field string) bool { return r.heads[strings.Trim(field, "<>()[]{}")] })
}

// isProse reports whether a text reads as a sentence: it has several words,
// and most are made of small letters.
func isProse(text string) bool {
	fields, small := strings.Fields(text), 0
	for _, field := range fields {
		field = strings.TrimRight(field, ".,:?")
		if len(field) > 1 && !strings.ContainsFunc(field, func(c rune) bool { return !unicode.IsLower(c) }) {
			small++
		}
	}
	return len(fields) >= 5 && small*3 >= len(fields)*2
}

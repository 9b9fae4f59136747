package textbook

import (
	"slices"
	"strconv"
	"strings"

	"gram/tables/grammar"
	"gram/workbench/notation/internal/form"
)

// helpers makes the nonterminals that stand for EBNF's operators:
//
//	[ x ]      x_opt   → x | ε
//	{ x }      x_list  → x x_list | ε
//	( a | b )  A_group → a | b          in a rule for A
//
// and x+ is x x_list. A list recurs on the right, which keeps it LL(1). Equal
// parts share one helper, or an LR parser would have to choose between twins.
type helpers struct {
	names   form.Names
	made    map[string]grammar.Name // by suffix and contents
	owner   string                  // the head of the rule being read
	pending []grammar.Rule          // to follow that rule
}

// repeat applies one of the operators ? * + to a part.
func (h *helpers) repeat(part choice, operator string, pos grammar.Pos) choice {
	var body []grammar.Use
	switch operator {
	case "?":
		body = append(body, h.helper("_opt", part, pos))
	case "*":
		body = append(body, h.helper("_list", part, pos))
	default:
		once := h.group(part, pos)
		if len(once) > longestCopy {
			once = []grammar.Use{h.helper("_group", part, pos)}
		}
		body = append(slices.Clone(once), h.helper("_list", choice{{Body: once, Pos: pos}}, pos))
	}
	return choice{{Body: body, Pos: pos}}
}

// longestCopy is the most symbols of x that x+ writes twice. A longer x gets a
// helper, so that nested repetitions stay small.
const longestCopy = 4

// group returns symbols that can stand for a part within a sequence.
func (h *helpers) group(part choice, pos grammar.Pos) []grammar.Use {
	if len(part) == 1 {
		return part[0].Body
	}
	return []grammar.Use{h.helper("_group", part, pos)}
}

func (h *helpers) helper(suffix string, part choice, pos grammar.Pos) grammar.Use {
	if suffix != "_group" {
		// The helper has an empty alternative of its own.
		part = slices.DeleteFunc(slices.Clone(part), func(alt grammar.Rule) bool { return len(alt.Body) == 0 })
	}
	key := suffix + contents(part)
	name, known := h.made[key]
	if known {
		return grammar.Use{Name: name, Pos: pos}
	}
	head := grammar.Use{Name: grammar.Name{Text: h.names.Fresh(h.subject(suffix, part) + suffix)}, Pos: pos}
	h.made[key] = head.Name
	for _, alt := range part {
		alt.Head, alt.Body = head, slices.Clone(alt.Body)
		if suffix == "_list" {
			alt.Body = append(alt.Body, head)
		}
		h.pending = append(h.pending, alt)
	}
	if suffix != "_group" {
		h.pending = append(h.pending, grammar.Rule{Head: head, Pos: pos})
	}
	return head
}

// subject is what a helper is named after: the keyword that opens its part, or
// else the part's last name, or else the rule that holds it.
func (h *helpers) subject(suffix string, part choice) string {
	const longest = 40 // helpers of helpers must not grow without end
	if suffix == "_group" || len(part) != 1 {
		return h.owner
	}
	body := part[0].Body
	if body[0].Kind == grammar.Literal && isWord(body[0].Text) {
		return body[0].Text
	}
	for _, u := range slices.Backward(body) {
		if u.Kind != grammar.Literal && len(u.Text) <= longest && (len(body) == 1 || !isHelper(u.Text)) {
			return strings.TrimSuffix(u.Text, "_group")
		}
	}
	return h.owner
}

func isHelper(name string) bool {
	name = strings.TrimRight(name, "0123456789")
	return strings.HasSuffix(name, "_opt") || strings.HasSuffix(name, "_list") || strings.HasSuffix(name, "_group")
}

// contents is the same for two parts exactly when they have the same symbols.
func contents(part choice) string {
	var key []byte
	for _, alt := range part {
		key = append(key, '|')
		for _, u := range alt.Body {
			key = strconv.AppendQuote(append(key, byte(u.Kind)), u.Text)
		}
	}
	return string(key)
}

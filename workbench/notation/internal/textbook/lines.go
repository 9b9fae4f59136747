package textbook

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// line is one line that is not blank, or one rule of a line that has several.
type line struct {
	span        // without its indentation, bullet and number
	indent int  // where span starts in the line
	margin int  // where the line starts, with its bullet and number
	gap    bool // a blank line comes before it
	shared bool // another rule comes before it on its line
	opening
}

// opening is the head and arrow with which a line starts. It may have either
// alone, or neither.
type opening struct {
	head   string
	angled bool
	arrow  span
	strong bool // the arrow is not one that prose and bodies are full of
}

func (o opening) hasArrow() bool { return o.arrow.to > o.arrow.from }

// arrowAt measures the arrow that text starts with.
func arrowAt(text string) (size int, strong bool) {
	if text == "" || text[0] < utf8.RuneSelf && strings.IndexByte("-=:<", text[0]) < 0 {
		return 0, false
	}
	for _, arrow := range [...]string{"::==", "::=", ":: =", ": :=", ":==", "--->", "-->", "->", "—>", "==>", "=>", "- >", "— >"} {
		if strings.HasPrefix(text, arrow) {
			return len(arrow), true
		}
	}
	if r, size := utf8.DecodeRuneInString(text); strings.ContainsRune("→⟶⇒⟹➔➜➝➞➙➛↦⇾⭢🡪🡒🠖⩴®", r) {
		return size, true
	}
	for _, arrow := range [...]string{":=", "≔", "<- ", "←", "=", ":"} {
		if strings.HasPrefix(text, arrow) {
			return len(arrow), false
		}
	}
	return 0, false
}

// lines cuts the page into lines, and finds how each one opens.
func (r *reader) lines() []line {
	r.iso = strings.HasSuffix(strings.TrimSpace(r.text), ";") && strings.Contains(r.text, `"`) && !hasStrongArrow(r.text)
	captions := r.hasCaptions()
	strongFrom := strongArrowIndex(r.text)
	var lines []line
	from, gap := 0, false
	for text := range strings.SplitSeq(r.text, "\n") {
		whole := r.trim(span{from, from + len(text)})
		if whole.from < whole.to {
			if whole.to < strongFrom && strings.HasSuffix(strings.ReplaceAll(r.of(whole), " ", ""), "={") {
				r.braced, r.inSet = true, true // P = { has a line to itself
			}
			l := r.unbraced(r.uncaptioned(r.unlabelled(whole), captions))
			l.margin = whole.from - from
			if l.indent, l.gap = utf8.RuneCountInString(r.text[from:l.from]), gap; l.from < l.to {
				lines = r.appendRules(lines, l)
			}
		}
		from, gap = from+len(text)+1, whole.from == whole.to
	}
	return lines
}

// opening finds the head and the arrow at the start of s.
func (r *reader) opening(s span) opening {
	text := r.of(s)
	var o opening
	at := 0
	if inside, size := angledAt(text); size > 0 {
		o.head, o.angled, at = inside, true, size
	} else if first, _ := utf8.DecodeRuneInString(text); unicode.IsLetter(first) || strings.ContainsRune("_$@", first) {
		for at < len(text) && text[at] != ' ' && text[at] != '|' {
			if size, _ := arrowAt(text[at:]); size > 0 {
				break
			}
			at++
		}
		o.head = text[:at]
	}
	if words, found := r.isoHead(text); found {
		o.head, at = words, len(words)
	}
	at += len(text[at:]) - len(strings.TrimLeft(text[at:], " "))
	size, strong := arrowAt(text[at:])
	if size == 0 && at < len(text) {
		return opening{}
	}
	o.arrow, o.strong = span{s.from + at, s.from + at + size}, strong
	return o
}

// isoHead finds a head of several words, which ISO's EBNF allows: in a file
// whose terminals are in double quotes and whose rules are `a b = … ;`.
func (r *reader) isoHead(text string) (string, bool) {
	if !r.iso {
		return "", false
	}
	head, _, found := strings.Cut(text[:min(len(text), longestName)], "=")
	head = strings.TrimRight(head, " ")
	return head, found && strings.Contains(head, " ") && isASCIILetter(head[0]) &&
		!strings.ContainsFunc(head, func(c rune) bool { return !isNameRune(c) && c != ' ' })
}

// appendRules appends a line, cut wherever a further rule starts on it: after
// a separator or a wide space, with a head and the same arrow.
func (r *reader) appendRules(lines []line, l line) []line {
	if !l.hasArrow() {
		return append(lines, l)
	}
	last := r.text[l.to-1]
	for at := l.arrow.to; at < l.to && !strings.HasPrefix(r.text[at:], " //"); at += max(1, quotedAt(r.text[:l.to], at)) {
		c := r.text[at]
		wide := c == ' ' && r.text[at-1] == ' ' && r.text[at+1] != ' '
		if l.strong && c != ';' && c != ',' && c != '.' && !wide || !l.strong && (c != last || c != ';' && c != '.') {
			continue
		}
		before := r.trim(span{l.arrow.to, at})
		next := r.unlabelled(r.trim(span{at + 1, min(l.to, at+longestName)}))
		if next.head == "" || r.of(next.arrow) != r.of(l.arrow) || before.from == before.to || wide && r.text[before.to-1] == '|' {
			continue
		}
		next.to, next.indent, next.margin, next.shared = l.to, l.indent, l.margin, true
		if l.to = before.to; c == last && (c == ';' || c == '.') {
			l.to = at + 1 // it closes every rule, the last included
		}
		lines, l, at = append(lines, l), next, next.arrow.to-1
	}
	return append(lines, l)
}

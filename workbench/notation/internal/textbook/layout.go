package textbook

import (
	"strings"
)

// layout is what the file as a whole says about how its lines fit together.
type layout struct {
	strong    bool           // some rule has a strong arrow
	mentions  map[string]int // how often each name comes after a rule's arrow or bar
	closers   bool           // the last rule ends in ; or .
	open      *rule          // the rule that the next line may continue
	last      *rule
	lastArrow string
}

// layOut shares the lines out among the rules, and reports those that are left.
func (r *reader) layOut(lines []line) {
	lines = joinHeads(lines)
	l := r.survey(lines)
	var strays []stray
	for _, line := range lines {
		text := r.of(line.span)
		switch {
		case isDeclaration(text):
			r.declarations, l.open = append(r.declarations, line.span), nil
		case line.head != "" && line.hasArrow() && r.opensRule(l, line):
			r.startRule(l, line)
		case l.open != nil && r.continues(l, line):
		default:
			strays, l.open = append(strays, stray{line, l.last}), nil
		}
	}
	for _, s := range strays {
		r.reportStray(l, s)
	}
}

// joinHeads joins a head that has a line to itself to the arrow on the next.
func joinHeads(lines []line) []line {
	var joined []line
	for _, l := range lines {
		if n := len(joined) - 1; n >= 0 && l.head == "" && l.hasArrow() && joined[n].head != "" && !joined[n].hasArrow() {
			joined[n].arrow, joined[n].strong, joined[n].to = l.arrow, l.strong, l.to
		} else {
			joined = append(joined, l)
		}
	}
	return joined
}

func (r *reader) survey(lines []line) *layout {
	l := &layout{mentions: map[string]int{}}
	for _, line := range lines {
		l.strong = l.strong || line.strong && line.head != ""
	}
	for _, line := range lines {
		text := r.of(line.span)
		if !line.hasArrow() && text[0] != '|' && text != ";" || line.hasArrow() && line.strong != l.strong {
			continue
		}
		if line.hasArrow() {
			text = r.text[line.arrow.to:line.to]
		}
		for name := range strings.FieldsFuncSeq(text, func(c rune) bool { return !isNameRune(c) && c != '\'' && c != '-' }) {
			l.mentions[name]++
		}
		l.closers = strings.HasSuffix(text, ";") || strings.HasSuffix(text, ".")
	}
	return l
}

// opensRule reports whether a line with a head and an arrow is a rule. Beside
// strong arrows, `id = E` may continue a body and `Note: …` may be prose.
func (r *reader) opensRule(l *layout, line line) bool {
	arrow := r.of(line.arrow)
	deeper := l.open != nil && line.margin > l.open.indent && !line.gap && !r.isClosed(l.open)
	switch {
	case line.strong:
		return true
	case !l.strong:
		// Heads may be aligned on their right, but none starts under a body.
		return !deeper || arrow == l.lastArrow && line.indent <= l.open.indent+l.open.arrow.from-l.open.at
	case deeper || l.mentions[line.head] == 0 && !r.heads[line.head] && !line.angled:
		return false
	}
	if r.log.First("arrows") {
		r.log.Notef(r.pos(line.arrow.from), "this line is read as a rule, though its arrow is %s", arrow)
	}
	return true
}

func (r *reader) startRule(l *layout, line line) {
	if line.shared && r.log.First("shared line") {
		r.log.Notef(r.pos(line.from), "a new rule is taken to start here").Help("if the arrow after it is a terminal, put that in quotes")
	}
	l.open = &rule{head: line.head, angled: line.angled, at: line.from, arrow: line.arrow, indent: line.indent}
	if line.arrow.to == line.to {
		l.open.indent = line.margin // the lines under it need only be deeper than its label
	}
	l.open.parts, l.lastArrow = []part{{span: r.trim(span{line.arrow.to, line.to})}}, r.of(line.arrow)
	l.last = l.open
	r.rules, r.angledHeads = append(r.rules, l.open), r.angledHeads || line.angled
	if !r.heads[line.head] {
		r.heads[line.head], r.headOrder = true, append(r.headOrder, line.head)
	}
}

func (r *reader) lastPart(rule *rule) string { return r.of(rule.parts[len(rule.parts)-1].span) }

func (r *reader) isClosed(rule *rule) bool {
	return strings.HasSuffix(r.lastPart(rule), ";") || strings.HasSuffix(r.lastPart(rule), ".")
}

// continues adds a line to the open rule, if it belongs there.
func (r *reader) continues(l *layout, line line) bool {
	text, above := r.of(line.span), r.lastPart(l.open)
	next := part{span: line.span}
	switch {
	case line.head == "" && line.hasArrow() && r.of(line.arrow) == l.lastArrow:
		next = part{span: r.trim(span{line.arrow.to, line.to}), alternative: true}
	case text[0] == '|', text == ";", text == ".":
	case hasStrongArrow(text) && line.indent <= l.open.indent:
		return false
	case strings.HasSuffix(above, "|") && !line.gap, l.closers && !r.isClosed(l.open):
	case line.indent > l.open.indent && !line.gap, above == "" && !line.gap && len(l.open.parts) == 1:
		next.unmarked = true
	default:
		return false
	}
	l.open.parts = append(l.open.parts, next)
	return true
}

func hasStrongArrow(text string) bool { return strongArrowIndex(text) >= 0 }

// strongArrowIndex finds the first strong arrow outside quotes, or returns -1.
func strongArrowIndex(text string) int {
	for at := 0; at < len(text); at += max(1, quotedAt(text, at)) {
		if _, strong := arrowAt(text[at:]); strong {
			return at
		}
	}
	return -1
}

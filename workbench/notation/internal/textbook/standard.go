package textbook

import (
	"slices"
	"strings"
)

// The standards of C and Java give a head a line to itself, and each of its
// alternatives a line under it. A bar is then a terminal like any other.

// isOneOf reports whether a line says that each word below it is an alternative.
func isOneOf(text string) bool { return text == "one of" || text == "(one of)" }

// hasLineEach reports whether the whole file is laid out so.
func (r *reader) hasLineEach() bool {
	shown := false // some rule has several lines and no bar
	for _, rule := range r.rules {
		opening := r.of(rule.parts[0].span)
		if opening != "" && !isOneOf(opening) || len(rule.parts) < 2 {
			return false
		}
		if _, listing := r.oneOfParts(rule); listing {
			shown = true
			continue
		}
		if slices.ContainsFunc(rule.parts[1:], func(p part) bool {
			return p.alternative || r.text[p.from] == '|' || r.text[p.to-1] == '|' || r.of(p.span) == ";"
		}) {
			return false
		}
		barred := strings.Contains(r.text[rule.arrow.to:rule.parts[len(rule.parts)-1].to], " | ")
		if barred && len(rule.parts) == 2 {
			return false // its one line has the alternatives
		}
		shown = shown || len(rule.parts) > 2 && !barred
	}
	return shown
}

// noteBar says that a bar between two symbols is a terminal.
func (r *reader) noteBar(at int) {
	if r.log.First("bar") {
		r.log.Notef(r.pos(at), "| is read as a terminal, since each alternative has a line").
			Help("if it separates alternatives, start a line there")
	}
}

// oneOfParts returns what follows a rule's "one of", if it has that.
func (r *reader) oneOfParts(rule *rule) ([]part, bool) {
	for i, p := range rule.parts[:min(2, len(rule.parts))] {
		if isOneOf(r.of(p.span)) && i+1 < len(rule.parts) {
			return rule.parts[i+1:], true
		} else if p.from < p.to {
			break
		}
	}
	return nil, false
}

// cutOneOf makes an alternative of whatever stands between spaces.
func (r *reader) cutOneOf(rule *rule, parts []part) {
	for _, p := range parts {
		at := p.from
		for text := range strings.SplitSeq(r.of(p.span), " ") {
			if text != "" {
				if len(rule.words) > 0 {
					rule.words = append(rule.words, word{text: "|", at: at, kind: bar})
				}
				w := word{text: text}
				if size := quotedAt(text, 0); size == len(text) {
					w, _ = r.quotedWord(span{at, at + size})
				} else if inside, size := angledAt(text); size == len(text) && r.heads[inside] {
					w = word{text: inside, kind: angled}
				}
				w.at = at
				rule.words, r.wordCount = append(rule.words, w), r.wordCount+2
			}
			at += len(text) + 1
		}
	}
}

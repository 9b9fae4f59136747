package web

import (
	"fmt"
	"strings"

	"gram/workbench/render"
)

// phrase is prose in which some spans are the grammar's own symbols.
type phrase []span

type span struct {
	Text   string
	Symbol bool
}

// newPhrase finds the symbols that the workbench sets between backquotes. A symbol
// may hold backquotes too, so only those at the two ends of a word count.
func newPhrase(text string) (p phrase) {
	var plain strings.Builder
	for word := range strings.SplitAfterSeq(shown(text), " ") {
		end := strings.LastIndexByte(word, '`')
		if end < 2 || word[0] != '`' || strings.Trim(word[end+1:], " .,:;?)") != "" {
			plain.WriteString(word)
			continue
		}
		p = append(p, span{Text: plain.String()}, span{word[1:end], true})
		plain.Reset()
		plain.WriteString(word[end+1:])
	}
	return append(p, span{Text: plain.String()})
}

// shown makes users' text visible, and cuts what is too long to read.
func shown(text string) string { return cut(text, longestText) }

func cut(text string, most int) string {
	if len(text) > most {
		if start := fmt.Sprintf("%.*s", most, text); len(start) < len(text) {
			text = start + "…"
		}
	}
	return render.Visible(text)
}

package source

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
)

// Excerpt is the line that a diagnostic points into, cut to at most width
// columns around its position, and a second line with a caret under that
// position. Both are empty when there is no line to show.
func (d Diagnostic) Excerpt(width int) (line, caret string) {
	if d.file == nil || d.file.Text == "" {
		return "", ""
	}
	before, after := d.file.split(d.pos)
	reach := width * utf8.UTFMax // more bytes than this never fit
	before = printable(before[max(0, len(before)-reach):])
	after = strings.TrimRight(printable(after[:min(len(after), reach)]), " ")

	cells := &runewidth.Condition{}
	room := width - min(max(cells.StringWidth(after), 1), width/3)
	if excess := cells.StringWidth(before) - room; excess > 0 {
		before = cells.TruncateLeft(before, excess+1, "…")
	}
	column := cells.StringWidth(before)
	return strings.TrimRight(before+cells.Truncate(after, width-column, "…"), " "), strings.Repeat(" ", column) + "^"
}

// printable keeps a user's text from moving the terminal's cursor.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return utf8.RuneError
		}
		return r
	}, strings.ReplaceAll(text, "\t", "    "))
}

package render

import (
	"iter"
	"strings"
)

// markdownWriter writes GitHub's Markdown.
type markdownWriter struct{ *page }

func escapeMarkdown(text string) string {
	const special = "\\`*_[]<>|&~$#"
	if !strings.ContainsAny(text, special) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		if strings.ContainsRune(special, r) {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}

func (w markdownWriter) heading(text string) {
	w.gap()
	w.line("## ", escapeMarkdown(Visible(text)))
}

func (w markdownWriter) paragraph(text string) {
	text = escapeMarkdown(Visible(strings.TrimSpace(text)))
	// A leading dash, plus or "1." would start a list.
	if rest := strings.TrimLeft(text, "0123456789"); strings.IndexAny(rest, "-+.)=") == 0 {
		text = text[:len(text)-len(rest)] + "\\" + rest
	}
	w.gap()
	w.line(text)
}

// verbatim indents the lines, for unlike a fence no text can end that.
func (w markdownWriter) verbatim(lines iter.Seq[string]) {
	w.gap()
	for line := range lines {
		if !w.line(trimEnd("    " + line)) {
			return
		}
	}
}

func (w markdownWriter) forest(f Forest) { w.verbatim(f.lines(Options{Width: w.Width})) }

func (w markdownWriter) table(t *Table) {
	if t.Title != "" {
		w.gap()
		w.line("**", escapeMarkdown(Visible(t.Title)), "**")
	}
	w.gap()
	names, rule := make([]Cell, len(t.Columns)), "|"
	for i, column := range t.Columns {
		if names[i].Text = column.Name; column.Right {
			rule += "--:|"
		} else {
			rule += "---|"
		}
	}
	w.row(names)
	w.line(rule)
	for row := range t.padded() {
		if !w.row(row) {
			return
		}
	}
}

func (w markdownWriter) row(cells []Cell) bool {
	for _, cell := range cells {
		if cell.plain() && cell.Text == "" {
			w.WriteString("|  ")
			continue
		}
		entries := cell.shown()
		for i, entry := range entries {
			if entries[i] = escapeMarkdown(entry); entry != "" && (cell.Mark == Fault || cell.Mark == Strong) {
				entries[i] = "<b>" + entries[i] + "</b>" // asterisks fail beside punctuation
			}
		}
		w.WriteString("| " + strings.Join(entries, "<br>") + " ")
	}
	return w.line("|")
}

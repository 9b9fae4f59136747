package render

import (
	"encoding/csv"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// csvWriter writes for a spreadsheet. A report with tables is those alone, with
// a blank line between two.
type csvWriter struct {
	*page
	csv        *csv.Writer
	tables     []*Table
	withTitles bool
}

func newCSVWriter(p *page, r Report) csvWriter {
	tables := slices.DeleteFunc(r.Tables(), func(t *Table) bool { return t.Aside })
	// Without the mark, Excel reads UTF-8 as the local code page.
	p.WriteString("\ufeff")
	return csvWriter{p, csv.NewWriter(p.Writer), tables, len(tables) > 1}
}

// record reports whether the output still takes any.
func (w csvWriter) record(fields ...string) bool {
	for i := range fields {
		fields[i] = guard(fields[i])
	}
	return w.csv.Write(fields) == nil // this writer shares the page's buffer
}

// guard puts an apostrophe before what a spreadsheet would run as a formula,
// and before an apostrophe, which it would drop.
func guard(field string) string {
	if trimmed := strings.TrimLeft(field, " "); trimmed != "" && strings.ContainsRune("=+-@\t\r\n'", rune(trimmed[0])) {
		return "'" + field
	}
	return field
}

func (w csvWriter) heading(text string) { w.paragraph(text) }

func (w csvWriter) paragraph(text string) { w.verbatim(slices.Values([]string{text})) }

func (w csvWriter) verbatim(lines iter.Seq[string]) {
	for line := range lines {
		if len(w.tables) > 0 || !w.record(line) {
			return
		}
	}
}

func (w csvWriter) forest(f Forest) {
	if len(w.tables) > 0 {
		return
	}
	w.record("Tree", "Depth", "Symbol", "Text")
	for i, tree := range f {
		for node := range tree.Nodes {
			if !w.record(strconv.Itoa(i+1), strconv.Itoa(node.Depth), node.Label, node.Text) {
				return
			}
		}
	}
}

func (w csvWriter) table(t *Table) {
	if !slices.Contains(w.tables, t) {
		return
	}
	if w.gap(); w.withTitles && t.Title != "" {
		w.record(t.Title)
	}
	names := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		names[i] = column.Name
	}
	w.record(names...)
	for row := range t.padded() {
		if !w.record(plainRow(row)...) {
			return
		}
	}
}

package render

import (
	"cmp"
	"html"
	"iter"
	"strconv"
	"strings"
)

// htmlWriter writes a page that needs no other file.
type htmlWriter struct{ *page }

const pageStyle = `:root { color-scheme: light dark; font-family: system-ui, sans-serif; }
body { margin: 2em; }
table { border-collapse: collapse; margin: 1em 0; }
caption { font-weight: bold; text-align: left; padding: .3em 0; white-space: nowrap; }
th, td { border: 1px solid #8888; padding: .2em .6em; text-align: left; vertical-align: top; }
td, th, pre { font-family: ui-monospace, monospace; }
thead th { background: #8882; }
.matrix td, .matrix th { white-space: pre; }
.right { text-align: right; }
.fault { background: #f003; font-weight: bold; }
.strong { font-weight: bold; }
.faint { opacity: .7; }`

func escapeHTML(text string) string { return html.EscapeString(Visible(text)) }

func (w htmlWriter) document(r Report) {
	if w.Fragment {
		r.writeBlocks(w)
		return
	}
	w.line("<!DOCTYPE html>\n", `<html lang="en">`, "\n<head>\n", `<meta charset="utf-8">`)
	w.line(`<meta name="viewport" content="width=device-width, initial-scale=1">`)
	w.line("<title>", escapeHTML(cmp.Or(r.Title, "gram")), "</title>\n<style>\n", pageStyle, "\n</style>\n</head>\n<body>")
	r.writeBlocks(w)
	w.line("</body>\n</html>")
}

func (w htmlWriter) heading(text string)   { w.line("<h2>", escapeHTML(text), "</h2>") }
func (w htmlWriter) paragraph(text string) { w.line("<p>", escapeHTML(text), "</p>") }
func (w htmlWriter) forest(f Forest)       { w.verbatim(f.lines(Options{Width: w.Width})) }

func (w htmlWriter) verbatim(lines iter.Seq[string]) {
	w.line("<pre>")
	for line := range lines {
		if !w.line(html.EscapeString(line)) {
			return
		}
	}
	w.line("</pre>")
}

func (w htmlWriter) table(t *Table) {
	if t.Matrix {
		w.line(`<table class="matrix">`)
	} else {
		w.line("<table>")
	}
	if t.Title != "" {
		w.line("<caption>", escapeHTML(t.Title), "</caption>")
	}
	w.line("<thead>")
	if groups := wholeBand(t).groups(t); groups != nil {
		w.WriteString("<tr>")
		for _, g := range groups {
			w.WriteString(`<th scope="colgroup" colspan="` + strconv.Itoa(g.to-g.from) + `">` + escapeHTML(g.name) + "</th>")
		}
		w.line("</tr>")
	}
	w.WriteString("<tr>")
	for _, column := range t.Columns {
		room := strings.Repeat("\u00a0", max(column.Least-Width(column.Name), 0))
		w.cell(`th scope="col"`, column, Cell{Text: column.Name + room})
	}
	w.line("</tr>\n</thead>\n<tbody>")
	for row := range t.padded() {
		w.WriteString("<tr>")
		for i, cell := range row {
			if i == 0 && t.Matrix {
				w.cell(`th scope="row"`, t.Columns[i], cell)
			} else {
				w.cell("td", t.Columns[i], cell)
			}
		}
		if !w.line("</tr>") {
			return
		}
	}
	w.line("</tbody>\n</table>")
}

func (w htmlWriter) cell(tag string, column Column, cell Cell) {
	if tag == "td" && cell.plain() && cell.Text == "" {
		w.WriteString("<td></td>")
		return
	}
	class := [...]string{Fault: " fault", Strong: " strong", Faint: " faint"}[cell.Mark]
	if column.Right {
		class += " right"
	}
	if class != "" {
		class = ` class="` + class[1:] + `"`
	}
	w.WriteString("<" + tag + class + ">")
	for i, entry := range cell.shown() {
		if i > 0 {
			w.WriteString("<br>")
		}
		w.WriteString(html.EscapeString(entry))
	}
	w.WriteString("</" + tag[:2] + ">")
}

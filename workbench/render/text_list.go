package render

import "strings"

// shortStop is where the columns' names start after a short entry, such as "s1024".
const shortStop = 8

// entry is the cells of a row that say the same, and the names of their columns.
type entry struct {
	cell    Cell
	group   string
	columns []string
}

// list writes a Matrix row by row, with what is empty left out.
func (w textWriter) list(t *Table) {
	for row := range t.padded() {
		w.gap()
		if !w.line(w.paint(strings.TrimSpace(Visible(t.Columns[0].Name+" "+row[0].Text)), Strong)) {
			return
		}
		var alone []entry
		for _, e := range gather(t, row) {
			if len(alone) > 0 && alone[0].group != e.group {
				alone = w.flow(alone)
			}
			if len(e.columns) == 1 && e.cell.Also == nil && Width(e.cell.Text) <= narrowest && e.cell.Short == "" {
				alone = append(alone, e)
			} else {
				w.listEntry(e)
			}
		}
		w.flow(alone)
	}
}

func gather(t *Table, row []Cell) (entries []entry) {
	index := map[string]int{}
	for c := 1; c < len(row); c++ {
		if row[c].Text == "" {
			continue
		}
		key := strings.Join(row[c].entries(), "\n")
		if _, seen := index[key]; !seen {
			index[key], entries = len(entries), append(entries, entry{cell: row[c], group: t.Columns[c].Group})
		}
		e := &entries[index[key]]
		e.columns = append(e.columns, Visible(t.Columns[c].Name))
	}
	return entries
}

// listEntry writes "what  on columns", with the columns at a tab stop if both
// fit on a line, and below if not.
func (w textWriter) listEntry(e entry) {
	lines, on := wrapAll(e.cell.shown(), w.Width-2), "on "+strings.Join(e.columns, " ")
	last := len(lines) - 1
	for _, line := range lines[:last] {
		w.line("  ", w.paint(line, e.cell.Mark))
	}
	used, stop := 2+Width(lines[last]), shortStop
	if used >= stop || e.cell.Short != "" {
		if stop = used + gutter; e.cell.Short != "" {
			stop = max(stop, w.Width*5/8)
		}
	}
	w.WriteString("  " + w.paint(lines[last], e.cell.Mark))
	if stop > shortStop && stop+Width(on) > w.Width {
		w.line()
		used, stop = 0, 6
	}
	for i, line := range Wrap(on[3:], w.Width-stop-3) {
		if i == 0 {
			w.line(spaces(stop-used), w.paint("on", Faint), " ", line)
		} else {
			w.line(spaces(stop+3), line)
		}
	}
}

// flow sets short entries side by side at tab stops, and returns the list emptied.
func (w textWriter) flow(entries []entry) []entry {
	const tab = 20
	line, used := "", 0
	for _, e := range entries {
		text := e.cell.shown()[0]
		lead := padRight(text+" ", shortStop-2)
		width := Width(lead) + len("on ") + Width(e.columns[0])
		stop := (used+tab-1)/tab*tab + 2
		if used > 0 && stop+width > w.Width {
			w.line(line)
			line, used, stop = "", 0, 2
		}
		line += spaces(stop-used) + w.paint(text, e.cell.Mark) + lead[len(text):] + w.paint("on", Faint) + " " + e.columns[0]
		used = stop + width
	}
	if used > 0 {
		w.line(line)
	}
	return entries[:0]
}

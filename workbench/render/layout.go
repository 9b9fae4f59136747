package render

import (
	"slices"
	"strings"
)

// gutter is the space between two columns.
const gutter = 2

// narrowest is the least width to which a column's text is wrapped.
const narrowest = 10

// measure finds the width of each column if nothing is wrapped.
func measure(t *Table, names bool, entries func(Cell) []string) []int {
	widths := make([]int, len(t.Columns))
	for i, column := range t.Columns {
		if names {
			widths[i] = max(Width(Visible(column.Name)), column.Least, 1)
		}
	}
	for row := range t.padded() {
		for i := range row {
			if row[i].plain() {
				widths[i] = max(widths[i], Width(Visible(row[i].Text)))
				continue
			}
			for _, entry := range entries(row[i]) {
				widths[i] = max(widths[i], Width(entry))
			}
		}
	}
	return widths
}

func span(widths []int) int {
	total := gutter * (len(widths) - 1)
	for _, width := range widths {
		total += width
	}
	return total
}

// squeeze narrows the widest columns until all fit in room, or none can give more.
func squeeze(widths []int, room int) []int {
	capped := func(most int) []int {
		narrowed := slices.Clone(widths)
		for i := range narrowed {
			narrowed[i] = min(narrowed[i], most)
		}
		return narrowed
	}
	most := room
	for most > narrowest && span(capped(most)) > room {
		most--
	}
	return capped(most)
}

// band is the columns of a table that are set side by side.
type band struct{ columns, widths []int }

// bands lays a table out in room: whole if wrapping its text is enough, and
// otherwise in slices that each repeat the first column.
func bands(widths []int, room int) []band {
	narrowed := squeeze(widths, room)
	if span(narrowed) > room {
		for i := range widths {
			narrowed[i] = min(widths[i], max(room/2-gutter, 1))
		}
	}
	all := []band{{[]int{0}, narrowed[:1:1]}}
	for i := 1; i < len(narrowed); i++ {
		last := &all[len(all)-1]
		if span(last.widths)+gutter+narrowed[i] > room && len(last.columns) > 1 {
			all = append(all, band{[]int{0}, narrowed[:1:1]})
			last = &all[len(all)-1]
		}
		last.columns, last.widths = append(last.columns, i), append(last.widths, narrowed[i])
	}
	return all
}

// group is a run of a band's columns under one heading.
type group struct {
	name     string
	from, to int
}

// groups is nil if no column has a Group.
func (b band) groups(t *Table) (groups []group) {
	named := false
	for i, c := range b.columns {
		name := t.Columns[c].Group
		if named = named || name != ""; i == 0 || groups[len(groups)-1].name != name {
			groups = append(groups, group{name: name, from: i})
		}
		groups[len(groups)-1].to = i + 1
	}
	if !named {
		return nil
	}
	return groups
}

func wholeBand(t *Table) (b band) {
	for i := range t.Columns {
		b.columns = append(b.columns, i)
	}
	return b
}

// brief is a cell's short form, if it has one.
func (c Cell) brief() []string {
	if c.Short != "" {
		c.Text, c.Also = c.Short, nil
	}
	return c.shown()
}

func wrapAll(entries []string, width int) (lines []string) {
	for _, entry := range entries {
		lines = append(lines, Wrap(entry, width)...)
	}
	return lines
}

func trimEnd(line string) string { return strings.TrimRight(line, " ") }

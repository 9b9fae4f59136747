// Package render writes what the workbench has to say.
//
// A Report is a list of blocks: headings, paragraphs, tables and trees. They
// hold plain text and know nothing of formats. Each format has a writer that
// lays them out and escapes the text, so that a user's symbols are never markup.
// A Graph goes to Graphviz in the same way.
package render

import (
	"bufio"
	"io"
	"iter"
)

// Format is a way of writing a Report.
type Format string

// The formats.
const (
	Text     Format = "text"
	JSON     Format = "json"
	Markdown Format = "md"
	CSV      Format = "csv"
	LaTeX    Format = "latex"
	HTML     Format = "html"
)

// Formats lists the formats.
func Formats() []Format { return []Format{Text, JSON, Markdown, CSV, LaTeX, HTML} }

// Options says how to write. The zero value is plain text at 80 columns.
type Options struct {
	Format   Format
	Width    int  // the columns of text
	Color    bool // whether text may hold a terminal's colours
	Fragment bool // whether LaTeX and HTML leave out the document around the blocks
}

// Report is an answer, for people and for programs.
type Report struct {
	Title  string // of a whole HTML document
	Blocks []Block

	// JSON is the answer in that format. If it is nil, the tables stand for it.
	JSON Object
}

// Block is a Heading, a Paragraph, a Verbatim, a *Table or a Forest.
type Block interface{ writeTo(writer) }

// Heading opens a part of a report.
type Heading string

// Paragraph is prose, which is wrapped to fit.
type Paragraph string

// Verbatim is lines that are already laid out, in a font of fixed width.
type Verbatim []string

// Table is rows of cells under named columns.
type Table struct {
	Title   string
	Columns []Column

	// Rows may be run more than once, and may reuse its slice. A row may be
	// shorter than Columns.
	Rows iter.Seq[[]Cell]

	// Matrix says that the first column names the rows, and that most other
	// cells are empty. Text that is too narrow for it lists each row's entries.
	Matrix bool

	// Bare leaves the columns' names out of text, for a list that explains itself.
	Bare bool

	// Aside keeps the table out of CSV, where it would be in the way of the main one.
	Aside bool

	// Legend follows a Matrix whose cells had to be given in their short forms.
	Legend *Table
}

// Column heads a column of a Table.
type Column struct {
	Name  string
	Group string // a heading shared with its neighbours, such as ACTION
	Right bool   // whether cells are set flush right
	Least int    // its least width, which leaves room to write in
}

// Cell is one cell of a Table.
type Cell struct {
	Text  string
	Also  []string // further entries, each on a line of its own
	Short string   // what may stand for all that in a Matrix that is too wide
	Mark  Mark
}

// Mark draws the eye to a cell, or away from it.
type Mark uint8

// The marks. A Fault is shown by a "!" as well as by colour; the others only
// stress what the text already says.
const (
	Unmarked Mark = iota
	Fault         // a conflict, or a wrong answer
	Strong
	Faint
)

// Columns makes plain columns.
func Columns(names ...string) []Column {
	columns := make([]Column, len(names))
	for i, name := range names {
		columns[i].Name = name
	}
	return columns
}

// Cells makes a row of plain cells.
func Cells(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

func (c Cell) entries() []string { return append([]string{c.Text}, c.Also...) }

// plain reports whether the cell is shown as its Text alone, as most are.
func (c *Cell) plain() bool { return c.Also == nil && c.Short == "" && c.Mark != Fault }

// shown is the entries as people see them, with the sign of a fault.
func (c Cell) shown() []string {
	entries := c.entries()
	for i := range entries {
		if entries[i] = Visible(entries[i]); c.Mark == Fault {
			entries[i] = "!" + entries[i]
		}
	}
	return entries
}

// padded yields the rows, each as long as the columns.
func (t *Table) padded() iter.Seq[[]Cell] {
	return func(yield func([]Cell) bool) {
		full := make([]Cell, len(t.Columns))
		for row := range t.Rows {
			if len(row) != len(full) {
				clear(full[copy(full, row):])
				row = full
			}
			if !yield(row) {
				return
			}
		}
	}
}

// writer is one format.
type writer interface {
	heading(string)
	paragraph(string)
	verbatim(iter.Seq[string])
	table(*Table)
	forest(Forest)
}

func (h Heading) writeTo(w writer)   { w.heading(string(h)) }
func (p Paragraph) writeTo(w writer) { w.paragraph(string(p)) }
func (t *Table) writeTo(w writer)    { w.table(t) }
func (f Forest) writeTo(w writer)    { w.forest(f) }

func (v Verbatim) writeTo(w writer) {
	w.verbatim(func(yield func(string) bool) {
		for _, line := range v {
			if !yield(Visible(line)) {
				return
			}
		}
	})
}

// Write writes the report in one format.
func (r Report) Write(to io.Writer, o Options) error {
	if o.Width <= 0 {
		o.Width = 80
	}
	out := &page{Writer: bufio.NewWriterSize(to, 32<<10), Options: o}
	switch o.Format {
	case JSON:
		if err := r.Object().write(out.Writer); err != nil {
			return err
		}
	case Markdown:
		r.writeBlocks(markdownWriter{out})
	case CSV:
		r.writeBlocks(newCSVWriter(out, r))
	case LaTeX:
		latexWriter{out}.document(r)
	case HTML:
		htmlWriter{out}.document(r)
	default:
		r.writeBlocks(textWriter{out})
	}
	return out.Flush()
}

func (r Report) writeBlocks(w writer) {
	for _, block := range r.Blocks {
		block.writeTo(w)
	}
}

// page is the output that the writers share. It keeps its first error for Flush.
type page struct {
	*bufio.Writer
	Options
	started bool
}

// gap leaves a blank line before each block but the first.
func (p *page) gap() {
	if p.started {
		p.line("")
	}
	p.started = true
}

// line writes a line, and reports whether the output still takes any.
func (p *page) line(parts ...string) bool {
	for _, part := range parts {
		p.WriteString(part)
	}
	return p.WriteByte('\n') == nil
}

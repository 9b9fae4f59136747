package render

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// Value writes a JSON value when it is asked to. Tables of millions of cells
// are never held whole, and trees may be deeper than encoding/json allows.
type Value func(*bufio.Writer) error

// Member is one key of an Object.
type Member struct {
	Key   string
	Value Value
}

// Object is a JSON object whose keys keep their order.
type Object []Member

// With adds a key to a copy of the object.
func (o Object) With(key string, v Value) Object { return append(slices.Clip(o), Member{key, v}) }

// Value is the object as a value, on one line but for its lists.
func (o Object) Value() Value {
	return func(w *bufio.Writer) error { return o.writeWith(w, "{", ",", "}") }
}

func (o Object) write(w *bufio.Writer) error { return o.writeWith(w, "{\n  ", ",\n  ", "\n}\n") }

func (o Object) writeWith(w *bufio.Writer, open, comma, end string) error {
	w.WriteString(open)
	for i, member := range o {
		if i > 0 {
			w.WriteString(comma)
		}
		writeString(w, member.Key)
		w.WriteString(": ")
		if err := member.Value(w); err != nil {
			return err
		}
	}
	w.WriteString(end)
	return nil
}

// Of is a value as encoding/json writes it.
func Of[T any](v T) Value {
	return func(w *bufio.Writer) error {
		encoder := json.NewEncoder(oneLine{w})
		encoder.SetEscapeHTML(false)
		return encoder.Encode(v)
	}
}

// oneLine drops the newline with which an Encoder ends each value.
type oneLine struct{ w *bufio.Writer }

func (o oneLine) Write(text []byte) (int, error) {
	_, err := o.w.Write(bytes.TrimSuffix(text, []byte("\n")))
	return len(text), err
}

// List is a list of what encoding/json can write, one to a line.
func List[T any](items iter.Seq[T]) Value { return ListOf(items, Of) }

// ListOf is a list with a value for each item, one to a line.
func ListOf[T any](items iter.Seq[T], value func(T) Value) Value {
	return func(w *bufio.Writer) error {
		lead, end := "[\n    ", "[]"
		for item := range items {
			w.WriteString(lead)
			if err := value(item)(w); err != nil {
				return err
			}
			lead, end = ",\n    ", "\n  ]"
		}
		_, err := w.WriteString(end)
		return err
	}
}

func writeString(w *bufio.Writer, text string) {
	if strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' || r == '"' || r == '\\' }) {
		_ = Of(text)(w) // a string always encodes, and w keeps its own error
		return
	}
	w.WriteByte('"')
	w.WriteString(text)
	w.WriteByte('"')
}

// Value is the tree as nested objects. A Token has no "children".
func (t Tree) Value() Value {
	return func(w *bufio.Writer) error {
		open, comma := 0, false
		closeTo := func(depth int) {
			for ; open > depth; open-- {
				w.WriteString("]}")
				comma = true
			}
		}
		for node := range t.Nodes {
			if closeTo(node.Depth); comma {
				w.WriteByte(',')
			}
			w.WriteString(`{"symbol":`)
			writeString(w, cmp.Or(node.Symbol, node.Label))
			if node.Text != "" {
				w.WriteString(`,"text":`)
				writeString(w, node.Text)
			}
			if node.Line > 0 {
				w.WriteString(`,"line":` + strconv.Itoa(node.Line) + `,"column":` + strconv.Itoa(node.Column))
			}
			end := "}"
			if comma = node.Kind == Token; !comma {
				end, open = `,"children":[`, open+1
			}
			if _, err := w.WriteString(end); err != nil {
				return err
			}
		}
		closeTo(0)
		return nil
	}
}

// Value is the list of the trees.
func (f Forest) Value() Value { return ListOf(slices.Values(f), Tree.Value) }

// Value is the table's title, columns and rows. A cell's entries are its lines.
func (t *Table) Value() Value {
	names := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		names[i] = column.Name
	}
	rows := ListOf(t.padded(), func(row []Cell) Value { return Of(plainRow(row)) })
	return Object{{"title", Of(t.Title)}, {"columns", Of(names)}, {"rows", rows}}.Value()
}

func plainRow(row []Cell) []string {
	texts := make([]string, len(row))
	for i, cell := range row {
		if texts[i] = cell.Text; cell.Also != nil {
			texts[i] = strings.Join(cell.entries(), "\n")
		}
	}
	return texts
}

// Tables lists the report's tables.
func (r Report) Tables() (tables []*Table) {
	for _, block := range r.Blocks {
		if t, ok := block.(*Table); ok {
			tables = append(tables, t)
		}
	}
	return tables
}

// Object is what the report is in JSON.
func (r Report) Object() Object {
	if r.JSON != nil {
		return r.JSON
	}
	return Object{{"tables", ListOf(slices.Values(r.Tables()), (*Table).Value)}}
}

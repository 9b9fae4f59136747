package proof

import (
	"math/bits"
	"slices"

	"gram/workbench/compare/internal/forms"
	"gram/workbench/internal/rules"
)

// maxCharted is the longest string whose places fit in the bits of a word.
const maxCharted = 63

// chart tells which sets derive a short string, of terminals or of any symbols.
// It is the table of Cocke, Younger and Kasami, with a column for each suffix.
// The prover asks about many strings that end alike, and they share columns.
type chart struct {
	store   *forms.Store
	heads   []rules.Symbol
	bodies  [][]rules.Body // for each of the heads
	size    int
	columns map[extension]*column
	empty   *column
}

// column is a string. Bit n of rests[x] says that x derives all of the string
// but its last n symbols.
type column struct {
	rests    []uint64
	suffixes []*column // by length, up to the column itself
}

type extension struct {
	first rules.Symbol
	rest  *column
}

func newChart(s *forms.Store, heads []rules.Symbol, bodies func(rules.Symbol) []rules.Body) *chart {
	c := &chart{store: s, heads: heads, columns: map[extension]*column{}}
	for _, a := range heads {
		c.bodies = append(c.bodies, bodies(a))
		c.size += len(bodies(a))
	}
	c.empty = c.newColumn(nil)
	c.fill(c.empty)
	return c
}

func (c *chart) newColumn(suffixes []*column) *column {
	c.store.Spend(4 + (len(c.store.Bodies)+len(suffixes))/3)
	col := &column{rests: make([]uint64, len(c.store.Bodies))}
	col.suffixes = slices.Concat(suffixes, []*column{col})
	return col
}

// column is nil for a string that is too long.
func (c *chart) column(text rules.Body) *column {
	if len(text) > maxCharted {
		return nil
	}
	c.store.Spend(1 + len(text)/2)
	col := c.empty
	for i := len(text) - 1; i >= 0; i-- {
		key := extension{text[i], col}
		longer := c.columns[key]
		if longer == nil {
			longer = c.newColumn(col.suffixes)
			longer.rests[text[i]] = 1 << (len(text) - 1 - i)
			c.fill(longer)
			c.columns[key] = longer
		}
		col = longer
	}
	return col
}

// fill repeats until nothing is new, since a body may begin with its own head.
func (c *chart) fill(col *column) {
	for grew := true; grew; {
		grew = false
		c.store.Spend(1 + c.size/8)
		for i := len(c.heads) - 1; i >= 0; i-- {
			rests := &col.rests[c.heads[i]]
			for _, b := range c.bodies[i] {
				places := col.start()
				for j := 0; j < len(b) && places != 0; j++ {
					places = col.advance(places, b[j])
				}
				grew, *rests = grew || places&^*rests != 0, *rests|places
			}
		}
	}
}

func (col *column) start() uint64 { return 1 << (len(col.suffixes) - 1) }

// advance gives the places where x can end, if it begins at one of some places.
func (col *column) advance(places uint64, x rules.Symbol) (next uint64) {
	for ; places != 0; places &= places - 1 {
		next |= col.suffixes[bits.TrailingZeros64(places)].rests[x]
	}
	return next
}

// derives reports whether some form of p is known to derive a string.
func (c *chart) derives(p forms.Set, text rules.Body) bool {
	col := c.column(text)
	return col != nil && c.completes(col, col.start(), p)
}

// completes reports whether some form of p derives the string from one of some places on.
func (c *chart) completes(col *column, places uint64, p forms.Set) bool {
	if c.store.Spend(1); places&1 != 0 && c.store.HasEmpty(p) {
		return true
	}
	for _, e := range c.store.Edges(p) {
		if next := col.advance(places, e.Symbol); next != 0 && c.completes(col, next, e.Rest) {
			return true
		}
	}
	return false
}

package sets

import (
	"iter"
	"math/bits"
	"slices"

	"gram/tables/grammar"
)

// Set is a set of terminals, a bit for each. Sets that meet in one operation
// must be of one grammar. A Set that a method returns is shared: clone it
// before changing it.
type Set []uint64

// NewSet makes an empty set for the terminals of g.
func NewSet(g *grammar.Grammar) Set { return make(Set, (g.NumTerminals()+63)/64) }

// Has reports whether t is in the set.
func (s Set) Has(t grammar.Symbol) bool { return s[t>>6]&(1<<(t&63)) != 0 }

// Add puts t in the set.
func (s Set) Add(t grammar.Symbol) { s[t>>6] |= 1 << (t & 63) }

// Remove takes t out of the set.
func (s Set) Remove(t grammar.Symbol) { s[t>>6] &^= 1 << (t & 63) }

// AddAll puts every member of other in the set.
func (s Set) AddAll(other Set) {
	s = s[:len(other)]
	for i, word := range other {
		s[i] |= word
	}
}

// AddCommon puts in the set every terminal that is in both a and b.
func (s Set) AddCommon(a, b Set) {
	for i, word := range a {
		s[i] |= word & b[i]
	}
}

// Intersects reports whether the two sets share a member.
func (s Set) Intersects(other Set) bool {
	for i, word := range s {
		if word&other[i] != 0 {
			return true
		}
	}
	return false
}

// Len counts the members.
func (s Set) Len() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// All yields the members in order.
func (s Set) All() iter.Seq[grammar.Symbol] {
	return func(yield func(grammar.Symbol) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(grammar.Symbol(i<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// Members lists the members in order.
func (s Set) Members() []grammar.Symbol { return slices.Collect(s.All()) }

// Slab is many sets in one allocation.
type Slab struct {
	words []uint64
	width int
}

// NewSlab makes rows empty sets for the terminals of g.
func NewSlab(g *grammar.Grammar, rows int) Slab {
	width := (g.NumTerminals() + 63) / 64
	return Slab{make([]uint64, rows*width), width}
}

// Row is the ith set.
func (s Slab) Row(i int) Set { return s.words[i*s.width : (i+1)*s.width : (i+1)*s.width] }

package vm

import "math"

// value is what a register or an element holds. It has no tag, since the code
// knows every type, and a number takes no allocation:
//
//	integer, character, truth value   n
//	real                              n, as its bits
//	function                          n, its number
//	text                              the first n bytes of p.text; n is nullText for null
//	array, record                     p
//	reference                         the place p.cells[n]
type value struct {
	n int64
	p *object
}

const nullText = -1

// object is an array, a record, or the bytes of some texts.
//
// Texts never change, so they can share bytes: to add to the longest text of an
// object is to append to the object, which leaves the shorter ones as they were.
// That makes `s = s ++ x` in a loop take linear time.
type object struct {
	cells []value
	text  []byte

	fixed   bool   // its length may not change
	counted uint32 // the last census that met it
}

func (v value) real() float64 { return math.Float64frombits(uint64(v.n)) }

// bytes is a text as it prints.
func (v value) bytes() []byte {
	switch {
	case v.p != nil:
		return v.p.text[:v.n]
	case v.n == nullText:
		return []byte("null")
	}
	return nil
}

// isAggregate tells an element that is an array or a record from one that is a
// scalar. An object of texts is never empty.
func (v value) isAggregate() bool { return v.p != nil && v.p.text == nil }

func (o *object) has(i int64) bool { return uint64(i) < uint64(len(o.cells)) }

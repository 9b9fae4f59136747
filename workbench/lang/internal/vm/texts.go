package vm

import (
	"bytes"
	"cmp"
	"strconv"

	"gram/workbench/lang/internal/ir"
	"gram/workbench/lang/internal/number"
)

func (m *machine) newText(s string) (value, error) {
	if s == "" {
		return value{}, nil
	}
	if err := m.reserve(objectSize + len(s)); err != nil {
		return value{}, err
	}
	return value{int64(len(s)), &object{text: []byte(s)}}, nil
}

func (m *machine) concat(x, y value) (value, error) {
	left, right := x.bytes(), y.bytes()
	size, room := len(left)+len(right), len(left)+len(right)
	if size == 0 {
		return value{}, nil
	}
	if x.p != nil && !x.p.fixed && len(left) == len(x.p.text) {
		if size <= cap(x.p.text) {
			x.p.text = append(x.p.text, right...)
			return value{int64(size), x.p}, nil
		}
		room += size / 4 // it has been added to, and may be again
	}
	if err := m.reserve(objectSize + room); err != nil {
		return value{}, err
	}
	return value{int64(size), &object{text: append(append(make([]byte, 0, room), left...), right...)}}, nil
}

// compareTexts orders by code point, with null before every text.
func compareTexts(x, y value) int {
	if x.n == nullText || y.n == nullText {
		return cmp.Compare(x.n, y.n)
	}
	return bytes.Compare(x.bytes(), y.bytes())
}

// spell writes a scalar other than a text, as the language prints it.
func (m *machine) spell(v value, kind ir.Kind) string {
	switch {
	case kind == ir.Int:
		return strconv.FormatInt(v.n, 10)
	case kind == ir.Real && m.rules.GeneralReals:
		return number.General(v.real())
	case kind == ir.Real:
		return number.Shortest(v.real(), m.rules.RealBits, m.rules.DecimalComma)
	case kind == ir.Bool && v.n != 0:
		return m.rules.True
	case kind == ir.Bool:
		return m.rules.False
	case v.n == 0:
		return "" // the empty character
	}
	return string(rune(v.n))
}

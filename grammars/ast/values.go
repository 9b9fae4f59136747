package ast

import (
	"reflect"
	"slices"

	"gram/tables/grammar"
)

// word reads one of gocc's tokens. Every generated package declares a Token
// type of its own, and imports this package, so none can be named here.
func word(token any) Word {
	if token == nil {
		return Word{}
	}
	const lit, pos, offset = 1, 2, 0 // Token{Type, Lit, Pos{Offset, Line, Column}}
	fields := reflect.ValueOf(token).Elem()
	return Word{Pos: grammar.Pos(fields.Field(pos).Field(offset).Int()), Text: string(fields.Field(lit).Bytes())}
}

// at starts a node at a token.
func at(token any) node { return node{word(token).Pos} }

// optional is the value of a symbol that may have derived the empty string.
func optional[T any](value any) T {
	present, _ := value.(T)
	return present
}

// Sequence is a list under construction. A right-recursive rule meets its items
// last to first, so they are kept backwards, and a long list costs linear time.
type Sequence struct {
	items     []any
	backwards bool
}

// List starts a sequence.
func List(items ...any) (*Sequence, error) { return &Sequence{items: items}, nil }

// Append adds an item to the sequence of a left-recursive rule. A nil sequence
// is an empty one.
func Append(list, item any) (*Sequence, error) { return grow(list, item, false), nil }

// Prepend adds an item to the sequence of a right-recursive rule.
func Prepend(item, list any) (*Sequence, error) { return grow(list, item, true), nil }

func grow(list, item any, backwards bool) *Sequence {
	s := optional[*Sequence](list)
	if s == nil {
		s = &Sequence{}
	}
	s.turn(backwards)
	s.items = append(s.items, item)
	return s
}

func (s *Sequence) turn(backwards bool) {
	if s.backwards != backwards {
		slices.Reverse(s.items)
		s.backwards = backwards
	}
}

// items lists what a value stands for: nothing, one item, or a sequence, whose
// own sequences (`int a, b;` among statements) are spliced in.
func items[T any](value any) []T {
	s, ok := value.(*Sequence)
	if !ok {
		s = &Sequence{items: []any{value}}
	}
	s.turn(false)
	list := make([]T, 0, len(s.items))
	for _, item := range s.items {
		switch item := item.(type) {
		case nil:
		case *Sequence:
			list = append(list, items[T](item)...)
		default:
			list = append(list, item.(T))
		}
	}
	return list
}

package ir

import "slices"

// Kind is a type without its details.
type Kind uint8

// The kinds.
const (
	Invalid Kind = iota // of an expression whose fault has been reported
	Void
	Null // of the literal null, until its context gives it a type
	Int
	Real
	Char
	Bool
	Text
	Array
	Record
	Func
)

// Kinds is a set of kinds.
type Kinds uint16

// KindsOf makes a set.
func KindsOf(kinds ...Kind) Kinds {
	var set Kinds
	for _, k := range kinds {
		set |= 1 << k
	}
	return set
}

// Has reports whether k is in the set.
func (set Kinds) Has(k Kind) bool { return set&(1<<k) != 0 }

// Type is a type. Only arrays, records and functions have a Shape, and the
// integers that are an enumeration's, which are the Same as any others.
type Type struct {
	Kind Kind
	*Shape
}

// Shape holds the details of a compound type.
type Shape struct {
	Elem Type // an array's elements, or a function's result; Void in the empty array
	Len  int  // an array's size, if Sized
	// Sized reports whether the size is known before the program runs.
	Sized bool

	Params []Type // a function's

	Name   string // a record's or an enumeration's
	Fields []*Symbol
}

// Type is the type of a kind that has no details.
func (k Kind) Type() Type { return Type{Kind: k} }

// ArrayOf is the type of an array of unknown size.
func ArrayOf(elem Type) Type { return Type{Array, &Shape{Elem: elem}} }

// FuncOf is the type of a function.
func FuncOf(result Type, params ...Type) Type {
	return Type{Func, &Shape{Elem: result, Params: params}}
}

// IsScalar reports whether t is a number, a character, a truth value or a text.
func (t Type) IsScalar() bool { return Int <= t.Kind && t.Kind <= Text }

// IsAggregate reports whether t is an array or a record.
func (t Type) IsAggregate() bool { return t.Kind == Array || t.Kind == Record }

// Same reports whether two types are one, whatever the sizes of their arrays.
// An invalid type is the same as any, so that one fault draws one message.
func (t Type) Same(u Type) bool {
	switch {
	case t.Kind == Invalid || u.Kind == Invalid:
		return true
	case t.Kind != u.Kind:
		return false
	case t.Kind == Array:
		return t.Elem.Kind == Void || u.Elem.Kind == Void || t.Elem.Same(u.Elem)
	case t.Kind == Func:
		return t.Elem.Same(u.Elem) && slices.EqualFunc(t.Params, u.Params, Type.Same)
	}
	return t.Kind != Record || t.Shape == u.Shape
}

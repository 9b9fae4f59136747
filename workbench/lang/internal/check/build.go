package check

import (
	"gram/workbench/lang/internal/ir"
	"gram/workbench/source"
)

// These are shorthands for the nodes that translations are made of.

func invalid() *ir.Node { return &ir.Node{} }

func isInvalid(n *ir.Node) bool { return n.Type.Kind == ir.Invalid }

func integer(kind ir.Kind, value int64) *ir.Node {
	return &ir.Node{Op: ir.Const, Type: kind.Type(), Int: value}
}

func text(value string) *ir.Node {
	return &ir.Node{Op: ir.Const, Type: ir.Text.Type(), Text: value}
}

func variable(sym *ir.Symbol, pos source.Pos) *ir.Node {
	return &ir.Node{Op: ir.Var, Pos: pos, Type: sym.Type, Symbol: sym}
}

func declaration(sym *ir.Symbol, value *ir.Node) *ir.Node {
	n := action(ir.Declare, sym.Pos, value)
	n.Symbol = sym
	return n
}

// temporary declares a nameless variable, and returns a use of it too.
func temporary(value *ir.Node) (declare, use *ir.Node) {
	sym := &ir.Symbol{Role: ir.Variable, Type: value.Type}
	return declaration(sym, value), variable(sym, value.Pos)
}

func assignment(place, value *ir.Node) *ir.Node {
	return ir.New(ir.Assign, place.Pos, place.Type, place, value)
}

// action makes a node that has no value.
func action(op ir.Op, pos source.Pos, args ...*ir.Node) *ir.Node {
	return ir.New(op, pos, ir.Void.Type(), args...)
}

// sequence runs nodes for their effects.
func sequence(nodes ...*ir.Node) *ir.Node { return action(ir.Seq, 0, nodes...) }

// yielding runs nodes, and has the value of the last.
func yielding(nodes ...*ir.Node) *ir.Node {
	return ir.New(ir.Seq, 0, nodes[len(nodes)-1].Type, nodes...)
}

func test(op ir.Op, args ...*ir.Node) *ir.Node { return ir.New(op, 0, ir.Bool.Type(), args...) }

func failure(pos source.Pos, t ir.Type, message string) *ir.Node {
	return &ir.Node{Op: ir.Fail, Pos: pos, Type: t, Text: message}
}

// converted is n as a value of a scalar kind.
func converted(n *ir.Node, to ir.Kind, pos source.Pos) *ir.Node {
	if n.Type.Kind == to || isInvalid(n) {
		return n
	}
	return ir.New(ir.Convert, pos, to.Type(), n)
}

// root is the variable that a place lies in, if it lies in one.
func root(place *ir.Node) *ir.Symbol {
	for place.Op == ir.Element {
		place = place.Args[0]
	}
	return place.Symbol
}

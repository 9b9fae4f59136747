package check

import (
	"slices"

	"gram/grammars/ast"
	"gram/workbench/lang/internal/ir"
	"gram/workbench/source"
)

// value translates an expression that must have a value.
func (c *checker) value(e ast.Expr) *ir.Node {
	n := c.expr(e)
	if n.Type.Kind == ir.Void {
		return c.noValue(n)
	}
	return n
}

func (c *checker) noValue(call *ir.Node) *ir.Node {
	callee := call.Args[0].Symbol
	return c.errorAbout(callee, call.Pos, "%s returns nothing, so its call has no value", callee.Name)
}

// expr translates an expression. Only a call, or input and output that the
// grammar keeps to statements, can have the type Void.
func (c *checker) expr(e ast.Expr) *ir.Node {
	switch e := e.(type) {
	case *ast.Literal:
		return c.literal(e, "")
	case *ast.Name:
		return c.name(e)
	case *ast.Unary:
		return c.unary(e)
	case *ast.Binary:
		return c.binary(e)
	case *ast.Assign:
		return c.assign(e)
	case *ast.Increment:
		return c.increment(e)
	case *ast.Call:
		return c.call(e)
	case *ast.Index:
		return c.index(e)
	case *ast.Field:
		return c.field(e)
	case *ast.Array:
		return c.array(e, ir.Void.Type())
	case *ast.Choice:
		return c.choice(e)
	case *ast.Let:
		return c.let(e)
	case *ast.Lambda:
		return c.lambda(e)
	case *ast.Print:
		return c.print(e)
	case *ast.Read:
		return c.read(e)
	}
	return c.ask(e.(*ast.Ask))
}

func (c *checker) name(n *ast.Name) *ir.Node {
	word := ast.Word{Pos: n.Start(), Text: n.Text}
	if c.Untyped {
		return c.use(c.implicitVariable(word), word)
	}
	switch e := c.lookup(word); {
	case e == nil:
		return invalid()
	case e.Role == ir.TypeName:
		return c.errorAbout(e.Symbol, word.Pos, "%s is a type, not a value", word.Text)
	case e.Role == ir.Routine && !c.FuncValues:
		return c.errorAbout(e.Symbol, word.Pos, "%s is a function: call it, as in %s%c…%c", word.Text, word.Text, c.Brackets[0], c.Brackets[1])
	default:
		return c.use(e, word)
	}
}

// use translates a name that stands for a value.
func (c *checker) use(e *entry, name ast.Word) *ir.Node {
	n := variable(e.Symbol, name.Pos)
	switch {
	case e.unstored:
		n.Op, n.Int = ir.Const, c.known[e.Symbol]
	case e.Role == ir.Routine:
		n.Op = ir.FuncRef
		if e.builtin != nil && !e.wrapped {
			c.wrap(e)
		}
	}
	return n
}

func (c *checker) index(e *ast.Index) *ir.Node {
	n := c.value(e.Array)
	array := n.Type
	for i, index := range e.Indices {
		at := c.expect(index, ir.Int.Type(), role{text: "an index"})
		switch {
		case isInvalid(n):
		case n.Type.Kind == ir.Array:
			n = ir.New(ir.Element, index.Start(), n.Type.Elem, n, at)
		case i > 0:
			n = c.errorAbout(root(n), index.Start(), "this index is one too many: %s has %s", c.Spell(array), count(i, "dimension"))
		default:
			n = c.errorAbout(root(n), e.Start(), "only %s has elements, and this is %s", c.anArray(), c.Spell(n.Type))
		}
	}
	return n
}

func (c *checker) field(e *ast.Field) *ir.Node {
	record := c.value(e.Record)
	switch {
	case isInvalid(record):
		return record
	case record.Type.Kind != ir.Record:
		return c.errorAbout(root(record), e.Name.Pos, "%s has no fields", c.Spell(record.Type))
	}
	var names []string
	for i, field := range record.Type.Fields {
		if field.Name == e.Name.Text {
			return ir.New(ir.Element, e.Name.Pos, field.Type, record, integer(ir.Int, int64(i)))
		}
		names = append(names, field.Name)
	}
	if !c.full(source.Error) {
		d := c.file.Errorf(e.Name.Pos, "%s has no field %s", record.Type.Name, e.Name.Text)
		if near, ok := source.Nearest(e.Name.Text, slices.Values(names)); ok {
			d = d.WithHelp("did you mean %s?", near)
		}
		c.report(d)
	}
	return invalid()
}

// array translates a list of elements of a type. If that is Void, they get the
// type that they have in common.
func (c *checker) array(e *ast.Array, elem ir.Type) *ir.Node {
	free := elem.Kind == ir.Void
	elements := make([]*ir.Node, len(e.Elements))
	for i, element := range e.Elements {
		elements[i] = c.settle(c.value(element), elem)
		if t := elements[i].Type; free && t.IsScalar() && (elem.Kind == ir.Void || c.promotes(elem.Kind, t.Kind)) {
			elem = t
		}
	}
	for i, n := range elements {
		switch pos := e.Elements[i].Start(); {
		case isInvalid(n):
		case !n.Type.IsScalar():
			c.errorf(pos, "an array has one dimension, so its elements cannot be %s", c.Spell(n.Type))
		case !c.promotes(n.Type.Kind, elem.Kind):
			c.errorf(pos, "an element of this array must be %s, not %s", c.Spell(elem), c.Spell(n.Type))
		default:
			elements[i] = converted(n, elem.Kind, pos)
		}
	}
	t := ir.ArrayOf(elem)
	t.Len, t.Sized = len(elements), true
	return ir.New(ir.List, e.Start(), t, elements...)
}

func (c *checker) choice(e *ast.Choice) *ir.Node {
	cond, then, otherwise := c.condition(e.Cond), c.value(e.Then), c.value(e.Else)
	if isInvalid(then) || isInvalid(otherwise) {
		return invalid()
	}
	if kind, ok := c.common(then.Type.Kind, otherwise.Type.Kind, scalars()); ok {
		then, otherwise = converted(then, kind, e.Start()), converted(otherwise, kind, e.Start())
	} else if !then.Type.Same(otherwise.Type) {
		return c.errorf(e.Else.Start(), "the two branches of this %s must have one type, not %s and %s", e.Keyword.Text, c.Spell(then.Type), c.Spell(otherwise.Type))
	}
	return ir.New(ir.If, e.Start(), then.Type, cond, then, otherwise)
}

func (c *checker) let(e *ast.Let) *ir.Node {
	c.open("block", e.Start())
	var steps []*ir.Node
	for _, constant := range e.Consts {
		steps = append(steps, c.variable(constant))
	}
	n := yielding(append(steps, c.value(e.Body))...)
	c.close()
	return n
}

// lambda is applied where it is written, so it is a block whose constants are
// its parameters, with the types and the values of its arguments.
func (c *checker) lambda(e *ast.Lambda) *ir.Node {
	args := make([]*ir.Node, len(e.Args))
	for i, arg := range e.Args {
		args[i] = c.value(arg)
	}
	if len(args) != len(e.Params) {
		c.errorf(e.Start(), "this lambda takes %s, not %d", count(len(e.Params), "argument"), len(args))
		args = slices.Repeat([]*ir.Node{invalid()}, len(e.Params))
	}
	c.open("lambda", e.Start())
	var steps []*ir.Node
	for i, param := range e.Params {
		steps = append(steps, declaration(c.declare(param.Name, ir.Parameter, args[i].Type).Symbol, args[i]))
	}
	n := yielding(append(steps, c.value(e.Body))...)
	c.close()
	return n
}

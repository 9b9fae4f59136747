package vm

import (
	"math"

	"gram/workbench/lang/internal/ir"
)

// value compiles a node, and returns the register that holds its value. That is
// either a variable's own, or the first that was free, and then the only one taken.
func (c *compiler) value(n *ir.Node) register {
	mark := c.top
	switch n.Op {
	case ir.Const, ir.Nil, ir.FuncRef:
		return c.define(n, mark, opConst, c.constant(n), 0)
	case ir.Var:
		return c.variable(n)
	case ir.Address:
		return c.address(n.Args[0])
	case ir.Assign:
		return c.settle(mark, c.assign(n.Args[0], n.Args[1]))
	case ir.Seq:
		return c.settle(mark, c.value(c.allButLast(n)))
	case ir.If:
		c.branches(n, func(arm *ir.Node) { c.pushed(arm) })
		return mark
	case ir.And, ir.Or:
		decided := c.emit(n.Pos, shortCircuit(n.Op), 0, c.pushed(n.Args[0]), 0)
		c.top = mark
		c.pushed(n.Args[1])
		c.land(decided)
		return mark
	case ir.Call:
		return c.settle(mark, c.call(n, opCall))
	}

	op, swap := opcodeFor(n)
	switch {
	case op == opOther:
		for _, arg := range n.Args {
			c.pushed(arg)
		}
		c.others = append(c.others, n)
		return c.define(n, mark, opOther, int32(len(c.others)-1), mark)
	case op == opAdd && isSmall(n.Args[1]):
		return c.define(n, mark, opAddConst, c.value(n.Args[0]), int32(n.Args[1].Int))
	case op == opSub && isSmall(n.Args[1]):
		return c.define(n, mark, opAddConst, c.value(n.Args[0]), -int32(n.Args[1].Int))
	case len(n.Args) == 1:
		return c.define(n, mark, op, c.value(n.Args[0]), 0)
	}
	x := c.held(n.Args[0], n.Args[1].Writes)
	y := c.value(n.Args[1])
	if swap {
		x, y = y, x
	}
	return c.define(n, mark, op, x, y)
}

// isSmall reports whether an integer, or its negative, fits in an instruction.
func isSmall(n *ir.Node) bool {
	return n.Op == ir.Const && -math.MaxInt32 <= n.Int && n.Int <= math.MaxInt32
}

// define frees the registers from mark on, and emits the instruction that gives
// the first of them a node's value.
func (c *compiler) define(n *ir.Node, mark register, op opcode, x, y int32) register {
	c.top = mark
	c.emit(n.Pos, op, c.fresh(), x, y)
	return mark
}

// settle frees the registers from mark on, keeping the value in r.
func (c *compiler) settle(mark, r register) register {
	c.top = mark
	if r < mark {
		return r
	}
	if c.fresh() != r {
		c.emit(0, opMove, mark, r, 0)
	}
	return mark
}

// pushed puts a node's value in the first free register.
func (c *compiler) pushed(n *ir.Node) register {
	mark := c.top
	if r := c.value(n); r != mark {
		c.emit(n.Pos, opMove, c.fresh(), r, 0)
	}
	return mark
}

// held compiles an operand. If what follows it may change variables, the value
// cannot be left in one.
func (c *compiler) held(n *ir.Node, endangered bool) register {
	if endangered {
		return c.pushed(n)
	}
	return c.value(n)
}

func (c *compiler) constant(n *ir.Node) int32 {
	v := value{n: n.Int}
	switch {
	case n.Op == ir.Nil:
		v.n = nullText
	case n.Op == ir.FuncRef:
		v.n = int64(c.slots[n.Symbol])
	case n.Type.Kind == ir.Real:
		v.n = int64(math.Float64bits(n.Real))
	case n.Text != "":
		c.constants = append(c.constants, value{int64(len(n.Text)), &object{text: []byte(n.Text), fixed: true}})
		return int32(len(c.constants) - 1)
	}
	if _, ok := c.numbers[v.n]; !ok {
		c.numbers[v.n] = int32(len(c.constants))
		c.constants = append(c.constants, v)
	}
	return c.numbers[v.n]
}

func (c *compiler) variable(n *ir.Node) register {
	switch slot := c.slots[n.Symbol]; {
	case n.Symbol.Global && n.Type.IsAggregate():
		return c.define(n, c.top, opGlobal, slot, 1)
	case n.Symbol.Global:
		return c.define(n, c.top, opGlobal, slot, 0)
	case n.Symbol.ByRef:
		return c.define(n, c.top, opLoad, slot, 0)
	default:
		return slot
	}
}

func (c *compiler) address(place *ir.Node) register {
	mark := c.top
	switch slot := c.slots[place.Symbol]; {
	case place.Op == ir.Element:
		array := c.value(place.Args[0])
		return c.define(place, mark, opElementAt, array, c.value(place.Args[1]))
	case place.Symbol.Global:
		return c.define(place, mark, opGlobalAt, slot, 0)
	case place.Symbol.ByRef:
		return slot
	default:
		return c.define(place, mark, opLocalAt, slot, 0)
	}
}

// assign stores a value, and returns a register that holds it.
func (c *compiler) assign(place, n *ir.Node) register {
	if place.Op == ir.Element {
		array, index := c.value(place.Args[0]), c.held(place.Args[1], n.Writes)
		r := c.value(n)
		c.emit(place.Pos, opSetElement, array, index, r)
		return r
	}
	slot, r := c.slots[place.Symbol], c.value(n)
	switch {
	case place.Symbol.Global:
		c.emit(place.Pos, opSetGlobal, slot, r, 0)
	case place.Symbol.ByRef:
		c.emit(place.Pos, opStore, slot, r, 0)
	case isOneInstruction(n):
		c.code[len(c.code)-1].a = slot // it can as well write to the variable
		return slot
	default:
		c.emit(place.Pos, opMove, slot, r, 0)
		return slot
	}
	return r
}

// isOneInstruction reports whether the last instruction of a node's code, and no
// other, writes its value.
func isOneInstruction(n *ir.Node) bool {
	switch n.Op {
	case ir.Var, ir.Assign, ir.Seq, ir.If, ir.And, ir.Or, ir.Call:
		return false
	}
	return true
}

// opcodeFor picks the instruction for an operation, by the type of its operands,
// and says whether they must change places.
func opcodeFor(n *ir.Node) (op opcode, swap bool) {
	if len(n.Args) == 0 {
		return opOther, false
	}
	pick := func(forInts, forReals opcode) opcode {
		switch n.Args[0].Type.Kind {
		case ir.Int, ir.Char, ir.Bool:
			return forInts
		case ir.Real:
			return forReals
		}
		return opOther
	}
	switch n.Op {
	case ir.Element:
		return opElement, false
	case ir.Add:
		return pick(opAdd, opAddReal), false
	case ir.Sub:
		return pick(opSub, opSubReal), false
	case ir.Mul:
		return pick(opMul, opMulReal), false
	case ir.Div:
		return pick(opDiv, opDivReal), false
	case ir.Mod:
		return pick(opMod, opOther), false
	case ir.Neg:
		return pick(opNeg, opOther), false
	case ir.Equal:
		return pick(opEqual, opEqualReal), false
	case ir.NotEqual:
		return pick(opNotEqual, opNotEqualReal), false
	case ir.Less, ir.Greater:
		return pick(opLess, opLessReal), n.Op == ir.Greater
	case ir.LessEqual, ir.GreaterEqual:
		return pick(opLessEqual, opLessEqualReal), n.Op == ir.GreaterEqual
	case ir.Not:
		return opNot, false
	case ir.Both:
		return opBoth, false
	case ir.Either:
		return opEither, false
	case ir.Convert:
		if n.Type.Kind == ir.Real {
			return opIntToReal, false
		}
	}
	return opOther, false
}

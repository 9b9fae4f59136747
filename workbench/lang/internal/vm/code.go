package vm

import (
	"sort"

	"gram/tables/grammar"
	"gram/workbench/lang/internal/ir"
)

// register is a slot in a call's frame.
type register = int32

// instruction is three-address code. Below, A, B and C are its registers, and
// a, b and c the same fields taken as plain numbers.
type instruction struct {
	op      opcode
	a, b, c int32
}

type opcode uint8

const (
	opMove       opcode = iota // A = B
	opConst                    // A = constant b
	opGlobal                   // A = global b, which must have been made if c is 1
	opSetGlobal                // global a = B
	opLoad                     // A = what B points at
	opStore                    // what A points at = B
	opElement                  // A = B[C]
	opSetElement               // A[B] = C
	opLocalAt                  // A points at B
	opGlobalAt                 // A points at global b
	opElementAt                // A points at B[C]

	opJump           // go to a
	opJumpIf         // go to a if B
	opJumpUnless     // go to a unless B
	opJumpUnlessLess // go to a unless B < C: the commonest test, in one instruction
	opRepeatIfLess   // opRepeatIf, if B < C
	opRepeatIf       // opJumpIf, backwards: a step
	opCall           // call function b, or C if b is negative, with a frame that starts at A
	opTailCall       // opCall, in the frame of the caller
	opReturn         // leave A in the frame's first slot, and go back
	opHalt           // the program is over, with the result A

	// Integers, characters and truth values. A = B op C.
	opAdd
	opAddConst // A = B + c
	opSub
	opMul
	opDiv
	opMod
	opEqual
	opNotEqual
	opLess
	opLessEqual
	opBoth
	opEither
	opNeg
	opNot

	// Reals.
	opAddReal
	opSubReal
	opMulReal
	opDivReal
	opEqualReal
	opNotEqualReal
	opLessReal
	opLessEqualReal
	opIntToReal

	// opOther is any operation that is too slow or too rare to have a code of its
	// own: A = node b, applied to the values in C and the registers after it.
	opOther
)

// executable is a whole program, translated.
type executable struct {
	code      []instruction
	positions []grammar.Pos // of each instruction
	constants []value
	others    []*ir.Node // the operations of opOther
	routines  []routine  // in the order of their code; the last starts the program
	globals   []*ir.Symbol
}

// routine is a function, translated.
type routine struct {
	name   string
	entry  int // where its code starts
	params int
	size   int // of its frame
}

// routineAt is the function whose code holds an instruction.
func (x *executable) routineAt(pc int) *routine {
	return &x.routines[sort.Search(len(x.routines), func(i int) bool { return x.routines[i].entry > pc })-1]
}

// Package ast holds the abstract syntax that the bundled languages share, and
// the functions with which their specs' actions build it.
//
// A tree says what was written, not what it means. Operators, type names and
// literals stay as Words, since `^` is a power in one language and an exclusive
// or in another; the checker reads them through the language's own vocabulary.
// Parentheses leave no node.
//
// gocc hands an action its symbols' values as `any`, and wants a value and an
// error back. So the builders take `any`, and never fail: whatever can be wrong
// with a program that parses is the checker's to report.
package ast

import "gram/tables/grammar"

// Word is a token: its text, and where it starts.
type Word struct {
	Pos  grammar.Pos
	Text string
}

// Node is a declaration, a statement or an expression.
type Node interface {
	// Start is where the node's text begins.
	Start() grammar.Pos
}

// Expr is a node that has a value. One may also stand as a statement.
type Expr interface {
	Node
	isExpr()
}

type node struct{ start grammar.Pos }

func (n node) Start() grammar.Pos { return n.start }

type expr struct{ node }

func (expr) isExpr() {}

// Program is a whole file.
type Program struct {
	node
	Name  Word // empty unless the language names its programs
	Items []Node
}

// Declarations.
type (
	// Type is a type as written.
	Type struct {
		node
		Name   Word
		Sizes  []Expr  // one for each dimension of an array; nil where it is left out
		IsFunc bool    // a function that returns Name
		Params []*Type // that function's parameters
	}

	// Func declares a function.
	Func struct {
		node
		Entry  Word  // the mark of the place where the program starts, or empty
		Result *Type // nil if none is written
		Name   Word
		Open   Word // the bracket before the parameters
		Params []*Var
		Body   Node // a *Block, or an Expr in a functional language
	}

	// Var declares a variable, a constant, a parameter, a field or a member of
	// an enumeration.
	Var struct {
		node
		Const bool
		Type  *Type // nil if none is written
		Name  Word
		Value Expr // nil if none is written
	}

	// Enum declares named integers.
	Enum struct {
		node
		Name    Word
		Members []*Var
	}

	// Struct declares a record type.
	Struct struct {
		node
		Name   Word
		Fields []*Var
	}
)

// Statements.
type (
	// Block is a sequence of statements with a scope of its own.
	Block struct {
		node
		Items []Node
	}

	// If chooses between two statements. Else may be nil.
	If struct {
		node
		Keyword    Word
		Cond       Expr
		Then, Else Node
	}

	// While repeats Body as long as Cond holds.
	While struct {
		node
		Keyword Word
		Cond    Expr
		Body    Node
	}

	// For is C's loop.
	For struct {
		node
		Keyword    Word
		Init       Node
		Cond       Expr
		Next, Body Node
	}

	// Count runs a counter up to a limit, and stops before it.
	Count struct {
		node
		Keyword    Word
		Counter    Node   // a *Var, or an Expr that names a variable
		From       Expr   // nil to start from the counter's present value
		Separators []Word // what stands between the parts, where that may vary
		Limit      Expr
		Step       Expr // what to add each time, or nil
		Next       Node // a statement that moves the counter, or nil
		Body       Node
	}

	// Each gives Counter each index of Array.
	Each struct {
		node
		Keyword Word
		Counter Node // a *Var, or an Expr that names a variable
		Array   Expr
		Body    Node
	}

	// Switch runs the first case whose value equals Subject.
	Switch struct {
		node
		Keyword Word
		Subject Expr
		Cases   []*Case
	}

	// Case is one arm of a Switch.
	Case struct {
		node
		Keyword Word
		Value   Expr
		Body    *Block
	}

	// Return leaves a function. Value may be nil.
	Return struct {
		node
		Keyword Word
		Value   Expr
	}
)

// LiteralKind is the sort of token that a Literal was made from.
type LiteralKind uint8

// The kinds of literal.
const (
	Int LiteralKind = iota
	Real
	Char
	String
	True
	False
	Null
)

// Expressions.
type (
	// Literal is a constant, with its quotes and escapes as written.
	Literal struct {
		expr
		Kind LiteralKind
		Text string
	}

	// Name refers to something declared.
	Name struct {
		expr
		Text string
	}

	// Unary applies a prefix operator.
	Unary struct {
		expr
		Op Word
		X  Expr
	}

	// Binary applies an infix operator.
	Binary struct {
		expr
		Op   Word
		X, Y Expr
	}

	// Assign stores Value in Target. Op is `=` or `+=`.
	Assign struct {
		expr
		Op            Word
		Target, Value Expr
	}

	// Increment is `++` or `--`, before or after its Target.
	Increment struct {
		expr
		Op      Word
		Target  Expr
		Postfix bool
	}

	// Call calls a function by name.
	Call struct {
		expr
		Name Word
		Args []Expr
	}

	// Index picks an element of an array.
	Index struct {
		expr
		Array   Expr
		Indices []Expr
	}

	// Field picks a field of a record.
	Field struct {
		expr
		Record Expr
		Name   Word
	}

	// Array lists an array's elements.
	Array struct {
		expr
		Elements []Expr
	}

	// Choice is an `if` that has a value.
	Choice struct {
		expr
		Keyword          Word
		Cond, Then, Else Expr
	}

	// Let is an expression with constants of its own.
	Let struct {
		expr
		Consts []*Var
		Body   Expr
	}

	// Lambda is a nameless function, applied at once to Args.
	Lambda struct {
		expr
		Params []*Var
		Body   Expr
		Args   []Expr
	}

	// Print writes to standard output.
	Print struct {
		expr
		Keyword Word
		Open    Word // the bracket before the arguments
		Args    []Expr
	}

	// Read fills variables from standard input.
	Read struct {
		expr
		Keyword Word
		Targets []Expr
	}

	// Ask prints Prompt, if there is one, and yields a value of Type from
	// standard input.
	Ask struct {
		expr
		Keyword Word
		Type    *Type
		Prompt  Expr
	}
)

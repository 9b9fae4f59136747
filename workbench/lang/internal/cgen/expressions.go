package cgen

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gram/workbench/lang/internal/ir"
	"gram/workbench/lang/internal/number"
)

// longExpression is the most characters that an operand has before it gets a
// variable of its own. That keeps lines short, and nesting within what C promises.
const longExpression = 48

// code is a C expression, and how tightly its outermost operator binds.
type code struct {
	text    string
	binding binding
}

type binding int

const (
	logical binding = iota // && and ||, which compilers want parenthesised in each other
	comparison
	additive
	multiplicative
	prefix
	primary
)

// within is the expression as an operand that must bind at least so tightly.
func (c code) within(least binding) string {
	if c.binding < least {
		return "(" + c.text + ")"
	}
	return c.text
}

// expr writes the statements that a node needs, and returns the rest of it.
func (g *generator) expr(n *ir.Node) (result code) {
	switch n.Op {
	case ir.Const:
		return constant(n)
	case ir.Var, ir.FuncRef:
		if n.Symbol != g.function.Symbol {
			g.used[n.Symbol] = true
		}
		return code{g.names.of[n.Symbol], primary}
	case ir.Seq:
		g.bind(n, func(body *ir.Node) { result = g.expr(body) })
		return result
	case ir.If:
		name := g.temporary()
		g.linef("%s %s;", g.typeName(n.Type), name)
		g.choose(n, name)
		return code{name, primary}
	case ir.And, ir.Or:
		return g.shortCircuit(n)
	case ir.Call:
		return g.call(n, "rt_depth + 1")
	case ir.Convert:
		if x := n.Args[0]; x.Op == ir.Const {
			return constant(&ir.Node{Type: n.Type, Real: float64(x.Int)})
		}
	}
	return g.operation(n, g.operands(n.Args))
}

func constant(n *ir.Node) code {
	var text string
	switch {
	case n.Type.Kind == ir.Bool:
		text = strconv.FormatBool(n.Int != 0)
	case n.Type.Kind == ir.Real:
		text = number.Shortest(n.Real, 64, false)
	case n.Int == math.MinInt64:
		text = "INT64_MIN"
	default:
		text = strconv.FormatInt(n.Int, 10)
	}
	if text[0] == '-' {
		return code{text, prefix}
	}
	return code{text, primary}
}

// risky reports whether a node may fail or never end. Nothing else in Elipses can
// show in what order it was worked out.
func (g *generator) risky(n *ir.Node) bool {
	risk, known := g.risks[n]
	if !known && len(n.Args) > 0 {
		divides := (n.Op == ir.Div || n.Op == ir.Mod) && n.Type.Kind == ir.Int && (n.Args[1].Op != ir.Const || n.Args[1].Int == 0)
		risk = n.Op == ir.Call || divides || slices.ContainsFunc(n.Args, g.risky)
		g.risks[n] = risk
	}
	return risk
}

// operands works nodes out from left to right, which C does not promise: each
// risky one but the last goes into a variable first.
func (g *generator) operands(nodes []*ir.Node) []code {
	last := len(nodes) - 1
	for last > 0 && !g.risky(nodes[last]) {
		last--
	}
	codes := make([]code, len(nodes))
	for i, n := range nodes {
		codes[i] = g.expr(n)
		if isCompound(codes[i]) && (i < last && g.risky(n) || len(codes[i].text) > longExpression) {
			codes[i] = g.spill(codes[i], n.Type)
		}
	}
	return codes
}

func isCompound(c code) bool { return c.binding < primary || strings.HasSuffix(c.text, ")") }

func (g *generator) call(n *ir.Node, depth string) code {
	codes := g.operands(n.Args)
	return apply(codes[0].text, append([]code{{text: depth}}, codes[1:]...)...)
}

func apply(function string, args ...code) code {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = arg.text
	}
	return code{function + "(" + strings.Join(texts, ", ") + ")", primary}
}

// shortCircuit is && or ||, unless the right side needs statements: those must
// run only if the left side has not decided.
func (g *generator) shortCircuit(n *ir.Node) code {
	left := g.operands(n.Args[:1])[0]
	declaration, opening := g.reserve(), g.reserve()
	var right code
	g.block(func() { right = g.operands(n.Args[1:])[0] })

	operator, not := " && ", ""
	if n.Op == ir.Or {
		operator, not = " || ", "!"
	}
	if len(g.lines) == opening+1 {
		g.lines = g.lines[:declaration]
		if n.Args[0].Op == n.Op {
			left.binding = comparison
		}
		return code{left.within(comparison) + operator + right.within(comparison), logical}
	}
	name := g.temporary()
	g.lines[declaration].text = fmt.Sprintf("bool %s = %s;", name, left.text)
	g.lines[opening].text = fmt.Sprintf("if (%s%s) {", not, name)
	g.block(func() { g.linef("%s = %s;", name, right.text) })
	g.linef("}")
	return code{name, primary}
}

func (g *generator) operation(n *ir.Node, args []code) code {
	x := args[0]
	switch n.Op {
	case ir.Equal, ir.Less, ir.Greater:
		// Compilers warn about x == x, about !x == y, and about a < b == c.
		if t := n.Args[0].Type; x.text == args[1].text || t.Kind == ir.Bool && x.binding < primary {
			x = g.spill(x, t)
		}
		operator := [...]string{ir.Equal: " == ", ir.Less: " < ", ir.Greater: " > "}[n.Op]
		return code{x.within(additive) + operator + args[1].within(additive), comparison}
	case ir.Not:
		return code{"!" + x.within(prefix), prefix}
	case ir.Convert:
		return code{"(double)" + x.within(prefix), prefix}
	case ir.Sin, ir.Cos, ir.Tan, ir.Log10, ir.Pow:
		return apply("rt_"+[...]string{ir.Sin: "sin", ir.Cos: "cos", ir.Tan: "tan", ir.Log10: "log", ir.Pow: "pow"}[n.Op], args...)
	}
	if n.Type.Kind == ir.Int {
		if n.Op == ir.Div || n.Op == ir.Mod {
			args = append(args, code{text: g.place(n.Pos)})
		}
		return apply("rt_"+[...]string{ir.Neg: "neg", ir.Add: "add", ir.Sub: "sub", ir.Mul: "mul", ir.Div: "div", ir.Mod: "mod"}[n.Op], args...)
	}
	if n.Op == ir.Neg {
		return code{"-" + x.within(primary), prefix}
	}
	level := additive
	if n.Op == ir.Mul || n.Op == ir.Div {
		level = multiplicative
	}
	operator := [...]string{ir.Add: " + ", ir.Sub: " - ", ir.Mul: " * ", ir.Div: " / "}[n.Op]
	return code{x.within(level) + operator + args[1].within(level+1), level}
}

package cgen

import (
	"fmt"
	"slices"
	"strconv"

	"gram/workbench/lang/internal/ir"
)

// deliver writes statements that work out a node and assign its value to the
// variable target or, if that is "", return it.
func (g *generator) deliver(n *ir.Node, target string) {
	switch {
	case n.Op == ir.If:
		g.choose(n, target)
	case n.Op == ir.Seq:
		g.bind(n, func(body *ir.Node) { g.deliver(body, target) })
	case target != "":
		g.linef("%s = %s;", target, g.expr(n).text)
	case n.Op == ir.Call && n.Args[0].Symbol == g.function.Symbol:
		g.repeat(n.Args[1:])
	case n.Op == ir.Call:
		g.returnf(g.call(n, "rt_depth")) // a tail call adds nothing to the depth
	case (n.Op == ir.And || n.Op == ir.Or) && g.risky(n.Args[1]): // which may be a tail call
		decided := &ir.Node{Op: ir.Const, Type: n.Type}
		if n.Op == ir.And {
			g.choose(ir.New(ir.If, n.Pos, n.Type, n.Args[0], n.Args[1], decided), "")
		} else {
			decided.Int = 1
			g.choose(ir.New(ir.If, n.Pos, n.Type, n.Args[0], decided, n.Args[1]), "")
		}
	default:
		g.returnf(g.expr(n))
	}
}

func (g *generator) returnf(value code) {
	g.linef("return %s;", value.text)
	g.returns = true
}

// choose writes an if, with an else-if for each that follows in its last branch
// and whose condition needs no statements.
func (g *generator) choose(n *ir.Node, target string) {
	g.linef("if (%s) {", g.expr(n.Args[0]).text)
	open, names := 1, len(g.names.stack)
	for {
		g.block(func() { g.deliver(n.Args[1], target) })
		otherwise := g.reserve()
		g.lines[otherwise].text = "} else {"
		if n = n.Args[2]; n.Op != ir.If {
			break
		}
		g.depth++
		cond := g.expr(n.Args[0])
		if len(g.lines) == otherwise+1 {
			g.depth--
			g.lines[otherwise].text = fmt.Sprintf("} else if (%s) {", cond.text)
		} else {
			g.linef("if (%s) {", cond.text)
			open++
		}
	}
	g.block(func() { g.deliver(n, target) })
	g.linef("}")
	for ; open > 1; open-- {
		g.depth--
		g.linef("}")
	}
	g.names.forget(names)
}

// block indents what body writes, and ends the scope of what it declares.
func (g *generator) block(body func()) {
	defer g.names.forget(len(g.names.stack))
	g.depth++
	body()
	g.depth--
}

// bind declares the constants of a Seq, and gives its last node to body. They
// stay in the C block that they are declared in.
func (g *generator) bind(n *ir.Node, body func(*ir.Node)) {
	constants := n.Args[:len(n.Args)-1]
	excuses := make([]int, len(constants))
	for i, constant := range constants {
		value := g.expr(constant.Args[0])
		g.linef("const %s %s = %s;", g.typeName(constant.Symbol.Type), g.names.declare(constant.Symbol), value.text)
		excuses[i] = g.reserve()
	}
	body(n.Args[len(constants)])
	for i, constant := range constants {
		if !g.used[constant.Symbol] {
			g.lines[excuses[i]].text = fmt.Sprintf("(void)%s; /* never used */", g.names.of[constant.Symbol])
		}
	}
}

// repeat is a function's tail call of itself: the parameters take new values all
// at once, and the body starts again.
func (g *generator) repeat(args []*ir.Node) {
	g.loops = true
	var params []*ir.Symbol
	var changed []*ir.Node
	for i, param := range g.function.Params {
		if args[i].Symbol != param {
			params, changed = append(params, param), append(changed, args[i])
		}
	}
	values := make([]code, len(changed))
	for i, arg := range changed {
		if values[i] = g.expr(arg); i < len(changed)-1 {
			values[i] = g.spill(values[i], arg.Type)
		}
	}
	for i, param := range slices.Backward(params) {
		g.linef("%s = %s;", g.names.of[param], values[i].text)
	}
	g.linef("continue;")
}

func (g *generator) temporary() string {
	g.temporaries++
	return "t" + strconv.Itoa(g.temporaries)
}

// spill works a value out now, into a variable.
func (g *generator) spill(value code, t ir.Type) code {
	name := g.temporary()
	g.linef("const %s %s = %s;", g.typeName(t), name, value.text)
	return code{name, primary}
}

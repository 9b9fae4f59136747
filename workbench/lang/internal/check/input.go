package check

import (
	"fmt"

	"gram/grammars/ast"
	"gram/workbench/lang/internal/ir"
	"gram/workbench/source"
)

// EndOfInput is what a read that counts yields when it finds nothing to read.
const EndOfInput = -1

// input reads one value of a type.
func (c *checker) input(keyword ast.Word, t ir.Type, pos source.Pos) *ir.Node {
	if !t.IsScalar() && t.Kind != ir.Invalid {
		return c.errorf(pos, "%s takes single values, not %s", keyword.Text, c.Spell(t))
	}
	return &ir.Node{Op: ir.Input, Pos: pos, Type: t, Text: c.Spell(t)}
}

// read fills variables from the input, and has the last one's value.
func (c *checker) read(e *ast.Read) *ir.Node {
	var steps []*ir.Node
	for _, target := range e.Targets {
		place := c.place(target)
		steps = append(steps, assignment(place, c.input(e.Keyword, place.Type, target.Start())))
	}
	if !c.CountsReads {
		return yielding(steps...)
	}
	if len(steps) == 0 {
		steps = append(steps, c.input(e.Keyword, ir.Int.Type(), e.Start()))
	}
	start, tally := temporary(integer(ir.Int, EndOfInput))
	for i, step := range steps {
		counted := sequence(step, assignment(tally, integer(ir.Int, int64(i+1))))
		steps[i] = action(ir.If, e.Start(), ir.New(ir.AtEnd, e.Start(), ir.Bool.Type()), sequence(), counted)
	}
	return yielding(start, sequence(steps...), tally)
}

// recalled gives the last value read the type that its place wants. What type it
// has is known only in the run, which checks that the two agree.
func recalled(n *ir.Node, want ir.Type) *ir.Node {
	if n.Op != ir.LastInput || !want.IsScalar() {
		return n
	}
	return ir.New(ir.LastInput, n.Pos, want)
}

// ask prints a prompt, without a newline, and yields a value from the input.
func (c *checker) ask(e *ast.Ask) *ir.Node {
	if v := c.visible[e.Type.Name.Text]; v != nil && v.Role != ir.TypeName && v.Type.IsScalar() {
		help := fmt.Sprintf("write %s = %s(%s)", v.Name, e.Keyword.Text, c.Spell(v.Type))
		return c.errorWithHelp(help, e.Type.Start(), "%s takes a type, and %s is a %s", e.Keyword.Text, v.Name, v.Role)
	}
	value := c.input(e.Keyword, c.resolve(e.Type).Type, e.Start())
	if e.Prompt == nil {
		return value
	}
	return yielding(action(ir.Print, e.Start(), c.expect(e.Prompt, ir.Text.Type(), role{text: "a prompt"})), value)
}

package check

import (
	"strconv"
	"strings"

	"gram/grammars/ast"
	"gram/workbench/lang/internal/ir"
	"gram/workbench/source"
)

// maxFormat is the most digits or decimals that a format may ask for: more than
// any number has.
const maxFormat = 1100

// print translates an output statement. As in C, all its values are worked out
// before any is written.
func (c *checker) print(e *ast.Print) *ir.Node {
	c.brackets(e.Open)
	values := make([]*ir.Node, len(e.Args))
	for i, arg := range e.Args {
		values[i] = c.settle(c.value(arg), ir.Text.Type())
		if !values[i].Type.IsScalar() && !isInvalid(values[i]) {
			values[i] = c.errorf(arg.Start(), "%s writes single values, not %s", e.Keyword.Text, c.Spell(values[i].Type))
		}
	}
	if c.Untyped {
		return c.printAndYield(e, values)
	}
	switch c.Printing {
	case Widths:
		values = c.withWidths(e, values)
	case Templated:
		values = c.withTemplate(e, values)
	}
	return c.write(e.Start(), values)
}

func (c *checker) write(pos source.Pos, values []*ir.Node) *ir.Node {
	var texts []*ir.Node
	for i, value := range values {
		if i > 0 && c.Printing == Spaced {
			texts = append(texts, text(" "))
		}
		texts = append(texts, converted(value, ir.Text, pos))
	}
	if c.EndsLine {
		texts = append(texts, text("\n"))
	}
	return action(ir.Print, pos, texts...)
}

// printAndYield has the value of the last number that it writes, or 0.
func (c *checker) printAndYield(e *ast.Print, values []*ir.Node) *ir.Node {
	start, result := temporary(zero())
	if last := len(values) - 1; values[last].Type.Kind == ir.Real {
		values[last] = assignment(result, values[last])
	}
	return yielding(start, c.write(e.Start(), values), result)
}

func (c *checker) formatted(value *ir.Node, size int64, pos source.Pos) *ir.Node {
	if size > maxFormat {
		return c.errorf(pos, "a format may ask for at most %d digits", maxFormat)
	}
	n := ir.New(ir.Format, pos, ir.Text.Type(), value)
	n.Int = size
	return n
}

// withWidths takes an integer literal after a number as that number's format.
func (c *checker) withWidths(e *ast.Print, values []*ir.Node) []*ir.Node {
	var out []*ir.Node
	formattable := false
	for i, value := range values {
		arg := e.Args[i]
		literal, _ := arg.(*ast.Literal)
		switch {
		case formattable && literal != nil && literal.Kind == ast.Int:
			out[len(out)-1], formattable = c.formatted(out[len(out)-1], value.Int, arg.Start()), false
		case isConstant(arg) && (literal == nil || literal.Kind != ast.String) && !isInvalid(value):
			c.errorf(arg.Start(), "%s takes no constants but strings, and the format of the number before", e.Keyword.Text)
		default:
			out, formattable = append(out, value), ir.KindsOf(ir.Invalid, ir.Int, ir.Real).Has(value.Type.Kind)
		}
	}
	return out
}

// isConstant reports whether an expression is made of literals alone.
func isConstant(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Unary:
		return isConstant(e.X)
	case *ast.Binary:
		return isConstant(e.Y) && isConstant(e.X)
	}
	_, ok := e.(*ast.Literal)
	return ok
}

// withTemplate puts the values in the places of the first one's directives, if
// that is a string with any.
func (c *checker) withTemplate(e *ast.Print, values []*ir.Node) []*ir.Node {
	if _, ok := e.Args[0].(*ast.Literal); !ok {
		return values
	}
	between, directives := splitTemplate(values[0].Text)
	if unknown := unknownDirective(values[0].Text); unknown != "" && len(directives) < len(values)-1 {
		c.warnf(e.Args[0].Start(), "%s is written as it stands: the directives are %%d, %%f, %%.2f, %%c and %%s", unknown)
	}
	if len(directives) == 0 {
		return values
	}
	if len(directives) != len(values)-1 {
		c.errorf(e.Args[0].Start(), "this format takes %s, not %d", count(len(directives), "value"), len(values)-1)
		return nil
	}
	out := []*ir.Node{text(between[0])}
	for i, d := range directives {
		value, pos := recalled(values[i+1], d.kind.Type()), e.Args[i+1].Start()
		if !isInvalid(value) && !c.promotes(value.Type.Kind, d.kind) {
			value = c.errorf(pos, "%s takes %s, not %s", d.spelling, c.kindName(d.kind), c.Spell(value.Type))
		} else if d.kind == ir.Real {
			value = c.formatted(converted(value, ir.Real, pos), d.decimals, pos)
		}
		out = append(out, value, text(between[i+1]))
	}
	return out
}

type directive struct {
	spelling string
	kind     ir.Kind
	decimals int64
}

// splitTemplate finds a format's directives, and the texts around them. In those
// %% is one percent sign, and so is one that starts no directive.
func splitTemplate(template string) (between []string, directives []directive) {
	var plain strings.Builder
	for template != "" {
		if d, ok := leadingDirective(template); ok {
			between, directives = append(between, plain.String()), append(directives, d)
			plain.Reset()
			template = template[len(d.spelling):]
			continue
		}
		plain.WriteByte(template[0])
		if strings.HasPrefix(template, "%%") {
			template = template[1:]
		}
		template = template[1:]
	}
	return append(between, plain.String()), directives
}

// unknownDirective finds the first of C's directives that is none here: %5d, %i.
func unknownDirective(template string) string {
	for _, rest := range strings.Split(strings.ReplaceAll(template, "%%", ""), "%")[1:] {
		end := len(rest) - len(strings.TrimLeft(rest, "0123456789.-l"))
		if _, known := leadingDirective("%" + rest); !known && end < len(rest) && strings.ContainsRune("bcdefgisux", rune(rest[end])) {
			return "%" + rest[:end+1]
		}
	}
	return ""
}

func leadingDirective(s string) (directive, bool) {
	const usualDecimals = 6
	if len(s) < 2 || s[0] != '%' {
		return directive{}, false
	}
	if k := strings.IndexByte("dfcs", s[1]); k >= 0 {
		return directive{s[:2], [...]ir.Kind{ir.Int, ir.Real, ir.Char, ir.Text}[k], usualDecimals}, true
	}
	end := len(s) - len(strings.TrimLeft(s[2:], "0123456789"))
	if s[1] != '.' || end == 2 || !strings.HasPrefix(s[end:], "f") {
		return directive{}, false
	}
	decimals, _ := strconv.ParseInt(s[2:end], 10, 64) // too many saturate, and are refused later
	return directive{s[:end+1], ir.Real, decimals}, true
}

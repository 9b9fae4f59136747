// Package cgen translates a checked Elipses program to one file of C11.
//
// Each function becomes a C function of the same name. C has no blocks with
// values, so an expression becomes some statements followed by a C expression:
// a `se` turns into an if, and constants and lambdas' parameters into local
// variables. A function that calls itself in tail position becomes a loop.
//
// Where C would leave something undefined or unspecified, the translation says
// what the evaluator does: integer arithmetic goes through functions that wrap,
// operands that may fail are worked out in order, and calls count their depth.
package cgen

import (
	"fmt"
	"strconv"
	"strings"

	"gram/workbench/lang/internal/ir"
	"gram/workbench/source"
)

// maxIndent keeps the size of deeply nested code in proportion to its source.
const maxIndent = 20

type generator struct {
	file  *source.File
	names *namer

	// A line may be reserved first and written later. One left empty is dropped.
	lines []line
	depth int

	typedefs  []string
	typeNames map[string]string // of function types, by their spelling
	used      map[*ir.Symbol]bool
	risks     map[*ir.Node]bool

	function    *ir.Function
	temporaries int
	loops       bool // the function calls itself in tail position
	returns     bool
}

type line struct {
	depth int
	text  string
}

// Program translates a program. Its calls may nest to maxDepth. If it has no main
// function, the C one fails with the message noMain.
func Program(file *source.File, p *ir.Program, maxDepth int, noMain string) string {
	g := &generator{
		file: file, names: newNamer(),
		typeNames: map[string]string{}, used: map[*ir.Symbol]bool{}, risks: map[*ir.Node]bool{},
	}
	for _, f := range p.Functions {
		g.names.declare(f.Symbol)
	}
	var prototypes, definitions []string
	for _, f := range p.Functions {
		prototypes = append(prototypes, g.define(f)+";\n")
		definitions = append(definitions, g.flush())
	}
	g.main(p, noMain)
	definitions = append(definitions, g.flush())

	parts := []string{
		"/* Written by gram. To build it: cc -std=c11 FILE.c -lm */\n" + headers(),
		fmt.Sprintf("#define RT_FILE %s\n#define RT_MAX_DEPTH %d\n", quote(file.Name), maxDepth),
		"/* ---- Support ---- */\n",
	}
	parts = append(parts, support(strings.Join(definitions, ""))...)
	parts = append(parts, "/* ---- The program ---- */\n")
	if declarations := strings.Join(append(g.typedefs, prototypes...), ""); declarations != "" {
		parts = append(parts, declarations)
	}
	return strings.Join(append(parts, definitions...), "\n")
}

// define writes a function, and returns its header.
func (g *generator) define(f *ir.Function) (header string) {
	g.function, g.temporaries, g.loops, g.returns = f, 0, false, false
	defer g.names.forget(len(g.names.stack))
	params := []string{"int rt_depth"}
	for _, param := range f.Params {
		params = append(params, g.typeName(param.Type)+" "+g.names.declare(param))
	}
	header = fmt.Sprintf("static %s %s(%s)", g.typeName(f.Symbol.Type.Elem), g.names.of[f.Symbol], strings.Join(params, ", "))

	g.linef("%s {", header)
	g.depth++
	g.linef("rt_enter(rt_depth, %s);", g.place(f.Symbol.Pos))
	loop := g.reserve()
	g.deliver(f.Body.Args[0], "")
	if g.loops {
		g.lines[loop].text = "for (;;) {"
		for i := loop + 1; i < len(g.lines); i++ {
			g.lines[i].depth++
		}
		g.linef("}")
	}
	if !g.returns {
		g.linef("return 0; /* not reached */")
	}
	g.depth--
	g.linef("}")
	return header
}

// main reads the arguments, calls the program's entry and prints its value.
func (g *generator) main(p *ir.Program, noMain string) {
	g.linef("int main(int rt_argc, char **rt_argv) {")
	g.depth++
	for _, f := range p.Functions {
		if !g.used[f.Symbol] && f != p.Main {
			g.linef("(void)%s; /* never used */", g.names.of[f.Symbol])
		}
	}
	g.linef("rt_start();")
	if p.Main == nil {
		g.linef("rt_fail(1, %s, %s);", g.place(0), quote(noMain))
	} else {
		g.callEntry(p.Main)
	}
	g.depth--
	g.linef("}")
}

func (g *generator) callEntry(f *ir.Function) {
	usage := f.Symbol.Name + " takes no arguments"
	if len(f.Params) > 0 {
		usage = f.Symbol.Name + " takes the arguments:"
	}
	for _, param := range f.Params {
		usage += " " + param.Name
	}
	g.linef("if (rt_argc != %d) {", len(f.Params)+1)
	g.linef("    rt_fail(1, %s, %s);", g.place(f.Symbol.Pos), quote(usage))
	g.linef("}")
	args := []string{"1"}
	for i, param := range f.Params {
		args = append(args, g.names.declare(param))
		g.linef("%s %s = rt_read_%s(rt_argv[%d], %s);", g.typeName(param.Type), args[i+1], suffix(param.Type), i+1, g.place(param.Pos))
	}
	g.linef("rt_print_%s(%s(%s));", suffix(f.Symbol.Type.Elem), g.names.of[f.Symbol], strings.Join(args, ", "))
	g.linef("return fflush(stdout) == 0 ? 0 : 2;")
}

// suffix ends the name of the support function for a type.
func suffix(t ir.Type) string {
	return [...]string{ir.Int: "int", ir.Real: "real", ir.Bool: "bool"}[t.Kind]
}

// typeName is a type in C. A function's is a typedef, made when first needed.
func (g *generator) typeName(t ir.Type) string {
	if t.Kind != ir.Func {
		return [...]string{ir.Int: "int64_t", ir.Real: "double", ir.Bool: "bool"}[t.Kind]
	}
	params := []string{"int rt_depth"}
	for _, param := range t.Params {
		params = append(params, g.typeName(param))
	}
	spelling := "typedef " + g.typeName(t.Elem) + " (*%s)(" + strings.Join(params, ", ") + ");\n"
	if g.typeNames[spelling] == "" {
		g.typeNames[spelling] = "function" + strconv.Itoa(len(g.typedefs)+1)
		g.typedefs = append(g.typedefs, fmt.Sprintf(spelling, g.typeNames[spelling]))
	}
	return g.typeNames[spelling]
}

// place is a position in the source, as a C string.
func (g *generator) place(pos source.Pos) string {
	line, column := g.file.Position(pos)
	return fmt.Sprintf(`"%d:%d"`, line, column)
}

// quote makes a C string. A question mark could start a trigraph, and C promises
// strings no longer than 4,095 bytes.
func quote(text string) string {
	const longest = 1000
	var out strings.Builder
	for _, b := range []byte(text[:min(len(text), longest)]) {
		if b < ' ' || b > '~' || strings.IndexByte(`"\?(`, b) >= 0 {
			fmt.Fprintf(&out, `\%03o`, b)
		} else {
			out.WriteByte(b)
		}
	}
	return `"` + out.String() + `"`
}

func (g *generator) linef(format string, args ...any) {
	g.lines = append(g.lines, line{g.depth, fmt.Sprintf(format, args...)})
}

func (g *generator) reserve() int {
	g.lines = append(g.lines, line{depth: g.depth})
	return len(g.lines) - 1
}

// flush returns the lines so far, and starts afresh.
func (g *generator) flush() string {
	var out strings.Builder
	for _, l := range g.lines {
		if l.text != "" {
			out.WriteString(strings.Repeat("    ", min(l.depth, maxIndent)) + l.text + "\n")
		}
	}
	g.lines = g.lines[:0]
	return out.String()
}

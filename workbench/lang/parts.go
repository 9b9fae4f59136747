package lang

import (
	"strings"

	"gram/workbench/lang/internal/check"
	"gram/workbench/lang/internal/ir"
)

// These are the parts that the languages' values are put together from.

const (
	integers = ir.Kinds(1 << ir.Int)
	reals    = ir.Kinds(1 << ir.Real)
	chars    = ir.Kinds(1 << ir.Char)
	truths   = ir.Kinds(1 << ir.Bool)
	texts    = ir.Kinds(1 << ir.Text)
	arrays   = ir.Kinds(1 << ir.Array)
	nothing  = ir.Kinds(1 << ir.Void)

	numbers = integers | reals
	scalars = numbers | chars | truths | texts
)

// operators holds what each spelling means.
type operators = map[string][]check.Meaning

func means(op ir.Op, kinds ir.Kinds) []check.Meaning { return []check.Meaning{{Op: op, Kinds: kinds}} }

// usual adds C's arithmetic and comparisons to a language's own operators, where
// it has not said otherwise. Some kinds can be ordered, and some only told apart.
func usual(ordered, distinct ir.Kinds, own operators) operators {
	for spelling, meaning := range (operators{
		"+": means(ir.Add, numbers), "-": means(ir.Sub, numbers),
		"*": means(ir.Mul, numbers), "/": means(ir.Div, numbers),
		"<": means(ir.Less, ordered), "<=": means(ir.LessEqual, ordered),
		">": means(ir.Greater, ordered), ">=": means(ir.GreaterEqual, ordered),
		"==": means(ir.Equal, distinct), "!=": means(ir.NotEqual, distinct),
	}) {
		if own[spelling] == nil {
			own[spelling] = meaning
		}
	}
	return own
}

// englishTypes is C's names for the types, with the language's word for no value.
func englishTypes(void string) []check.TypeName {
	return []check.TypeName{
		{Name: "int", Kind: ir.Int}, {Name: "float", Kind: ir.Real}, {Name: "char", Kind: ir.Char},
		{Name: "bool", Kind: ir.Bool}, {Name: "string", Kind: ir.Text}, {Name: void, Kind: ir.Void},
	}
}

// coercions lets one kind stand for each of some others.
func coercions(from ir.Kind, to ...ir.Kind) []check.Coercion {
	list := make([]check.Coercion, len(to))
	for i := range to {
		list[i] = check.Coercion{From: from, To: to[i]}
	}
	return list
}

// sizedIn spells an array's type with its size between two brackets: int[3].
func sizedIn(open, shut string) func(string, []string) string {
	return func(elem string, sizes []string) string { return elem + open + strings.Join(sizes, ",") + shut }
}

package lang_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// author writes random Elipses functions that are well typed and that end: each
// calls only earlier ones, or itself with less fuel.
type author struct {
	*rand.Rand
	scope []binding // innermost last
}

// binding is a name and its type. A function's type has a list of parameters.
type binding struct {
	name, result string
	params       []binding
	isFunc       bool
}

// signature is the type as a parameter's is written, with a name if it needs one.
func (b binding) signature(name string) string {
	if !b.isFunc {
		return strings.TrimSpace(b.result + " " + name)
	}
	var params []string
	for _, param := range b.params {
		params = append(params, param.signature(""))
	}
	return fmt.Sprintf("%s %s(%s)", b.result, name, strings.Join(params, " | "))
}

func (a *author) pick(choices ...string) string { return choices[a.IntN(len(choices))] }

func (a *author) scalar() binding { return binding{result: a.pick("inteiro", "real", "booleano")} }

// names are few, so that they shadow each other, and awkward in C.
func (a *author) names(n int) []string {
	pool := strings.Fields("x y t int main printf double NULL _ __a _B rt_depth rt_add sinl bool size_t function")
	a.Shuffle(len(pool), func(i, j int) { pool[i], pool[j] = pool[j], pool[i] })
	return pool[:n]
}

// visible lists the bindings in sight that pass a test.
func (a *author) visible(wanted func(binding) bool) (found []binding) {
	for i, b := range a.scope {
		if wanted(b) && !slices.ContainsFunc(a.scope[i+1:], func(inner binding) bool { return inner.name == b.name }) {
			found = append(found, b)
		}
	}
	return found
}

// anyType is a scalar type, or that of some function in sight.
func (a *author) anyType() binding {
	if functions := a.visible(func(b binding) bool { return b.isFunc }); len(functions) > 0 && a.IntN(4) == 0 {
		return functions[a.IntN(len(functions))]
	}
	return a.scalar()
}

// function declares a function that loops a few times before it gives its value.
func (a *author) function(name string) string {
	f := binding{name: name, result: a.scalar().result, isFunc: true, params: []binding{{name: "fuel", result: "inteiro"}}}
	header := []string{"inteiro fuel"}
	for _, name := range a.names(a.IntN(4)) {
		param := a.anyType()
		param.name = name
		f.params, header = append(f.params, param), append(header, param.signature(name))
	}
	outer := a.scope
	a.scope = slices.Concat(outer, f.params)
	body := a.expr(binding{result: f.result}, 4)
	if a.IntN(2) == 0 {
		again := append([]string{"fuel - 1"}, a.exprs(f.params[1:], 2)...)
		body = fmt.Sprintf("se (fuel > 0 e fuel < 4) entao %s(%s) senao %s", name, strings.Join(again, " | "), body)
	}
	a.scope = append(slices.Clip(outer), f)
	return fmt.Sprintf("(%s %s(%s) : (%s))\n", f.result, name, strings.Join(header, " | "), body)
}

func (a *author) exprs(types []binding, depth int) (list []string) {
	for _, t := range types {
		list = append(list, a.expr(t, depth))
	}
	return list
}

func (a *author) expr(t binding, depth int) string {
	if depth == 0 {
		return a.leaf(t)
	}
	switch choice := a.IntN(10); {
	case choice == 0:
		return fmt.Sprintf("(se (%s) entao %s senao %s)", a.expr(binding{result: "booleano"}, depth-1), a.expr(t, depth-1), a.expr(t, depth-1))
	case t.isFunc:
	case choice < 3:
		return a.block(t, depth-1)
	case choice < 5:
		if callees := a.visible(func(b binding) bool { return b.isFunc && b.result == t.result }); len(callees) > 0 {
			f := callees[a.IntN(len(callees))]
			return f.name + "(" + strings.Join(a.exprs(f.params, depth-1), " | ") + ")"
		}
	case choice < 9:
		return a.operation(t.result, depth-1)
	}
	return a.leaf(t)
}

// block is a lambda, or a block of constants.
func (a *author) block(t binding, depth int) string {
	outer := a.scope
	defer func() { a.scope = outer }()
	names := a.names(1 + a.IntN(2))
	var parts []string
	if a.IntN(2) == 0 {
		for _, name := range names {
			constant := a.scalar()
			constant.name = name
			parts = append(parts, fmt.Sprintf("(const %s (%s))", constant.signature(name), a.expr(constant, depth)))
			a.scope = append(slices.Clip(a.scope), constant)
		}
		return "(" + strings.Join(parts, " ") + " " + a.expr(t, depth) + ")"
	}
	var params []binding
	for _, name := range names {
		param := a.anyType()
		param.name = name
		params, parts = append(params, param), append(parts, a.expr(param, depth))
	}
	a.scope = slices.Concat(outer, params)
	return fmt.Sprintf("lambda (%s) : (%s) [%s]", strings.Join(names, " | "), a.expr(t, depth), strings.Join(parts, " | "))
}

func (a *author) operation(result string, depth int) string {
	of := func(types ...string) string { return a.expr(binding{result: a.pick(types...)}, depth) }
	switch {
	case a.IntN(6) == 0 && result == "booleano":
		return "nao " + of(result)
	case a.IntN(6) == 0 && result != "booleano":
		return "-" + of(result)
	case result == "inteiro" && a.IntN(4) == 0: // seldom by zero, or few programs would get far
		return "(" + of(result) + a.pick(" / ", " % ") + a.pick(of(result), "-1", "3", "(1 + 2 * "+of(result)+")") + ")"
	case result == "inteiro":
		return "(" + of(result) + a.pick(" + ", " - ", " * ") + of(result) + ")"
	case result == "real" && a.IntN(5) == 0:
		return a.pick("seno(", "cosseno(", "tangente(", "logaritmo(", "potencia("+of("real")+" | ") + of("real", "inteiro") + ")"
	case result == "real":
		return "(" + of("real", "inteiro") + a.pick(" + ", " - ", " * ", " / ") + of("real") + ")"
	case a.IntN(2) == 0:
		return "(" + of(result) + a.pick(" e ", " ou ", " = ") + of(result) + ")"
	}
	return "(" + of("inteiro", "inteiro", "real") + a.pick(" < ", " > ", " = ") + of("inteiro") + ")"
}

func (a *author) leaf(t binding) string {
	same := a.visible(func(b binding) bool { return b.signature("") == t.signature("") })
	switch {
	case len(same) > 0 && (t.isFunc || a.IntN(3) > 0):
		return same[a.IntN(len(same))].name
	case t.result == "inteiro":
		return a.pick("0", "1", "2", "3", "7", "-1", "0b101", "4294967296", "9223372036854775807", "-9223372036854775808")
	case t.result == "real":
		return a.pick("0,0", "0,1", "2,5", "-1,0", "0,000000001", "123456789012345678901234,0")
	}
	return a.pick("verdadeiro", "falso")
}

package proof

import (
	"gram/workbench/compare/internal/forms"
	"gram/workbench/internal/rules"
)

// define gives each nonterminal in use its definitions. One that repeats
// something, as A → α A | A γ | β does, gets a second: α* β γ*. Each star is a
// nonterminal that can be unfolded at either end, and is shared by all that
// repeat the same thing. So a proof need not care which way a list was written.
func (v *prover) define(roots ...rules.Symbol) {
	v.definitions = make([][][]rules.Body, len(v.Bodies))
	stars := map[forms.Set]rules.Symbol{}
	for a, reached := range v.Reachable(roots...) {
		if a := rules.Symbol(a); reached && !v.IsTerminal(a) {
			v.symbols, v.definitions[a] = append(v.symbols, a), [][]rules.Body{v.Bodies[a]}
		}
	}

	var loops []rules.Symbol
	for _, a := range v.symbols {
		before, exits, after := v.parts(a)
		switch {
		case exits == forms.Epsilon && (before == forms.None) != (after == forms.None):
			repeated := v.Union(before, after)
			stars[repeated], v.definitions[a] = a, v.repetitions(a, repeated)
		case before != forms.None || after != forms.None:
			loops = append(loops, a)
		}
	}
	star := func(repeated forms.Set) forms.Set {
		if repeated == forms.None {
			return forms.Epsilon
		}
		if _, known := stars[repeated]; !known {
			k := v.AddNullable()
			stars[repeated], v.symbols = k, append(v.symbols, k)
			v.definitions = append(v.definitions, v.repetitions(k, repeated))
			v.Bodies[k] = v.definitions[k][0]
		}
		return v.Of(rules.Body{stars[repeated]})
	}
	for _, a := range loops {
		before, exits, after := v.parts(a)
		starred := v.Forms(v.Concat(star(before), v.Concat(exits, star(after))))
		v.definitions[a] = append(v.definitions[a], starred)
	}
}

// parts reads the bodies of a as before a | a after | exits.
func (v *prover) parts(a rules.Symbol) (before, exits, after forms.Set) {
	for _, b := range v.Bodies[a] {
		switch last := len(b) - 1; {
		case last == 0 && b[0] == a: // adds nothing
		case last > 0 && b[0] == a:
			after = v.Union(after, v.Of(b[1:]))
		case last > 0 && b[last] == a:
			before = v.Union(before, v.Of(b[:last]))
		default:
			exits = v.Union(exits, v.Of(b))
		}
	}
	return before, exits, after
}

// repetitions defines k as any number of something, from the left and from the right.
func (v *prover) repetitions(k rules.Symbol, repeated forms.Set) [][]rules.Body {
	self := v.Of(rules.Body{k})
	return [][]rules.Body{
		v.Forms(v.Union(forms.Epsilon, v.Concat(repeated, self))),
		v.Forms(v.Union(forms.Epsilon, v.Concat(self, repeated))),
	}
}

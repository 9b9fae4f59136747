package proof

import (
	"slices"

	"gram/workbench/compare/internal/forms"
	"gram/workbench/internal/rules"
)

// rewrite proves α σ β ⊆ Q from a lemma σ ⊆ P, and α P β ⊆ Q.
func (v *prover) rewrite(g *goal) {
	for from := range g.form {
		for to := from + 1; to <= len(g.form); to++ {
			part := v.Of(g.form[from:to])
			shorter := v.Norm(v.within(g.form, from, to, forms.Epsilon)) > 0
			for _, p := range v.lemmas(g.form[from:to], part) {
				if wider := v.within(g.form, from, to, p); v.plausible(wider, g.right) {
					v.offer(g, step{cost: rewriteCost}, demand{inclusion{wider, g.right}, false}, demand{inclusion{part, p}, shorter})
				}
			}
		}
	}
}

// translate rewrites, all at once, each nonterminal that the right side never
// leads to as one that it does, and that seems to have the same strings.
func (v *prover) translate(g *goal) {
	v.Spend(len(v.Bodies))
	native := v.Reachable(slices.Concat(v.Forms(g.right)...)...)
	form := slices.Clone(g.form)
	var demands []demand
	for i, a := range g.form {
		if v.IsTerminal(a) || native[a] {
			continue
		}
		one := v.Of(rules.Body{a})
		for _, b := range v.symbols {
			if other := v.Of(rules.Body{b}); native[b] && v.plausible(one, other) && v.plausible(other, one) {
				form[i] = b
				demands = append(demands, demand{inclusion{one, other}, v.Norm(v.within(g.form, i, i+1, forms.Epsilon)) > 0})
				break
			}
		}
	}
	if len(demands) > 1 {
		v.offer(g, step{cost: cheapCost}, append(demands, demand{inclusion{v.Of(form), g.right}, false})...)
	}
}

// lemmas lists sets that seem to cover a form: single nonterminals, and the
// right sides of the first few goals that have been tried for it.
func (v *prover) lemmas(form rules.Body, part forms.Set) (covers []forms.Set) {
	const reused = 3
	if len(form) == 1 && v.IsTerminal(form[0]) {
		return nil
	}
	for _, a := range v.symbols {
		if p := v.Of(rules.Body{a}); p != part && v.tester.plausible(form, inclusion{part, p}) {
			covers = append(covers, p)
		}
	}
	most := len(covers) + reused
	for _, g := range v.byLeft[part] {
		if len(covers) < most && (g.state == expanded || g.state == proved) && g.right != part && !slices.Contains(covers, g.right) {
			covers = append(covers, g.right)
		}
	}
	return covers
}

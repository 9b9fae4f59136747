package proof

import (
	"slices"

	"gram/workbench/compare/internal/forms"
	"gram/workbench/internal/rules"
)

// Goals bigger than this are not worth trying.
const (
	maxForms  = 32 // on the right
	maxLength = 24 // of the form on the left
)

// What each rule adds to the depth of its premises.
const (
	cheapCost   = 1
	rewriteCost = 2
	unfoldCost  = 2
)

// demand is a premise before it is a goal: an inclusion for each form of left.
type demand struct {
	inclusion
	shorter bool
}

// expand finds the steps that might prove a goal.
func (v *prover) expand(g *goal) {
	g.state = expanded
	v.unfoldLeft(g)
	if g.state == refuted {
		return
	}
	v.narrow(g, g.right)
	v.cut(g)
	v.rewrite(g)
	v.unfoldRight(g)
}

// offer adds a step to a goal, unless a premise is too big or is refuted. It
// reports whether one was refuted.
func (v *prover) offer(g *goal, cost int, demands ...demand) (isRefuted bool) {
	s := step{cost: cost}
	for _, d := range demands {
		if v.Size(d.right) > maxForms || v.Size(d.left) > maxForms+len(v.Edges(d.left)) {
			return false
		}
		for _, form := range v.Forms(d.left) {
			if len(form) > maxLength {
				return false
			}
			p := premise{v.goal(form, d.right), d.shorter}
			if p.state == refuted || p.goal == g && !p.shorter {
				return p.state == refuted
			}
			s.premises = append(s.premises, p)
		}
	}
	g.steps = append(g.steps, s)
	return false
}

func (v *prover) plausible(left, right forms.Set) bool {
	return !slices.ContainsFunc(v.Forms(left), func(form rules.Body) bool {
		return !v.tester.plausible(form, inclusion{v.Of(form), right})
	})
}

// unfoldLeft proves α A β ⊆ Q by cases, one for each body of A. By induction on
// the derivation from A, the goal may be assumed of an A within the body.
func (v *prover) unfoldLeft(g *goal) {
	for i, a := range g.form {
		for _, bodies := range v.definitions[a] {
			plain, assumed := forms.None, forms.None
			for _, b := range bodies {
				form := slices.Concat(g.form[:i], b, g.form[i+1:])
				plain, assumed = v.Union(plain, v.Of(form)), v.Union(assumed, v.assuming(g, form, len(b)))
			}
			if v.offer(g, unfoldCost, demand{inclusion{plain, g.right}, false}) {
				g.state = refuted // for its cases are all part of it
				return
			}
			if assumed != plain {
				v.offer(g, cheapCost, demand{inclusion{assumed, g.right}, false})
			}
		}
	}
}

// assuming puts the right side of g for each copy of its left side that begins
// in the first n places of a form. That is where the copy's A is in the body.
func (v *prover) assuming(g *goal, form rules.Body, n int) forms.Set {
	for i := 0; i < n && i+len(g.form) <= len(form); i++ {
		if end := i + len(g.form); slices.Equal(form[i:end], g.form) {
			return v.Concat(v.Of(form[:i]), v.Concat(g.right, v.assuming(g, form[end:], n-end)))
		}
	}
	return v.Of(form)
}

// narrow proves α ⊆ Q from α ⊆ P, for a part P of a set with the strings of Q.
// It tries each form that seems to do alone, or else leaves out all that it can.
func (v *prover) narrow(g *goal, right forms.Set) {
	if v.Size(right) > 4*maxForms {
		return
	}
	all := v.Forms(right)
	slices.SortStableFunc(all, func(a, b rules.Body) int { return len(a) - len(b) })
	found := false
	for _, form := range all {
		if one := v.Of(form); v.plausible(g.left, one) {
			v.offer(g, cheapCost, demand{inclusion{g.left, one}, false})
			found = true
		}
	}
	if found {
		return
	}
	for i := len(all) - 1; i >= 0; i-- {
		if others := slices.Concat(all[:i], all[i+1:]); v.plausible(g.left, v.Of(others...)) {
			all = others
		}
	}
	v.offer(g, cheapCost, demand{inclusion{g.left, v.Of(all...)}, false})
}

// unfoldRight puts bodies in the place of a nonterminal on the right.
func (v *prover) unfoldRight(g *goal) {
	all := v.Forms(g.right)
	for n, form := range all {
		others := v.Of(slices.Concat(all[:n], all[n+1:])...)
		for i, a := range form {
			if len(all) > 1 && i > 0 && i < len(form)-1 {
				continue
			}
			for _, bodies := range v.definitions[a] {
				v.narrow(g, v.Union(others, v.within(form, i, i+1, v.Of(bodies...))))
			}
		}
	}
}

// within is a form with a set in the place of form[from:to].
func (v *prover) within(form rules.Body, from, to int, middle forms.Set) forms.Set {
	return v.Concat(v.Of(form[:from]), v.Concat(middle, v.Of(form[to:])))
}

// cut proves α β ⊆ P Q from α ⊆ P and β ⊆ Q.
func (v *prover) cut(g *goal) {
	products := v.products(g.right)
	for i := 1; i < len(g.form); i++ {
		front, back := v.Of(g.form[:i]), v.Of(g.form[i:])
		for _, p := range products {
			if v.plausible(front, p[0]) && v.plausible(back, p[1]) {
				v.offer(g, cheapCost, demand{inclusion{front, p[0]}, v.Norm(back) > 0}, demand{inclusion{back, p[1]}, v.Norm(front) > 0})
			}
		}
	}
}

// products lists pairs of sets whose concatenation is within right: a suffix and
// all that comes before it, or a prefix and all that comes after it.
func (v *prover) products(right forms.Set) [][2]forms.Set {
	var cuts [][2]forms.Set
	before, after := map[forms.Set]forms.Set{}, map[forms.Set]forms.Set{}
	for _, form := range v.Forms(right) {
		for i := range len(form) + 1 {
			prefix, suffix := v.Of(form[:i]), v.Of(form[i:])
			before[suffix], after[prefix] = v.Union(before[suffix], prefix), v.Union(after[prefix], suffix)
			cuts = append(cuts, [2]forms.Set{prefix, suffix})
		}
	}
	var products [][2]forms.Set
	seen := map[[2]forms.Set]bool{}
	for _, c := range cuts {
		for _, p := range [][2]forms.Set{{before[c[1]], c[1]}, {c[0], after[c[0]]}} {
			if !seen[p] && p[0] != forms.Epsilon && p[1] != forms.Epsilon {
				seen[p], products = true, append(products, p)
			}
		}
	}
	return products
}

// rewrite proves α σ β ⊆ Q from a lemma σ ⊆ P, and α P β ⊆ Q.
func (v *prover) rewrite(g *goal) {
	for from := range g.form {
		for to := from + 1; to <= len(g.form); to++ {
			part := v.Of(g.form[from:to])
			shorter := v.Norm(v.within(g.form, from, to, forms.Epsilon)) > 0
			for _, p := range v.lemmas(g.form[from:to], part) {
				if wider := v.within(g.form, from, to, p); v.plausible(wider, g.right) {
					v.offer(g, rewriteCost, demand{inclusion{wider, g.right}, false}, demand{inclusion{part, p}, shorter})
				}
			}
		}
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

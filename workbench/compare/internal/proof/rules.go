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
	leftCost    = 2 // of unfolding on the left
	rightCost   = 4 // and on the right, which is seldom needed
)

// demand is a premise before it is a goal: an inclusion for each form of left.
type demand struct {
	inclusion
	shorter bool
}

// expand tests a goal, and finds the steps that might prove it.
func (v *prover) expand(g *goal) {
	if !v.plausible(g.left, g.right) {
		g.state = refuted
		return
	}
	g.state = expanded
	v.unfoldLeft(g)
	v.narrow(g, g.right, cheapCost)
	v.cut(g)
	v.rewrite(g)
	v.translate(g)
	v.unfoldRight(g)
}

// offer adds a step to a goal, unless a premise is too big or is the goal itself.
func (v *prover) offer(g *goal, s step, demands ...demand) {
	for _, d := range demands {
		if v.Size(d.right) > maxForms || v.Size(d.left) > maxForms+len(v.Edges(d.left)) {
			return
		}
		for _, form := range v.Forms(d.left) {
			if len(form) > maxLength || !d.shorter && d.right == g.right && slices.Equal(form, g.form) {
				return
			}
			s.premises = append(s.premises, premise{v.goal(form, d.right), d.shorter})
		}
	}
	g.steps = append(g.steps, s)
}

func (v *prover) plausible(left, right forms.Set) bool {
	return v.Size(left) <= 4*maxForms && !slices.ContainsFunc(v.Forms(left), func(form rules.Body) bool {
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
			v.offer(g, step{cost: leftCost, byCases: true}, demand{inclusion{plain, g.right}, false})
			if assumed != plain && v.plausible(assumed, g.right) {
				v.offer(g, step{cost: cheapCost}, demand{inclusion{assumed, g.right}, false})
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
func (v *prover) narrow(g *goal, right forms.Set, cost int) {
	if v.Size(right) > 4*maxForms {
		return
	}
	all := v.Forms(right)
	slices.SortStableFunc(all, func(a, b rules.Body) int { return len(a) - len(b) })
	found := false
	for _, form := range all {
		if one := v.Of(form); v.plausible(g.left, one) {
			v.offer(g, step{cost: cost}, demand{inclusion{g.left, one}, false})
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
	v.offer(g, step{cost: cost}, demand{inclusion{g.left, v.Of(all...)}, false})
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
				v.narrow(g, v.Union(others, v.within(form, i, i+1, v.Of(bodies...))), rightCost)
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
				v.offer(g, step{cost: cheapCost}, demand{inclusion{front, p[0]}, v.Norm(back) > 0}, demand{inclusion{back, p[1]}, v.Norm(front) > 0})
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

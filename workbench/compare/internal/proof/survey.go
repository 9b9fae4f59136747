package proof

import (
	"cmp"
	"slices"

	"gram/workbench/compare/internal/forms"
)

// survey lists the open goals that could still help to prove the roots, the most
// promising first: those that are small, and cheap to reach.
func (v *prover) survey(roots []*goal) (frontier []*goal) {
	v.Spend(len(v.goals) / 4)
	for _, g := range v.goals {
		g.depth = forms.Endless
	}
	var waiting depthQueue
	for _, g := range roots {
		waiting.push(g, 0)
	}
	for g := waiting.pop(); g != nil; g = waiting.pop() {
		v.reach(g, &waiting)
	}
	for _, g := range v.goals {
		if g.state == open && g.depth < forms.Endless {
			frontier = append(frontier, g)
		}
	}
	slices.SortStableFunc(frontier, func(a, b *goal) int { return cmp.Compare(a.depth+sizeWeight*a.size, b.depth+sizeWeight*b.size) })
	return frontier
}

// sizeWeight is the cost of one more symbol in a goal, beside that of the steps.
const sizeWeight = 2

// reach passes the depth of g on to its premises, and drops the steps that have failed.
func (v *prover) reach(g *goal, waiting *depthQueue) {
	g.steps = slices.DeleteFunc(g.steps, func(s step) bool {
		fails := slices.ContainsFunc(s.premises, func(p premise) bool { return p.state == refuted })
		if fails && s.byCases {
			g.state = refuted
		}
		return fails
	})
	if g.state != expanded {
		return
	}
	for _, s := range g.steps {
		v.Spend(len(s.premises))
		for _, p := range s.premises {
			waiting.push(p.goal, g.depth+s.cost)
		}
	}
}

// depthQueue gives back goals by their depth, the least first.
type depthQueue struct {
	buckets [][]*goal
	least   int
}

// push lowers the depth of a goal, if it can. No depth is below the last popped.
func (q *depthQueue) push(g *goal, depth int) {
	if depth >= g.depth {
		return
	}
	for len(q.buckets) <= depth {
		q.buckets = append(q.buckets, nil)
	}
	g.depth, q.buckets[depth] = depth, append(q.buckets[depth], g)
}

func (q *depthQueue) pop() *goal {
	for ; q.least < len(q.buckets); q.least++ {
		for bucket := &q.buckets[q.least]; len(*bucket) > 0; {
			g := (*bucket)[0]
			if *bucket = (*bucket)[1:]; g.depth == q.least {
				return g
			}
		}
	}
	return nil
}

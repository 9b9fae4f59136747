package sets

import (
	"cmp"
	"container/heap"
	"math"

	"gram/tables/grammar"
)

// Unbounded is the length of what derives no string, or none that an int32
// could count: thirty rules can double a length thirty times.
const Unbounded = math.MaxInt32

// Shortest knows a shortest string that each symbol derives.
type Shortest struct {
	g     *grammar.Grammar
	costs []cost
}

// cost orders derivations: by their terminals, and then by their inner nodes.
type cost struct {
	length, nodes int
	prod          grammar.Prod // the production at the root
}

func (c cost) plus(d cost) cost {
	return cost{min(c.length+d.length, Unbounded), min(c.nodes+d.nodes, Unbounded), c.prod}
}

// NewShortest runs Knuth's generalisation of Dijkstra's algorithm. A production
// is offered once every nonterminal in its body is settled, and the cheapest
// offer settles its head, so following Prod from any symbol never loops.
func NewShortest(g *grammar.Grammar) *Shortest {
	s := &Shortest{g, make([]cost, g.NumSymbols())}
	for t := range g.NumTerminals() {
		s.costs[t].length = 1
	}
	var offers offerQueue
	offer := func(p grammar.Prod) {
		total := cost{nodes: 1, prod: p}
		for _, x := range g.Body(p) {
			total = total.plus(s.costs[x])
		}
		heap.Push(&offers, total)
	}
	waiting, users := make([]int, g.NumProds()), make([][]grammar.Prod, g.NumSymbols())
	for p := range grammar.Prod(g.NumProds()) {
		for _, x := range g.Body(p) {
			if !g.IsTerminal(x) {
				waiting[p]++
				users[x] = append(users[x], p)
			}
		}
		if waiting[p] == 0 {
			offer(p)
		}
	}
	for len(offers) > 0 {
		best := heap.Pop(&offers).(cost)
		head := g.Head(best.prod)
		if s.costs[head].nodes > 0 {
			continue
		}
		s.costs[head] = best
		for _, p := range users[head] {
			if waiting[p]--; waiting[p] == 0 {
				offer(p)
			}
		}
	}
	return s
}

// Len is the length of the shortest string that symbols derive, or Unbounded.
func (s *Shortest) Len(symbols ...grammar.Symbol) int {
	total := 0
	for _, x := range symbols {
		if !s.g.Productive(x) {
			return Unbounded
		}
		total = min(total+s.costs[x].length, Unbounded)
	}
	return total
}

// Size counts the productions that AppendTree would add for a productive
// symbol, up to Unbounded. Even the empty string can have a huge tree.
func (s *Shortest) Size(x grammar.Symbol) int { return s.costs[x].nodes }

// Prod starts the shortest derivation from a productive nonterminal.
func (s *Shortest) Prod(a grammar.Symbol) grammar.Prod { return s.costs[a].prod }

// AppendTree appends the shortest derivation from a productive symbol, which
// for a terminal is nothing. Ask Size first.
func (s *Shortest) AppendTree(tree grammar.Tree, x grammar.Symbol) grammar.Tree {
	for stack := []grammar.Symbol{x}; len(stack) > 0; {
		x, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if s.g.IsTerminal(x) {
			continue
		}
		tree = append(tree, s.Prod(x))
		body := s.g.Body(s.Prod(x))
		for i := len(body) - 1; i >= 0; i-- {
			stack = append(stack, body[i])
		}
	}
	return tree
}

type offerQueue []cost

func (q offerQueue) Len() int      { return len(q) }
func (q offerQueue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *offerQueue) Push(c any)   { *q = append(*q, c.(cost)) }

func (q offerQueue) Less(i, j int) bool {
	a, b := q[i], q[j]
	return cmp.Or(a.length-b.length, a.nodes-b.nodes, int(a.prod-b.prod)) < 0
}

func (q *offerQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

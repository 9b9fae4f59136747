package search

import (
	"slices"

	"gram/tables/grammar"
)

// builder collects a tree as an LR parser would: by its reductions, in order.
// It gives up past MaxTreeSize nodes, which also bounds its recursion.
type builder struct {
	*Phrases
	reductions []grammar.Prod
	size       int
}

// tree is nil if it grew too big.
func (b *builder) tree() grammar.Tree {
	if b.size > MaxTreeSize {
		return nil
	}
	return b.g.FromReductions(b.reductions)
}

// node adds a node for p over the children that fill adds. S' → S has no node.
func (b *builder) node(p grammar.Prod, fill func()) {
	if b.size++; b.size > MaxTreeSize {
		return
	}
	fill()
	if p != grammar.Augmented {
		b.reductions = append(b.reductions, p)
	}
}

// reduce adds a node over children that are there already.
func (b *builder) reduce(p grammar.Prod) { b.node(p, func() {}) }

// derive adds the cheapest derivation of each symbol.
func (b *builder) derive(symbols []grammar.Symbol) { b.follow(b.cheapest, symbols) }

// vanish derives ε from each symbol.
func (b *builder) vanish(symbols []grammar.Symbol) { b.follow(b.vanishing, symbols) }

func (b *builder) follow(roots []grammar.Prod, symbols []grammar.Symbol) {
	for _, x := range symbols {
		if !b.g.IsTerminal(x) && b.size <= MaxTreeSize {
			b.node(roots[x], func() { b.follow(roots, b.g.Body(roots[x])) })
		}
	}
}

// close derives the rest of an item, and reduces.
func (b *builder) close(item grammar.Item) {
	b.node(b.g.ItemProd(item), func() { b.derive(b.g.Rest(item)) })
}

// lead derives from x a string that starts with t.
func (b *builder) lead(x, t grammar.Symbol) {
	if b.g.IsTerminal(x) {
		return
	}
	item := b.leading[t]()[x].item
	b.node(b.g.ItemProd(item), func() {
		b.vanish(b.passed(item))
		b.lead(b.g.Rest(item)[0], t)
		b.derive(b.g.Rest(item + 1))
	})
}

// closeWith is like close, but the rest starts with t, or else is empty.
func (b *builder) closeWith(item grammar.Item, t grammar.Symbol) {
	rest := b.g.Rest(item)
	b.node(b.g.ItemProd(item), func() {
		at := len(rest)
		if first := b.leaders(item, t)[0]; first.price > 0 {
			at = int(first.item - item)
		}
		b.vanish(rest[:at])
		if at < len(rest) {
			b.lead(rest[at], t)
			b.derive(rest[at+1:])
		}
	})
}

// leaders gives, for an item and each later one of its rule, the cheapest way for
// the rest to start with t.
func (ph *Phrases) leaders(item grammar.Item, t grammar.Symbol) []lead {
	rest := ph.g.Rest(item)
	best := make([]lead, len(rest)+1)
	for i, x := range slices.Backward(rest) {
		if ph.sets.Nullable(x) {
			best[i] = best[i+1]
		}
		here := item + grammar.Item(i)
		if l := ph.leading[t]()[x]; l.price > 0 {
			if total := l.price + ph.after[here+1]; best[i].price == 0 || total <= best[i].price {
				best[i] = lead{price: total, item: here, terminal: t}
			}
		}
	}
	return best
}

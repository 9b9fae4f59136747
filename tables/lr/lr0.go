package lr

import (
	"context"
	"math/bits"
	"slices"

	"gram/tables/grammar"
)

// builder makes the states of the LR(0) automaton breadth first. A state is
// known by its kernel, and its closure is never stored.
type builder struct {
	*Automaton
	closer *closer

	// The items of the state in hand, with their dots moved, grouped by the
	// symbol that was passed. Only the symbols in touched have a group.
	touched  []grammar.Symbol
	groups   []group
	link     []grammar.Item // the next item in the same group
	targetAt []State        // by a symbol's bit: where its group leads

	lookup   int   // counts the searches for a kernel
	soughtIn []int // by item: the last search whose kernel had it

	// State 0 is nobody's target, so 0 serves as "no state" in these.
	single   []State          // the state whose kernel is this one item: most are
	byHash   map[uint64]State // the latest of the other states with each hash
	sameHash []State          // the one before it
}

type group struct {
	first, last grammar.Item
	size        int32
}

func newBuilder(a *Automaton) *builder {
	items := a.g.NumItems()
	return &builder{
		Automaton: a, closer: a.newCloser(), groups: make([]group, a.g.NumSymbols()),
		link: make([]grammar.Item, items), targetAt: make([]State, a.width<<6), soughtIn: make([]int, items),
		single: make([]State, items), byHash: map[uint64]State{},
	}
}

// build ends because each kernel is added once, and there are finitely many.
func (b *builder) build(ctx context.Context) error {
	b.addState(group{first: b.g.FirstItem(grammar.Augmented), size: 1})
	for s := State(0); int(s) < b.numStates(); s++ {
		b.groupItems(s)
		b.addEdges(s)

		bytes := 12*len(b.leaving) + 4*(len(b.targets)+len(b.kernels)+len(b.reductions))
		if err := b.budget.check("the LR(0) automaton", b.numStates(), bytes); err != nil {
			return err
		}
		if s%256 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// groupItems sorts the closure of s into reductions and groups.
func (b *builder) groupItems(s State) {
	g, groups, touched := b.g, b.groups, b.touched[:0]
	for _, item := range b.closer.close(b.kernel(s)) {
		x, more := g.Next(item)
		if !more {
			if p := g.ItemProd(item); p != grammar.Augmented {
				b.reductions = append(b.reductions, p)
			}
			continue
		}
		if own := &groups[x]; own.size == 0 {
			touched, *own = append(touched, x), group{item + 1, item + 1, 1}
		} else {
			b.link[own.last], own.last, own.size = item+1, item+1, own.size+1
		}
	}
	slices.Sort(b.reductions[b.reductionAt[s]:])
	b.touched, b.reductionAt = touched, append(b.reductionAt, int32(len(b.reductions)))
}

// addEdges finds each group's state in the order of the items, which numbers
// the new ones, and then stores the edges in the order of the symbols.
func (b *builder) addEdges(s State) {
	b.leaving, b.ranks = extend(b.leaving, b.width), extend(b.ranks, b.width)
	row, ranks := b.leaving[int(s)*b.width:], b.ranks[int(s)*b.width:]
	groups, single, targetAt := b.groups, b.single, b.targetAt
	for _, x := range b.touched {
		bit, kernel := b.bit(x), &groups[x]
		row[bit>>6] |= 1 << (bit & 63)
		if targetAt[bit] = single[kernel.first]; kernel.size > 1 || targetAt[bit] == 0 {
			targetAt[bit] = b.stateOf(*kernel)
		}
		kernel.size = 0
	}

	e := edge(len(b.targets))
	targets := extend(b.targets, len(b.touched))
	for w, word := range row {
		for ranks[w] = e; word != 0; word, e = word&(word-1), e+1 {
			targets[e] = targetAt[w<<6+bits.TrailingZeros64(word)]
		}
	}
	b.targets = targets
}

// stateOf finds or adds the state of a kernel that single does not know.
func (b *builder) stateOf(kernel group) State {
	if kernel.size == 1 {
		b.single[kernel.first] = b.addState(kernel)
		return b.single[kernel.first]
	}
	var hash uint64 // a sum, so that the items' order does not matter
	b.lookup++
	for item, n := kernel.first, kernel.size; n > 0; item, n = b.link[item], n-1 {
		hash, b.soughtIn[item] = hash+scramble(uint64(item)), b.lookup
	}
	foreign := func(i grammar.Item) bool { return b.soughtIn[i] != b.lookup }
	for s := b.byHash[hash]; s != 0; s = b.sameHash[s] {
		if known := b.kernel(s); len(known) == int(kernel.size) && !slices.ContainsFunc(known, foreign) {
			return s
		}
	}
	s := b.addState(kernel)
	b.sameHash[s], b.byHash[hash] = b.byHash[hash], s
	return s
}

func (b *builder) addState(kernel group) State {
	item := kernel.first
	for range kernel.size {
		b.kernels, item = append(b.kernels, item), b.link[item]
	}
	b.kernelAt, b.sameHash = append(b.kernelAt, int32(len(b.kernels))), append(b.sameHash, 0)
	return State(b.numStates() - 1)
}

// scramble spreads a number over all 64 bits.
func scramble(n uint64) uint64 {
	n = (n + 1) * 0x9e3779b97f4a7c15
	return (n ^ n>>32) * 0xd6e8feb86659fd93
}

// extend adds n zeros to a slice that never shrinks. It doubles the capacity,
// where append would grow a large slice by a quarter and copy it more often.
func extend[T ~int32 | ~uint64](s []T, n int) []T {
	if len(s)+n > cap(s) {
		s = append(make([]T, 0, 2*(len(s)+n)), s...)
	}
	return s[:len(s)+n]
}

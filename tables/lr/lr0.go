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
	touched []grammar.Symbol
	groups  []group
	link    []grammar.Item // the next item in the same group
	movedIn []State        // one more than the last state that moved to each item

	// State 0 is nobody's target, so 0 serves as "no state" in these.
	single   []State          // the state whose kernel is this one item: most are
	byHash   map[uint64]State // the latest of the other states with each hash
	sameHash []State          // the one before it
}

type group struct {
	first, last grammar.Item
	size        int32
	hash        uint64 // a sum, so that the items' order does not matter
}

func newBuilder(a *Automaton) *builder {
	items := a.g.NumItems()
	return &builder{
		Automaton: a, closer: newCloser(a.g), groups: make([]group, a.g.NumSymbols()),
		link: make([]grammar.Item, items), movedIn: make([]State, items),
		single: make([]State, items), byHash: map[uint64]State{},
	}
}

// build ends because each kernel is added once, and there are finitely many.
func (b *builder) build(ctx context.Context) error {
	b.addState(group{first: b.g.FirstItem(grammar.Augmented), size: 1})
	for s := State(0); int(s) < b.numStates(); s++ {
		b.groupItems(s)
		b.layOutRow()
		for _, x := range b.touched {
			e, _ := b.edge(s, x)
			b.targets[e] = b.stateOf(s, b.groups[x])
			b.groups[x] = group{}
		}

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
	b.touched = b.touched[:0]
	for _, item := range b.closer.close(b.kernel(s)) {
		x, more := b.g.Next(item)
		if !more {
			if p := b.g.ItemProd(item); p != grammar.Augmented {
				b.reductions = append(b.reductions, p)
			}
			continue
		}
		moved, group := item+1, &b.groups[x]
		if group.size == 0 {
			b.touched, group.first = append(b.touched, x), moved
		} else {
			b.link[group.last] = moved
		}
		group.last, group.size, group.hash = moved, group.size+1, group.hash+scramble(uint64(moved))
		b.movedIn[moved] = s + 1
	}
	slices.Sort(b.reductions[b.reductionAt[s]:])
	b.reductionAt = append(b.reductionAt, int32(len(b.reductions)))
}

// layOutRow makes room for an edge on each touched symbol.
func (b *builder) layOutRow() {
	b.leaving, b.ranks = extend(b.leaving, b.width), extend(b.ranks, b.width)
	row, ranks := b.leaving[len(b.leaving)-b.width:], b.ranks[len(b.ranks)-b.width:]
	for _, x := range b.touched {
		row[b.bit(x)>>6] |= 1 << (b.bit(x) & 63)
	}
	rank := edge(len(b.targets))
	for i, word := range row {
		ranks[i], rank = rank, rank+edge(bits.OnesCount64(word))
	}
	b.targets = extend(b.targets, len(b.touched))
}

// stateOf finds or adds the state whose kernel is a group of state from.
func (b *builder) stateOf(from State, kernel group) State {
	if kernel.size == 1 {
		if b.single[kernel.first] == 0 {
			b.single[kernel.first] = b.addState(kernel)
		}
		return b.single[kernel.first]
	}
	// A kernel is this group if it is as big, shares an item with it, and has
	// only items that were moved to here: all its items passed the same symbol.
	stale := func(i grammar.Item) bool { return b.movedIn[i] != from+1 }
	for s := b.byHash[kernel.hash]; s != 0; s = b.sameHash[s] {
		known := b.kernel(s)
		if len(known) == int(kernel.size) && slices.Contains(known, kernel.first) && !slices.ContainsFunc(known, stale) {
			return s
		}
	}
	s := b.addState(kernel)
	b.sameHash[s], b.byHash[kernel.hash] = b.byHash[kernel.hash], s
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

package search

import (
	"encoding/binary"
	"slices"

	"gram/tables/grammar"
	"gram/tables/lr"
)

// layers interns sets of LR states, and remembers what was worked out of them.
type layers struct {
	space  *LR
	all    []layer
	ids    map[string]int32
	splits map[[2]int32][]part
	uppers map[[2]int32]int32
	lowers map[[2]int32]int32
	key    []byte
	bytes  int
}

type layer struct {
	states []int32 // in order
	entry  nearest
	below  int32 // 0 until it is asked for
}

// nearest is the state of a layer that is cheapest to reach.
type nearest struct {
	state lr.State
	price price
}

// part is the states of a layer that agree on where a nonterminal leads.
type part struct {
	layer  int32
	target state
}

func newLayers(space *LR) *layers {
	return &layers{
		space: space, all: []layer{{}}, ids: map[string]int32{},
		splits: map[[2]int32][]part{}, uppers: map[[2]int32]int32{}, lowers: map[[2]int32]int32{},
	}
}

func (l *layers) intern(states []int32) int32 {
	l.key = l.key[:0]
	for _, s := range states {
		l.key = binary.LittleEndian.AppendUint32(l.key, uint32(s))
	}
	l.bytes += 32
	if id, known := l.ids[string(l.key)]; known {
		return id
	}
	entry := nearest{price: dearest + 1}
	for _, s := range states {
		if cost := l.space.routes[s].price; cost < entry.price {
			entry = nearest{lr.State(s), cost}
		}
	}
	id := int32(len(l.all))
	l.all, l.ids[string(l.key)] = append(l.all, layer{states: states, entry: entry}), id
	l.bytes += 96 + 2*len(l.key)
	return id
}

func (l *layers) nearest(id int32) nearest { return l.all[id].entry }

// below is the states with a transition into a layer.
func (l *layers) below(id int32) int32 {
	if l.all[id].below == 0 {
		var sources []int32
		for _, s := range l.all[id].states {
			sources = append(sources, l.space.sources[s]...)
		}
		slices.Sort(sources)
		below := l.intern(slices.Clone(slices.Compact(sources)))
		l.all[id].below = below
	}
	return l.all[id].below
}

// split parts a layer by the target of a nonterminal's transition.
func (l *layers) split(id int32, a grammar.Symbol, m *lrMachine) []part {
	key := [2]int32{id, int32(a)}
	if parts, known := l.splits[key]; known {
		return parts
	}
	var parts []part
	members := map[state][]int32{}
	for _, s := range l.all[id].states {
		to, _ := m.step(m.enter(s), a)
		if members[to] == nil {
			parts = append(parts, part{target: to})
		}
		members[to] = append(members[to], s)
	}
	for i := range parts {
		parts[i].layer = l.intern(members[parts[i].target])
	}
	l.splits[key] = parts
	return parts
}

// narrow puts a smaller layer at one place of a context, and drops from the
// others the states that no longer connect with it.
func (l *layers) narrow(places []int32, at int, smaller int32) {
	if places[at] == smaller {
		return
	}
	places[at] = smaller
	for i := at - 1; i >= 0; i-- {
		lower := l.all[places[i+1]].states
		places[i] = l.filter(l.uppers, places[i], places[i+1], func(s int32) bool {
			return slices.ContainsFunc(l.space.sources[s], func(from int32) bool { return holds(lower, from) })
		})
	}
	for i := at + 1; i < len(places); i++ {
		sources := l.all[l.below(places[i-1])].states
		places[i] = l.filter(l.lowers, places[i], places[i-1], func(s int32) bool { return holds(sources, s) })
	}
}

func (l *layers) filter(memo map[[2]int32]int32, id, neighbour int32, keep func(int32) bool) int32 {
	if len(l.all[id].states) == 1 {
		return id
	}
	key := [2]int32{id, neighbour}
	kept, known := memo[key]
	if !known {
		kept = l.intern(slices.DeleteFunc(slices.Clone(l.all[id].states), func(s int32) bool { return !keep(s) }))
		memo[key] = kept
	}
	return kept
}

func holds(sorted []int32, s int32) bool {
	_, found := slices.BinarySearch(sorted, s)
	return found
}

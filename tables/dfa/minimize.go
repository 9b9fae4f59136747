package dfa

import (
	"encoding/binary"
	"iter"
	"slices"
)

// Minimize merges the states that no text tells apart. States that accept
// different rules stay apart. The new states are in the order of their first
// members.
//
// This is Hopcroft's method. A splitter is a block, and it splits every block
// in which some states move into it on a column and some do not. When a block
// splits, only the smaller half need become a splitter, so each state is in
// one at most log n times. Moves can be missing, so every first block is one.
func (d *DFA) Minimize() *DFA {
	p := newPartition(d.byRule())
	into := d.arrivals()
	sources := make([][]State, len(d.Columns()))
	var used []Column
	for splitter := 0; splitter < len(p.blocks); splitter++ { // the list grows
		for _, s := range p.members(splitter) {
			for _, move := range into[s] {
				if len(sources[move.on]) == 0 {
					used = append(used, move.on)
				}
				sources[move.on] = append(sources[move.on], move.from)
			}
		}
		for _, c := range used {
			p.split(sources[c])
			sources[c] = sources[c][:0]
		}
		used = used[:0]
	}

	groups, groupOf := groupBy(d.NumStates(), func(s State) int { return p.blockOf[s] })
	leaders := make([]State, len(groups))
	for i, group := range groups {
		leaders[i] = group[0]
	}
	minimal := d.rename(leaders, groupOf)
	minimal.origins = groups
	return minimal
}

// Rounds yields the partitions that one writes down when minimising by hand.
// The first groups the states by what they accept. Each later one splits the
// groups whose states move to different groups of the one before. The last is
// the first that would not split, and its groups are the states of Minimize.
func (d *DFA) Rounds() iter.Seq[[][]State] {
	return func(yield func([][]State) bool) {
		groups, groupOf := groupBy(d.NumStates(), d.Accept)
		for yield(groups) {
			before := len(groups)
			groups, groupOf = groupBy(d.NumStates(), func(s State) string { return d.signature(s, groupOf) })
			if len(groups) == before {
				return
			}
		}
	}
}

// signature spells out the group of s, and the group that each column leads to.
func (d *DFA) signature(s State, groupOf []State) string {
	key := binary.AppendVarint(nil, int64(groupOf[s]))
	for _, to := range d.Row(s) {
		if to != None {
			to = groupOf[to]
		}
		key = binary.AppendVarint(key, int64(to))
	}
	return string(key)
}

func (d *DFA) byRule() [][]State {
	groups, _ := groupBy(d.NumStates(), d.Accept)
	return groups
}

// groupBy groups n states by a key, in the order of their first members.
func groupBy[K comparable](n int, key func(State) K) (groups [][]State, groupOf []State) {
	groupOf = make([]State, n)
	index := map[K]State{}
	for s := range State(n) {
		k := key(s)
		group, seen := index[k]
		if !seen {
			group = State(len(groups))
			index[k], groups = group, append(groups, nil)
		}
		groupOf[s], groups[group] = group, append(groups[group], s)
	}
	return groups, groupOf
}

// A partition keeps each block's states side by side in one array, so that a
// split costs only as much as the states that it is given.
type partition struct {
	states  []State
	place   []int // by state: its index in states
	blockOf []int // by state
	blocks  []block
}

// A block is states[from:to]. During a split, its marked states come first.
type block struct{ from, to, marked int }

func newPartition(groups [][]State) *partition {
	p := &partition{states: slices.Concat(groups...)}
	p.place, p.blockOf = make([]int, len(p.states)), make([]int, len(p.states))
	from := 0
	for b, group := range groups {
		for i, s := range group {
			p.place[s], p.blockOf[s] = from+i, b
		}
		p.blocks = append(p.blocks, block{from: from, to: from + len(group)})
		from += len(group)
	}
	return p
}

func (p *partition) members(b int) []State { return p.states[p.blocks[b].from:p.blocks[b].to] }

// split parts the given states from the others of their blocks. The smaller
// half of each becomes a new block, at the end of the list.
func (p *partition) split(states []State) {
	for _, s := range states {
		b := &p.blocks[p.blockOf[s]]
		here, there := p.place[s], b.from+b.marked
		displaced := p.states[there]
		p.states[here], p.states[there] = displaced, s
		p.place[displaced], p.place[s] = here, there
		b.marked++
	}
	for _, s := range states {
		old := &p.blocks[p.blockOf[s]]
		middle := old.from + old.marked
		old.marked = 0
		if middle == old.from || middle == old.to {
			continue
		}
		small, large := block{from: old.from, to: middle}, block{from: middle, to: old.to}
		if small.to-small.from > large.to-large.from {
			small, large = large, small
		}
		*old = large
		p.blocks = append(p.blocks, small)
		for _, moved := range p.members(len(p.blocks) - 1) {
			p.blockOf[moved] = len(p.blocks) - 1
		}
	}
}

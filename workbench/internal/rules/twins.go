package rules

import (
	"slices"
	"strings"

	"gram/workbench/internal/meter"
)

// Twins maps each symbol to the first that has the same rules, given that twins
// stand for each other. Twins have the same parse trees but for the names, and
// so the same language.
//
// It refines a partition, as one minimises a DFA. All the heads begin in one
// block, and a block splits when its members' bodies, written in blocks, differ.
// Only the users of a symbol that has moved need another look.
func (s *Set) Twins(m *meter.Meter) []Symbol {
	heads, users := s.Heads(), s.Users()
	p := partition{block: make([]Symbol, len(s.Bodies)), size: make([]int, len(s.Bodies)+1)}
	for x := range p.block {
		p.block[x] = Symbol(x)
	}
	for _, a := range heads {
		p.block[a] = Symbol(len(s.Bodies))
	}
	p.size[len(s.Bodies)] = len(heads)

	for stale := heads; len(stale) > 0; {
		moved := p.split(stale, func(a Symbol) string { return s.signature(m, a, p.block) })
		stale = nil
		for _, a := range moved {
			stale = append(stale, users[a]...)
		}
		slices.Sort(stale)
		stale = slices.Compact(stale)
	}

	twins, first := make([]Symbol, len(s.Bodies)), map[Symbol]Symbol{}
	for x, block := range p.block {
		if _, seen := first[block]; !seen {
			first[block] = Symbol(x)
		}
		twins[x] = first[block]
	}
	return twins
}

type partition struct {
	block []Symbol // by symbol
	size  []int    // by block
}

// split moves each group of stale symbols with one signature to a new block,
// unless the group is all that is left of its block. A stale symbol names a
// block that is newer than any that the other members name, so it differs from them.
func (p *partition) split(stale []Symbol, signature func(Symbol) string) (moved []Symbol) {
	type key struct {
		block     Symbol
		signature string
	}
	var groups [][]Symbol
	index := map[key]int{}
	for _, a := range stale {
		k := key{p.block[a], signature(a)}
		if _, seen := index[k]; !seen {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], a)
	}
	// The largest group comes last, so that it is the one that may stay.
	slices.SortStableFunc(groups, func(a, b []Symbol) int { return len(a) - len(b) })
	for _, group := range groups {
		old := p.block[group[0]]
		if p.size[old] == len(group) {
			continue
		}
		for _, a := range group {
			p.block[a] = Symbol(len(p.size))
		}
		p.size[old] -= len(group)
		p.size, moved = append(p.size, len(group)), append(moved, group...)
	}
	return moved
}

// signature is the set of a's bodies, with a block for each symbol.
func (s *Set) signature(m *meter.Meter, a Symbol, block []Symbol) string {
	keys := make([]string, len(s.Bodies[a]))
	for i, body := range s.Bodies[a] {
		m.Spend(1 + len(body))
		keys[i] = Key(Renamed(body, block))
	}
	slices.Sort(keys)
	return strings.Join(slices.Compact(keys), "")
}

// Renamed copies a body with to[x] in the place of each symbol x.
func Renamed(body Body, to []Symbol) Body {
	renamed := make(Body, len(body))
	for i, x := range body {
		renamed[i] = to[x]
	}
	return renamed
}

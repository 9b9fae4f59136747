// Package forms computes with finite sets of sentential forms.
//
// A form is a string of symbols, and stands for the strings of terminals that it
// derives. A Set is a trie of forms whose equal subtries are one node, so two
// sets are equal exactly when their numbers are, and a set of very many forms
// can be small.
//
// The derivative of a set by a terminal t stands for what can follow t in its
// strings. It is what a top-down parser would have left on all its stacks. With
// no left recursion it is again a finite set, so the sets are the states of a
// deterministic automaton, in general infinite, that is built as it is explored.
package forms

import (
	"context"
	"encoding/binary"
	"math"
	"slices"

	"gram/workbench/internal/meter"
	"gram/workbench/internal/rules"
)

// Set is a set of forms in one Store.
type Set int32

// The two sets that every Store has.
const (
	None    Set = iota // no form at all
	Epsilon            // the empty form alone
)

// Endless is the norm of None, and of a set whose strings are too long to count.
const Endless = math.MaxInt32

// Edge is a symbol and what follows it.
type Edge struct {
	Symbol rules.Symbol
	Rest   Set
}

type node struct {
	edges    []Edge // by symbol
	moves    []Edge // the derivatives by terminal, once derived is set
	norm     int32
	size     int32 // the number of forms, up to Endless
	hasEmpty bool
	derived  bool
}

// Store holds the sets over one grammar. Its methods may be called only within
// Run. They recurse along a form, so the steps of a run also bound their depth.
type Store struct {
	rules.Set
	norms []int
	meter *meter.Meter

	nodes          []node
	numbers        map[string]Set
	key            []byte
	unions, joined map[[2]Set]Set
}

// NewStore takes a grammar without unproductive rules, and the length of the
// shortest string of each of its symbols. If the grammar is left-recursive, no
// derivative may be asked for.
func NewStore(g rules.Set, norms []int) *Store {
	return &Store{
		Set: g, norms: norms,
		nodes:   []node{None: {norm: Endless}, Epsilon: {size: 1, hasEmpty: true}},
		numbers: map[string]Set{}, unions: map[[2]Set]Set{}, joined: map[[2]Set]Set{},
	}
}

// AddNullable adds a nonterminal that derives ε. The caller gives it its Bodies.
func (s *Store) AddNullable() rules.Symbol {
	s.Bodies, s.norms = append(slices.Clip(s.Bodies), nil), append(s.norms, 0)
	return rules.Symbol(len(s.Bodies) - 1)
}

// Run does some work within a budget, like meter.Run. The store stays sound if
// the work is cut short.
func (s *Store) Run(ctx context.Context, steps int, work func()) error {
	return meter.Run(ctx, steps, func(m *meter.Meter) {
		s.meter = m
		work()
	})
}

// Spend charges the run for work done outside the store.
func (s *Store) Spend(steps int) { s.meter.Spend(steps) }

// nodeCost is the steps charged for a new node, so that steps bound memory too.
const nodeCost = 4

// Make is the set with some edges, which are in order and which it keeps.
func (s *Store) Make(hasEmpty bool, edges []Edge) Set {
	s.Spend(1 + len(edges))
	n, flag := node{edges: edges, hasEmpty: hasEmpty, norm: Endless}, Set(0)
	if hasEmpty {
		n.norm, n.size, flag = 0, 1, Epsilon
	}
	if len(edges) == 0 {
		return flag
	}
	s.key = append(s.key[:0], byte(flag))
	for _, e := range edges {
		s.key = binary.AppendUvarint(binary.AppendUvarint(s.key, uint64(e.Symbol)), uint64(e.Rest))
	}
	if known, ok := s.numbers[string(s.key)]; ok {
		return known
	}
	s.Spend(nodeCost)
	for _, e := range edges {
		n.norm = int32(min(int64(n.norm), int64(s.norms[e.Symbol])+int64(s.Norm(e.Rest))))
		n.size = int32(min(Endless, int64(n.size)+int64(s.Size(e.Rest))))
	}
	s.numbers[string(s.key)], s.nodes = Set(len(s.nodes)), append(s.nodes, n)
	return Set(len(s.nodes) - 1)
}

// Of is the set of some forms.
func (s *Store) Of(forms ...rules.Body) Set {
	switch len(forms) {
	case 0:
		return None
	case 1:
		set := Epsilon
		for _, x := range slices.Backward(forms[0]) {
			set = s.Make(false, []Edge{{x, set}})
		}
		return set
	}
	return s.Union(s.Of(forms[:len(forms)/2]...), s.Of(forms[len(forms)/2:]...))
}

// Edges lists the first symbols of the forms of p, each with what follows it.
func (s *Store) Edges(p Set) []Edge { return s.nodes[p].edges }

// HasEmpty reports whether the empty form itself is in p.
func (s *Store) HasEmpty(p Set) bool { return s.nodes[p].hasEmpty }

// Norm is the length of the shortest string of p.
func (s *Store) Norm(p Set) int { return int(s.nodes[p].norm) }

// Size counts the forms of p, up to Endless.
func (s *Store) Size(p Set) int { return int(s.nodes[p].size) }

// Forms lists the forms of p. Ask Size first.
func (s *Store) Forms(p Set) []rules.Body {
	var all []rules.Body
	var walk func(Set, rules.Body)
	walk = func(p Set, prefix rules.Body) {
		if s.Spend(1); s.HasEmpty(p) {
			s.Spend(len(prefix))
			all = append(all, slices.Clone(prefix))
		}
		for _, e := range s.Edges(p) {
			walk(e.Rest, append(prefix, e.Symbol))
		}
	}
	walk(p, nil)
	return all
}

// Union is the forms that are in p or in q.
func (s *Store) Union(p, q Set) Set {
	if p, q = min(p, q), max(p, q); p == None || p == q {
		return q
	}
	union, known := s.unions[[2]Set{p, q}]
	if s.Spend(1); !known {
		union = s.Make(s.HasEmpty(p) || s.HasEmpty(q), s.merge(s.Edges(p), s.Edges(q)))
		s.unions[[2]Set{p, q}] = union
	}
	return union
}

func (s *Store) merge(a, b []Edge) []Edge {
	merged := make([]Edge, 0, max(len(a), len(b)))
	for x, pair := range Zip(a, b) {
		merged = append(merged, Edge{x, s.Union(pair[0], pair[1])})
	}
	return merged
}

// Concat is each form of p followed by each form of q.
func (s *Store) Concat(p, q Set) Set {
	switch {
	case p == None || q == Epsilon:
		return p
	case p == Epsilon || q == None:
		return q
	}
	joined, known := s.joined[[2]Set{p, q}]
	if s.Spend(nodeCost / 2); !known {
		if joined = s.Make(false, s.followedBy(s.Edges(p), q)); s.HasEmpty(p) {
			joined = s.Union(joined, q)
		}
		s.joined[[2]Set{p, q}] = joined
	}
	return joined
}

func (s *Store) followedBy(edges []Edge, q Set) []Edge {
	s.Spend(len(edges))
	longer := make([]Edge, len(edges))
	for i, e := range edges {
		longer[i] = Edge{e.Symbol, s.Concat(e.Rest, q)}
	}
	return longer
}

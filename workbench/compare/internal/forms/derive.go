package forms

import (
	"cmp"
	"iter"
	"slices"

	"gram/workbench/internal/rules"
)

// Word is a string of terminals.
type Word = []rules.Symbol

// Moves lists the terminals that begin a string of p, each with its derivative.
// The recursion follows left corners, which never lead back.
func (s *Store) Moves(p Set) []Edge {
	if s.Spend(1); !s.nodes[p].derived {
		moves := s.derive(s.Edges(p))
		s.nodes[p].moves, s.nodes[p].derived = moves, true
	}
	return s.nodes[p].moves
}

func (s *Store) derive(edges []Edge) []Edge {
	if len(edges) == 0 || s.IsTerminal(edges[len(edges)-1].Symbol) {
		return edges
	}
	if half := len(edges) / 2; half > 0 {
		return s.mergeMoves(s.derive(edges[:half]), s.derive(edges[half:]))
	}
	a, rest := edges[0].Symbol, edges[0].Rest
	if rest == Epsilon {
		return s.Moves(s.Of(s.Bodies[a]...))
	}
	moves := s.followedBy(s.Moves(s.Of(rules.Body{a})), rest)
	if s.norms[a] == 0 {
		return s.mergeMoves(moves, s.Moves(rest))
	}
	return moves
}

func (s *Store) mergeMoves(a, b []Edge) []Edge {
	s.Spend(len(a) + len(b))
	return s.merge(a, b)
}

// Zip pairs up two lists of edges by symbol. A side that lacks one has None.
func Zip(a, b []Edge) iter.Seq2[rules.Symbol, [2]Set] {
	return func(yield func(rules.Symbol, [2]Set) bool) {
		for len(a) > 0 || len(b) > 0 {
			var x rules.Symbol
			var pair [2]Set
			fromA := len(b) == 0 || len(a) > 0 && a[0].Symbol <= b[0].Symbol
			fromB := len(a) == 0 || len(b) > 0 && b[0].Symbol <= a[0].Symbol
			if fromA {
				x, pair[0], a = a[0].Symbol, a[0].Rest, a[1:]
			}
			if fromB {
				x, pair[1], b = b[0].Symbol, b[0].Rest, b[1:]
			}
			if !yield(x, pair) {
				return
			}
		}
	}
}

// After is the derivative of p by each terminal of a word in turn.
func (s *Store) After(p Set, word ...rules.Symbol) Set {
	for _, t := range word {
		moves := s.Moves(p)
		i, found := slices.BinarySearchFunc(moves, t, func(e Edge, t rules.Symbol) int { return cmp.Compare(e.Symbol, t) })
		if !found {
			return None
		}
		p = moves[i].Rest
	}
	return p
}

// Derives reports whether a word is a string of p.
func (s *Store) Derives(p Set, word Word) bool { return s.Norm(s.After(p, word...)) == 0 }

// Shortest is the first of the shortest strings of p, which must not be None.
func (s *Store) Shortest(p Set) Word {
	s.Spend(s.Norm(p))
	word := Word{}
	for s.Norm(p) > 0 {
		moves := s.Moves(p)
		s.Spend(len(moves))
		next := slices.MinFunc(moves, func(a, b Edge) int { return s.Norm(a.Rest) - s.Norm(b.Rest) })
		word, p = append(word, next.Symbol), next.Rest
	}
	return word
}

// Words yields the strings of p by length, and then in the order of their
// terminals, each with true. If it comes to one longer than maxLength, it yields
// nil and false, and stops.
func (s *Store) Words(p Set, maxLength int) iter.Seq2[Word, bool] {
	return func(yield func(Word, bool) bool) {
		l := lister{Store: s, yield: yield, gaps: map[gap]int{}}
		for length := min(s.Norm(p), noMore/2); p != None && length != noMore && !l.stopped; length = l.list(p, length) {
			if length > maxLength {
				yield(nil, false)
				return
			}
		}
	}
}

// noMore is the length of the string after the last.
const noMore = Endless

// lister walks the automaton of derivatives once for each length.
type lister struct {
	*Store
	yield   func(Word, bool) bool
	prefix  Word
	found   int
	stopped bool
	gaps    map[gap]int // what list gave where it found nothing
}

type gap struct {
	set    Set
	length int
}

// list yields the prefix followed by each string of p of some length. It returns
// the length of the next longer string, or noMore.
func (l *lister) list(p Set, length int) int {
	if l.Norm(p) > length {
		return min(l.Norm(p), noMore/2)
	}
	next, known := l.gaps[gap{p, length}]
	if known {
		return next
	}
	before := l.found
	if next = noMore; length == 0 {
		l.found, l.stopped = l.found+1, !l.yield(slices.Clone(l.prefix), true)
	}
	for _, move := range l.Moves(p) {
		if l.Spend(1); l.stopped {
			return noMore
		}
		l.prefix = append(l.prefix, move.Symbol)
		next = min(next-1, l.list(move.Rest, length-1)) + 1
		l.prefix = l.prefix[:len(l.prefix)-1]
	}
	if l.found == before {
		l.Spend(nodeCost)
		l.gaps[gap{p, length}] = next
	}
	return next
}

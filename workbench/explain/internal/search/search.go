// Package search looks for sentences that take two ways out of a conflict.
//
// Two nondeterministic shift-reduce parsers start at the conflict, one for each
// way, and read the same input. Nobody has written that input yet: at each step
// the search tries every symbol that both can shift. Nor has anybody written what
// came before. The parsers share a context, which grows to the left whenever one
// of them reduces past its end. If the two stacks ever become equal, any way to
// finish the sentence gives it two trees.
//
// This is the search of Isradisaikul and Myers (PLDI 2015), with three changes.
// The parsers hold states where theirs hold items, so they never guess a rule
// before they have read it. The context holds sets of states, so they never
// guess what came before until it matters. And the search is best first, guided
// by the tokens that each stack still owes. A nonterminal may be shifted whole,
// but so may each terminal: with steps enough, every ambiguity is found.
package search

import (
	"context"

	"gram/tables/grammar"
)

// Shift stands among a Question's choices for the shift, or the accept, of an
// LR cell. No cell ever reduces by this production.
const Shift = grammar.Augmented

// Goal is what a search looks for.
type Goal uint8

// The goals.
const (
	// OneSentence is two trees of one sentence.
	OneSentence Goal = iota
	// OnePrefix is two sentences that agree up to and including the lookahead.
	OnePrefix
	// OneWay is a sentence that takes the first choice and has the lookahead.
	OneWay
	// AnyLookahead is a sentence that takes the first choice, whatever comes next.
	AnyLookahead
	// Overlap is a string of Question.Tokens terminals that can follow two
	// choices, each in a context of its own. It builds no trees.
	Overlap
)

// Question is a cell, and what to look for there.
type Question struct {
	State   int32 // the cell's row, in an LR table
	Next    grammar.Symbol
	Choices []grammar.Prod // any two of them will do

	Goal   Goal
	Tokens uint8 // for Overlap
	Steps  int   // the budget
	Haste  int32 // 0 finds short sentences; more goes deeper, and less widely

	// Accept is offered each find, and ends the search by returning true. For a
	// goal with one tree, the second is nil. A nil Accept takes the first find.
	Accept func(trees [2]grammar.Tree) bool
}

// Outcome is how a search ended.
type Outcome struct {
	Steps      int
	Accepted   bool
	Impossible bool // the search ran out of things to try, and had found nothing
}

// Searcher answers questions about one table, one at a time.
type Searcher struct {
	ph         *Phrases
	newMachine func(*Searcher) machine

	m    machine
	pool *pool

	q        Question
	stacks   stacks
	contexts lists
	bottom   state // the top of an empty stack
	nodes    []node
	best     map[config]int32 // the lowest cost at which each was reached
	open     queue[nodeID]
	steps    int
}

// config is where the two parsers stand. Between two shifts the first makes all
// its reductions and then the second, since their order makes no difference.
type config struct {
	stacks   [2]listID
	contexts [2]listID
	ahead    setID // the terminals that allow every move since the last shift
	turn     turn
	read     uint8 // the symbols shifted, counted only as far as the goal cares
}

type turn uint8

const (
	firstReduces turn = iota
	secondReduces
	bothOpen // the shifts that were put off: see shift
)

type nodeID int32

const noNode nodeID = -1

type node struct {
	config
	parent nodeID
	cost   int32 // the tokens so far
	move   move
}

type moveKind uint8

const (
	waiting moveKind = iota
	starting
	shifting
	reducing
	unwinding // a reduction that reaches the context
)

type move struct {
	kind   moveKind
	parser uint8
	prod   grammar.Prod
	symbol grammar.Symbol
	via    int32 // a shifted symbol's first terminal, or a landing's via
}

// maxCache is how many bytes a Searcher may keep from one question to the next.
const maxCache = 48 << 20

// Ask runs one search. Its outcome depends on the question alone.
func (s *Searcher) Ask(ctx context.Context, q Question) (Outcome, error) {
	s.reset(q)
	s.seed()
	found := false
	for visited := 0; !s.open.empty() && s.steps < q.Steps; visited++ {
		if visited%1024 == 0 && ctx.Err() != nil {
			return Outcome{}, ctx.Err()
		}
		_, id := s.open.pop()
		n := s.nodes[id]
		switch {
		case n.cost > s.best[n.config]:
		case !s.arrived(n.config):
			s.expand(id)
		case q.Accept == nil || s.offer(id):
			return Outcome{Steps: s.steps, Accepted: true}, nil
		default:
			found = true
		}
	}
	return Outcome{Steps: s.steps, Impossible: !found && s.steps < q.Steps}, nil
}

func (s *Searcher) reset(q Question) {
	if s.m == nil || s.m.weight()+s.pool.weight() > maxCache {
		s.pool = newPool(s.ph.g)
		s.m = s.newMachine(s)
	}
	s.q, s.steps, s.nodes, s.best = q, 0, s.nodes[:0], map[config]int32{}
	s.stacks.reset()
	s.contexts.reset()
	s.open.reset()
}

func (s *Searcher) alone() bool { return s.q.Goal == OneWay || s.q.Goal == AnyLookahead }

func (s *Searcher) seed() {
	choices := s.q.Choices
	if s.alone() {
		s.m.start([2]grammar.Prod{choices[0], choices[0]})
		return
	}
	for i := 1; i < len(choices) && s.steps < s.q.Steps; i++ {
		for _, earlier := range choices[:i] {
			s.m.start([2]grammar.Prod{earlier, choices[i]})
		}
	}
}

// arrived reports whether a configuration meets the goal. In the second parser's
// turn, the first can shift every terminal of c.ahead.
func (s *Searcher) arrived(c config) bool {
	switch {
	case s.q.Goal == AnyLookahead:
		return true
	case s.q.Goal == Overlap && c.read == s.q.Tokens:
		return true
	case c.turn != secondReduces:
		return false
	case s.q.Goal == OneWay:
		return true
	}
	both := s.pool.meet(c.ahead, s.top(c, 1).shifts)
	if s.pool.sets[both].Has(s.ph.g.End()) || s.q.Goal == OnePrefix && both != noTerminals {
		return true
	}
	return s.q.Goal == OneSentence && c.stacks[0] == c.stacks[1] && c.contexts[0] == c.contexts[1]
}

// maxEndings is how many next terminals to try when the shortest way to finish a
// sentence is refused, as it is if precedence rules it out.
const maxEndings = 3

// offer turns a node that has arrived into trees.
func (s *Searcher) offer(id nodeID) bool {
	last, path := s.nodes[id].config, s.path(id)
	try := func(then ...grammar.Symbol) bool {
		if len(then) > 0 && then[0] == s.ph.g.End() {
			then = nil
		}
		var trees [2]grammar.Tree
		for parser := range uint8(2) {
			if parser > 0 && s.alone() {
				break
			}
			if trees[parser] = s.m.build(path, last, parser, then); trees[parser] == nil {
				s.steps += MaxTreeSize
				return false
			}
			s.steps += len(trees[parser])
		}
		return s.q.Accept(trees)
	}
	switch {
	case s.q.Goal == AnyLookahead:
		return try()
	case last.read == 0:
		return try(s.q.Next)
	case try():
		return true
	}
	endings := s.pool.sets[s.pool.meet(last.ahead, s.top(last, 1).shifts)].Members()
	for _, t := range endings[:min(len(endings), maxEndings)] {
		if try(t) {
			return true
		}
	}
	return false
}

// path lists the moves that led to a node.
func (s *Searcher) path(id nodeID) []move {
	n := 0
	for at := id; at != noNode; at = s.nodes[at].parent {
		n++
	}
	path := make([]move, n)
	for at := id; at != noNode; at = s.nodes[at].parent {
		n--
		path[n] = s.nodes[at].move
	}
	return path
}

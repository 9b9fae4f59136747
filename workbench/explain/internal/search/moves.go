package search

import (
	"gram/tables/grammar"
)

func (s *Searcher) topState(stack listID) state {
	if stack == 0 {
		return s.bottom
	}
	return state(s.stacks.links[stack].value)
}

func (s *Searcher) top(c config, parser uint8) *row { return s.m.row(s.topState(c.stacks[parser])) }

// record keeps a node without putting it in the queue.
func (s *Searcher) record(n node) nodeID {
	s.nodes = append(s.nodes, n)
	return nodeID(len(s.nodes) - 1)
}

// add queues a node, unless its configuration was reached as cheaply before.
func (s *Searcher) add(n node) {
	s.steps++
	if cost, seen := s.best[n.config]; seen && cost <= n.cost {
		return
	}
	s.best[n.config] = n.cost
	s.open.push(int64(s.estimate(&n)), s.record(n))
}

// estimate weighs the tokens so far against the work that is left: the tokens
// that the stacks owe, and the states that they must lose to become equal. Every
// endless path either reads tokens or grows a stack, so none starves the others.
func (s *Searcher) estimate(n *node) int32 {
	var owed, height int32
	for parser, stack := range n.stacks {
		// Only the parser that lags must complete what began in the context.
		lag := s.contexts.length(n.contexts[parser]) - s.contexts.length(n.contexts[1-parser])
		if lag > 0 {
			owed += s.stacks.owed[stack].all.now
		} else {
			owed += s.stacks.owed[stack].own.now
		}
		height += s.stacks.length(stack) + max(lag, 0)
	}
	if n.stacks[0] == n.stacks[1] && n.contexts[0] == n.contexts[1] {
		owed, height = 0, 0
	}
	if n.turn == bothOpen {
		owed += 3
	}
	return 2*n.cost + (1+s.q.Haste)*(2*owed+height)
}

func (s *Searcher) expand(id nodeID) {
	n := s.nodes[id]
	if n.turn == bothOpen {
		s.shift(id)
		return
	}
	parser := uint8(n.turn)
	top := s.top(n.config, parser)
	for _, r := range top.reductions {
		s.reduce(id, parser, r, s.add)
	}
	if n.ahead = s.pool.meet(n.ahead, top.shifts); n.ahead == noTerminals {
		return
	}
	if n.turn == secondReduces {
		s.shift(id)
		return
	}
	n.turn, n.parent, n.move = secondReduces, id, move{}
	if s.alone() || s.viable(&n, 1) {
		s.add(n)
	}
}

// viable narrows the lookahead to what a parser has an action for.
func (s *Searcher) viable(n *node, parser uint8) bool {
	n.ahead = s.pool.meet(n.ahead, s.top(n.config, parser).expected)
	return n.ahead != noTerminals || s.q.Goal == AnyLookahead
}

// reduce passes on each result of one parser's reduction.
func (s *Searcher) reduce(id nodeID, parser uint8, r reduction, then func(node)) {
	n := s.nodes[id]
	if n.ahead = s.pool.meet(n.ahead, r.lookahead); n.ahead == noTerminals {
		return
	}
	n.parent, n.move = id, move{kind: reducing, parser: parser, prod: r.prod}
	height := s.stacks.length(n.stacks[parser])
	if r.length < height {
		under := s.stacks.drop(n.stacks[parser], r.length)
		to, _ := s.m.step(s.topState(under), s.ph.g.Head(r.prod))
		if n.stacks[parser] = s.stacks.push(under, to, s.m.row(to)); s.viable(&n, parser) {
			then(n)
		}
		return
	}

	contexts := [2]listID{n.contexts[parser], n.contexts[1-parser]}
	shared := s.q.Goal == OneSentence || s.q.Goal == OnePrefix
	s.steps += int(s.contexts.length(contexts[0])+s.contexts.length(contexts[1])) / 4
	fall := descent{contexts, shared, r.prod, int(r.length - height), s.pool.sets[n.ahead]}
	if s.q.Goal == AnyLookahead {
		fall.ahead = s.pool.sets[s.pool.all]
	}
	s.m.unwind(fall, func(l landing) {
		next := n
		next.move.kind, next.move.via, next.cost = unwinding, l.via, n.cost+l.cost
		next.contexts[parser], next.contexts[1-parser] = l.contexts[0], l.contexts[1]
		next.stacks[parser] = s.stacks.push(0, l.state, s.m.row(l.state))
		if s.viable(&next, parser) {
			then(next)
		}
	})
}

// shift moves both parsers over each symbol that they can take.
//
// A symbol that only opens the same phrases in both is seldom of use, since they
// can shift any of those phrases whole. Such shifts wait for a later turn.
func (s *Searcher) shift(id nodeID) {
	n := s.nodes[id]
	from := [2]state{s.topState(n.stacks[0]), s.topState(n.stacks[1])}
	ahead := s.pool.sets[s.pool.meet(n.ahead, s.m.row(from[1]).shifts)]
	putOff, tried := false, 0
	try := func(x grammar.Symbol, l lead) {
		tried++
		first, _ := s.m.step(from[0], x)
		second, both := s.m.step(from[1], x)
		if !both {
			return
		}
		a, b := s.m.row(first), s.m.row(second)
		opens := s.q.Goal == OneSentence && n.read > 0 && a.core == b.core && a.opening
		switch {
		case opens && a.unit: // both would reduce at once, to what they can shift whole
		case opens && n.turn != bothOpen:
			putOff = true
		case opens == (n.turn == bothOpen):
			next := node{config: n.config, parent: id, cost: n.cost + tokens(l.price)}
			next.move = move{kind: shifting, symbol: x, via: int32(l.terminal)}
			next.stacks = [2]listID{s.stacks.push(n.stacks[0], first, a), s.stacks.push(n.stacks[1], second, b)}
			next.turn, next.ahead, next.read = firstReduces, s.pool.meet(a.expected, b.expected), min(n.read+1, max(s.q.Tokens, 1))
			if next.ahead != noTerminals || s.q.Goal == Overlap {
				s.add(next)
			}
		}
	}

	if s.q.Goal == OneSentence {
		for _, x := range s.m.row(from[0]).gotos {
			// At the conflict itself, a parser that is to shift may not reduce first.
			if l, ok := s.ph.leadIn(x, ahead); ok && (l.direct || n.read > 0) {
				try(x, l)
			}
		}
	}
	for t := range ahead.All() {
		try(t, s.ph.nonEmpty[t])
	}
	s.steps += tried / 8
	if putOff {
		n.turn, n.parent, n.move = bothOpen, id, move{}
		s.add(n)
	}
}

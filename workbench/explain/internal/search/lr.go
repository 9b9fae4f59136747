package search

import (
	"slices"

	"gram/tables/grammar"
	"gram/tables/lr"
	"gram/tables/sets"
)

// LR is what the searches in one LR table share. It is safe for concurrent use.
type LR struct {
	ph      *Phrases
	table   *lr.Table
	sources [][]int32 // by state: those with a transition to it
	routes  []route   // by state
}

// route is the last step of the cheapest way from state 0 to a state.
type route struct {
	price  price
	from   lr.State
	symbol grammar.Symbol
}

// NewLR prepares to search from the cells of a table.
func NewLR(ph *Phrases, table *lr.Table) *LR {
	space := &LR{ph, table, make([][]int32, table.NumStates()), make([]route, table.NumStates())}
	done := make([]bool, table.NumStates())
	var offers queue[lr.State]
	for offers.push(0, 0); !offers.empty(); {
		cost, from := offers.pop()
		if done[from] {
			continue
		}
		done[from] = true
		for x, to := range table.Transitions(from) {
			space.sources[to] = append(space.sources[to], int32(from))
			if total := min(cost+ph.prices[x], dearest); space.routes[to].price == 0 || total < space.routes[to].price {
				space.routes[to] = route{total, from, x}
				offers.push(total, to)
			}
		}
	}
	return space
}

// Searcher makes a Searcher whose parsers follow the table.
func (space *LR) Searcher() *Searcher { return space.SearcherOn(space.table) }

// SearcherOn makes a Searcher whose parsers reach the conflict by the table, but
// go on by a driver: a table of the same rules without precedence, whose states
// are those of the LR(0) automaton.
func (space *LR) SearcherOn(driver *lr.Table) *Searcher {
	return &Searcher{ph: space.ph, newMachine: func(s *Searcher) machine {
		return &lrMachine{LR: space, s: s, driver: driver, rows: make([]*row, driver.NumStates()), layers: newLayers(space)}
	}}
}

// lrMachine has for its context the stack that the parser had at the conflict,
// top first, as far down as it has been looked at. Each place holds a layer: all
// the states that could stand there. Every state of a layer has a transition to
// the layer above and from the one below, so any of them will do.
type lrMachine struct {
	*LR
	s       *Searcher
	driver  *lr.Table
	rows    []*row
	layers  *layers
	scratch [2][]int32
}

func (m *lrMachine) weight() int { return m.layers.bytes }

// enter is the driver's state for one of the table's.
func (m *lrMachine) enter(s int32) state {
	if m.driver == m.table {
		return state(s)
	}
	return state(m.table.Core(lr.State(s)))
}

func (m *lrMachine) step(s state, x grammar.Symbol) (state, bool) {
	to, ok := m.driver.Goto(lr.State(s), x)
	return state(to), ok
}

func (m *lrMachine) row(s state) *row {
	if m.rows[s] == nil {
		m.rows[s] = m.newRow(lr.State(s))
	}
	return m.rows[s]
}

func (m *lrMachine) newRow(s lr.State) *row {
	g, pool := m.ph.g, m.s.pool
	r, shifts := &row{core: int32(m.driver.Core(s))}, sets.NewSet(g)
	for _, item := range m.driver.Kernel(s) {
		r.kernel = append(r.kernel, entry{item, g.ItemProd(item) == grammar.Augmented})
	}
	for x := range m.driver.Transitions(s) {
		if g.IsTerminal(x) {
			shifts.Add(x)
		} else {
			r.gotos = append(r.gotos, x)
		}
	}
	if m.driver.Accepts(s) {
		shifts.Add(g.End())
	}
	r.shifts = pool.intern(shifts)
	for p, lookahead := range m.driver.Reductions(s) {
		possible := pool.meet(pool.intern(lookahead), pool.intern(m.ph.sets.Follow(g.Head(p))))
		r.reductions = append(r.reductions, reduction{p, int32(len(g.Body(p))), possible})
	}
	m.ph.summarize(r, pool)
	return r
}

func (m *lrMachine) start(choices [2]grammar.Prod) {
	s, g := m.s, m.ph.g
	s.bottom = m.enter(s.q.State)
	context := s.contexts.cons(m.layers.intern([]int32{s.q.State}), 0)
	root := node{parent: noNode}
	root.contexts, root.ahead = [2]listID{context, context}, s.pool.intern(only(g, s.q.Next))

	choose := func(n node, parser uint8, then func(node)) {
		if p := choices[parser]; p != Shift {
			s.reduce(s.record(n), parser, reduction{p, int32(len(g.Body(p))), n.ahead}, then)
			return
		}
		n.turn = secondReduces // only the first choice can be the shift
		then(n)
	}
	choose(root, 0, func(n node) {
		if s.alone() {
			s.add(n)
		} else {
			choose(n, 1, s.add)
		}
	})
}

func (m *lrMachine) unwind(d descent, land func(landing)) {
	contexts, g := &m.s.contexts, m.ph.g

	// One context is the lower part of the other. Places count from the top of the longer.
	whole := d.contexts[0]
	if d.shared && contexts.length(d.contexts[1]) > contexts.length(whole) {
		whole = d.contexts[1]
	}
	places := contexts.appendTo(m.scratch[0][:0], whole)
	mine := len(places) - int(contexts.length(d.contexts[0])) + d.missing
	other := mine
	if d.shared {
		other = len(places) - int(contexts.length(d.contexts[1]))
	}

	grown := -m.layers.nearest(places[len(places)-1]).price
	for len(places) <= mine {
		grown += m.ph.prices[g.Body(d.prod)[mine-len(places)]]
		places = append(places, m.layers.below(places[len(places)-1]))
	}
	m.scratch[0] = places
	top := min(mine, other)
	places, mine, other = places[top:], mine-top, other-top

	// Landing may start another reduction, which would overwrite the scratch space.
	var landings []landing
	for _, part := range m.layers.split(places[mine], g.Head(d.prod), m) {
		if !d.ahead.Intersects(m.s.pool.sets[m.row(part.target).expected]) && m.s.q.Goal != AnyLookahead {
			continue
		}
		narrowed := append(m.scratch[1][:0], places...)
		m.layers.narrow(narrowed, mine, part.layer)
		m.scratch[1] = narrowed
		all := contexts.of(narrowed)
		l := landing{contexts: [2]listID{contexts.drop(all, int32(mine)), d.contexts[1]}, state: part.target, via: int32(d.missing)}
		if d.shared {
			l.contexts[1] = contexts.drop(all, int32(other))
		}
		l.cost = tokens(max(grown+m.layers.nearest(narrowed[len(narrowed)-1]).price, 0))
		landings = append(landings, l)
	}
	for _, l := range landings {
		land(l)
	}
}

func (m *lrMachine) build(path []move, last config, parser uint8, then []grammar.Symbol) grammar.Tree {
	prefix := m.prefix(path, last)
	b := builder{Phrases: m.ph}
	b.derive(prefix)
	stack := pushAll(m, []state{0}, prefix...)
	for _, mv := range path {
		if mv.kind == unwinding {
			mv.kind = reducing
		}
		if mv.kind == shifting || mv.kind == reducing && mv.parser == parser {
			stack = b.replay(m, stack, mv)
		}
	}
	b.finish(m, pushAll(m, stack, then...))
	return b.tree()
}

// prefix is the symbols on the stack at the conflict: a route to the lowest layer
// of the context, and then those that the reductions took from it.
func (m *lrMachine) prefix(path []move, last config) []grammar.Symbol {
	var symbols []grammar.Symbol // top first
	var taken [2]int
	for _, mv := range path {
		if mv.kind != unwinding {
			continue
		}
		taken[mv.parser] += int(mv.via)
		for len(symbols) < taken[mv.parser] {
			symbols = append(symbols, m.ph.g.Body(mv.prod)[taken[mv.parser]-len(symbols)-1])
		}
	}
	places := m.s.contexts.appendTo(nil, last.contexts[0])
	for s := m.layers.nearest(places[len(places)-1]).state; s != 0; s = m.routes[s].from {
		symbols = append(symbols, m.routes[s].symbol)
	}
	slices.Reverse(symbols)
	return symbols
}

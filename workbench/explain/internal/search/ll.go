package search

import (
	"cmp"
	"encoding/binary"
	"slices"

	"gram/tables/grammar"
	"gram/tables/sets"
)

// Searcher makes a Searcher for the goals OneSentence and Overlap. A question's
// choices are rules of one nonterminal.
func (space *LL) Searcher() *Searcher {
	return &Searcher{ph: space.ph, newMachine: func(s *Searcher) machine {
		n := space.ph.g.NumSymbols()
		return &llMachine{LL: space, s: s, ids: map[string]state{}, exits: make([][]exit, n), closedIn: make([]state, n)}
	}}
}

// llMachine serves a top-down parser's conflict, where the two trees must share
// every ancestor of the node in question. Each parser reads the rest of one rule
// at a time, bottom up, by LR(0) states that grow from that one root item. Its
// context is the ancestors that the other parser has chosen, and that it has yet
// to return to.
type llMachine struct {
	*LL
	s        *Searcher
	states   []*llState
	ids      map[string]state
	exits    [][]exit // by nonterminal
	closedIn []state  // by nonterminal: one more than the last state whose closure has it
	bytes    int
}

type llState struct {
	row
	closure []entry // the items that are not complete, by the symbol after the dot
	targets map[grammar.Symbol]state
}

// exit is a way up from a complete nonterminal to an ancestor that has more to read.
type exit struct {
	item  grammar.Item
	tails *tail // the ancestors between, which end where it does
	price price // of what all these put before it
}

// tail lists items from the highest down.
type tail struct {
	item  grammar.Item
	lower *tail
}

func (m *llMachine) weight() int { return m.bytes }

func (m *llMachine) row(s state) *row { return &m.states[s].row }

func (m *llMachine) next(e entry) grammar.Symbol {
	x, _ := m.ph.g.Next(e.item)
	return x
}

func (m *llMachine) step(s state, x grammar.Symbol) (state, bool) {
	from := m.states[s]
	if to, known := from.targets[x]; known {
		return to, true
	}
	i, found := slices.BinarySearchFunc(from.closure, x, func(e entry, x grammar.Symbol) int { return cmp.Compare(m.next(e), x) })
	if !found {
		return 0, false
	}
	var kernel []entry
	for ; i < len(from.closure) && m.next(from.closure[i]) == x; i++ {
		kernel = append(kernel, entry{from.closure[i].item + 1, from.closure[i].root})
	}
	from.targets[x] = m.intern(kernel...)
	m.bytes += 16
	return from.targets[x], true
}

func (e entry) code() uint32 {
	if e.root {
		return uint32(e.item)<<1 | 1
	}
	return uint32(e.item) << 1
}

func (m *llMachine) intern(kernel ...entry) state {
	key := make([]byte, 0, 64)
	for _, e := range kernel {
		key = binary.LittleEndian.AppendUint32(key, e.code())
	}
	id, known := m.ids[string(key)]
	if !known {
		id = state(len(m.states))
		m.states, m.ids[string(key)] = append(m.states, m.newState(id, slices.Clone(kernel))), id
	}
	return id
}

func (m *llMachine) newState(id state, kernel []entry) *llState {
	g, pool := m.ph.g, m.s.pool
	s := &llState{row: row{core: int32(id), kernel: kernel}, targets: map[grammar.Symbol]state{}}
	shifts := sets.NewSet(g)
	for todo := slices.Clone(kernel); len(todo) > 0; todo = todo[1:] {
		e := todo[0]
		x, more := g.Next(e.item)
		switch p := g.ItemProd(e.item); {
		case !more && p == grammar.Augmented:
			shifts.Add(g.End())
		case !more:
			s.reductions = append(s.reductions, reduction{p, m.ph.depth(e), pool.intern(m.ph.sets.Follow(g.Head(p)))})
		case g.IsTerminal(x):
			shifts.Add(x)
		case m.closedIn[x] != id+1:
			m.closedIn[x], s.gotos = id+1, append(s.gotos, x)
			for _, p := range g.UsefulProds(x) {
				todo = append(todo, entry{item: g.FirstItem(p)})
			}
		}
		if more {
			s.closure = append(s.closure, e)
		}
	}
	slices.SortFunc(s.closure, func(a, b entry) int {
		return cmp.Or(cmp.Compare(m.next(a), m.next(b)), cmp.Compare(a.code(), b.code()))
	})
	s.shifts = pool.intern(shifts)
	m.ph.summarize(&s.row, pool)
	m.bytes += 400 + 8*cap(s.closure) + 16*len(kernel)
	return s
}

func (m *llMachine) root(item grammar.Item) state { return m.intern(entry{item, true}) }

func (m *llMachine) start(choices [2]grammar.Prod) {
	s := m.s
	n := node{parent: noNode}
	n.ahead = s.pool.intern(only(m.ph.g, s.q.Next))
	for parser, p := range choices {
		top := m.root(m.ph.g.FirstItem(p))
		n.stacks[parser] = s.stacks.push(0, top, m.row(top))
		n.move = move{kind: starting, parser: uint8(parser), prod: p}
		if parser == 0 {
			n.parent = s.record(n)
		}
	}
	s.add(n)
}

// exitsOf climbs from a through the rules that it ends, by Dijkstra's algorithm.
func (m *llMachine) exitsOf(a grammar.Symbol) []exit {
	if m.exits[a] != nil {
		return m.exits[a]
	}
	g, seen := m.ph.g, map[grammar.Symbol]bool{}
	var offers queue[*tail]
	for offers.push(0, nil); !offers.empty(); {
		cost, tails := offers.pop()
		x := a
		if tails != nil {
			x = m.ph.head(tails.item)
		}
		if seen[x] {
			continue
		}
		seen[x] = true
		for _, item := range m.ph.uses[x] {
			total := min(cost+m.ph.before[item]+perNode, dearest)
			if len(g.Rest(item)) == 1 && g.ItemProd(item) != grammar.Augmented {
				offers.push(total, &tail{item, tails})
			} else {
				m.exits[a] = append(m.exits[a], exit{item, tails, total})
			}
		}
	}
	m.bytes += 32 * len(m.exits[a])
	return m.exits[a]
}

func (m *llMachine) unwind(d descent, land func(landing)) {
	contexts, a := &m.s.contexts, m.ph.g.Head(d.prod)
	if chosen := contexts.links[d.contexts[0]]; chosen.length > 0 {
		land(landing{contexts: [2]listID{chosen.rest, d.contexts[1]}, state: m.root(grammar.Item(chosen.value) + 1), via: -1})
		return
	}
	pending := contexts.appendTo(nil, d.contexts[1])
	m.s.steps += len(m.exitsOf(a)) / 8
	for i, e := range m.exitsOf(a) {
		if !m.expects(e.item+1, d.ahead) {
			continue
		}
		l := landing{contexts: d.contexts, state: m.root(e.item + 1), via: int32(i)}
		l.cost = tokens(max(e.price+m.plain[m.ph.head(e.item)].price-m.plain[a].price, 0))
		if d.shared {
			l.contexts[1] = contexts.of(append(pending, int32(e.item)))
			m.s.steps += len(pending) / 4
		}
		land(l)
	}
}

// expects reports whether one of some terminals can come at an item's dot.
func (m *llMachine) expects(item grammar.Item, ahead sets.Set) bool {
	for _, x := range m.ph.g.Rest(item) {
		if m.ph.g.IsTerminal(x) {
			return ahead.Has(x)
		}
		if begins := ahead.Intersects(m.ph.sets.First(x)); begins || !m.ph.sets.Nullable(x) {
			return begins
		}
	}
	return ahead.Intersects(m.ph.sets.Follow(m.ph.head(item)))
}

func (m *llMachine) build(path []move, _ config, parser uint8, then []grammar.Symbol) grammar.Tree {
	g := m.ph.g
	var ancestors []grammar.Item // lowest first
	for _, mv := range path {
		if mv.kind != unwinding || mv.via < 0 {
			continue
		}
		e, from := m.exitsOf(g.Head(mv.prod))[mv.via], len(ancestors)
		for t := (&tail{e.item, e.tails}); t != nil; t = t.lower {
			ancestors = append(ancestors, t.item)
		}
		slices.Reverse(ancestors[from:])
	}
	// Both parsers have left the rule that they began in, or they would differ.
	ancestors = append(ancestors, m.ancestors(m.ph.head(ancestors[len(ancestors)-1]))...)

	b := builder{Phrases: m.ph}
	b.open(ancestors)
	var stack []state
	for _, mv := range path {
		switch {
		case mv.kind == waiting || mv.kind != shifting && mv.parser != parser:
		case mv.kind == starting:
			stack = []state{m.root(g.FirstItem(mv.prod))}
		case mv.kind == unwinding:
			b.reduce(mv.prod)
			for ; len(g.Rest(ancestors[0])) == 1 && g.ItemProd(ancestors[0]) != grammar.Augmented; ancestors = ancestors[1:] {
				b.close(ancestors[0] + 1)
			}
			stack, ancestors = []state{m.root(ancestors[0] + 1)}, ancestors[1:]
		default:
			stack = b.replay(m, stack, mv)
		}
	}
	b.finish(m, pushAll(m, stack, then...))
	for _, item := range ancestors {
		b.close(item + 1)
	}
	return b.tree()
}

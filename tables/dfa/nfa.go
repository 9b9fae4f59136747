package dfa

import "slices"

// State is a state of one automaton. Every automaton starts in state 0.
type State int32

// None stands where there is no state to move to.
const None State = -1

// RuleID is an index into an automaton's Rules.
type RuleID int32

// NoRule is what a state accepts when it is not an accepting state.
const NoRule RuleID = -1

// NFA is a nondeterministic automaton for a list of rules.
type NFA struct {
	Rules  []Rule // where several match one text, the first wins
	States []NFAState
}

// NFAState has one edge on a character, or edges on ε, or none.
type NFAState struct {
	On      *Pattern // the Class or Other that leads to To; nil if there is none
	To      State
	Epsilon []State
	Accept  RuleID
}

// Thompson builds the NFA of the rules. With several, state 0 has an ε-edge to
// the automaton of each.
func Thompson(rules []Rule) (*NFA, error) {
	b := thompson{NFA: &NFA{Rules: rules}}
	b.addRules()
	if b.full() {
		return nil, tooManyNFAStates()
	}
	return b.NFA, nil
}

type thompson struct {
	*NFA
	calls bool // keep a regular definition as one edge, as gocc does, and do not expand it
}

func (b *thompson) addRules() {
	start := b.newState()
	for id, rule := range b.Rules {
		from := start
		if len(b.Rules) > 1 {
			from = b.after(start)
		}
		end := b.build(rule.Pattern, from)
		b.States[end].Accept = RuleID(id)
	}
}

// build adds the automaton of p, starting at from, and returns its last state.
// No edge of it enters from and none leaves the last state, which is why a
// concatenation can make one state of the two. The recursion is as deep as the
// pattern, which its reader limits.
func (b *thompson) build(p *Pattern, from State) State {
	switch {
	case b.full():
		return from
	case p.Op == Class, p.Op == Other, p.Op == Named && b.calls:
		to := b.newState()
		b.States[from].On, b.States[from].To = p, to
		return to
	case p.Op == Empty, p.Op == Concat && len(p.Subs) == 0:
		return b.after(from)
	case p.Op == Concat, p.Op == Named, p.Op == Choice && len(p.Subs) == 1:
		for _, sub := range p.Subs {
			from = b.build(sub, from)
		}
		return from
	case p.Op == Choice:
		ends := make([]State, len(p.Subs))
		for i, sub := range p.Subs {
			ends[i] = b.build(sub, b.after(from))
		}
		return b.after(ends...)
	}

	first := b.after(from)
	last := b.build(p.Subs[0], first)
	if p.Op != Optional {
		b.States[last].Epsilon = append(b.States[last].Epsilon, first)
	}
	if p.Op == Plus {
		return b.after(last)
	}
	return b.after(last, from)
}

func (b *thompson) full() bool { return len(b.States) > maxNFAStates }

func (b *thompson) newState() State {
	b.States = append(b.States, NFAState{To: None, Accept: NoRule})
	return State(len(b.States) - 1)
}

// after adds a state with an ε-edge from each of the sources.
func (b *thompson) after(sources ...State) State {
	to := b.newState()
	for _, from := range sources {
		b.States[from].Epsilon = append(b.States[from].Epsilon, to)
	}
	return to
}

// Closure is the ε-closure of the states, in order.
func (n *NFA) Closure(states []State) []State {
	set := newStateSet(len(n.States))
	set.add(states...)
	n.close(set)
	slices.Sort(set.members)
	return set.members
}

// close adds to set all that its members reach by ε. The list of members is
// also the list of work, and no state enters it twice.
func (n *NFA) close(set *stateSet) {
	for i := 0; i < len(set.members); i++ { // the list grows
		set.add(n.States[set.members[i]].Epsilon...)
	}
}

// A stateSet lists states in the order of their arrival.
type stateSet struct {
	members []State
	has     []bool
}

func newStateSet(size int) *stateSet { return &stateSet{has: make([]bool, size)} }

func (set *stateSet) add(states ...State) {
	for _, s := range states {
		if !set.has[s] {
			set.has[s] = true
			set.members = append(set.members, s)
		}
	}
}

func (set *stateSet) clear() {
	for _, s := range set.members {
		set.has[s] = false
	}
	set.members = set.members[:0]
}

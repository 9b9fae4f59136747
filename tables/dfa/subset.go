package dfa

import (
	"context"
	"encoding/binary"
	"slices"
)

// Determinize runs the subset construction. States are numbered as they are
// found: breadth first, taking the columns in order.
//
// A state is known by its kernel, the NFA states that a character led to. In
// Thompson's NFA no ε-edge enters those, so two closures are equal only if
// their kernels are, and each closure is computed once.
func (n *NFA) Determinize(ctx context.Context) (*DFA, error) {
	b, err := newSubsets(ctx, n)
	if err != nil {
		return nil, err
	}
	closure := newStateSet(len(n.States))
	b.intern([]State{0})
	for s := 0; s < len(b.origins); s++ { // the list grows
		closure.clear()
		closure.add(b.origins[s]...)
		n.close(closure)
		if err := b.addRow(closure.members, b.intern); err != nil {
			return nil, err
		}
	}
	return b.trim(), nil
}

// subsets is a DFA under construction. A state is found when intern gives it an
// origin, and finished when addRow gives it a row.
type subsets struct {
	*DFA
	nfa     *NFA
	work    *budget
	movesOn [][]Column // by NFA state
	known   map[string]State

	sorted  []State   // scratch for intern
	key     []byte    // likewise
	targets [][]State // scratch for addRow, by column
}

func newSubsets(ctx context.Context, n *NFA) (*subsets, error) {
	work := &budget{ctx: ctx}
	a, movesOn, err := newAlphabet(n, work)
	if err != nil {
		return nil, err
	}
	return &subsets{
		DFA: &DFA{Rules: n.Rules, alphabet: a},
		nfa: n, work: work, movesOn: movesOn,
		known: map[string]State{}, targets: make([][]State, len(a.columns)),
	}, nil
}

// intern returns the state with this origin, which is new if there was none.
func (b *subsets) intern(origin []State) State {
	b.sorted, b.key = append(b.sorted[:0], origin...), b.key[:0]
	slices.Sort(b.sorted)
	for _, s := range b.sorted {
		b.key = binary.LittleEndian.AppendUint32(b.key, uint32(s))
	}
	s, ok := b.known[string(b.key)]
	if !ok {
		s = State(len(b.origins))
		b.known[string(b.key)] = s
		b.origins = append(b.origins, slices.Clone(b.sorted))
	}
	return s
}

// addRow finishes the next state, which stands for the given NFA states.
// stateOf turns the NFA states that a column leads to into a state of the DFA.
func (b *subsets) addRow(members []State, stateOf func([]State) State) error {
	winner := b.winner(members)
	isStart := len(b.accept) == 0
	b.accept = append(b.accept, winner)
	steps := len(members) + len(b.targets)
	if winner != NoRule && b.Rules[winner].Ignored && !isStart {
		members = nil // an ignored token ends at its shortest match
	}

	dots, other, row := b.move(members), None, len(b.next)
	for c, targets := range b.targets {
		if len(targets) == 0 {
			if other == None && len(dots) > 0 {
				other = stateOf(dots)
			}
			b.next = append(b.next, other)
		} else if twin := b.twin(c); twin != c {
			b.next = append(b.next, b.next[row+twin])
		} else {
			b.next = append(b.next, stateOf(targets))
		}
	}
	for c, targets := range b.targets {
		steps += len(targets)
		b.targets[c] = targets[:0]
	}
	if len(b.origins) > maxStates {
		return tooManyStates()
	}
	return b.work.spend(steps)
}

// twin is a column just before c that has the same targets, or else c. Most
// letters do the same as their neighbours, and this spares looking them up.
func (b *subsets) twin(c int) int {
	for before := max(c-2, 0); before < c; before++ {
		if slices.Equal(b.targets[before], b.targets[c]) {
			return before
		}
	}
	return c
}

// winner is the first rule that one of the NFA states accepts.
func (b *subsets) winner(members []State) RuleID {
	winner := NoRule
	for _, s := range members {
		if rule := b.nfa.States[s].Accept; rule != NoRule && (winner == NoRule || rule < winner) {
			winner = rule
		}
	}
	return winner
}

// move files the targets of the members' edges under their columns, and
// returns those of the dots.
func (b *subsets) move(members []State) (dots []State) {
	for _, s := range members {
		state := &b.nfa.States[s]
		if state.On != nil && state.On.Op == Other {
			dots = append(dots, state.To)
		}
		for _, c := range b.movesOn[s] {
			b.targets[c] = append(b.targets[c], state.To)
		}
	}
	return dots
}

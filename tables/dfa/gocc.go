package dfa

import (
	"context"
	"slices"
)

// AsGocc builds the automaton that gocc v1.0.2 generates for the rules, so that
// it can be compared with the right one.
//
// gocc does not expand a regular definition. It runs one copy of it, beside the
// items that wait for it, and moves them all on whenever that copy ends. So it
// never notices that a definition can be empty, and it mixes up two
// uses of one definition that start at different places.
func AsGocc(ctx context.Context, rules []Rule) (*DFA, error) {
	m, err := newGoccModel(rules)
	if err != nil {
		return nil, err
	}
	if m.subsets, err = newSubsets(ctx, m.items); err != nil {
		return nil, err
	}
	m.set = newStateSet(len(m.items.States))
	m.set.add(0)
	m.items.close(m.set)
	m.settle()
	for s := 0; s < len(m.origins); s++ { // the list grows
		m.waiting = slices.DeleteFunc(slices.Clone(m.origins[s]), func(item State) bool { return m.callee(item) == None })
		if err := m.addRow(m.origins[s], m.advance); err != nil {
			return nil, err
		}
	}
	return m.trim(), nil
}

// In a goccModel, gocc's items are the states of an NFA that has one part for
// each rule and one for each definition. A definition is known by its first state.
type goccModel struct {
	*subsets
	items   *NFA
	first   map[string]State // by name of definition
	inside  []State          // by item: its definition, or None in a rule
	set     *stateSet        // the DFA state being built
	waiting []State          // the items before a definition, in the DFA state being left
}

func newGoccModel(rules []Rule) (*goccModel, error) {
	b := thompson{NFA: &NFA{Rules: rules}, calls: true}
	b.addRules()
	m := &goccModel{items: b.NFA, first: map[string]State{}, inside: slices.Repeat([]State{None}, len(b.States))}
	for s := 0; s < len(b.States); s++ { // the list grows
		call := b.States[s].On
		if call == nil || call.Op != Named {
			continue
		}
		if _, built := m.first[call.Name]; !built {
			first := b.newState()
			m.first[call.Name] = first
			b.build(call.Subs[0], first)
			m.inside = append(m.inside, slices.Repeat([]State{first}, len(b.States)-len(m.inside))...)
		}
	}
	if b.full() {
		return nil, tooManyNFAStates()
	}
	return m, nil
}

// callee is the definition that an item waits for, or None.
func (m *goccModel) callee(item State) State {
	if on := m.items.States[item].On; on != nil && on.Op == Named {
		return m.first[on.Name]
	}
	return None
}

// advance is gocc's dependentsClosure. While a definition goes on, those who
// waited for it still wait; when it ends, they move.
func (m *goccModel) advance(moved []State) State {
	m.set.clear()
	m.set.add(moved...)
	for i := 0; i < len(m.set.members); i++ { // the list grows
		item := m.set.members[i]
		state := &m.items.States[item]
		m.set.add(state.Epsilon...)
		if len(state.Epsilon) > 0 || m.inside[item] == None {
			continue
		}
		m.work.spent += len(m.waiting)
		for _, caller := range m.waiting {
			switch {
			case m.callee(caller) != m.inside[item]:
			case state.On != nil:
				m.set.add(caller)
			default:
				m.set.add(m.items.States[caller].To)
			}
		}
	}
	return m.settle()
}

// settle is gocc's Closure. It starts each definition that an item waits for,
// unless that one is already under way, and returns the state of the set.
func (m *goccModel) settle() State {
	var underWay []State
	for _, item := range m.set.members {
		if m.items.States[item].On != nil && m.inside[item] != None && !slices.Contains(underWay, m.inside[item]) {
			underWay = append(underWay, m.inside[item])
		}
	}
	var kept []State
	for i := 0; i < len(m.set.members); i++ { // the list grows
		item := m.set.members[i]
		m.set.add(m.items.States[item].Epsilon...)
		if callee := m.callee(item); callee != None && !slices.Contains(underWay, callee) {
			m.set.add(callee)
		}
		if len(m.items.States[item].Epsilon) == 0 || item == 0 {
			kept = append(kept, item)
		}
	}
	m.work.spent += len(m.set.members)
	return m.intern(kept)
}

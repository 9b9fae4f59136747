package explain

import (
	"slices"

	"gram/tables/grammar"
	"gram/tables/lr"
)

// Nothing that the search returns is trusted. This file checks it again, knowing
// only the grammar and the table.

// move is one move of a parser that builds a known tree.
type move struct {
	choice grammar.Prod   // the rule that it predicts or reduces by, or Shift
	next   grammar.Symbol // the lookahead
	read   int            // how many tokens came before
	node   int            // the node that it makes, in preorder; Accepting for the last move
}

// moves lists a parser's moves: a tree's nodes in preorder if it works top down,
// and otherwise in postorder. The last move takes the end marker.
func (r *Report) moves(tree grammar.Tree) []move {
	var moves, open []move
	read, index := 0, 0
	closeTo := func(depth int) {
		for ; len(open) > depth; open = open[:len(open)-1] {
			last := open[len(open)-1]
			last.read = read
			moves = append(moves, last)
		}
	}
	for node := range r.g.Nodes(tree) {
		closeTo(int(node.Depth))
		switch m := (move{choice: node.Prod, read: read, node: index}); {
		case r.g.IsTerminal(node.Symbol):
			m.choice, m.next = Shift, node.Symbol
			moves, read = append(moves, m), read+1
		case r.TopDown():
			moves = append(moves, m)
		default:
			open = append(open, m)
		}
		index++
	}
	closeTo(0)
	moves = append(moves, move{Shift, r.g.End(), read, Accepting})
	for i := len(moves) - 2; i >= 0; i-- {
		if moves[i].choice != Shift {
			moves[i].next = moves[i+1].next
		}
	}
	return moves
}

// lost is the state after a shift that precedence has taken out of the table.
const lost lr.State = -1

// run makes the moves on the LR table. It gives the state before each, and says
// whether the table lacks any of them.
func (r *Report) run(moves []move) (states []lr.State, overruled bool) {
	stack := []lr.State{0}
	for _, m := range moves[:len(moves)-1] {
		top, x := stack[len(stack)-1], m.next
		states = append(states, top)
		if m.choice != Shift {
			overruled = overruled || top == lost || !reduces(r.table, top, m.choice, m.next)
			stack, x = stack[:len(stack)-len(r.g.Body(m.choice))], r.g.Head(m.choice)
			top = stack[len(stack)-1]
		}
		to := lost
		if top != lost {
			if target, ok := r.table.Goto(top, x); ok {
				to = target
			}
		}
		stack, overruled = append(stack, to), overruled || to == lost
	}
	return append(states, stack[len(stack)-1]), overruled
}

func reduces(table *lr.Table, s lr.State, by grammar.Prod, next grammar.Symbol) bool {
	for p, lookahead := range table.Reductions(s) {
		if p == by {
			return lookahead.Has(next)
		}
	}
	return false
}

// part checks that two trees are whole derivations, and that a parser makes the
// same moves for both until it comes to the cell.
func (r *Report) part(c *Conflict, trees [2]grammar.Tree) (pair [2]Example, overruled, ok bool) {
	var moves [2][]move
	for i, tree := range trees {
		if !r.g.Derives(r.g.Start(), tree) {
			return pair, false, false
		}
		moves[i] = r.moves(tree)
	}
	fork := 0
	for ; moves[0][fork].choice == moves[1][fork].choice; fork++ {
		if a, b := moves[0][fork], moves[1][fork]; a.next != b.next || a.node == Accepting {
			return pair, false, false
		}
	}
	for i, tree := range trees {
		m := moves[i][fork]
		if m.next != c.Terminal || !slices.Contains(c.Choices, m.choice) {
			return pair, false, false
		}
		if !r.TopDown() {
			states, lacking := r.run(moves[i])
			if overruled = overruled || lacking; states[fork] != c.State {
				return pair, false, false
			}
		}
		pair[i] = m.example(tree)
	}
	return pair, overruled, true
}

// visit checks that a tree is a whole derivation, for which an LR parser makes a
// choice in the cell's state: with the cell's lookahead, if it ever does.
func (r *Report) visit(c *Conflict, choice grammar.Prod, tree grammar.Tree) (e Example, ok bool) {
	if !r.g.Derives(r.g.Start(), tree) {
		return e, false
	}
	moves := r.moves(tree)
	states, _ := r.run(moves)
	for i, m := range moves {
		if states[i] != c.State || m.choice != choice {
			continue
		}
		if m.next == c.Terminal {
			return m.example(tree), true
		}
		if !ok && choice != Shift {
			e, ok = m.example(tree), true
		}
	}
	return e, ok
}

func (m move) example(tree grammar.Tree) Example {
	return Example{Tree: tree, Choice: m.choice, Read: m.read, Next: m.next, Node: m.node}
}

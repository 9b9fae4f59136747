package grammar

import "iter"

// Tree is a parse tree, stored as the productions of its inner nodes in
// preorder, which is also its leftmost derivation. The bodies imply the leaves,
// and the nth leaf is the nth token of the sentence. Two trees are the same
// tree exactly when the slices are equal, and no walk over one needs recursion.
type Tree []Prod

// Node is one node of a Tree.
type Node struct {
	Symbol Symbol
	Prod   Prod  // for a nonterminal, the production that expands it
	Depth  int32 // the root is at depth 0
}

// Nodes yields every node of a valid tree in preorder, leaves included.
func (g *Grammar) Nodes(t Tree) iter.Seq[Node] {
	return func(yield func(Node) bool) { g.walk(t, yield) }
}

// Derives reports whether t is a whole derivation from root down to terminals.
func (g *Grammar) Derives(root Symbol, t Tree) bool {
	return len(t) > 0 && g.Head(t[0]) == root && g.walk(t, func(Node) bool { return true })
}

// Yield is the sentence of a valid tree.
func (g *Grammar) Yield(t Tree) []Symbol {
	var sentence []Symbol
	for node := range g.Nodes(t) {
		if g.IsTerminal(node.Symbol) {
			sentence = append(sentence, node.Symbol)
		}
	}
	return sentence
}

// walk reports whether it reached the end of a well-formed tree.
func (g *Grammar) walk(t Tree, visit func(Node) bool) bool {
	if len(t) == 0 || !visit(Node{g.Head(t[0]), t[0], 0}) {
		return false
	}
	// open holds an item for each ancestor of the next node.
	open, rest := []Item{g.FirstItem(t[0])}, t[1:]
	for len(open) > 0 {
		top := len(open) - 1
		s, more := g.Next(open[top])
		if !more {
			open = open[:top]
			continue
		}
		open[top]++
		node := Node{Symbol: s, Depth: int32(len(open))}
		if !g.IsTerminal(s) {
			if len(rest) == 0 || g.Head(rest[0]) != s {
				return false
			}
			node.Prod, rest = rest[0], rest[1:]
			open = append(open, g.FirstItem(node.Prod))
		}
		if !visit(node) {
			return false
		}
	}
	return len(rest) == 0
}

// FromReductions builds the tree whose inner nodes an LR parser reduces in the
// given order, which is their postorder.
func (g *Grammar) FromReductions(reductions []Prod) Tree {
	// Read backwards, the reductions meet each node before its children, and
	// those from right to left. A node is written once all its children are,
	// which fills the preorder from its end.
	type pending struct {
		prod    Prod
		missing int32
	}
	tree, free := make(Tree, len(reductions)), len(reductions)
	var open []pending
	for i := len(reductions) - 1; i >= 0; i-- {
		p := reductions[i]
		if branches := g.prods[p].branches; branches > 0 {
			open = append(open, pending{p, branches})
			continue
		}
		free--
		tree[free] = p
		for top := len(open) - 1; top >= 0; top-- {
			if open[top].missing--; open[top].missing > 0 {
				break
			}
			free--
			tree[free], open = open[top].prod, open[:top]
		}
	}
	return tree
}

package transform

import "slices"

// loops finds the strongly connected components of a relation that have a cycle
// in them, each in the order of its symbols. It is Kosaraju's algorithm: in the
// reverse of the order in which a depth-first search leaves the symbols, each
// collects whatever leads to it and is still free.
func loops(next [][]symbol) [][]symbol {
	previous := make([][]symbol, len(next))
	for a, targets := range next {
		for _, x := range targets {
			previous[x] = append(previous[x], symbol(a))
		}
	}
	var found [][]symbol
	collected := make([]bool, len(next))
	for _, a := range slices.Backward(postorder(next)) {
		if collected[a] {
			continue
		}
		collected[a] = true
		component := []symbol{a}
		for i := 0; i < len(component); i++ {
			for _, x := range previous[component[i]] {
				if !collected[x] {
					collected[x], component = true, append(component, x)
				}
			}
		}
		if len(component) > 1 || slices.Contains(next[a], a) {
			slices.Sort(component)
			found = append(found, component)
		}
	}
	slices.SortFunc(found, slices.Compare)
	return found
}

func postorder(next [][]symbol) []symbol {
	var order, path []symbol
	entered, followed := make([]bool, len(next)), make([]int, len(next))
	enter := func(x symbol) {
		if !entered[x] {
			entered[x], path = true, append(path, x)
		}
	}
	for root := range next {
		for enter(symbol(root)); len(path) > 0; {
			a := path[len(path)-1]
			if followed[a] == len(next[a]) {
				order, path = append(order, a), path[:len(path)-1]
				continue
			}
			followed[a]++
			enter(next[a][followed[a]-1])
		}
	}
	return order
}

// corners is the symbols of b that have only nullable ones before them.
func corners(b body, nullable []bool) body {
	if i := slices.IndexFunc(b, func(x symbol) bool { return !nullable[x] }); i >= 0 {
		return b[:i+1]
	}
	return b
}

// related relates each nonterminal to the symbols that pick finds in its bodies.
func (w *sheet) related(pick func(body) body) [][]symbol {
	next := make([][]symbol, len(w.Bodies))
	for a, bodies := range w.Bodies {
		for _, b := range bodies {
			next[a] = append(next[a], pick(b)...)
		}
	}
	return next
}

// leftRecursive lists the groups of nonterminals that are each other's left corners.
func (w *sheet) leftRecursive(nullable []bool) [][]symbol {
	return loops(w.related(func(b body) body { return corners(b, nullable) }))
}

// cyclic lists the groups of nonterminals that derive each other, with nothing beside.
func (w *sheet) cyclic(nullable []bool) [][]symbol {
	return loops(w.related(func(b body) body {
		switch needed := filter(b, func(x symbol) bool { return !nullable[x] }); len(needed) {
		case 0:
			return b
		case 1:
			return needed
		}
		return nil
	}))
}

package grammar

// Deriving reports, for each symbol, whether it derives a string made only of
// terminals that pass the test. With a test that all pass, these are the
// productive symbols; with one that none passes, the nullable ones.
func (g *Grammar) Deriving(allowed func(terminal Symbol) bool) []bool {
	found := make([]bool, len(g.symbols))
	var queue []Symbol
	mark := func(s Symbol) {
		if !found[s] {
			found[s], queue = true, append(queue, s)
		}
	}

	// waiting[p] counts the places in the body of p whose symbols have not left
	// the queue. A symbol enters the queue once, so the work is linear.
	waiting, users := make([]int, len(g.prods)), make([][]Prod, len(g.symbols))
	for p := range Prod(len(g.prods)) {
		for _, s := range g.Body(p) {
			if !g.IsTerminal(s) {
				users[s] = append(users[s], p)
			} else if allowed(s) {
				continue
			}
			waiting[p]++
		}
		if waiting[p] == 0 {
			mark(g.Head(p))
		}
	}
	for t := range g.end + 1 {
		found[t] = allowed(t)
	}
	for i := 0; i < len(queue); i++ {
		for _, p := range users[queue[i]] {
			if waiting[p]--; waiting[p] == 0 {
				mark(g.Head(p))
			}
		}
	}
	return found
}

func (g *Grammar) markProductive() {
	for s, productive := range g.Deriving(func(Symbol) bool { return true }) {
		g.symbols[s].productive = productive
	}
	for p := range Prod(len(g.prods)) {
		g.prods[p].productive = true
		for _, s := range g.Body(p) {
			g.prods[p].productive = g.prods[p].productive && g.Productive(s)
		}
	}
}

// markUseful walks from S' through productive rules only: a symbol that can be
// reached only beside an unproductive one is in no sentence's derivation.
func (g *Grammar) markUseful() {
	g.symbols[g.end].useful = true
	added := g.Head(Augmented)
	g.symbols[added].useful = g.Productive(added)
	for stack := []Symbol{added}; len(stack) > 0; {
		head := &g.symbols[stack[len(stack)-1]]
		stack = stack[:len(stack)-1]
		for _, p := range head.prods {
			if !g.ProductiveProd(p) {
				continue
			}
			g.prods[p].useful, head.usefulProds = true, append(head.usefulProds, p)
			for _, s := range g.Body(p) {
				if !g.symbols[s].useful {
					g.symbols[s].useful, stack = true, append(stack, s)
				}
			}
		}
	}
}

package grammar

// FirstItem is p with the dot before its body.
func (g *Grammar) FirstItem(p Prod) Item { return g.prods[p].first }

// ItemProd is the production of an item.
func (g *Grammar) ItemProd(i Item) Prod { return g.owner[i] }

// Dot counts the symbols before an item's dot.
func (g *Grammar) Dot(i Item) int { return int(i - g.prods[g.owner[i]].first) }

// Next is the symbol after an item's dot. A complete item has none.
func (g *Grammar) Next(i Item) (Symbol, bool) {
	s := g.bodies[i]
	return s, int(s) < len(g.symbols)
}

// Rest is what follows an item's dot.
func (g *Grammar) Rest(i Item) []Symbol {
	last := g.prods[g.owner[i]].last
	return g.bodies[i:last:last]
}

// ItemText writes an item as "E → E • + T".
func (g *Grammar) ItemText(i Item) string {
	p := g.owner[i]
	text := g.Label(g.Head(p)) + " →"
	if before := g.Body(p)[:g.Dot(i)]; len(before) > 0 {
		text += " " + g.Phrase(before)
	}
	text += " •"
	if rest := g.Rest(i); len(rest) > 0 {
		text += " " + g.Phrase(rest)
	}
	return text
}

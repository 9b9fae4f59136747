package workbench

import (
	"context"
	"slices"

	"gram/tables/lr"
	"gram/workbench/render"
)

// DefaultEffort is the effort with which conflicts are explained, unless more
// is asked for.
const DefaultEffort = 1

// Conflicts is the cells of one table that hold more than one action.
type Conflicts struct {
	cells []conflictJSON
}

type conflictJSON struct {
	Kind        string    `json:"kind"`
	State       *lr.State `json:"state,omitempty"`
	Nonterminal string    `json:"nonterminal,omitempty"`
	Terminal    string    `json:"terminal"`
}

// Conflicts lists the conflicts of a method. With an effort of 0 it does not
// explain them.
func (g *Grammar) Conflicts(ctx context.Context, m Method, _ int) (*Conflicts, error) {
	c := &Conflicts{}
	if m == LL1 {
		for cell := range g.LL1().Conflicts() {
			c.cells = append(c.cells, conflictJSON{Kind: string(g.LL1().Kind(cell)), Nonterminal: g.g.Name(cell.Nonterminal), Terminal: g.g.Name(cell.Terminal)})
		}
		return c, nil
	}
	table, err := g.LR(ctx, m)
	if err != nil {
		return nil, err
	}
	for cell := range table.Conflicts() {
		kind := "shift/reduce"
		if cell.Actions[0].Kind == lr.Reduce {
			kind = "reduce/reduce"
		}
		c.cells = append(c.cells, conflictJSON{Kind: kind, State: &cell.State, Terminal: g.g.Name(cell.Terminal)})
	}
	return c, nil
}

// Blocks is the conflicts for people.
func (c *Conflicts) Blocks() (blocks []render.Block) {
	for _, cell := range c.cells {
		blocks = append(blocks, render.Paragraph(cell.Kind+" conflict on "+cell.Terminal))
	}
	return blocks
}

// Value is the conflicts in JSON, one for each cell.
func (c *Conflicts) Value() render.Value { return render.List(slices.Values(c.cells)) }

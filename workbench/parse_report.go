package workbench

import (
	"cmp"
	"fmt"

	"gram/workbench/parse"
	"gram/workbench/render"
)

// ParseView says what the report of a parse shows, and where.
type ParseView struct {
	Derivation parse.Side // "" for none
	Format     render.Format
	Width      int // of text; 0 means 80
}

// room is the columns that a table may fill.
func (v ParseView) room() int {
	const page, screen = 80, 240
	switch v.Format {
	case "", render.Text:
		return cmp.Or(v.Width, page)
	case render.LaTeX:
		return page
	}
	return screen
}

// Forest is the trees to show. If the input is ambiguous, each has a title, and a
// mark on the node where it parts from the first; the first, from the second.
func (p *Parsed) Forest() render.Forest {
	forest := make(render.Forest, len(p.Trees))
	for i, tree := range p.Trees {
		forest[i] = p.Input.Tree(tree, p.Tokens)
		if p.forks == nil {
			continue
		}
		nodes := forest[i].Nodes
		forest[i].Title, forest[i].Nodes = p.treeTitle(i), func(yield func(render.Node) bool) {
			n := 0
			for node := range nodes {
				if node.Marked, n = n == p.forks[i].Node, n+1; !yield(node) {
					return
				}
			}
		}
	}
	return forest
}

func (p *Parsed) treeTitle(i int) string {
	const longest = len("infinitely many")
	if count := p.countText(); len(count) <= longest {
		return fmt.Sprintf("Tree %d of %s", i+1, count)
	}
	return fmt.Sprintf("Tree %d", i+1)
}

// Report shows the trace and the derivation if they were asked for, and the trees
// if neither was. JSON always has the trees.
func (p *Parsed) Report(v ParseView) (render.Report, error) {
	method, count := string(cmp.Or(p.Method, "earley")), p.Count.Exact.String()
	if p.Count.Infinite {
		count = "infinite"
	} else if p.Count.Exact == nil {
		count = "huge"
	}
	r := render.Report{Title: "Parse of " + p.Input.File.Name, JSON: render.Object{}.
		With("accepted", render.Of(p.Accepted())).With("method", render.Of(method)).
		With("tree_count", render.Of(count)).With("trees", p.Forest().Value())}

	if p.options.Trace {
		r.Blocks, r.JSON = p.traceBlocks(v.room()), r.JSON.With("trace", p.traceJSON())
	}
	if v.Derivation != "" {
		blocks, value, err := p.derivations(v)
		if err != nil {
			return r, err
		}
		r.Blocks, r.JSON = append(r.Blocks, blocks...), r.JSON.With("derivations", value)
	}
	if !p.options.Trace && v.Derivation == "" && p.Accepted() {
		r.Blocks = []render.Block{p.Forest()}
	}
	return r, nil
}

package workbench

import (
	"bufio"
	"context"
	"errors"

	"gram/tables/grammar"
	"gram/tables/limit"
	"gram/workbench/explain"
	"gram/workbench/render"
)

// Value is the conflicts in JSON, one for each cell, in the table's order. A table
// can have a hundred thousand, so their examples are made as they are written.
func (c *Conflicts) Value() render.Value {
	return func(w *bufio.Writer) error {
		numbers := make(map[*explain.Conflict]int, len(c.report.Conflicts))
		for i, lesson := range c.report.Lessons {
			for _, cell := range lesson.Cells {
				numbers[cell] = i + 1
			}
		}
		cells := func(yield func(*explain.Conflict) bool) {
			for i := 0; i < len(c.report.Conflicts) && yield(&c.report.Conflicts[i]); i++ {
			}
		}
		return render.ListOf(cells, func(cell *explain.Conflict) render.Value { return c.cellJSON(cell, numbers[cell]) })(w)
	}
}

func (c *Conflicts) cellJSON(cell *explain.Conflict, n int) render.Value {
	g := c.grammar.g
	object := make(render.Object, 0, 12)
	add := func(key string, v render.Value) { object = append(object, render.Member{Key: key, Value: v}) }

	add("kind", render.Of(cell.Kind))
	if c.method == LL1 {
		add("nonterminal", render.Of(g.Name(cell.Nonterminal)))
	} else {
		add("state", render.Of(cell.State))
	}
	add("terminal", render.Of(g.Name(cell.Terminal)))
	add("productions", render.Of(withoutShift(cell.Choices)))
	add("group", render.Of(n))
	add("verdict", render.Of(cell.Verdict))
	switch {
	case cell.Verdict == explain.Method:
		add("method", render.Of(methodOf(cell.Cure)))
	case cell.Overruled:
		add("overruled", render.Of(true))
	case cell.Harmless:
		add("unambiguous", render.Of(true))
	}
	if cell.Lookahead > 0 {
		add("lookahead", render.Of(cell.Lookahead))
	}
	if cause := c.report.Lessons[n-1].Cause; cause != explain.Unknown {
		add("cause", render.Of(cause))
	}

	var trees render.Forest
	if c.effort > 0 {
		// A failed write ends the list, and no one example takes long.
		pair, err := c.report.Examples(context.Background(), cell)
		if tooBig := new(*limit.Error); err == nil {
			trees = render.Forest{c.grammar.Tree(pair[0].Tree), c.grammar.Tree(pair[1].Tree)}
			add("position", render.Of([]int{pair[0].Read, pair[1].Read}))
		} else if !errors.As(err, tooBig) {
			return func(*bufio.Writer) error { return err }
		}
	}
	add("examples", trees.Value())
	return object.Value()
}

func withoutShift(choices []grammar.Prod) []grammar.Prod {
	if choices[0] == explain.Shift {
		return choices[1:]
	}
	return choices
}

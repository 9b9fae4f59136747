package workbench_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"gram/workbench"
	"gram/workbench/render"
	"gram/workbench/source"
)

func conflictsOf(t *testing.T, text string, m workbench.Method) *workbench.Conflicts {
	t.Helper()
	g, _, err := workbench.Load(&source.File{Name: "g.txt", Text: text}, workbench.Options{})
	if err != nil {
		t.Fatal(err)
	}
	c, err := g.Conflicts(context.Background(), m, workbench.DefaultEffort)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestACellHasAnExampleOfItsOwn(t *testing.T) {
	c := conflictsOf(t, "E -> E + E | E * E | id\n", workbench.LALR)
	e, err := c.At(context.Background(), "6", "+")
	if err != nil || e == nil || e.Number != 1 {
		t.Fatalf("got %+v, %v", e, err)
	}
	for i, want := range []string{"+", "E"} {
		var tokens, marked []string
		for node := range e.Trees[i].Nodes {
			if node.Kind == render.Token {
				tokens = append(tokens, node.Label)
			}
			if node.Marked {
				marked = append(marked, node.Label)
			}
		}
		if strings.Join(tokens, " ") != "id * id + id" || !slices.Equal(marked, []string{want}) {
			t.Errorf("tree %d has %q, and marks %q", i, tokens, marked)
		}
	}
	if e, err := c.At(context.Background(), "0", "id"); e != nil || err != nil {
		t.Errorf("a cell without a conflict gave %+v, %v", e, err)
	}
}

func TestEveryConflictCanBeExplainedInFull(t *testing.T) {
	const n = 20
	var text strings.Builder
	for i := range n {
		name := "N" + strings.Repeat("n", i)
		text.WriteString("S -> t" + name + " " + name + "\n" + name + " -> a | a b\n")
	}
	c := conflictsOf(t, text.String(), workbench.LL1)
	headings := func() int {
		return len(slices.DeleteFunc(c.Blocks(), func(b render.Block) bool { _, is := b.(render.Heading); return !is }))
	}
	before := headings()
	if err := c.ExplainAll(context.Background()); err != nil || before >= n || headings() != n {
		t.Errorf("%d conflicts were explained, and then %d: %v", before, headings(), err)
	}
}

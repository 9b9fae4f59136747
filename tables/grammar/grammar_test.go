package grammar_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gram/tables/grammar"
	"gram/tables/limit"
	"gram/testdata/grammartest"
)

func TestUsefulProductions(t *testing.T) {
	// B is reached only beside the unproductive U, and C not at all.
	g := grammartest.Parse("S -> a | U B ; U -> U x ; B -> b ; C -> c")
	useful := slices.DeleteFunc(slices.Collect(g.Productions()), func(p grammar.Prod) bool { return !g.UsefulProd(p) })
	if !slices.Equal(useful, []grammar.Prod{1}) {
		t.Errorf("useful productions: %v", useful)
	}
}

func TestNamesNeverCollide(t *testing.T) {
	use := func(text string, kind grammar.Kind) grammar.Use {
		return grammar.Use{Name: grammar.Name{Text: text, Kind: kind}}
	}
	body := []grammar.Use{use("S", grammar.Literal), use("$", grammar.Token), use("$end", grammar.Literal), use("ε", grammar.Literal), use("S'", grammar.Token)}
	g, err := grammar.New(grammar.Draft{Rules: []grammar.Rule{{Head: use("S", grammar.Nonterminal), Body: body}}})
	if err != nil {
		t.Fatal(err)
	}
	got := g.ProdText(1) + " ; " + g.ItemText(0) + " ; " + g.Label(g.End())
	if want := `S → "S" $ "$end" "ε" S' ; S'' → • S ; $end`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTreeFromItsReductions(t *testing.T) {
	g := grammartest.Parse("S -> a | ( S S ) | T S T ; T -> ε | b S")
	rapid.Check(t, func(t *rapid.T) {
		var preorder, postorder []grammar.Prod
		var grow func(a grammar.Symbol, depth int)
		grow = func(a grammar.Symbol, depth int) {
			p := g.Prods(a)[0]
			if depth < 5 {
				p = rapid.SampledFrom(g.Prods(a)).Draw(t, "production")
			}
			preorder = append(preorder, p)
			for _, x := range g.Body(p) {
				if !g.IsTerminal(x) {
					grow(x, depth+1)
				}
			}
			postorder = append(postorder, p)
		}
		grow(g.Start(), 0)
		tree := g.FromReductions(postorder)
		if !slices.Equal(tree, preorder) || !g.Derives(g.Start(), tree) || g.Derives(g.Start(), tree[:len(tree)-1]) {
			t.Fatalf("got %v, want %v", tree, preorder)
		}
	})
}

func TestRuleLimit(t *testing.T) {
	_, err := grammar.New(grammar.Draft{Rules: make([]grammar.Rule, grammar.MaxRules+1)})
	if !errors.As(err, new(*limit.Error)) || !strings.Contains(err.Error(), "100,000 rules") {
		t.Errorf("got %v", err)
	}
}

package sets_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gram/tables/grammar"
	"gram/tables/sets"
	"gram/testdata/grammartest"
)

func TestSets(t *testing.T) {
	for text, want := range map[string]string{
		"S -> L y ; L -> L x | ε":                    "S: y x / $; L?: x / y x",
		"S -> P z ; P -> x Q | ε ; Q -> y P | ε":     "S: z x / $; P?: x / z; Q?: y / z",
		"S -> A y ; A -> x | ε ; U -> A x":           "S: y x / $; A?: x / y; U: x / ε",
		"S -> a | b U ; U -> c U":                    "S: a / $; U: ε / ε",
		"S -> A B c ; A -> B | ε ; B -> A | b":       "S: c b / $; A?: b / c b; B?: b / c b",
		"S -> N S x | y ; N -> ε":                    "S: y / x $; N?: ε / y",
		"S -> A B C ; A -> a ; B -> b | ε ; C -> ε":  "S: a / $; A: a / b $; B?: b / $; C?: ε / $",
		"S -> A B C ; A -> a ; B -> b ; C -> c | ε ": "S: a / $; A: a / b; B: b / c $; C?: c / $",
	} {
		g := grammartest.Parse(text)
		s := sets.New(g)
		var rows []string
		for a := range g.Nonterminals() {
			name := g.Label(a)
			if s.Nullable(a) {
				name += "?"
			}
			rows = append(rows, fmt.Sprintf("%s: %s / %s", name, g.Phrase(s.First(a).Members()), g.Phrase(s.Follow(a).Members())))
		}
		if got := strings.Join(rows, "; "); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

// anyGrammar may have useless rules, which Texts alone never has.
func anyGrammar(t *rapid.T) *grammar.Grammar {
	extra := rapid.SampledFrom([]string{"", " ; U -> S a", " ; S -> d U ; U -> U S"}).Draw(t, "useless")
	return grammartest.Parse(grammartest.Texts().Draw(t, "grammar") + extra)
}

func TestWorkingReachesTheSameSets(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGrammar(t)
		s := sets.New(g)
		working, err := sets.Steps(context.Background(), g)
		if err != nil {
			t.Fatal(err)
		}
		for a := range g.Nonterminals() {
			added := func(rounds []sets.Round) (members []grammar.Symbol) {
				for _, addition := range slices.Concat(rounds...) {
					if addition.Symbol == a {
						members = append(members, addition.Terminal)
					}
				}
				slices.Sort(members)
				return members
			}
			if (len(added(working.Nullable)) == 1) != s.Nullable(a) ||
				!slices.Equal(added(working.First), s.First(a).Members()) || !slices.Equal(added(working.Follow), s.Follow(a).Members()) {
				t.Fatalf("the sets of %s differ", g.Label(a))
			}
		}
	})
}

func TestEveryMemberHasAChain(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGrammar(t)
		s := sets.New(g)
		check := func(a, member grammar.Symbol, in bool, chain []sets.Reason) {
			at := a
			for _, r := range chain {
				if r.Into != at || !s.AllNullable(r.Skipped) {
					t.Fatalf("a broken chain for %s in a set of %s: %v", g.Label(member), g.Label(a), chain)
				}
				at = r.From
			}
			if in != (at == member) {
				t.Fatalf("%s in a set of %s is %v, but the chain is %v", g.Label(member), g.Label(a), in, chain)
			}
		}
		for a := range g.Nonterminals() {
			for member := range g.End() + 1 {
				check(a, member, s.First(a).Has(member), s.WhyFirst(a, member))
				check(a, member, s.Follow(a).Has(member), s.WhyFollow(a, member))
			}
		}
	})
}

func TestShortestSentence(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGrammar(t)
		shortest := sets.NewShortest(g)
		tree, length := shortest.AppendTree(nil, g.Start()), shortest.Len(g.Start())
		if !g.Derives(g.Start(), tree) || len(g.Yield(tree)) != length || len(tree) != shortest.Size(g.Start()) {
			t.Fatalf("the tree %v does not fit the length %d", tree, length)
		}
		if length > 0 && length < 7 && len(grammartest.Sentences(g, length-1)) > 0 {
			t.Fatalf("there is a sentence shorter than %d", length)
		}
	})
}

func TestChains(t *testing.T) {
	g := grammartest.Parse("S -> N S x | A | E ; N -> ε ; A -> B a | a ; B -> A b ; E -> E N | e")
	show := func(chains []sets.Chain) (texts []string) {
		for _, chain := range chains {
			for _, item := range chain {
				texts = append(texts, g.ItemText(item))
			}
			texts = append(texts, ";")
		}
		return texts
	}
	s := sets.New(g)
	if got := strings.Join(show(s.LeftRecursions()), " "); got != "S → N • S x ; A → • B a B → • A b ; E → • E N ;" {
		t.Errorf("left recursions: %s", got)
	}
	if got := strings.Join(show(s.Cycles()), " "); got != "E → • E N ;" {
		t.Errorf("cycles: %s", got)
	}
}

func TestAChainAsLongAsTheGrammar(t *testing.T) {
	const n = 20_000
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "A%d -> A%d ; ", i, i+1)
	}
	g := grammartest.Parse(fmt.Sprintf("%sA%d -> x", &text, n))
	if s := sets.New(g); g.Phrase(s.First(g.Start()).Members()) != "x" || !s.Follow(g.Start()+n).Has(g.End()) {
		t.Error("a set did not travel the whole chain")
	}
}

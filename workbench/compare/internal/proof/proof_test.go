package proof

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gram/tables/grammar"
	"gram/tables/ll"
	"gram/tables/sets"
	"gram/testdata/grammartest"
	"gram/workbench/compare/internal/forms"
	"gram/workbench/internal/rules"
)

// pair is two grammars in one. The nonterminals of the second are renamed.
type pair struct {
	first, second string
	store         *forms.Store
	a, b          rules.Symbol
}

func newPair(first, second string) pair {
	renamed := strings.NewReplacer("S", "s0", "A", "a0", "B", "b0", "C", "c0", "D", "d0").Replace(second)
	g := grammartest.Parse(first + " ; " + renamed)
	norms, shortest := make([]int, g.NumSymbols()), sets.NewShortest(g)
	for x := range norms {
		norms[x] = shortest.Len(grammar.Symbol(x))
	}
	b, _ := g.Find("s0")
	return pair{first, second, forms.NewStore(rules.Of(g), norms), g.Start(), b}
}

func (p pair) agreeUpTo(n int) bool {
	return slices.Equal(grammartest.Sentences(grammartest.Parse(p.first), n), grammartest.Sentences(grammartest.Parse(p.second), n))
}

// grammars generates grammars over a and b, all of whose rules are useful.
func grammars(longest int) *rapid.Generator[string] {
	word := rapid.SampledFrom(strings.Fields("a b S A"))
	return rapid.Custom(func(t *rapid.T) string {
		var parts []string
		for _, head := range []string{"S", "A"} {
			for _, b := range rapid.SliceOfN(rapid.SliceOfN(word, 0, longest), 1, 4).Draw(t, head) {
				parts = append(parts, head+" -> ε "+strings.Join(b, " "))
			}
		}
		return strings.Join(parts, " ; ")
	}).Filter(isReduced)
}

func isReduced(text string) bool {
	g := grammartest.Parse(text)
	return !slices.ContainsFunc(slices.Collect(g.Productions()), func(p grammar.Prod) bool { return !g.UsefulProd(p) })
}

// With few samples or none, the prover is free to try false lemmas, so only its
// rules stand between it and a false proof.
func TestInductIsSoundWithoutItsTests(t *testing.T) {
	proofs := 0
	rapid.Check(t, func(t *rapid.T) {
		first := grammars(3).Draw(t, "first")
		extra := rapid.SliceOfN(rapid.SampledFrom(strings.Fields("S A a b")), 0, 4).Draw(t, "extra")
		p := newPair(first, first+" ; "+rapid.SampledFrom([]string{"S", "A"}).Draw(t, "head")+" -> ε "+strings.Join(extra, " "))
		proved, samples := false, rapid.IntRange(0, 3).Draw(t, "samples")
		_ = p.store.Run(context.Background(), 60_000, func() { proved = induct(p.store, p.a, p.b, samples) }) // giving up proves nothing
		if proved {
			if proofs++; !p.agreeUpTo(7) {
				t.Fatalf("proved %s\nequal to %s", p.first, p.second)
			}
		}
	})
	if t.Log(proofs, "proofs"); proofs == 0 {
		t.Error("nothing was proved, so nothing was checked")
	}
}

// ll1 generates LL(1) grammars in which no nonterminal derives only ε.
func ll1() *rapid.Generator[string] {
	return rapid.Custom(func(t *rapid.T) string {
		for {
			var parts []string
			for _, head := range []string{"S", "A", "B"} {
				tail := rapid.SliceOfN(rapid.SampledFrom(strings.Fields("S A B a b c")), 0, 2)
				for _, first := range rapid.SliceOfNDistinct(rapid.SampledFrom(strings.Fields("a b c")), 1, 2, rapid.ID).Draw(t, "firsts") {
					parts = append(parts, fmt.Sprintf("%s -> %s %s", head, first, strings.Join(tail.Draw(t, "tail"), " ")))
				}
				if rapid.Bool().Draw(t, "nullable") {
					parts = append(parts, head+" -> ε")
				}
			}
			if text := strings.Join(parts, " ; "); isReduced(text) && isLL1(text) {
				return text
			}
		}
	})
}

func isLL1(text string) bool { return ll.New(sets.New(grammartest.Parse(text))).NumConflicts() == 0 }

// regrouped names a pair of symbols wherever it stands, and opens the first: the
// same language, cut into nonterminals in other places.
func regrouped(t *rapid.T, text, name string) string {
	parts := strings.Split(text, " ; ")
	words := strings.Fields(rapid.SampledFrom(parts).Draw(t, "rule"))[2:]
	if len(words) < 2 {
		return text
	}
	i := rapid.IntRange(0, len(words)-2).Draw(t, "place")
	x, y := words[i], words[i+1]
	var added []string
	for _, part := range parts {
		if body, defines := strings.CutPrefix(part, x+" -> "); defines {
			added = append(added, name+" -> "+body+" "+y)
		}
	}
	if added == nil {
		added = []string{name + " -> " + x + " " + y}
	}
	changed := strings.ReplaceAll(text, " "+x+" "+y, " "+name)
	if x == "a" || x == "b" || x == "c" {
		return changed + " ; " + added[0]
	}
	return strings.ReplaceAll(changed+" ; "+strings.Join(added, " ; "), " "+x+" "+y, " "+name)
}

func TestDecideSettlesEveryLL1Pair(t *testing.T) {
	counts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		first := ll1().Draw(t, "first")
		second := regrouped(t, regrouped(t, first, "C"), "D")
		if rapid.Bool().Draw(t, "mutated") {
			words := strings.Fields(second)
			if i := rapid.IntRange(2, len(words)-1).Draw(t, "word"); words[i] != ";" && words[i] != "->" && words[i-1] != ";" {
				words[i] = rapid.SampledFrom(strings.Fields("a b c S")).Draw(t, "replacement")
			}
			second = strings.Join(words, " ")
		}
		g := grammartest.Parse(second)
		if !isLL1(second) || slices.ContainsFunc(slices.Collect(g.Productions()), func(p grammar.Prod) bool { return !g.ProductiveProd(p) }) {
			second = first
		}

		p := newPair(first, second)
		s := p.store
		err := s.Run(context.Background(), 1_000_000, func() {
			left, right := s.Of(rules.Body{p.a}), s.Of(rules.Body{p.b})
			equal, witness := Decide(s, left, right)
			counts[equal]++
			if equal && !p.agreeUpTo(7) || !equal && (witness == nil || s.Derives(left, witness) == s.Derives(right, witness)) {
				t.Fatalf("%s\nagainst %s: equal %v, witness %v", first, second, equal, witness)
			}
		})
		if err != nil {
			t.Fatalf("%s\nagainst %s: %v", first, second, err)
		}
	})
	if t.Log(counts); counts[true] == 0 || counts[false] == 0 {
		t.Errorf("only one verdict came up: %v", counts)
	}
}

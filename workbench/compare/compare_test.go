package compare

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gram/tables/grammar"
	"gram/tables/limit"
	"gram/testdata/grammartest"
	"gram/workbench/transform"
)

func phrase(g *grammar.Grammar, sentence []grammar.Symbol) string {
	return strings.Join(g.Names(sentence), " ")
}

func TestProofs(t *testing.T) {
	for _, c := range []struct {
		first, second string
		want          Proof
	}{
		{"S -> a S b S S | A ; A -> S c | ε", "X -> Y | a X b X X ; U -> u ; Y -> ε | X c", Renaming},
		{"S -> S", "S -> a S", Automaton},
		{"S -> a A | ε ; A -> b S", "S -> B b | ε ; B -> S a", Automaton},
		{"E -> E + x | x", "E -> x R ; R -> + x R | ε", Rewriting},
		{"S -> a S a | a S b | a", "S -> A X | A Y | a ; X -> S A ; Y -> S B ; A -> a ; B -> b", Rewriting},
		{"S -> a S b | ε", "S -> a T | ε ; T -> S b", LL1},
		{"S -> a S a | b S b | ε", "S -> a A | b B | ε ; A -> S a ; B -> S b", Induction},
	} {
		r := compareTexts(t, c.first, c.second)
		if r.Verdict != Equal || r.Proof != c.want {
			t.Errorf("%s\nagainst %s: %s by %q, want %s", c.first, c.second, r.Verdict, r.Proof, c.want)
		}
	}
}

// These pairs agree on every string that a test would think of.
func TestDistantDifferences(t *testing.T) {
	const palindromes = "S -> a S a | b S b | c S c | ε"
	doubling := ""
	for i := range 7 {
		doubling += fmt.Sprintf(" ; D%d -> D%d D%[2]d", i, i+1)
	}
	doubling += " ; D7 -> a | b"
	for _, c := range []struct {
		first, second string
		length        int
	}{
		{"S -> a S b | ε", "S -> a S b | ε | " + strings.Repeat("a ", 13) + strings.Repeat("b ", 12), 25},
		{palindromes, palindromes + " | " + strings.Repeat("a b c ", 20), 60},
		{"S -> D0 x" + doubling, "S -> D0 y" + doubling, 129},
		{"S -> S S | ( S ) | [ S ] | ε", "S -> ( S ) S | [ S ] S | ε | " + strings.Repeat("( ", 20) + "[ ) ]" + strings.Repeat(" )", 19), 42},
	} {
		r := compareTexts(t, c.first, c.second)
		if r.Verdict != Different || len(r.Witness.Sentence) != c.length {
			t.Errorf("%s\nagainst %s: %s, %+v", c.first, c.second, r.Verdict, r.Witness)
		}
	}
}

func TestSentencesTooLongToWriteAreNotEqual(t *testing.T) {
	doubling := ""
	for i := range 40 {
		doubling += fmt.Sprintf(" ; D%d -> D%d D%[2]d", i, i+1)
	}
	doubling += " ; D40 -> a"
	if r := compareTexts(t, "S -> D0"+doubling, "S -> D0 a"+doubling); r.Verdict != Unknown {
		t.Errorf("got %s", r.Verdict)
	}
	_, err := language("S -> D0"+doubling).Shortest(t.Context(), 1)
	if _, ok := errors.AsType[*limit.Error](err); !ok {
		t.Errorf("got %v, want a limit", err)
	}
}

func TestTerminalsThatAreSpeltAlikeStayApart(t *testing.T) {
	bare, quoted := grammar.Name{Text: "a", Kind: grammar.Token}, grammar.Name{Text: "a", Kind: grammar.Literal}
	of := func(names ...grammar.Name) *Language {
		rule := grammar.Rule{Head: grammar.Use{Name: grammar.Name{Text: "S"}}}
		for _, name := range names {
			rule.Body = append(rule.Body, grammar.Use{Name: name})
		}
		return New(noLarger(grammar.Draft{Rules: []grammar.Rule{rule}}), nil)
	}
	for want, pair := range map[Verdict][2]*Language{
		Equal:     {of(bare, bare), of(quoted, quoted)},
		Different: {of(bare, quoted), of(quoted, bare)},
	} {
		if r, err := Compare(t.Context(), pair[0], pair[1], 1); err != nil || r.Verdict != want {
			t.Errorf("got %v, %v; want %s", r, err, want)
		}
	}
}

// Each grammar meets a rewriting of itself that may have lost or gained a rule.
func TestVerdictsAgreeWithTheDefinition(t *testing.T) {
	const reach = 5
	counts := map[Verdict]int{}
	rapid.Check(t, func(t *rapid.T) {
		first := grammartest.Parse(grammartest.Texts().Draw(t, "grammar"))
		result, err := transform.Apply(context.Background(), first, rapid.SampledFrom(transform.Steps()).Draw(t, "step"), transform.Options{})
		if err != nil {
			t.Fatal(err)
		}
		d := result.Grammar.Draft()
		rule := rapid.IntRange(0, len(d.Rules)-1)
		switch i := rule.Draw(t, "rule"); rapid.IntRange(0, 2).Draw(t, "change") {
		case 1:
			d.Rules = slices.Delete(d.Rules, i, i+1)
		case 2:
			d.Rules = append(d.Rules, grammar.Rule{Head: d.Rules[i].Head, Body: d.Rules[rule.Draw(t, "body")].Body})
		}
		grammars := [2]*grammar.Grammar{first, noLarger(d)}
		a, b := New(grammars[0], nil), New(grammars[1], nil)
		r, err := compareWithin(context.Background(), a, b, 5)
		if err != nil {
			t.Fatal(err)
		}
		if counts[r.Verdict]++; r.Verdict == Unknown && a.hasLL1() && b.hasLL1() {
			t.Fatal("both have an LL(1) form, so the verdict should be known")
		}

		shortest, owner := reach+1, map[string]Side{}
		sentences := [2][]string{grammartest.Sentences(grammars[0], reach), grammartest.Sentences(grammars[1], reach)}
		for side, list := range sentences {
			for _, s := range list {
				if _, shared := slices.BinarySearch(sentences[1-side], s); !shared {
					shortest, owner[s] = min(shortest, len(strings.Fields(s))), Side(side)
				}
			}
		}
		if r.Verdict != Different {
			if shortest <= reach {
				t.Fatalf("%s, but they differ on %v", r.Verdict, owner)
			}
			return
		}
		w, g := r.Witness, grammars[r.Witness.Side]
		side, differs := owner[phrase(g, w.Sentence)]
		if min(len(w.Sentence), reach+1) != shortest || shortest <= reach && (!differs || side != w.Side) {
			t.Fatalf("witness %q of side %d, but they differ on %v", phrase(g, w.Sentence), w.Side, owner)
		}
		if !g.Derives(g.Start(), w.Tree) || !slices.Equal(g.Yield(w.Tree), w.Sentence) {
			t.Fatalf("%v is no tree of %q", w.Tree, phrase(g, w.Sentence))
		}
	})
	t.Log(counts)
}

// An automaton can be written from its start or from its end.
func TestRegularGrammarsAreProvedEqual(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		state := rapid.IntRange(0, 5)
		final := state.Draw(t, "final")
		right, left := fmt.Sprintf("S -> Q0 ; Q%d -> ε", final), fmt.Sprintf("S -> Q%d ; Q0 -> ε", final)
		for q := range 6 {
			right, left = right+fmt.Sprintf(" ; Q%d -> Q%[1]d", q), left+fmt.Sprintf(" ; Q%d -> Q%[1]d", q)
		}
		for range rapid.IntRange(4, 16).Draw(t, "edges") {
			from, to, label := state.Draw(t, "from"), state.Draw(t, "to"), rapid.SampledFrom([]string{"a", "b", "a b", "ε"}).Draw(t, "label")
			right, left = right+fmt.Sprintf(" ; Q%d -> %s Q%d", from, label, to), left+fmt.Sprintf(" ; Q%d -> Q%d %s", to, from, label)
		}
		if r, err := Compare(context.Background(), language(right), language(left), 1); err != nil || r.Verdict != Equal {
			t.Fatalf("%s\nagainst %s: %+v, %v", right, left, r, err)
		}
	})
}

func TestShortestListsEverySentenceInOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := grammartest.Parse(grammartest.Texts().Draw(t, "grammar"))
		want := grammartest.Sentences(g, 4)
		slices.SortStableFunc(want, func(a, b string) int { return len(a) - len(b) })
		sentences, err := New(g, nil).Shortest(context.Background(), len(want)+1)
		if err != nil || len(sentences) < len(want) {
			t.Fatalf("%d sentences, %v; want %v", len(sentences), err, want)
		}
		for i, s := range sentences {
			if i < len(want) && phrase(g, s) != want[i] || i == len(want) && len(s) <= 4 {
				t.Fatalf("sentence %d is %q; want %q", i, phrase(g, s), want)
			}
		}
	})
}

func TestRandomSentencesAreSentences(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := grammartest.Parse(grammartest.Texts().Draw(t, "grammar"))
		l := New(g, nil)
		length := l.builder().shortest.Len(g.Start()) + 8
		sentences, err := l.Random(context.Background(), 10, length, rand.New(rand.NewPCG(1, 2)))
		if err != nil || len(sentences) != 10 {
			t.Fatalf("%d sentences, %v", len(sentences), err)
		}
		for _, s := range sentences {
			if ok, err := l.parser().Parse(context.Background(), s, parseSteps); !ok || err != nil || len(s) > length {
				t.Fatalf("%q: parsed %v, %v", phrase(g, s), ok, err)
			}
		}
	})
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Compare(ctx, language("S -> a"), language("S -> b"), 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

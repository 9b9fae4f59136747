// Package grammartest builds small grammars for tests, and answers questions
// about them straight from the definitions.
package grammartest

import (
	"maps"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"gram/tables/grammar"
)

// Parse reads a grammar such as "S -> a S b | ε ; T -> c". Everything is
// separated by spaces. A part such as "%left + -" declares a precedence level.
// It panics on a malformed grammar, which is a fault of the test.
func Parse(text string) *grammar.Grammar {
	assocs := map[string]grammar.Assoc{
		"%left": grammar.Left, "%right": grammar.Right, "%nonassoc": grammar.NonAssoc, "%precedence": grammar.Unordered,
	}
	parts, heads := strings.Split(text, " ; "), map[string]bool{}
	for _, part := range parts {
		heads[strings.Fields(part)[0]] = true
	}
	uses := func(words []string) (list []grammar.Use) {
		for _, word := range words {
			name := grammar.Name{Text: word, Kind: grammar.Token}
			if heads[word] {
				name.Kind = grammar.Nonterminal
			}
			if word != "ε" {
				list = append(list, grammar.Use{Name: name})
			}
		}
		return list
	}

	var d grammar.Draft
	for _, part := range parts {
		words := strings.Fields(part)
		if assoc, declares := assocs[words[0]]; declares {
			d.Levels = append(d.Levels, grammar.Level{Assoc: assoc, Terminals: uses(words[1:])})
			continue
		}
		for body := range strings.SplitSeq(strings.Join(words[2:], " "), "|") {
			d.Rules = append(d.Rules, grammar.Rule{Head: uses(words[:1])[0], Body: uses(strings.Fields(body))})
		}
	}
	g, err := grammar.New(d)
	if err != nil {
		panic(err)
	}
	return g
}

// Texts generates small grammars for Parse, rich in empty bodies, cycles and
// recursion. Each has a sentence, no duplicate rule and no useless one.
func Texts() *rapid.Generator[string] {
	return rapid.Custom(func(t *rapid.T) string {
		names := strings.Fields("S A B C D")[:rapid.IntRange(1, 5).Draw(t, "nonterminals")]
		letters := strings.Fields("a b c d")[:rapid.IntRange(2, 4).Draw(t, "terminals")]
		symbol := rapid.SampledFrom(slices.Concat(letters, names, letters))
		bodies := make([][][]string, len(names))
		// Each nonterminal's first body names only later ones, so that all are
		// productive, and an earlier one names it, so that all are reachable.
		for i := range names {
			later := rapid.SampledFrom(slices.Concat(letters, names[i+1:]))
			bodies[i] = append(rapid.SliceOfN(rapid.SliceOfN(later, 0, 3), 1, 1).Draw(t, "exit"),
				rapid.SliceOfN(rapid.SliceOfN(symbol, 0, 4), 0, 2).Draw(t, "bodies")...)
			if i > 0 {
				parent := bodies[rapid.IntRange(0, i-1).Draw(t, "parent")]
				body := &parent[rapid.IntRange(0, len(parent)-1).Draw(t, "body")]
				*body = slices.Insert(*body, rapid.IntRange(0, len(*body)).Draw(t, "place"), names[i])
			}
		}
		var rules []string
		for i, name := range names {
			for _, body := range bodies[i] {
				rule := name + " -> " + strings.Join(body, " ")
				if len(body) == 0 {
					rule += "ε"
				}
				if !slices.Contains(rules, rule) {
					rules = append(rules, rule)
				}
			}
		}
		return strings.Join(rules, " ; ")
	})
}

// Sentences lists, sorted, every sentence of at most maxLen terminals, each as
// its terminals' names joined by spaces.
func Sentences(g *grammar.Grammar, maxLen int) []string {
	derived := make([]map[string]int, g.NumSymbols()) // a phrase and its length
	for s := range derived {
		derived[s] = map[string]int{}
	}
	for t := range g.Terminals() {
		derived[t][g.Declared(t).Text] = 1
	}
	for grew := true; grew; {
		grew = false
		for p := range g.Productions() {
			phrases := map[string]int{"": 0}
			for _, s := range g.Body(p) {
				phrases = concatenate(phrases, derived[s], maxLen)
			}
			before := len(derived[g.Head(p)])
			maps.Copy(derived[g.Head(p)], phrases)
			grew = grew || len(derived[g.Head(p)]) > before
		}
	}
	return slices.Sorted(maps.Keys(derived[g.Start()]))
}

func concatenate(left, right map[string]int, maxLen int) map[string]int {
	both := map[string]int{}
	for u, m := range left {
		for v, n := range right {
			if m+n <= maxLen {
				both[strings.TrimSpace(u+" "+v)] = m + n
			}
		}
	}
	return both
}

// Words lists every string of at most maxLen terminals of g, shortest first.
func Words(g *grammar.Grammar, maxLen int) [][]grammar.Symbol {
	words := [][]grammar.Symbol{{}}
	for i := 0; i < len(words) && len(words[i]) < maxLen; i++ {
		for t := range g.Terminals() {
			words = append(words, append(slices.Clone(words[i]), t))
		}
	}
	return words
}

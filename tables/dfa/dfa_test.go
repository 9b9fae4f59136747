package dfa

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gram/tables/limit"
)

// fromSyntax converts what Go's regexp reads. With dots, "any character" stands
// for gocc's dot; without, it is what Go made of a choice such as a|[^a].
func fromSyntax(re *syntax.Regexp, dots bool) *Pattern {
	if re.Op == syntax.OpAnyChar && !dots {
		return &Pattern{Op: Class, Ranges: Complement(nil)}
	}
	p := &Pattern{Op: map[syntax.Op]Op{
		syntax.OpCharClass: Class, syntax.OpAnyChar: Other, syntax.OpConcat: Concat, syntax.OpCapture: Concat,
		syntax.OpAlternate: Choice, syntax.OpStar: Star, syntax.OpPlus: Plus, syntax.OpQuest: Optional,
	}[re.Op]}
	if re.Op == syntax.OpLiteral {
		return Literal(string(re.Rune))
	}
	for pair := range slices.Chunk(re.Rune, 2) {
		p.Ranges = append(p.Ranges, Range{pair[0], pair[1]})
	}
	for _, sub := range re.Sub {
		p.Subs = append(p.Subs, fromSyntax(sub, dots))
	}
	return p
}

// rules makes a rule of each expression. One that starts with "!" is ignored.
func rules(expressions ...string) []Rule {
	var list []Rule
	for _, text := range expressions {
		bare, ignored := strings.CutPrefix(text, "!")
		re, err := syntax.Parse(bare, syntax.Perl|syntax.DotNL)
		if err != nil {
			panic(err)
		}
		list = append(list, Rule{Name: text, Pattern: fromSyntax(re.Simplify(), strings.Contains(bare, ".")), Ignored: ignored})
	}
	return list
}

func build(t interface{ Fatal(...any) }, expressions ...string) *DFA {
	d, err := New(context.Background(), rules(expressions...)...)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// dump writes each state as its number, a star if it accepts, and its edges.
func dump(d *DFA) string {
	var states []string
	for s := range State(d.NumStates()) {
		text := fmt.Sprint(s)
		if d.Accept(s) != NoRule {
			text += "*"
		}
		for _, edge := range d.Edges(s) {
			c, _ := example(edge.Ranges)
			text += fmt.Sprintf(" %c%d", c, edge.To)
		}
		states = append(states, text)
	}
	return strings.Join(states, "; ")
}

func equal(t *testing.T, what string, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("%s:\n got %v\nwant %s", what, got, want)
	}
}

func TestDragonBook(t *testing.T) {
	n, err := Thompson(rules("((a)|(b))*abb"))
	if err != nil {
		t.Fatal(err)
	}
	var edges []string
	for s, state := range n.States {
		if state.On != nil {
			edges = append(edges, fmt.Sprintf("%d%c%d", s, state.On.Ranges[0].Lo, state.To))
		}
		for _, to := range state.Epsilon {
			edges = append(edges, fmt.Sprintf("%dε%d", s, to))
		}
	}
	equal(t, "NFA", edges, "[0ε1 0ε7 1ε2 1ε4 2a3 3ε6 4b5 5ε6 6ε1 6ε7 7a8 8b9 9b10]")

	d, err := n.Determinize(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	equal(t, "subsets", dump(d), "0 a1 b2; 1 a1 b3; 2 a1 b2; 3 a1 b4; 4* a1 b2")
	equal(t, "state B", n.Closure(d.Origin(1)), "[1 2 3 4 6 7 8]")
	equal(t, "rounds", slices.Collect(d.Rounds()), "[[[0 1 2 3] [4]] [[0 1 2] [3] [4]] [[0 2] [1] [3] [4]]]")
	equal(t, "minimal", dump(d.Minimize()), "0 a1 b0; 1 a1 b2; 2 a1 b3; 3* a1 b0")
}

func TestMinimal(t *testing.T) {
	for _, c := range []struct{ why, rules, want string }{
		{"a missing move tells states apart", "ab|b", "0 a1 b2; 1 b2; 2*"},
		{"tokens stay apart", "a b", "0 a1 b2; 1*; 2*"},
		{"the dot leaves the quote alone", `".*"`, `0 "1; 1 "2 a1; 2*`},
		{"another rule takes from the dot", "x.y xab", "0 x1; 1 a2 b3; 2 b4; 3 y5; 4*; 5*"},
		{"an ignored token is shortest", "!a+ ab", "0 a1; 1*"},
		{"an ignored token that can be empty still moves", "!a*", "0* a1; 1*"},
		{"an empty class leaves no dead state", `a|bc[^\x00-\x{10FFFF}]`, "0 a1; 1*"},
		{"the empty language keeps its start", `a*[^\x00-\x{10FFFF}]`, "0"},
	} {
		equal(t, c.why, dump(build(t, strings.Fields(c.rules)...).Minimize()), c.want)
	}
}

func expressions(depth int) *rapid.Generator[string] {
	atoms := rapid.SampledFrom([]string{"a", "b", "é", "[ab]", "[^a]", "[b-é]", "()"})
	if depth == 0 {
		return atoms
	}
	forms := []string{"%[1]s%[2]s", "%[1]s%[2]s", "(%[1]s|%[2]s)", "(%[1]s)*%[2]s", "%[2]s(%[1]s)+", "(%[1]s)?%[2]s"}
	return rapid.OneOf(atoms, rapid.Custom(func(t *rapid.T) string {
		operand := expressions(depth - 1)
		return fmt.Sprintf(rapid.SampledFrom(forms).Draw(t, "form"), operand.Draw(t, "r"), operand.Draw(t, "s"))
	}))
}

func words(letters string, longest int) []string {
	all := []string{""}
	for i := 0; len([]rune(all[i])) < longest; i++ {
		for _, c := range letters {
			all = append(all, all[i]+string(c))
		}
	}
	return all
}

func TestAgreesWithRegexp(t *testing.T) {
	texts := words("abé😀", 4)
	rapid.Check(t, func(t *rapid.T) {
		list := rapid.SliceOfN(expressions(4), 1, 3).Draw(t, "rules")
		var oracles []*regexp.Regexp
		for _, text := range list {
			oracles = append(oracles, regexp.MustCompile("^(?:"+text+")$"))
		}
		d := build(t, list...)
		minimal := d.Minimize()
		for _, text := range texts {
			want := RuleID(slices.IndexFunc(oracles, func(re *regexp.Regexp) bool { return re.MatchString(text) }))
			if got, small := d.Accept(d.Run(0, text)), minimal.Accept(minimal.Run(0, text)); got != want || small != want {
				t.Fatalf("%q: rule %d, and %d once minimised; want %d", text, got, small, want)
			}
		}
	})
}

func TestHopcroftAgreesWithRounds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := build(t, rapid.SliceOfN(expressions(5), 1, 4).Draw(t, "rules")...)
		rounds, minimal := slices.Collect(d.Rounds()), d.Minimize()
		if got, want := fmt.Sprint(minimal.origins), fmt.Sprint(rounds[len(rounds)-1]); got != want {
			t.Fatalf("merged %s, want %s", got, want)
		}
		for p, trail := range Pairs(d, minimal, func(Pair) bool { return true }) {
			if d.Accept(p.First) != minimal.Accept(p.Second) {
				t.Fatalf("they differ on %q", trail)
			}
		}
	})
}

func TestSamplerTextsAreWonByTheirRule(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := build(t, rapid.SliceOfN(expressions(3), 1, 3).Draw(t, "rules")...)
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for rule := range RuleID(len(d.Rules)) {
			text, ok := d.Sampler(rule).Text(random, random.IntN(6))
			if ok != slices.Contains(d.accept[1:], rule) || ok && d.Accept(d.Run(0, text)) != rule {
				t.Fatalf("rule %d gave %q, %v", rule, text, ok)
			}
		}
	})
}

func TestPairsFindsTheShortestDifference(t *testing.T) {
	first, second := build(t, "[a-z]+[0-9]*"), build(t, "[a-z]+[0-9]?")
	for p, trail := range Pairs(first, second, func(Pair) bool { return true }) {
		if first.Accept(p.First) != second.Accept(p.Second) {
			equal(t, "difference", trail, "a11")
			return
		}
	}
	t.Error("no difference found")
}

func TestLimits(t *testing.T) {
	doubling := Literal("a")
	for range 60 {
		doubling = &Pattern{Op: Concat, Subs: []*Pattern{doubling, doubling}}
	}
	for name, list := range map[string][]Rule{
		"NFA states": {{Pattern: doubling}},
		"DFA states": rules("[ab]*a[ab]{30}"),
		"DFA work":   rules(strings.Repeat("(a?)", 6000)),
	} {
		_, err := New(t.Context(), list...)
		if refusal := new(limit.Error); !errors.As(err, &refusal) || refusal.Name != name {
			t.Errorf("got %v, want the limit %s", err, name)
		}
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := New(ctx, rules("a")...); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

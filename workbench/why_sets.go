package workbench

import (
	"fmt"
	"slices"
	"strings"

	"gram/tables/grammar"
	"gram/tables/sets"
	"gram/workbench/render"
)

// fact is one step of an explanation: something that a rule shows to be so.
type fact struct {
	Fact       string       `json:"fact"`
	Production grammar.Prod `json:"production"`
	Line       int          `json:"line"`
	Because    string       `json:"because"`
}

func (g *Grammar) fact(p grammar.Prod, claim, because string, args ...any) fact {
	return fact{claim, p, g.Spec.File.Line(g.g.Rule(p).Pos), fmt.Sprintf(because, args...)}
}

// answer is a statement, and the facts that lead to it.
type answer struct {
	statement string
	facts     []fact
}

// explanation makes a report of some answers.
func (g *Grammar) explanation(title string, answers ...answer) render.Report {
	report := render.Report{Title: title, Blocks: []render.Block{render.Heading(title)}}
	for _, a := range answers {
		if a.statement != "" {
			report.Blocks = append(report.Blocks, render.Paragraph(a.statement))
		}
		var rows [][]render.Cell
		for _, f := range a.facts {
			rows = append(rows, render.Cells(f.Fact, g.ruleCell(f.Production), f.Because))
		}
		if rows != nil {
			report.Blocks = append(report.Blocks, &render.Table{Columns: render.Columns("Fact", "Rule", "Because"), Rows: slices.Values(rows)})
		}
	}
	reasons := render.ListOf(slices.Values(answers), func(a answer) render.Value {
		return render.Object{}.With("statement", render.Of(a.statement)).With("facts", render.Of(append([]fact{}, a.facts...))).Value()
	})
	report.JSON = render.Object{}.With("answer", render.Of(title)).With("reasons", reasons)
	return report
}

// WhySet explains why a terminal is in a set, or why it is not. The set is
// written "FIRST(A)" or "FOLLOW(A)"; ε as the member asks about nullability.
func (g *Grammar) WhySet(set, member string) (render.Report, error) {
	kind, name, _ := strings.Cut(strings.TrimSpace(set), "(")
	name, closed := strings.CutSuffix(name, ")")
	if kind = strings.ToUpper(strings.TrimSpace(kind)); !closed || kind != "FIRST" && kind != "FOLLOW" {
		return render.Report{}, fmt.Errorf("a set is written FIRST(A) or FOLLOW(A), not %s", set)
	}
	a, err := g.nonterminal(name)
	if err != nil {
		return render.Report{}, err
	}

	var why answer
	in := false
	switch t, err := g.terminal(member); {
	case err != nil && !g.names().IsEmpty(member):
		return render.Report{}, err
	case err != nil && kind == "FOLLOW":
		member, why.statement = "ε", "FOLLOW holds only terminals and the end marker."
	case err != nil:
		member, in, why = "ε", g.Sets().Nullable(a), g.whyNullable(a)
	case kind == "FIRST":
		member, in, why = g.g.Label(t), g.Sets().First(a).Has(t), g.whyFirst(a, t)
	default:
		member, in, why = g.g.Label(t), g.Sets().Follow(a).Has(t), g.whyFollow(a, t)
	}
	verb := "is in"
	if !in {
		verb = "is not in"
	}
	report := g.explanation(fmt.Sprintf("%s %s %s(%s)", member, verb, kind, g.g.Label(a)), why)
	report.JSON = report.JSON.With("member", render.Of(in))
	return report, nil
}

// whyNullable gives a derivation of ε, or else what stops each rule.
func (g *Grammar) whyNullable(a grammar.Symbol) (why answer) {
	if !g.Sets().Nullable(a) {
		why.statement = fmt.Sprintf("No rule of %s derives the empty string:", g.g.Label(a))
		for _, p := range g.g.Prods(a) {
			x := g.g.Body(p)[slices.IndexFunc(g.g.Body(p), func(x grammar.Symbol) bool { return !g.Sets().Nullable(x) })]
			reason := "is not nullable"
			if g.g.IsTerminal(x) {
				reason = "is a terminal"
			}
			why.facts = append(why.facts, g.fact(p, "not empty", "%s %s", g.g.Label(x), reason))
		}
		return why
	}
	// A shortest derivation never loops, and a symbol's is smaller than its user's.
	shortest, needed, seen := sets.NewShortest(g.g), []grammar.Symbol{a}, map[grammar.Symbol]bool{a: true}
	for i := 0; i < len(needed); i++ {
		for _, x := range g.g.Body(shortest.Prod(needed[i])) {
			if !seen[x] {
				seen[x], needed = true, append(needed, x)
			}
		}
	}
	slices.SortStableFunc(needed, func(x, y grammar.Symbol) int { return shortest.Size(x) - shortest.Size(y) })
	for _, x := range needed {
		p, because := shortest.Prod(x), "the body is empty"
		if len(g.g.Body(p)) > 0 {
			because = g.vanish(g.g.Body(p))
		}
		why.facts = append(why.facts, g.fact(p, g.g.Label(x)+" is nullable", "%s", because))
	}
	return why
}

func (g *Grammar) vanish(symbols []grammar.Symbol) string {
	return g.g.Phrase(symbols) + " can be empty"
}

// whyFirst gives the chain of rules, or else all that each rule does give.
func (g *Grammar) whyFirst(a, t grammar.Symbol) (why answer) {
	if chain := g.Sets().WhyFirst(a, t); chain != nil {
		return answer{facts: g.deduce(chain, t)}
	}
	why.statement = fmt.Sprintf("FIRST(%s) is only what its rules begin with:", g.g.Label(a))
	for _, p := range g.g.Prods(a) {
		first, because := sets.NewSet(g.g), "FIRST of the body"
		if g.g.ProductiveProd(p) {
			g.Sets().AddFirst(first, g.g.Body(p))
		} else {
			because = "the rule derives no string of terminals"
		}
		why.facts = append(why.facts, g.fact(p, g.gives(first), "%s", because))
	}
	return why
}

func (g *Grammar) gives(set sets.Set) string {
	if set.Len() == 0 {
		return "gives no terminal"
	}
	return "gives " + g.braced(set)
}

// whyFollow gives the chain of rules, or else all that each use of a does give.
func (g *Grammar) whyFollow(a, t grammar.Symbol) (why answer) {
	if chain := g.Sets().WhyFollow(a, t); chain != nil {
		return answer{facts: g.deduce(chain, t)}
	}
	if !g.g.Useful(a) {
		return answer{statement: fmt.Sprintf("%s is in no sentence's derivation, so nothing follows it.", g.g.Label(a))}
	}
	why.statement = fmt.Sprintf("FOLLOW(%s) is only what comes after %[1]s where it is used:", g.g.Label(a))
	for item := range grammar.Item(g.g.NumItems()) {
		p := g.g.ItemProd(item)
		if x, _ := g.g.Next(item); x != a || !g.g.UsefulProd(p) {
			continue
		}
		var sources []string
		follow, rest := sets.NewSet(g.g), g.g.Rest(item+1)
		if len(rest) > 0 {
			sources = append(sources, "FIRST("+g.g.Phrase(rest)+")")
		}
		if g.Sets().AddFirst(follow, rest) {
			follow.AddAll(g.Sets().Follow(g.g.Head(p)))
			sources = append(sources, "FOLLOW("+g.g.Label(g.g.Head(p))+")")
		}
		if p == grammar.Augmented {
			sources = []string{"the input ends after the start symbol"}
		}
		why.facts = append(why.facts, g.fact(p, g.gives(follow), "%s", strings.Join(sources, " and ")))
	}
	return why
}

// deduce words a chain of reasons, from the rule that names t onwards.
func (g *Grammar) deduce(chain []sets.Reason, t grammar.Symbol) (facts []fact) {
	for _, r := range slices.Backward(chain) {
		set, into, from := "FOLLOW", g.g.Label(r.Into), g.g.Label(r.From)
		var because string
		switch r.Clause {
		case sets.Starts:
			set, because = "FIRST", from+" begins the body"
		case sets.Precedes:
			because = from + " comes after " + into
		case sets.Ends:
			because = into + " ends the body"
		case sets.EndsInput:
			because = "the input ends after the start symbol"
		}
		if len(r.Skipped) > 0 {
			because += " (" + g.vanish(r.Skipped) + ")"
		}
		if r.Clause == sets.Ends {
			because += ", so what follows " + from + " follows " + into
		}
		facts = append(facts, g.fact(g.g.ItemProd(r.Item), fmt.Sprintf("%s ∈ %s(%s)", g.g.Label(t), set, into), "%s", because))
	}
	return facts
}

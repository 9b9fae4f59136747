package workbench

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"gram/tables/grammar"
	"gram/tables/lr"
	"gram/tables/sets"
	"gram/workbench/render"
)

// WhyCell explains one cell of a method's table, full or empty. The row is a
// nonterminal for LL(1), and otherwise a state's number.
func (g *Grammar) WhyCell(ctx context.Context, m Method, row, column string) (render.Report, error) {
	if m == LL1 {
		a, err := g.nonterminal(row)
		if err != nil {
			return render.Report{}, err
		}
		t, err := g.terminal(column)
		if err != nil {
			return render.Report{}, err
		}
		return g.whyLLCell(a, t), nil
	}

	table, err := g.LR(ctx, m)
	if err != nil {
		return render.Report{}, err
	}
	s, err := stateNamed(table, row)
	if err != nil {
		return render.Report{}, err
	}
	x, err := g.symbol(column, "symbol", slices.Values(slices.Concat(g.lookaheads(), g.useful(g.g.Nonterminals()))))
	if err != nil {
		return render.Report{}, err
	}
	return lrView{g, table}.why(s, x), nil
}

func (g *Grammar) whyLLCell(a, t grammar.Symbol) render.Report {
	cell := g.LL1().Cell(a, t)
	var entries []string
	var answers []answer
	for _, p := range cell.Prods {
		entries, answers = append(entries, "rule "+number(p)), append(answers, g.whyPredicts(p, t))
	}
	if len(cell.Prods) == 0 {
		why := answer{statement: fmt.Sprintf("No rule of %s is predicted by %s, so it is a syntax error there:", g.g.Label(a), g.g.Label(t))}
		for _, p := range g.g.UsefulProds(a) {
			why.facts = append(why.facts, g.fact(p, "only on "+g.braced(g.LL1().Predict(p)), "%s", g.predictors(p)))
		}
		if answers = append(answers, why); !g.g.Useful(a) {
			answers[0].statement = g.g.Label(a) + " is in no sentence's derivation, so its rules stay out of the table."
		}
	}
	return g.explanation(cellTitle("Cell", g.g.Label(a), g.g.Label(t), entries), answers...)
}

func cellTitle(part, row, column string, entries []string) string {
	title := fmt.Sprintf("%s [%s, %s] ", part, row, column)
	switch len(entries) {
	case 0:
		return title + "is empty"
	case 1:
		return title + "holds " + entries[0]
	}
	return title + "is a conflict: " + render.Series(entries, "or")
}

// predictors names the sets that decide where a production stands.
func (g *Grammar) predictors(p grammar.Prod) string {
	first, follow := "FIRST("+g.g.Phrase(g.g.Body(p))+")", "FOLLOW("+g.g.Label(g.g.Head(p))+")"
	switch body := g.g.Body(p); {
	case len(body) == 0:
		return follow
	case g.Sets().AllNullable(body):
		return first + " ∪ " + follow
	}
	return first
}

// whyPredicts explains a production that stands in the column of t.
func (g *Grammar) whyPredicts(p grammar.Prod, t grammar.Symbol) answer {
	a, body := g.g.Head(p), g.g.Body(p)
	if !g.Sets().Begins(body, t) {
		return answer{
			fmt.Sprintf("The body of %s can be empty, and %s can follow %s:", g.cite(p), g.g.Label(t), g.g.Label(a)),
			g.whyFollow(a, t).facts,
		}
	}
	at := slices.IndexFunc(body, func(x grammar.Symbol) bool { return g.Sets().Begins([]grammar.Symbol{x}, t) })
	if at == 0 && body[0] == t {
		return answer{statement: fmt.Sprintf("The body of %s begins with %s.", g.cite(p), g.g.Label(t))}
	}
	chain := []sets.Reason{{Clause: sets.Starts, Into: a, From: body[at], Item: g.g.FirstItem(p) + grammar.Item(at), Skipped: body[:at]}}
	if body[at] != t {
		chain = append(chain, g.Sets().WhyFirst(body[at], t)...)
	}
	return answer{fmt.Sprintf("The body of %s can begin with %s:", g.cite(p), g.g.Label(t)), g.deduce(chain, t)}
}

func (v lrView) why(s lr.State, x grammar.Symbol) render.Report {
	answers := []answer{{statement: "The parser is in state " + number(s) + " " + v.when(s) + "."}}
	if !v.g.IsTerminal(x) {
		to, exists := v.table.Goto(s, x)
		if !exists {
			answers = append(answers, answer{statement: fmt.Sprintf("No item of this state has its dot before %s, so the parser never looks here.", v.g.Label(x))})
			return v.explanation(cellTitle("GOTO", number(s), v.g.Label(x), nil), answers...)
		}
		return v.explanation(cellTitle("GOTO", number(s), v.g.Label(x), []string{"state " + number(to)}), append(answers, v.whyMoves(x, to))...)
	}

	var entries []string
	for _, action := range v.table.Cell(s, x).Actions {
		switch entries = append(entries, actionWords(action)); action.Kind {
		case lr.Shift:
			answers = append(answers, v.whyMoves(x, action.To))
		case lr.Reduce:
			answers = append(answers, v.whyReduces(s, action.Prod, x))
		default:
			answers = append(answers, answer{statement: "The item " + v.g.ItemText(v.g.FirstItem(grammar.Augmented)+1) +
				" has read a whole sentence, and the input is at its end."})
		}
	}
	for _, d := range v.table.Settled(s) {
		if d.Terminal == x {
			answers = append(answers, answer{statement: fmt.Sprintf("Precedence chose between shifting %s and reducing by %s: %s.",
				v.g.Label(x), v.cite(d.Prod), v.ruling(d))})
		}
	}
	if len(answers) == 1 {
		answers = append(answers, answer{statement: fmt.Sprintf("No item of this state shifts %s or reduces on it, so it is a syntax error here. The state acts on %s.",
			v.g.Label(x), v.braced(v.table.Expected(s)))})
	}
	return v.explanation(cellTitle("ACTION", number(s), v.g.Label(x), entries), answers...)
}

func (v lrView) whyMoves(x grammar.Symbol, to lr.State) answer {
	why := answer{statement: fmt.Sprintf("Moving the dot past %s gives the kernel of state %d:", v.g.Label(x), to)}
	for _, item := range v.table.Kernel(to) {
		why.facts = append(why.facts, v.fact(v.g.ItemProd(item), v.g.ItemText(item), "from %s", v.g.ItemText(item-1)))
	}
	return why
}

func (v lrView) whyReduces(s lr.State, p grammar.Prod, t grammar.Symbol) answer {
	item, next := v.g.FirstItem(p)+grammar.Item(len(v.g.Body(p))), v.g.Label(t)
	lead := fmt.Sprintf("The item %s is complete, and %v reduces ", v.g.ItemText(item), v.table.Method())
	switch v.table.Method() {
	case lr.LR0:
		return answer{statement: lead + "whatever comes next."}
	case lr.SLR:
		return answer{lead + "on all of FOLLOW(" + v.g.Label(v.g.Head(p)) + "):", v.whyFollow(v.g.Head(p), t).facts}
	}
	chain := v.table.WhyLookahead(lr.Place{State: s, Item: item}, t)
	if chain == nil {
		return answer{statement: lead + "on its lookaheads. " + next + " is one, by way of a state that precedence has put out of reach."}
	}
	why := answer{statement: lead + "on its lookaheads, of which " + next + " is one:"}
	for i, at := range slices.Backward(chain) {
		called, rest := v.g.Label(v.g.Rest(at.Item)[0]), v.g.Rest(at.Item+1)
		var because strings.Builder
		switch fmt.Fprintf(&because, "in %s, ", v.g.ItemText(at.Item)); {
		case v.g.ItemProd(at.Item) == grammar.Augmented:
			because.WriteString("the input ends after " + called)
		case i == len(chain)-1 && rest[0] == t:
			because.WriteString(next + " comes after " + called)
		case i == len(chain)-1:
			because.WriteString(next + " ∈ FIRST(" + v.g.Phrase(rest) + ")")
		case len(rest) > 0:
			because.WriteString(v.vanish(rest) + ", so " + called + " inherits the item's lookahead")
		default:
			because.WriteString(called + " inherits the item's lookahead")
		}
		claim := fmt.Sprintf("%s follows %s from state %d", next, called, at.State)
		why.facts = append(why.facts, v.fact(v.g.ItemProd(at.Item), claim, "%s", because.String()))
	}
	return why
}

package workbench

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"gram/tables/dfa"
	"gram/tables/grammar"
	"gram/workbench/compare"
	"gram/workbench/render"
)

// Difference says whether two grammars have the same sentences.
type Difference struct {
	*compare.Result
	grammars [2]*Grammar
}

// Diff compares two grammars. Effort, from 1 to compare.MaxEffort, multiplies
// the budgets. A spec without productions is a source.Diagnostic, returned as the error.
func (g *Grammar) Diff(ctx context.Context, other *Grammar, effort int) (*Difference, error) {
	announce(ctx, "comparing the languages")
	return g.diff(ctx, g.language(), other, effort)
}

func (g *Grammar) diff(ctx context.Context, language *compare.Language, other *Grammar, effort int) (*Difference, error) {
	d := &Difference{grammars: [2]*Grammar{g, other}}
	for _, each := range d.grammars {
		if each.g.NumProds() == 1 {
			return nil, each.requireSentence()
		}
	}
	var err error
	d.Result, err = compare.Compare(ctx, language, other.language(), effort)
	return d, err
}

// language prepares g for comparing. A token that is defined as one fixed text has
// that text as its alias.
func (g *Grammar) language() *compare.Language {
	aliases := map[grammar.Symbol]string{}
	maps.Copy(aliases, g.Spec.Aliases)
	for _, rule := range g.Spec.Tokens {
		if t, used := g.g.Lookup(grammar.Name{Text: rule.Name, Kind: grammar.Token}); used {
			aliases[t] = fixedText(rule.Pattern)
		}
	}
	return compare.New(g.g, aliases)
}

// fixedText is the one short text that a pattern matches, or else "".
func fixedText(p *dfa.Pattern) string {
	const mostParts = 200 // regular definitions can double a text at every line
	var text []rune
	pending := []*dfa.Pattern{p}
	for parts := 0; len(pending) > 0; parts++ {
		p, pending = pending[0], pending[1:]
		switch {
		case parts > mostParts:
			return ""
		case p.Op == dfa.Class && len(p.Ranges) == 1 && p.Ranges[0].Lo == p.Ranges[0].Hi:
			text = append(text, p.Ranges[0].Lo)
		case p.Op == dfa.Concat || p.Op == dfa.Named || p.Op == dfa.Choice && len(p.Subs) == 1:
			pending = slices.Concat(p.Subs, pending)
		default:
			return ""
		}
	}
	return string(text)
}

// Report gives the verdict, and its proof, its witness or how far the search went.
func (d *Difference) Report() render.Report {
	first, second := d.name(compare.First), d.name(compare.Second)
	r := render.Report{Title: first + " against " + second, JSON: d.object()}
	say := func(format string, args ...any) {
		r.Blocks = append(r.Blocks, render.Paragraph(fmt.Sprintf(format, args...)))
	}
	switch w := d.Witness; d.Verdict {
	case compare.Equal:
		say("equal: %s and %s have the same sentences.", first, second)
		say("Proof: %s.", d.argument())
	case compare.Unknown:
		say("unknown: found no difference, and no proof that there is none.")
		say("They agree on %s. --effort searches longer.", d.reach())
	case compare.Different:
		g := d.grammars[w.Side]
		say("different: only %s has this sentence.", d.name(w.Side))
		r.Blocks = append(r.Blocks, render.Verbatim(indented(render.Wrap(g.g.Phrase(w.Sentence), 76))))
		if w.Tree != nil {
			r.Blocks = append(r.Blocks, render.Forest{g.Tree(w.Tree)})
		}
		if w.Shortest {
			say("No shorter sentence tells them apart.")
		} else {
			say("There may be a shorter one. They agree on %s.", d.reach())
		}
	}
	for _, caveat := range d.caveats() {
		say("%s", caveat)
	}
	return r
}

func indented(lines []string) []string {
	for i := range lines {
		lines[i] = "    " + lines[i]
	}
	return lines
}

func (d *Difference) name(side compare.Side) string { return d.grammars[side].Spec.File.Name }

// argument describes the proof.
func (d *Difference) argument() string {
	switch d.Proof {
	case compare.Renaming:
		return "their useful rules are the same, but for names and order"
	case compare.Rewriting:
		return "the same transformations turn them into the same rules, but for names and order"
	case compare.Automaton:
		return "all prefixes lead to finitely many pairs of parser states, and each pair agrees"
	case compare.LL1:
		return "both have an LL(1) form, and for those equality can be decided"
	}
	return "each contains the other, by induction on the length of a sentence"
}

// reach says on what the languages are known to agree.
func (d *Difference) reach() string {
	var parts []string
	if d.Agreed > 0 {
		parts = append(parts, "every string of up to "+render.Count(d.Agreed-1, "terminal"))
	}
	if d.Sampled > 0 || d.Agreed == 0 {
		parts = append(parts, render.Count(d.Sampled, "sampled sentence"))
	}
	return strings.Join(parts, ", and on ")
}

// caveats lists what the verdict does not show, or what may explain it.
func (d *Difference) caveats() (caveats []string) {
	for side, terminals := range d.Unmatched {
		if len(terminals) > 0 {
			caveats = append(caveats, fmt.Sprintf("Only %s uses %s.", d.name(compare.Side(side)), d.grammars[side].some(terminals)))
		}
	}
	for _, g := range d.grammars {
		if _, recovers := g.g.Lookup(grammar.Name{Text: "error", Kind: grammar.Recovery}); recovers {
			caveats = append(caveats, fmt.Sprintf("In %s, the rules with error are for recovery, and add no sentences.", g.Spec.File.Name))
		}
	}
	a, b := d.grammars[compare.First], d.grammars[compare.Second]
	if a.g.HasPrecedence() || b.g.HasPrecedence() {
		caveats = append(caveats, "Only the rules are compared, not the precedence declarations.")
	}
	if len(a.Spec.Tokens) > 0 && len(b.Spec.Tokens) > 0 {
		caveats = append(caveats, "Tokens are matched by name or by a fixed text; other definitions are not compared.")
	}
	return caveats
}

// some names the first few of some terminals.
func (g *Grammar) some(terminals []grammar.Symbol) string {
	const shown = 8
	text := "the terminal " + g.g.Phrase(terminals[:min(len(terminals), shown)])
	if len(terminals) > 1 {
		text = strings.Replace(text, "terminal", "terminals", 1)
	}
	if len(terminals) > shown {
		text += fmt.Sprintf(" and %d more", len(terminals)-shown)
	}
	return text
}

func (d *Difference) object() render.Object {
	object := render.Object{}.With("verdict", render.Of(d.Verdict))
	if d.Verdict == compare.Equal {
		return object.With("proof", render.Of(d.Proof))
	}
	if w := d.Witness; w != nil {
		g := d.grammars[w.Side]
		witness := render.Object{}.With("tokens", render.Of(g.g.Names(w.Sentence))).
			With("only_in", render.Of([]string{"first", "second"}[w.Side])).With("shortest", render.Of(w.Shortest))
		if w.Tree != nil {
			witness = witness.With("tree", g.Tree(w.Tree).Value())
		}
		object = object.With("witness", witness.Value())
	}
	return object.With("agree_below", render.Of(d.Agreed)).With("sampled", render.Of(d.Sampled))
}

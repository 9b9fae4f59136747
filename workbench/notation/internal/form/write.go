package form

import (
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"

	"gram/tables/grammar"
)

// Width is the line length that the writers keep to where they can.
const Width = 80

// Runs yields the rules in runs that share a head.
func (c *Contents) Runs() iter.Seq[[]grammar.Rule] {
	return func(yield func([]grammar.Rule) bool) {
		for rest := c.Rules; len(rest) > 0; {
			n := 1
			for n < len(rest) && rest[n].Head.Name == rest[0].Head.Name {
				n++
			}
			if !yield(rest[:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}

// Symbols lists every symbol once, at its first place: the heads, then what the
// bodies and the precedence levels name, then the tokens that nothing uses.
func (c *Contents) Symbols() (used, unused []grammar.Use) {
	seen := map[grammar.Name]bool{{}: true}
	add := func(list *[]grammar.Use, uses ...grammar.Use) {
		for _, u := range uses {
			if !seen[u.Name] {
				seen[u.Name], *list = true, append(*list, u)
			}
		}
	}
	for _, rule := range c.Rules {
		add(&used, rule.Head)
	}
	for _, rule := range c.Rules {
		add(&used, rule.Body...)
		add(&used, grammar.Use{Name: rule.Prec, Pos: rule.Pos})
	}
	for _, level := range c.Levels {
		add(&used, level.Terminals...)
	}
	add(&unused, c.Tokens...)
	return used, unused
}

// Spelling is how a writer writes each symbol.
type Spelling map[grammar.Name]string

// All spells some symbols.
func (s Spelling) All(uses []grammar.Use) []string {
	words := make([]string, len(uses))
	for i, u := range uses {
		words[i] = s[u.Name]
	}
	return words
}

// Body spells the body of a rule, with its %prec.
func (s Spelling) Body(rule grammar.Rule, empty string) string {
	if len(rule.Body) > 0 {
		empty = strings.Join(s.All(rule.Body), " ")
	}
	if rule.Prec != (grammar.Name{}) {
		return empty + " %prec " + s[rule.Prec]
	}
	return empty
}

// Declarations writes the lines that yacc and plain rules have in common:
// the precedence levels, %start and %expect.
func (c *Contents) Declarations(out *strings.Builder, s Spelling) {
	for _, level := range c.Levels {
		directive := [...]string{
			grammar.Unordered: "%precedence", grammar.Left: "%left", grammar.Right: "%right", grammar.NonAssoc: "%nonassoc",
		}[level.Assoc]
		if len(level.Terminals) > 0 {
			out.WriteString(directive + " " + strings.Join(s.All(level.Terminals), " ") + "\n")
		}
	}
	if c.ExplicitPrec {
		out.WriteString("%no-default-prec\n")
	}
	if c.Start != c.Rules[0].Head.Text {
		out.WriteString("%start " + s[grammar.Name{Text: c.Start}] + "\n")
	}
	if c.Expect != nil {
		fmt.Fprintf(out, "%%expect %d\n", c.Expect.ShiftReduce)
		if c.Expect.ReduceReduce > 0 {
			fmt.Fprintf(out, "%%expect-rr %d\n", c.Expect.ReduceReduce)
		}
	}
}

// Fill writes words on as few lines as will hold them, each after a prefix.
func Fill(out *strings.Builder, prefix string, words []string) {
	for len(words) > 0 {
		line := prefix + " " + words[0]
		for words = words[1:]; len(words) > 0 && Fits(line+" "+words[0]); words = words[1:] {
			line += " " + words[0]
		}
		out.WriteString(line + "\n")
	}
}

// Fits reports whether a line is within Width.
func Fits(line string) bool { return utf8.RuneCountInString(line) <= Width }

// Block writes a definition as gocc and yacc have it: on one line if it has one
// alternative, and otherwise with a line for each.
func Block(out *strings.Builder, head string, alternatives []string) {
	if len(alternatives) == 1 {
		out.WriteString(head + " : " + alternatives[0] + " ;\n")
		return
	}
	out.WriteString(head + "\n    : " + strings.Join(alternatives, "\n    | ") + "\n    ;\n")
}

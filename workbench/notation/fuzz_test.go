package notation_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode"

	"gram/tables/grammar"
	"gram/tables/limit"
	"gram/workbench/notation"
	"gram/workbench/source"
)

// fuzz holds a reader to its contract on any bytes: a grammar or else an error,
// messages that are safe to print, and a grammar that can be written and read back.
func fuzz(f *testing.F, n notation.Notation, seeds ...[]reading) {
	for _, r := range slices.Concat(seeds...) {
		f.Add([]byte(r.text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := source.Decode("g", data)
		if err != nil {
			return
		}
		spec, messages, err := notation.Read(file, n)
		if refused := new(*limit.Error); errors.As(err, refused) {
			return
		}
		if err != nil || (spec == nil) != messages.HasErrors() {
			t.Fatalf("got the grammar %q with %v and %v", dump(spec), messages, err)
		}
		for _, d := range messages {
			if strings.ContainsFunc(d.Message+d.Help, unicode.IsControl) {
				t.Fatalf("the message %q, %q would move the cursor", d.Message, d.Help)
			}
		}
		if spec == nil || spec.Grammar.NumProds() == 1 {
			return
		}
		if g := spec.Grammar; slices.ContainsFunc(slices.Collect(g.Nonterminals()), func(a grammar.Symbol) bool { return len(g.Prods(a)) == 0 }) {
			return // it is given a rule
		}
		for _, target := range targets() {
			checkRoundTrip(t, spec, target)
		}
	})
}

func FuzzText(f *testing.F) { fuzz(f, notation.Text, textReadings()) }
func FuzzEBNF(f *testing.F) { fuzz(f, notation.EBNF, ebnfReadings()) }
func FuzzGocc(f *testing.F) { fuzz(f, notation.Gocc, goccReadings()) }
func FuzzYacc(f *testing.F) { fuzz(f, notation.Yacc, yaccReadings()) }

func FuzzRecognise(f *testing.F) {
	fuzz(f, notation.Auto, textReadings(), ebnfReadings(), goccReadings(), yaccReadings())
}

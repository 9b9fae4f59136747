package notation_test

import (
	"fmt"
	"strings"
	"testing"

	"gram/tables/grammar"
	"gram/workbench/notation"
	"gram/workbench/source"
)

// reading pairs a text with what Read must make of it.
type reading struct {
	name, text string
	rules      string   // as dump writes them; empty if there must be no grammar
	says       []string // how each message starts, as "line:column: severity: message"
}

func says(messages ...string) []string { return messages }

// checkReadings reads each text without being told its notation.
func checkReadings(t *testing.T, want notation.Notation, readings []reading) {
	t.Helper()
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) {
			spec, messages, err := notation.Read(&source.File{Name: "g", Text: r.text}, notation.Auto)
			if err != nil {
				t.Fatal(err)
			}
			checkMessages(t, messages, r.says)
			if got := dump(spec); got != r.rules {
				t.Errorf("read as\n\t%s\nwant\n\t%s", got, r.rules)
			}
			if spec != nil && spec.Notation != want {
				t.Errorf("taken for %s, want %s", spec.Notation, want)
			}
		})
	}
}

func checkMessages(t *testing.T, got source.Diagnostics, want []string) {
	t.Helper()
	for i := range max(len(got), len(want)) {
		var message, start string
		if i < len(got) {
			message = strings.TrimPrefix(got[i].Error(), got[i].File+":")
		}
		if i < len(want) {
			start = want[i]
		}
		if start == "" || !strings.HasPrefix(message, start) {
			t.Errorf("message %d is %q, want %q", i+1, message, start)
		}
	}
}

// dump writes the rules as "S → a S | ε ; T → b".
func dump(spec *notation.Spec) string {
	if spec == nil {
		return ""
	}
	g := spec.Grammar
	var out strings.Builder
	for p := range g.Productions() {
		switch {
		case p == 1:
			out.WriteString(g.ProdText(p))
		case g.Head(p) == g.Head(p-1):
			out.WriteString(" | " + g.Phrase(g.Body(p)))
		default:
			out.WriteString(" ; " + g.ProdText(p))
		}
	}
	if out.Len() == 0 {
		return "no rules"
	}
	return out.String()
}

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func mustRead(t failer, text string) *notation.Spec {
	t.Helper()
	spec, messages, err := notation.Read(&source.File{Name: "g", Text: text}, notation.Auto)
	if spec == nil {
		t.Fatalf("cannot read\n%s\n%v %v", text, messages, err)
	}
	return spec
}

func mustWrite(t failer, spec *notation.Spec, n notation.Notation) (string, source.Diagnostics) {
	t.Helper()
	var out strings.Builder
	messages, err := notation.Write(&out, spec, n)
	if err != nil || messages.HasErrors() {
		t.Fatalf("cannot write %s as %s: %v %v", dump(spec), n, messages, err)
	}
	return out.String(), messages
}

// outline is the same for two grammars exactly when they are the same but for
// their names. It has the start symbol's rules first, and precedence if asked.
func outline(g *grammar.Grammar, precedence bool) string {
	numbers := map[grammar.Symbol]int{g.Start(): 0}
	var out strings.Builder
	write := func(x grammar.Symbol) {
		if _, seen := numbers[x]; !seen {
			numbers[x] = len(numbers)
		}
		fmt.Fprint(&out, " ", numbers[x], map[bool]string{true: "t"}[g.IsTerminal(x)])
		if precedence && g.IsTerminal(x) {
			fmt.Fprint(&out, g.TerminalPrec(x))
		}
	}
	for _, start := range []bool{true, false} {
		for p := range g.Productions() {
			if (g.Head(p) == g.Start()) != start {
				continue
			}
			write(g.Head(p))
			for _, x := range g.Body(p) {
				write(x)
			}
			if precedence {
				fmt.Fprint(&out, g.ProdPrec(p))
			}
			out.WriteString(";")
		}
	}
	return out.String()
}

package lr_test

import (
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"gram/tables/grammar"
	"gram/tables/lr"
	"gram/testdata/grammartest"
	"gram/testdata/need"
)

// bisonReport is the part of Bison's XML that tells what each state does.
type bisonReport struct {
	States []struct {
		Transitions []struct {
			Symbol string `xml:"symbol,attr"`
			State  int    `xml:"state,attr"`
		} `xml:"actions>transitions>transition"`
	} `xml:"automaton>state"`
}

func yaccText(g *grammar.Grammar) string {
	var text strings.Builder
	text.WriteString("%token a b c d\n")
	for _, level := range g.Draft().Levels {
		text.WriteString([...]string{"%precedence", "%left", "%right", "%nonassoc"}[level.Assoc])
		for _, u := range level.Terminals {
			text.WriteString(" " + u.Text)
		}
		text.WriteString("\n")
	}
	text.WriteString("%%\n")
	for p := range g.Productions() {
		fmt.Fprintf(&text, "%s : %s ;\n", g.Name(g.Head(p)), strings.Join(g.Names(g.Body(p)), " "))
	}
	return text.String()
}

func runBison(t *testing.T, g *grammar.Grammar, kind string) (report bisonReport, counts lr.Counts) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "g.xml")
	cmd := exec.CommandContext(t.Context(), "bison", "-fno-caret", "-Flr.type="+kind, "--xml="+path, "--output="+path+".c", "/dev/stdin")
	cmd.Stdin, cmd.Env = strings.NewReader(yaccText(g)), append(os.Environ(), "LC_ALL=C")
	said, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("bison: %v\n%s", err, said)
	}
	for line := range strings.Lines(string(said)) {
		var n int
		var what string
		if _, err := fmt.Sscanf(line, "/dev/stdin: warning: %d %s", &n, &what); err == nil && what == "shift/reduce" {
			counts.ShiftReduce = n
		} else if err == nil && what == "reduce/reduce" {
			counts.ReduceReduce = n
		}
	}
	data, err := os.ReadFile(path)
	if err == nil {
		err = xml.Unmarshal(data, &report)
	}
	if err != nil {
		t.Fatal(err)
	}
	return report, counts
}

// TestAgainstBison compares the states, the conflicts and the shifts that
// precedence leaves, on random grammars.
func TestAgainstBison(t *testing.T) {
	need.Tool(t, "bison")
	for seed := range 60 {
		text := withPrecedence().Example(seed)
		if seed%2 == 0 { // operators give precedence more to settle
			text = strings.Replace(text, "S -> ", "S -> S a S | b S | S c S | ", 1)
		}
		g := grammartest.Parse(text)
		method, kind := lr.LALR, "lalr"
		if seed%3 == 0 {
			method, kind = lr.LR1, "canonical-lr"
		}
		table := build(t, g, method)
		report, counts := runBison(t, g, kind)
		if table.NumStates() != len(report.States)-1 || table.Counts() != counts {
			t.Fatalf("%s, %v: %d states and %v; Bison has %d and %v", text, method, table.NumStates(), table.Counts(), len(report.States)-1, counts)
		}
		if !sameTransitions(g, table, report) {
			t.Fatalf("%s, %v: the transitions are not Bison's", text, method)
		}
	}
}

// sameTransitions walks both automata at once, since their numbers differ.
func sameTransitions(g *grammar.Grammar, table *lr.Table, report bisonReport) bool {
	twin := map[lr.State]int{0: 0}
	for queue := []lr.State{0}; len(queue) > 0; queue = queue[1:] {
		theirs := map[string]int{}
		for _, transition := range report.States[twin[queue[0]]].Transitions {
			theirs[transition.Symbol] = transition.State
		}
		delete(theirs, "$end")
		for x, to := range table.Transitions(queue[0]) {
			want, exists := theirs[g.Name(x)]
			if _, known := twin[to]; !known {
				twin[to], queue = want, append(queue, to)
			}
			if delete(theirs, g.Name(x)); !exists || twin[to] != want {
				return false
			}
		}
		if len(theirs) > 0 {
			return false
		}
	}
	return true
}

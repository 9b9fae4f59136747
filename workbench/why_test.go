package workbench_test

import (
	"context"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gram/testdata/grammartest"
	"gram/workbench"
	"gram/workbench/render"
)

// TestEveryCellHasItsReason holds each explanation to what the table shows.
func TestEveryCellHasItsReason(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := grammarOf(grammartest.Texts().Draw(t, "grammar") + rapid.SampledFrom([]string{"", " ; %left a ; %nonassoc b"}).Draw(t, "precedence"))
		m := rapid.SampledFrom(workbench.Methods()).Draw(t, "method")
		report, err := g.TableReport(context.Background(), m, workbench.Window{Count: 12})
		if err != nil {
			t.Fatal(err)
		}
		table := report.Tables()[0]
		for row := range table.Rows {
			for i := 1; i < len(row); i++ {
				why, err := g.WhyCell(context.Background(), m, row[0].Text, table.Columns[i].Name)
				if err != nil || len(why.Blocks) < 2 ||
					strings.HasSuffix(why.Title, "is empty") != (row[i].Text == "") || strings.Contains(why.Title, "conflict") != (row[i].Mark == render.Fault) {
					t.Fatalf("the cell is %s, but: %s, %v", strconv.Quote(row[i].Text), why.Title, err)
				}
			}
		}
	})
}

func TestEveryMemberHasItsReason(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := grammarOf(grammartest.Texts().Draw(t, "grammar") + " ; U -> a b c d U")
		for row := range g.SetsReport().Tables()[0].Rows {
			for i, set := range []string{"FIRST", "FOLLOW"} {
				for _, member := range strings.Fields("a b c d $ ε") {
					why, err := g.WhySet(set+"("+row[0].Text+")", member)
					if err != nil || len(why.Blocks) < 2 || strings.Contains(why.Title, " is in ") != strings.Contains(row[2+i].Text, member) {
						t.Fatalf("the set is %s, but: %s, %v", row[2+i].Text, why.Title, err)
					}
				}
			}
		}
	})
}

func TestTheClassicsFillTheGapsBetweenTheClasses(t *testing.T) {
	for name, want := range map[string]string{
		"lists": "lr0 slr lalr lr1", "expr": "slr lalr lr1", "expr-ll1": "ll1 slr lalr lr1", "not-slr": "lalr lr1", "not-lalr": "lr1",
		"ll1-not-lalr": "ll1 lr1", "lookahead": "", "palindromes": "", "dangling-else": "", "operators": "",
	} {
		f, found := workbench.Bundled(name)
		if !found {
			t.Fatalf("%s is not bundled", name)
		}
		g, said, err := workbench.Load(f, workbench.Options{})
		if err != nil || len(said) > 0 {
			t.Fatalf("%s: %v, %v", name, said, err)
		}
		check, err := g.Check(t.Context(), workbench.AnyMethod, 0)
		if err != nil {
			t.Fatal(err)
		}
		var fits []string
		for _, class := range check.Classes {
			if class.Fits {
				fits = append(fits, string(class.Method))
			}
		}
		if got := strings.Join(fits, " "); got != want || check.Passed != (want != "") {
			t.Errorf("%s is in %q, want %q", name, got, want)
		}
	}
}

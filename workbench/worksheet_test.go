package workbench_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gram/testdata/grammartest"
	"gram/workbench"
	"gram/workbench/notation"
	"gram/workbench/render"
	"gram/workbench/source"
)

func grammarOf(text string) *workbench.Grammar {
	return workbench.New(&notation.Spec{File: &source.File{Name: "g"}, Grammar: grammartest.Parse(text)}, workbench.Options{})
}

// signs generates grammars whose terminals mean something in a worksheet.
func signs(t *rapid.T) *workbench.Grammar {
	names := rapid.Permutation(strings.Fields(`, { } 1 2 - + = ' / ! $ " x error`)).Draw(t, "terminals")
	words := strings.Fields(grammartest.Texts().Draw(t, "grammar"))
	for i, word := range words {
		if at := strings.Index("abcd", word); at >= 0 {
			words[i] = names[at]
		}
	}
	return grammarOf(strings.Join(words, " "))
}

func recordsOf(t *rapid.T, r render.Report) [][]string {
	var text bytes.Buffer
	if err := r.Write(&text, render.Options{Format: render.CSV}); err != nil {
		t.Fatal(err)
	}
	records, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(text.Bytes(), []byte("\ufeff")))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return records
}

// resaved is a sheet after a spreadsheet has reordered it and saved it its own way.
func resaved(t *rapid.T, records [][]string) *source.File {
	fields := make([]int, len(records[0]))
	for i := range fields {
		fields[i] = i
	}
	fields = rapid.Permutation(fields).Draw(t, "columns")
	var text bytes.Buffer
	w := csv.NewWriter(&text)
	w.Comma, w.UseCRLF = rapid.SampledFrom([]rune(",;\t")).Draw(t, "separator"), true
	for _, record := range append(records[:1:1], rapid.Permutation(records[1:]).Draw(t, "rows")...) {
		moved := make([]string, len(record))
		for i, field := range fields {
			moved[i] = record[field]
		}
		if err := w.Write(moved); err != nil {
			t.Fatal(err)
		}
	}
	w.Flush()
	f, err := source.Decode("answers.csv", text.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestTheAnswerKeyIsRightAndAnErasedCellIsNot(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := signs(t)
		key, mark := g.SetsReport(), g.MarkSets
		if rapid.Bool().Draw(t, "table") {
			var err error
			if key, err = g.TableReport(context.Background(), workbench.LL1, workbench.Window{}); err != nil {
				t.Fatal(err)
			}
			mark = g.MarkTable
		}
		records := recordsOf(t, key)
		marks, err := mark(resaved(t, records))
		if err != nil || marks.Right == 0 || marks.Right != marks.Total || len(marks.Diagnostics) > 0 {
			t.Fatalf("%q: %+v, %v", records, marks, err)
		}

		// The last column, FOLLOW or $, has an entry for the start symbol unless it is the table's.
		row, last := records[1], len(records[0])-1
		if row[last] == "" {
			row[last] = "99"
		} else {
			row[last] = ""
		}
		if marks, err = mark(resaved(t, records)); err != nil || len(marks.Wrong) != 1 || marks.Wrong[0].Row != "S" {
			t.Fatalf("%q: %+v, %v", records, marks, err)
		}
	})
}

func TestWaysOfWritingARule(t *testing.T) {
	g := grammarOf("E -> id T ; T -> + id T | ε")
	for _, cell := range []string{"2", "r2", "(2)", "2.0", "2,00", "2.00E+00", "rule 2", "T → + id T", "T->+idT", "T ::= '+' id T", "2. T -> + id T", "'+ id T", "T\u00a0→\u00a0+ id T"} {
		marks, err := g.MarkTable(&source.File{Text: "Exercise 2\n;Id;+;$\nE;1;-;\nT;;" + cell + ";eps\n"})
		if err != nil || marks.Right != 3 || marks.Total != 3 {
			t.Errorf("%s: %+v, %v", cell, marks, err)
		}
	}
}

func TestABodyThatResemblesEpsilonIsItself(t *testing.T) {
	for text, sheet := range map[string]string{
		`S -> C " ; C -> ε | " "`:   "\t\"\"\"\"\t$\nS\t1\t\nC\t\"C → ε / C → \"\" \"\"\"\t\n",
		`S -> C e ; C -> ε | e p s`: "\te\tp\ts\t$\nS\t1\t\t\t\nC\tC → ε / C → eps\t\t\t\n",
	} {
		marks, err := grammarOf(text).MarkTable(&source.File{Text: sheet})
		if err != nil || marks.Right != 2 || marks.Total != 2 {
			t.Errorf("%s: %+v, %v", text, marks, err)
		}
	}
}

func TestWaysOfWritingASet(t *testing.T) {
	g := grammarOf("L -> x R ; R -> , L | } | ε")
	for _, cell := range []string{", }", ", } ε", "{ , } }", "{,, }, λ}", "',', '}'", "}; ,"} {
		marks, err := g.MarkSets(&source.File{Text: "\tnullable\tFirst\tFollow\nL\tno\t{x}\t$\nR\tsim\t" + cell + "\t{ $end }\n"})
		if err != nil || marks.Right != 6 {
			t.Errorf("%s: %+v, %v", cell, marks, err)
		}
	}
}

func FuzzAnswers(f *testing.F) {
	f.Add([]byte(",id,+,$\nE,1,,\nT,,T -> + id T,3/2\n"))
	f.Add([]byte("Nonterminal;Nullable;FIRST;FOLLOW\r\nE;no;{id};$\r\nT;yes;\"'+, ε\";$\r\n"))
	g := grammarOf("E -> id T ; T -> + id T | ε")
	f.Fuzz(func(t *testing.T, data []byte) {
		answers, err := source.Decode("answers.csv", data)
		if err != nil {
			return
		}
		for _, mark := range []func(*source.File) (*workbench.Marks, error){g.MarkSets, g.MarkTable} {
			marks, err := mark(answers)
			if err != nil && !errors.As(err, new(source.Diagnostic)) || err == nil && marks.Right+len(marks.Wrong) != marks.Total {
				t.Fatalf("%+v, %v", marks, err)
			}
		}
	})
}

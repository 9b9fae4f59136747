package web

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gram/grammars"
	"gram/workbench"
	"gram/workbench/render"
	"gram/workbench/source"
)

// places lists every side of every view that a tab leads to.
func places() (list []question) {
	for _, each := range strings.Fields("conflicts sets sets/working table states automaton lexer lexer/table lexer/nfa lexer/working " +
		"lexer/tokens parse parse/trace parse/trees parse/leftmost parse/rightmost transform") {
		view, show, _ := strings.Cut(each, "/")
		list = append(list, question{View: view, Show: show})
	}
	return list
}

func withoutDot(t *testing.T) { t.Setenv("PATH", t.TempDir()) }

func wordsOf(markup string) string {
	return strings.Join(strings.Fields(html.UnescapeString(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(markup, " "))), " ")
}

func TestEveryViewOfEveryClassic(t *testing.T) {
	withoutDot(t)
	s := newServer(Options{})
	for _, classic := range grammars.Classics() {
		work := ask(t, s, question{View: "example", Name: classic.Name}).Work
		for _, m := range workbench.Methods() {
			for _, q := range places() {
				q.Name, q.Grammar, q.Input, q.Method = work["name"], work["grammar"], work["input"], m
				a := ask(t, s, q)
				if a.HTML == "" || strings.Contains(a.HTML, "not a sentence") {
					t.Errorf("%s, %s, %s %s: %s", classic.Name, m, q.View, q.Show, wordsOf(a.HTML))
				}
			}
		}
	}
}

func TestWithoutDot(t *testing.T) {
	withoutDot(t)
	s := newServer(Options{})
	if got := ask(t, s, question{View: "automaton", Grammar: expr}).HTML; !strings.Contains(got, "apt install graphviz") || !strings.Contains(got, `data-download="dot"`) {
		t.Errorf("the automaton is %s", got)
	}
	trees := question{View: "parse", Show: "trees", Grammar: expr, Input: "id"}
	if got := ask(t, s, trees).HTML; !strings.Contains(got, "<svg") {
		t.Errorf("the tree is %s", got)
	}
	trees.Part, trees.Download = "0", "svg"
	if got := post(t.Context(), s, trees).Body.String(); !strings.HasPrefix(got, "<svg xmlns") {
		t.Errorf("the download is %s", got)
	}
}

// Each step's marked cell must hold the move that the step makes.
func TestStepsPointAtTheirCells(t *testing.T) {
	s := newServer(Options{})
	digits := regexp.MustCompile(`\d+`)
	rows, cells := regexp.MustCompile(`(?s)<tr data-row.*?</tr>`), regexp.MustCompile(`<t[hd].*?</t[hd]>`)
	for _, name := range []string{"expr-ll1", "lists", "dangling-else", "alluph/fibonacci.alp"} {
		work := ask(t, s, question{View: "example", Name: name}).Work
		for _, m := range []workbench.Method{workbench.LL1, workbench.SLR, workbench.LR1} {
			a := ask(t, s, question{View: "parse", Grammar: work["grammar"], Input: work["input"], Method: m})
			table := rows.FindAllString(a.HTML, -1)
			at := func(p *place) string { return wordsOf(cells.FindAllString(table[p.Row], -1)[p.Column]) }
			for i, step := range a.Recording.Steps[:min(len(a.Recording.Steps), 120)] {
				number := digits.FindString(step.Action)
				var want string
				switch step.Kind {
				case "shift":
					want = "s" + number
				case "reduce":
					if want = "r" + number; at(step.Then) != "g"+digits.FindString(step.Remark) {
						t.Fatalf("%s, %s, step %d: %s, but GOTO holds %q", name, m, i, step.Remark, at(step.Then))
					}
				case "expand":
					want = strings.SplitN(step.Action, " ", 3)[2]
				default:
					continue
				}
				if got := at(step.Cell); got != want {
					t.Fatalf("%s, %s, step %d: %s, but the cell holds %q", name, m, i, step.Action, got)
				}
			}
		}
	}
}

func TestLongParseIsCutShort(t *testing.T) {
	a := ask(t, newServer(Options{}), question{View: "parse", Grammar: expr, Input: strings.Repeat("id + ", 3000) + "id"})
	if !strings.Contains(a.HTML, "of 15,005 steps") || len(a.Recording.Entries) > maxTreeNodes {
		t.Errorf("%d entries, and %.200s", len(a.Recording.Entries), wordsOf(a.HTML))
	}
}

// large has 1,500 nonterminals, as many terminals, and 4,502 states.
func large() string {
	var text strings.Builder
	for i := range 1500 {
		fmt.Fprintf(&text, "N%d -> t%d N%d | t%d t%d\n", i, i, i+1, i, i*7%1500)
	}
	return text.String()
}

func TestLargeGrammarComesInPages(t *testing.T) {
	withoutDot(t)
	s := newServer(Options{})
	for _, q := range places() {
		q.Grammar, q.Input = large(), "t0 t1 t7"
		if got := ask(t, s, q).HTML; strings.Count(got, "</") > 2*pageRoom {
			t.Errorf("%s %s has %d elements", q.View, q.Show, strings.Count(got, "</"))
		}
	}
	table := question{View: "table", Grammar: large(), Of: "states", From: "4000"}
	if got := ask(t, s, table).HTML; !strings.Contains(got, `data-row="4000"`) || strings.Contains(got, `data-row="3999"`) {
		t.Errorf("the page from state 4000 is %.300s", wordsOf(got))
	}
	table.Part, table.Download = "0", "json"
	var whole struct{ Cells []struct{ Row string } }
	if err := json.Unmarshal(post(t.Context(), s, table).Body.Bytes(), &whole); err != nil || whole.Cells[0].Row != "0" {
		t.Errorf("the download is not the whole table: %v", err)
	}
}

func TestPagesCoverEveryRowOnce(t *testing.T) {
	for total := range 12 {
		var seen []int
		for s := (&sheet{pagedList: "list"}); ; {
			window, pager := s.window("list", "Rows", total, 4)
			for n := window.From; n < min(window.From+window.Count, total); n++ {
				seen = append(seen, n)
			}
			if pager == nil || pager.Next == "" {
				break
			}
			s.pagedFrom, _ = strconv.Atoi(strings.TrimSuffix(strings.TrimPrefix(pager.Next, "from="), "&of=list"))
		}
		if len(seen) != total || len(slices.Compact(seen)) != total {
			t.Errorf("the pages of %d rows show %v", total, seen)
		}
	}
}

func TestDownloadIsWhatTheCommandPrints(t *testing.T) {
	g, _, _ := workbench.Load(&source.File{Name: "grammar", Text: expr}, workbench.Options{})
	report, _ := g.TableReport(t.Context(), workbench.SLR, workbench.Window{})
	s := newServer(Options{})
	for extension, format := range map[string]render.Format{"csv": render.CSV, "tex": render.LaTeX, "json": render.JSON, "txt": render.Text} {
		var want bytes.Buffer
		if err := report.Write(&want, render.Options{Format: format}); err != nil {
			t.Fatal(err)
		}
		if got := post(t.Context(), s, question{View: "table", Method: workbench.SLR, Grammar: expr, Part: "0", Download: extension}).Body.String(); got != want.String() {
			t.Errorf("the .%s is\n%s\nwant\n%s", extension, got, &want)
		}
	}
	wantRefusal(t, post(t.Context(), s, question{View: "table", Grammar: expr, Part: "9", Download: "csv"}), 422, "no part")
}

func TestRunHasLimits(t *testing.T) {
	s := newServer(Options{})
	spec, _ := grammars.Grammar("alluph")
	run := func(body string) question {
		return question{View: "program", Run: true, Grammar: spec.Text(), Input: "function int _f() do return 1 + _f(); end\nfunction int _main() do " + body + " return 3; end"}
	}
	for body, want := range map[string]string{
		`print("hi");`:                      "hi The program ended with status 3.",
		`print("hi"); _f();`:                "100,000",
		`int a[9000000];`:                   "64 MB",
		`while true do print("again"); end`: "limit: page run output",
	} {
		if got := wordsOf(ask(t, s, run(body)).HTML); !strings.Contains(got, want) {
			t.Errorf("%s gives …%s", body, got[max(len(got)-300, 0):])
		}
	}

	ctx, cancel := context.WithCancel(t.Context())
	program := s.views["program"]
	stopped := make(chan error)
	s.views["program"] = func(r *request) error {
		go cancel()
		stopped <- program(r)
		return nil
	}
	post(ctx, s, run("while true do end"))
	if err := <-stopped; !errors.Is(err, context.Canceled) {
		t.Errorf("an endless program that is cancelled ends with %v", err)
	}
}

func TestPaperLosesNoEntry(t *testing.T) {
	f, _ := workbench.Bundled("alluph")
	g, _, _ := workbench.Load(f, workbench.Options{})
	for _, m := range []workbench.Method{workbench.LL1, workbench.LR0} {
		report, _ := g.TableReport(t.Context(), m, workbench.Window{})
		matrix, listed := firstTable(report), map[string]string{}
		name := ""
		for cells := range forPaper(matrix).Rows {
			if cells[0].Text != "" {
				name = cells[0].Text
			}
			for _, c := range cells[1:] {
				listed[name] += " " + strings.ReplaceAll(c.Text, "\u00a0", " ") + " "
			}
		}
		for cells := range matrix.Rows {
			for i, c := range cells[1:] {
				_, after, found := strings.Cut(listed[cells[0].Text], " "+c.Text+" ")
				if column := matrix.Columns[i+1].Name; c.Text != "" && (!found || !strings.Contains(after, " "+column+" ")) {
					t.Fatalf("%s: row %s lacks %s under %s: %s", m, cells[0].Text, c.Text, column, listed[cells[0].Text])
				}
			}
		}
	}
}

// No grammar and no input may panic, or become an element of the page.
func FuzzViews(f *testing.F) {
	for n := range len(places()) {
		f.Add(`S -> "<xss>" S S | '"' A | ε`+"\nA -> <xss a> | A\n<xss a> -> &lt;xss", `<xss> " &lt;xss`, uint8(n), uint8(n))
	}
	f.Setenv("PATH", f.TempDir())
	s := newServer(Options{})
	f.Fuzz(func(t *testing.T, grammar, input string, place, method uint8) {
		q := places()[int(place)%len(places())]
		q.Grammar, q.Input, q.Method = grammar, input, workbench.Methods()[method%5]
		w := post(t.Context(), s, q)
		var a answer
		if w.Code != http.StatusUnprocessableEntity && json.Unmarshal(w.Body.Bytes(), &a) != nil || strings.Contains(a.HTML, "<xss") {
			t.Errorf("status %d: %s", w.Code, w.Body)
		}
	})
}

// BenchmarkViews times a click on a large grammar that is already loaded.
func BenchmarkViews(b *testing.B) {
	s, text := newServer(Options{}), large()
	for _, view := range []string{"summary", "sets", "table", "states", "parse"} {
		b.Run(view, func(b *testing.B) {
			for b.Loop() {
				if w := post(b.Context(), s, question{View: view, Grammar: text, Input: "t0 t1 t7"}); w.Code != http.StatusOK {
					b.Fatal(w.Body)
				}
			}
		})
	}
}

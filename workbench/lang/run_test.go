package lang_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"gram/grammars"
	"gram/tables/limit"
	"gram/testdata/need"
	"gram/workbench/lang"
	"gram/workbench/source"
)

func output(tb testing.TB, p *lang.Program, input string, args ...string) string {
	tb.Helper()
	var out strings.Builder
	if _, err := p.Run(tb.Context(), lang.RunOptions{Args: args, Stdin: strings.NewReader(input), Stdout: &out}); err != nil {
		tb.Fatal(err)
	}
	return out.String()
}

func alluphMain(body string) string { return "function int _main() do\n" + body + "\nend\n" }

func TestExamples(t *testing.T) {
	// An example is found by its name, or else by its stem. Its output is compared word by word.
	runs := map[string]struct{ input, args, want string }{
		"hello":                  {want: "Hello, world!"},
		"upa/hello.upa":          {want: "Olá, mundo!"},
		"upa-core/hello.upa":     {want: "Olá, mundo!"},
		"fibonacci":              {input: "8", want: "0 1 1 2 3 5 8 13"},
		"shellsort":              {input: "7 5 -2 9 0 5 11 3", want: "-2 0 3 5 5 9 11"},
		"prime":                  {input: "7919", want: "primo"},
		"idle":                   {},
		"elipses/fibonacci.elip": {args: "90", want: "2880067194370816120"},
		"integral":               {args: "verdadeiro", want: "2,000000784365901"},
		"primes":                 {args: "-7919", want: "verdadeiro"},
		"rop/tolerated.rop":      {want: "00 01 10 11"},
		"tolerated":              {want: "0 1 2"},
		"alluph/tour.alp":        {want: "* Leap years 1896 1900 is skipped 1904 1908 * A corner (-1.5, 2.5)"},
		"rop/tour.rop":           {input: "9.5 5", want: "----- grade B, mean 7.25 one is weak pass 03 02 01 00"},
		"module/tour.module":     {want: "* Savings after 1: 102.50 after 2: 105.06 after 10: 128.01 * Signs -1 is negative 0 is zero 1 is positive"},
		"upa/tour.upa":           {input: "8", want: "Casa, de 0 a 8: canto embaixo na diagonal ... ... ..X 11.11111111111111% do tabuleiro"},
		"upa-core/tour.upa":      {want: "1.41421 7 -5 3"},
	}
	for _, language := range lang.All() {
		for _, example := range grammars.Programs(language.Name) {
			run, ok := runs[example.Name]
			if !ok {
				run, ok = runs[example.Stem()]
			}
			if !ok {
				t.Fatalf("%s has no run", example.Name)
			}
			if found, _ := lang.ForFile(&source.File{Name: example.Name, Text: example.Text()}); found.Name != language.Name {
				t.Errorf("%s is taken for %s", example.Name, found.Name)
			}
			got := output(t, load(t, language.Name, example.Text()), run.input, strings.Fields(run.args)...)
			if got := strings.Join(strings.Fields(got), " "); got != run.want {
				t.Errorf("%s prints %q, want %q", example.Name, got, run.want)
			}
		}
	}
}

func TestAUPAFileIsKnownByItsWords(t *testing.T) {
	for text, want := range map[string]string{
		"principal() { escreva(1); }":           "upa-core",
		"funcao f(":                             "upa-core",
		`caracter c = '"'; escreva(1); // "`:    "upa-core",
		"principal() { imprima(\"escreva\"); }": "upa",
		"// escreva\n/* funcao */ escrevaTudo":  "upa",
		"imprima(“funcao”);":                    "upa",
	} {
		if got, _ := lang.ForFile(&source.File{Name: "P.UPA", Text: text}); got.Name != want {
			t.Errorf("%q is taken for %s, want %s", text, got.Name, want)
		}
	}
}

func TestLongProgramsAreOrdinary(t *testing.T) {
	const n = 100_000
	var cases strings.Builder
	for i := range n {
		fmt.Fprintf(&cases, "caso (%d) imprima(%d);\n", i, i)
	}
	for _, c := range []struct{ language, text, want string }{
		{"alluph", alluphMain("int a;" + strings.Repeat("a = a + 1;\n", 2*n) + "print(a);"), "200000"},
		{"alluph", alluphMain("print(0" + strings.Repeat(" + 1", n) + ");"), "100000"},
		{"alluph", alluphMain("print(" + strings.Repeat("(", n) + "1" + strings.Repeat(")", n) + ");"), "1"},
		{"module", "module M { fun int main() { show(length([1]" + strings.Repeat(" ++ []", n) + ")); } }", "1"},
		{"upa", "principal () { se (FALSO) ;" + strings.Repeat(" ss (FALSO) ;", n) + " senao imprima(1); }", "1\n"},
		{"upa", "principal () { escolha (99999) {" + cases.String() + "} }", "99999\n"},
		{"elipses", "entrada (inteiro f() : (0" + strings.Repeat(" + 1", n) + "))", "100000\n"},
	} {
		if got := output(t, load(t, c.language, c.text), ""); got != c.want {
			t.Errorf("%.60s… prints %q, want %q", c.text, got, c.want)
		}
	}
}

func reached(err error) string {
	if refused, ok := errors.AsType[*limit.Error](err); ok {
		return refused.Name
	}
	return fmt.Sprint(err)
}

func TestNestingHasALimit(t *testing.T) {
	nested := func(depth int) string { return "entrada (booleano f() : (" + strings.Repeat("nao ", depth) + "falso))" }
	p := load(t, "elipses", nested(lang.MaxNesting-2))
	if _, err := p.C(); err != nil || output(t, p, "") != "falso\n" {
		t.Errorf("the deepest program does not work: %v", err)
	}
	_, err := named(t, "elipses").Load(t.Context(), &source.File{Text: nested(lang.MaxNesting - 1)})
	if reached(err) != "program nesting" {
		t.Errorf("one level more gives %v", err)
	}
}

func TestSizeHasALimit(t *testing.T) {
	_, err := named(t, "rop").Load(t.Context(), &source.File{Text: strings.Repeat(" ", lang.MaxProgramSize+1)})
	if reached(err) != "program size" {
		t.Errorf("a byte too many gives %v", err)
	}
}

func TestLimitsOfARun(t *testing.T) {
	const small = 1 << 20
	recursion := "function int _f(int n) do int v[10]; if n > 0 do return _f(n - 1); end end\n"
	for _, c := range []struct {
		language, text string
		options        lang.RunOptions
		want           string
	}{
		{"alluph", alluphMain("int i; from i = 0 to 9 do end"), lang.RunOptions{MaxSteps: 10}, "<nil>"},
		{"alluph", alluphMain("int i; from i = 0 to 10 do end"), lang.RunOptions{MaxSteps: 10}, "steps"},
		{"elipses", "entrada (real f() : (f()))", lang.RunOptions{MaxSteps: 1e5, MaxCallDepth: 1}, "steps"},
		{"alluph", recursion + alluphMain("_f(8);"), lang.RunOptions{MaxCallDepth: 10}, "<nil>"},
		{"alluph", recursion + alluphMain("_f(9);"), lang.RunOptions{MaxCallDepth: 10}, "call depth"},
		{"alluph", recursion + alluphMain("_f(100000);"), lang.RunOptions{MaxMemory: small}, "program memory"},
		{"alluph", alluphMain(`string s; s = "x"; while true do s = s ++ s; end`), lang.RunOptions{MaxMemory: small}, "program memory"},
		{"alluph", alluphMain("string v[2000000000];"), lang.RunOptions{}, "program memory"},
		{"upa", "principal () { tabela VF [4000000000, 4000000000] t; }", lang.RunOptions{}, "program memory"},
		{"upa", "principal () { tabela VF [9000000000000000000, 2] t; }", lang.RunOptions{}, "program memory"},
		{"module", "module M { fun int main() { int[] v; while (true) { v[length(v)] = 1; } } }", lang.RunOptions{MaxMemory: small}, "program memory"},

		// What a program has dropped does not count, however much there has been.
		{"alluph", alluphMain("int i; from i = 0 to 1000 do int v[10000]; end"), lang.RunOptions{MaxMemory: small}, "<nil>"},
		{"module", `module M { fun int main() { show("a"` + strings.Repeat(` ++ "a"`, 5000) + "); } }", lang.RunOptions{MaxMemory: small}, "<nil>"},
		{"alluph", recursion + alluphMain("_f(2000); int v[45000];"), lang.RunOptions{MaxMemory: small}, "<nil>"},
	} {
		if _, err := load(t, c.language, c.text).Run(t.Context(), c.options); reached(err) != c.want {
			t.Errorf("%s\nends with %v, want %s", c.text, err, c.want)
		}
	}
}

func TestALongCallStackIsShortened(t *testing.T) {
	p := load(t, "elipses", "(real a() : (1 + b()))\n(real b() : (1 + a()))\nentrada (real f() : (1 + a()))")
	_, err := p.Run(t.Context(), lang.RunOptions{MaxCallDepth: 101})
	fault, _ := errors.AsType[*lang.Fault](err)
	var got []string
	for _, note := range fault.Diagnostic.Related {
		got = append(got, note.Message)
	}
	want := "called from a; called from b; called from a; called from b; after 94 more, called from a; called from f"
	if strings.Join(got, "; ") != want {
		t.Errorf("the stack is %q", got)
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

// Each program prints, which cancels it, and would then never end.
func TestCancellingStopsARun(t *testing.T) {
	silent, typist := io.Pipe()
	defer func() { _ = typist.Close() }()
	for _, body := range []string{"while true do end", "int i; read(i);"} {
		ctx, cancel := context.WithCancel(t.Context())
		out := writerFunc(func(p []byte) (int, error) { cancel(); return len(p), nil })
		_, err := load(t, "alluph", alluphMain("print(1);"+body)).Run(ctx, lang.RunOptions{Stdin: silent, Stdout: out, Unbuffered: true})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s ends with %v", body, err)
		}
	}
}

func TestAFailedWriteStopsARun(t *testing.T) {
	out := writerFunc(func([]byte) (int, error) { return 0, io.ErrClosedPipe })
	_, err := load(t, "alluph", alluphMain("while true do print(1); end")).Run(t.Context(), lang.RunOptions{Stdout: out})
	if !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("the run ends with %v", err)
	}
}

func TestAPromptShowsBeforeItsAnswerIsRead(t *testing.T) {
	var screen strings.Builder // reading it gives back what has been shown so far
	p := load(t, "alluph", alluphMain(`string s; print("echo "); read(s); print(s);`))
	echo := writerFunc(func(p []byte) (int, error) { return copy(p, screen.String()), io.EOF })
	if _, err := p.Run(t.Context(), lang.RunOptions{Stdin: readerFunc(echo), Stdout: &screen}); err != nil || screen.String() != "echo echo" {
		t.Errorf("the screen shows %q, %v", screen.String(), err)
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

// BenchmarkAgainstCPython runs each program of testdata/bench in both languages,
// and reports how many times faster the evaluator is.
func BenchmarkAgainstCPython(b *testing.B) {
	for _, name := range []string{"loop", "calls"} {
		b.Run(name, func(b *testing.B) {
			path := "../../testdata/bench/" + name
			text, err := os.ReadFile(path + ".alp")
			if err != nil {
				b.Fatal(err)
			}
			python := exec.CommandContext(b.Context(), need.Tool(b, "python3"), path+".py")
			start := time.Now()
			want, err := python.Output()
			theirs := time.Since(start)
			if err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				if got := output(b, load(b, "alluph", string(text)), ""); got != string(want) {
					b.Fatalf("got %q, and CPython %q", got, want)
				}
			}
			b.ReportMetric(theirs.Seconds()*float64(b.N)/b.Elapsed().Seconds(), "×CPython")
		})
	}
}

package lang_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gram/grammars"
	"gram/tables/limit"
	"gram/testdata/need"
	"gram/workbench/lang"
)

// twins is an Elipses program and the executable built from its C.
type twins struct {
	*testing.T
	program    *lang.Program
	executable string
}

func build(t *testing.T, text string, flags ...string) twins {
	t.Helper()
	p := load(t, "elipses", text)
	code, err := p.C()
	if err != nil {
		t.Fatal(err)
	}
	executable := filepath.Join(t.TempDir(), "p")
	cc := exec.CommandContext(t.Context(), need.Tool(t, "cc"), slices.Concat(
		strings.Fields("-std=c11 -Wall -Werror -pedantic -fsanitize=undefined -fno-sanitize-recover"), flags,
		[]string{"-xc", "-", "-o", executable, "-lm"})...)
	cc.Stdin = strings.NewReader(code)
	if said, err := cc.CombinedOutput(); err != nil {
		t.Fatalf("%v: %.2000s\nfrom %.2000s", err, said, text)
	}
	return twins{t, p, executable}
}

// agree runs both, and returns the exit status. After a division by zero the two
// must also give the same message.
func (w twins) agree(args ...string) (status int) {
	w.Helper()
	var want, got, complaint strings.Builder
	_, err := w.program.Run(w.Context(), lang.RunOptions{Args: args, Stdout: &want})
	if errors.As(err, new(*limit.Error)) {
		status = 2
	} else if err != nil {
		status = 1
	}
	cmd := exec.CommandContext(w.Context(), w.executable, args...)
	cmd.Stdout, cmd.Stderr = &got, &complaint
	if err := cmd.Run(); cmd.ProcessState == nil {
		w.Fatal(err)
	}
	said := strings.TrimSpace(complaint.String())
	divided := err != nil && strings.HasSuffix(err.Error(), "division by zero")
	if cmd.ProcessState.ExitCode() != status || got.String() != want.String() || strings.Contains(said, "runtime error") || divided && said != err.Error() {
		w.Fatalf("with %q, run gives %q, %v; the C gives %q, %v, %s\n%.3000s", args, &want, err, &got, cmd.ProcessState, said, w.program.File.Text)
	}
	return status
}

// TestRandomProgramsAgreeWithTheirC takes other programs under another SEED.
func TestRandomProgramsAgreeWithTheirC(t *testing.T) {
	seed, _ := strconv.ParseUint(os.Getenv("SEED"), 10, 64)
	statuses := map[int]int{}
	for round, optimise := range []string{"-O0", "-O0", "-O0", "-O2"} {
		// One entry chooses among many expressions, so that one build tries them all.
		const cases = 40
		a := &author{Rand: rand.New(rand.NewPCG(seed, uint64(round)))}
		var text strings.Builder
		for i := range 20 {
			text.WriteString(a.function("f" + string(rune('a'+i))))
		}
		result := binding{result: []string{"inteiro", "real", "booleano", "real"}[round]}
		a.scope = append(a.scope, binding{name: "n", result: "inteiro"}, binding{name: "r", result: "real"})
		fmt.Fprintf(&text, "entrada (%s start(inteiro which | inteiro n | real r) : (\n", result.result)
		for i := range cases {
			fmt.Fprintf(&text, "se (which = %d) entao %s senao\n", i, a.operation(result.result, 3))
		}
		w := build(t, text.String()+a.leaf(result)+"))", optimise)
		for i := range cases {
			statuses[w.agree(strconv.Itoa(i), a.pick("0", "1", "3"), "0,75")]++
			statuses[w.agree(strconv.Itoa(i), a.pick("2", "-1", "-9223372036854775808"), a.pick("-3", "1e300"))]++
		}
	}
	if statuses[0] < 100 || statuses[1] == 0 {
		t.Errorf("the programs try too little: they end with %v", statuses)
	}
}

func TestCasesAndExamplesAgreeWithTheirC(t *testing.T) {
	_, archive := readCases(t, named(t, "elipses"))
	for _, file := range archive.Files {
		given, outcome, _ := strings.Cut(string(file.Data), "=>\n")
		if strings.Contains(outcome, "error") && !strings.Contains(outcome, "stopped at") || strings.Contains(file.Name, "tail calls") {
			continue // it does not compile; or its functions call each other, which takes C's stack
		}
		c := parseCase(string(archive.Comment), given)
		build(t, c.text).agree(c.args...)
	}
	for _, example := range grammars.Programs("elipses") {
		w := build(t, example.Text())
		if w.agree("97") != 0 && w.agree("falso") != 0 {
			t.Errorf("%s does not run", example.Name)
		}
	}
}

func TestTheCReadsArgumentsAsRunDoes(t *testing.T) {
	w := build(t, "entrada (real f(inteiro i | real r | booleano b) : (se (b) entao i % 1000 senao r))")
	for _, word := range []string{
		"", " 1", "1 ", "+", "-", "+7", "-0", "--1", "007", "0b", "0b12", "-0b11", "0b-1", "0b0b1", "0x10", "1_0",
		"9223372036854775807", "9223372036854775808", "-9223372036854775808", "-9223372036854775809", "99999999999999999999999",
		"1,5", "1.5", ",5", "5,", ",", "1,2,3", "1e3", "1E-3", "1e", "e1", "1e999", "1e-999", "inf", "nan", "verdade", "Falso",
	} {
		w.agree(word, "0", "verdadeiro")
		w.agree("0", word, "falso")
		w.agree("1", "2", word)
	}
	if w.agree() != 1 || w.agree("1", "2", "falso", "3") != 1 {
		t.Error("the wrong number of arguments is taken")
	}
}

func TestTheCPrintsRealsAsRunDoes(t *testing.T) {
	w, random := build(t, "entrada (real f(real r) : (r))"), rand.New(rand.NewPCG(3, 4))
	reals := []float64{1e21, math.Nextafter(1e21, 0), 1e-7, math.Nextafter(1e-7, 0), 1e23, 5e-324, math.MaxFloat64, 100, -0.5}
	for range 50 {
		reals = append(reals, math.Ldexp(1, random.IntN(2000)-1000), math.Ldexp(random.NormFloat64(), random.IntN(200)-100))
	}
	for _, x := range append(reals, 0x1p-44, 0x1p-24) { // their nearest 16 digits do not read back
		w.agree(strings.Replace(strconv.FormatFloat(x, 'e', -1, 64), ".", ",", 1))
	}
}

// The C library's functions would differ from the evaluator's once in some
// thousands of calls. Here each result's last digits decide the next argument.
func TestTheCHasTheSameMathematics(t *testing.T) {
	w := build(t, `(real chaos(inteiro n | real x) : (se (n = 0) entao x senao chaos(n - 1 |
			1000 * seno(x) + 100 * cosseno(x / 7) + logaritmo(potencia(x | 2)) + seno(tangente(x)) + potencia(1,01 | x / 9))))
		entrada (real f(inteiro which | real x | real y) : (se (which = 0) entao chaos(20000 | x)
			senao se (which = 1) entao potencia(x | y) senao se (which = 2) entao logaritmo(x) senao seno(x) * tangente(y)))`)
	w.agree("0", "1", "0")
	edges := strings.Fields("0 -0 1 -1 -3 0,5 10 -1074 1e-320 1e300")
	for _, x := range edges {
		for _, y := range edges {
			w.agree("1", x, y)
		}
		w.agree("2", x, "0")
		w.agree("3", x, "1")
	}
}

func TestTheCRecursesAsDeepAsRunDoes(t *testing.T) {
	w := build(t, `(inteiro loop(inteiro n) : (se (n = 0) entao 0 senao loop(n - 1)))
		(inteiro never() : (never())) (inteiro bottomless() : (1 + bottomless()))
		entrada (inteiro f(inteiro n) : (se (n = 2) entao loop(3000000) senao 1 + f(n - 1)))`)
	if w.agree(strconv.Itoa(lang.MaxCallDepth+1)) != 0 || w.agree(strconv.Itoa(lang.MaxCallDepth+2)) != 2 {
		t.Error("the limit is not where it is said to be")
	}
}

// Every word of the C's headers, and every macro, is tried as the name of a
// function and of a parameter.
func TestNoNameClashesInC(t *testing.T) {
	code, _ := load(t, "elipses", "entrada (real f() : (1))").C()
	for _, standard := range []string{"-std=c11", "-std=gnu17"} {
		cc := exec.CommandContext(t.Context(), need.Tool(t, "cc"), standard, "-E", "-dD", "-P", "-xc", "-")
		cc.Stdin = strings.NewReader(code)
		headers, err := cc.Output()
		if err != nil {
			t.Fatal(err)
		}
		words := regexp.MustCompile(`\b[A-Za-z_]+\b`).FindAllString(string(headers), -1)
		slices.Sort(words)
		var text strings.Builder
		for _, word := range slices.Compact(words) {
			if !slices.Contains(strings.Fields("e ou nao se const real lambda"), word) {
				fmt.Fprintf(&text, "(real %s(real %s) : (seno(%[1]s)))\n", word, word)
			}
		}
		build(t, text.String(), standard, "-fsyntax-only")
	}
}

func TestTheCKeepsTheNamesThatItCan(t *testing.T) {
	code, _ := load(t, "elipses", "entrada (real main(real delta_t | real PI | real int | real _x) : (delta_t))").C()
	if want := "static double main_1(int rt_depth, double delta_t, double PI, double int_1, double _x)"; !strings.Contains(code, want) {
		t.Errorf("there is no %s in\n%s", want, code)
	}
}

package lang_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"gram/grammars"
	"gram/workbench/lang"
	"gram/workbench/render"
	"gram/workbench/source"
)

func FuzzAlluph(f *testing.F)  { fuzz(f, "alluph") }
func FuzzROP(f *testing.F)     { fuzz(f, "rop") }
func FuzzModule(f *testing.F)  { fuzz(f, "module") }
func FuzzElipses(f *testing.F) { fuzz(f, "elipses") }
func FuzzUPA(f *testing.F)     { fuzz(f, "upa") }
func FuzzUPACore(f *testing.F) { fuzz(f, "upa-core") }

// fuzz takes bytes through every stage. Nothing may panic, and a run may end only
// well or with a Fault.
func fuzz(f *testing.F, name string) {
	language := named(f, name)
	for _, example := range grammars.Programs(name) {
		f.Add([]byte(example.Text()), "3 2 1 4")
	}
	_, archive := readCases(f, language)
	for _, file := range archive.Files {
		given, _, _ := strings.Cut(string(file.Data), "=>\n")
		c := parseCase(string(archive.Comment), given)
		f.Add([]byte(c.text), c.input+strings.Join(c.args, " "))
	}
	f.Fuzz(func(t *testing.T, data []byte, input string) {
		file, err := source.Decode("p", data)
		if err != nil {
			return
		}
		p, err := language.Load(t.Context(), file)
		if d, ok := errors.AsType[source.Diagnostic](err); ok {
			language.Advise(file, source.Diagnostics{d})
			return
		} else if err != nil {
			t.Fatal(err)
		}
		report := p.Symbols()
		report.Blocks = append(report.Blocks, render.Forest{p.Tree()})
		if err := report.Write(io.Discard, render.Options{}); err != nil {
			t.Fatal(err)
		}

		o := lang.RunOptions{Stdin: strings.NewReader(input), MaxSteps: 5000, MaxMemory: 1 << 18}
		if language.Compiles() {
			o.Args = strings.Fields(input)
			if _, err := p.C(); (err != nil) != p.Diagnostics.HasErrors() {
				t.Fatalf("compiling gives %v, after %v", err, p.Diagnostics)
			}
		}
		if _, err := p.Run(t.Context(), o); err != nil && !errors.As(err, new(*lang.Fault)) {
			t.Fatal(err)
		}
	})
}

package main

import (
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"gram/grammars"
	"gram/workbench/lang"
	"gram/workbench/render"
	"gram/workbench/source"
)

func newExamplesCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "examples [NAME]",
		Short: "List or print the bundled grammars and programs",
		Long: `With no NAME, lists what comes with gram. A grammar's name works wherever a
GRAMMAR is wanted. With a NAME, prints that grammar or program.`,
		Example: `  gram examples
  gram examples dangling-else
  gram examples fibonacci.alp > prog.alp`,
		Args: takes(0, 1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return exampleNames(), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return a.print(listExamples())
			}
			return a.printExample(args[0])
		},
	}
	a.reportFlags(cmd)
	return cmd
}

func examplePrograms() (programs []grammars.File) {
	for _, language := range lang.All() {
		programs = append(programs, grammars.Programs(language.Name)...)
	}
	return programs
}

func exampleNames() []string {
	names := bundledNames()
	for _, f := range examplePrograms() {
		names = append(names, f.Name)
	}
	return names
}

// findProgram finds "alluph/hello.alp", or the first that is called "hello.alp".
func findProgram(name string) (grammars.File, bool) {
	for _, f := range examplePrograms() {
		if name == f.Name || name == path.Base(f.Name) {
			return f, true
		}
	}
	return grammars.File{}, false
}

func (a *app) printExample(name string) error {
	f, found := grammars.Grammar(name)
	if !found {
		f, found = findProgram(name)
	}
	if !found {
		names := exampleNames()
		for _, full := range names {
			names = append(names, path.Base(full))
		}
		if near, found := source.Nearest(name, slices.Values(names)); found {
			return fmt.Errorf("there is no example called %s; did you mean %s?", name, near)
		}
		return fmt.Errorf(`there is no example called %s; "gram examples" lists them`, name)
	}
	if a.format != "" && a.format != render.Text {
		return a.print(render.Report{
			Title: f.Name, Blocks: []render.Block{render.Verbatim(strings.Split(strings.TrimSpace(f.Text()), "\n"))},
			JSON: render.Object{}.With("name", render.Of(f.Name)).With("text", render.Of(f.Text())),
		})
	}
	return a.write(func(w io.Writer) error {
		_, err := io.WriteString(w, f.Text())
		return err
	})
}

type exampleJSON struct {
	Name    string `json:"name"`
	Kind    string `json:"kind"`
	Summary string `json:"summary"`
}

func listExamples() render.Report {
	var report render.Report
	var all []exampleJSON
	add := func(title, kind string, files []grammars.File) {
		var rows [][]render.Cell
		for _, f := range files {
			name := f.Stem()
			if kind == "program" {
				name = f.Name
			}
			rows, all = append(rows, render.Cells(name, f.Summary())), append(all, exampleJSON{name, kind, f.Summary()})
		}
		report.Blocks = append(report.Blocks, &render.Table{Title: title, Columns: render.Columns("Name", "Summary"), Rows: slices.Values(rows), Bare: true})
	}
	add("Teaching grammars", "grammar", grammars.Classics())
	add("Languages", "language", grammars.Specs())
	add("Programs", "program", examplePrograms())
	report.JSON = render.Object{}.With("examples", render.List(slices.Values(all)))
	return report
}

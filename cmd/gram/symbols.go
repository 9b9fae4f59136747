package main

import (
	"github.com/spf13/cobra"

	"gram/workbench/lang"
)

func newSymbolsCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "symbols PROGRAM",
		Short: "Show a program's symbol tables",
		Long: `Prints a table for each scope that declares something: each name with its kind,
its type in the language's own words, and where it is declared. A program with
semantic errors still gets its tables, and then the errors.`,
		Example: `  gram symbols prog.alp
  gram symbols prog.elip --format json`,
		Args: takes(0, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			p, err := a.parsedProgram(args)
			if err != nil {
				return err
			}
			return a.printThenNote(p.Symbols(), p.Diagnostics)
		},
	}
	a.programFlags(cmd)
	a.reportFlags(cmd)
	return cmd
}

// parsedProgram reads a PROGRAM and reports its syntax errors. The semantic ones
// are left to the caller.
func (a *app) parsedProgram(args []string) (*lang.Program, error) {
	in, err := a.program(args)
	if err != nil {
		return nil, err
	}
	p, diagnostics, err := in.Program(a.ctx)
	if p == nil {
		return nil, a.require(diagnostics, err)
	}
	return p, nil
}

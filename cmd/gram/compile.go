package main

import (
	"io"

	"github.com/spf13/cobra"

	"gram/workbench/lang"
)

func newCompileCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compile PROGRAM",
		Short: "Translate an Elipses program to C",
		Long: `Prints one file of C11 that needs only libc and libm. Built, it takes the same
arguments as "gram run", and gives the same output and exit status. A program
with errors writes nothing, and leaves the file after -o as it was.`,
		Example: `  gram compile prog.elip
  gram compile prog.elip -o prog.c && cc -std=c11 prog.c -o prog -lm`,
		Args: takes(0, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			in, err := a.program(args)
			if err != nil {
				return err
			}
			if !in.Language.Compiles() {
				return usagef("%v, and %s is in %s; \"gram run\" runs it", lang.ErrNotCompiled, in.File.Name, in.Language.Name)
			}
			p, diagnostics, err := in.Program(a.ctx)
			if err := a.require(diagnostics, err); err != nil {
				return err
			}
			code, err := p.C()
			if err != nil {
				return err
			}
			return a.write(func(w io.Writer) error {
				_, err := io.WriteString(w, code)
				return err
			})
		},
	}
	a.programFlags(cmd)
	a.outputFlag(cmd)
	return cmd
}

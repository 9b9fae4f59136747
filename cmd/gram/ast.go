package main

import (
	"github.com/spf13/cobra"

	"gram/workbench/render"
)

func newASTCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "ast PROGRAM",
		Short: "Show a program's abstract syntax tree",
		Long: `Prints the tree that the actions of the language's spec build. Unlike the tree
of "gram parse", it has no punctuation and no chains of rules: only
declarations, statements and operations. The program has to parse, but it may
have semantic errors, which "gram check" reports.`,
		Example: `  gram ast prog.alp
  gram ast --lang upa-core -e 'principal() { escreva(1 + 2 * 3); }'`,
		Args: takes(0, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			tree, err := a.abstractTree(args)
			if err != nil {
				return err
			}
			return a.print(render.Report{
				Title:  "Abstract syntax tree",
				Blocks: []render.Block{render.Forest{tree}},
				JSON:   render.Object{}.With("tree", tree.Value()),
			})
		},
	}
	a.programFlags(cmd)
	a.reportFlags(cmd)
	return cmd
}

func (a *app) abstractTree(args []string) (render.Tree, error) {
	p, err := a.parsedProgram(args)
	if err != nil {
		return render.Tree{}, err
	}
	return p.Tree(), nil
}

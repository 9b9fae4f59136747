package main

import (
	"github.com/spf13/cobra"

	"gram/workbench/render"
)

func newDotASTCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "ast PROGRAM",
		Short: "Draw a program's abstract syntax tree",
		Long: `Draws the tree that "gram ast" prints. Names, literals and types are tiles;
declarations, statements and operations are ovals.`,
		Example: `  gram dot ast prog.alp -o ast.svg
  gram dot ast prog.elip | dot -Tpng > ast.png`,
		Args: takes(0, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			tree, err := a.abstractTree(args)
			if err != nil {
				return err
			}
			return a.draw(render.Forest{tree}.Graph())
		},
	}
	a.programFlags(cmd)
	a.pictureFlags(cmd)
	return cmd
}

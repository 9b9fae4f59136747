package main

import (
	"errors"
	"os"
	"strconv"

	"github.com/spf13/cobra"

	"gram/workbench"
)

func newDotConflictCommand(a *app) *cobra.Command {
	effort := workbench.DefaultEffort
	cmd := &cobra.Command{
		Use:   "conflict [METHOD] [GRAMMAR] [N]",
		Short: "Draw the two trees of a conflict side by side",
		Long: `Draws the examples of the Nth conflict that gram check reports for the same
METHOD (default: the first, of LALR(1)). In each tree the node that the parser
makes at the conflict has a thick outline. Large trees are cut down to where
they differ.`,
		Example: `  gram dot conflict dangling-else -o conflict.svg
  gram dot conflict --ll1 expr 2 | dot -Tpng > conflict.png`,
		Args: takes(0, 2),
		RunE: func(_ *cobra.Command, args []string) error {
			name, n, err := conflictArguments(args)
			if err != nil {
				return err
			}
			g, err := a.studiedGrammar(name)
			if err != nil {
				return err
			}
			conflicts, err := g.Conflicts(a.ctx, a.method, effort)
			if err != nil {
				return err
			}
			conflict, err := conflicts.Explain(a.ctx, n)
			if err != nil {
				return err
			}
			if conflict.Limit != nil {
				return conflict.Limit
			}
			return a.draw(conflict.Graph())
		},
	}
	a.grammarFlags(cmd)
	a.methodFlags(cmd)
	a.pictureFlags(cmd)
	countFlag(cmd, &effort, "effort", 1, "search N times longer for examples")
	return cmd
}

// conflictArguments reads [GRAMMAR] [N]. A number alone is N, unless a file has that name.
func conflictArguments(args []string) (grammar string, n int, err error) {
	if len(args) == 0 {
		return "", 1, nil
	}
	last := args[len(args)-1]
	n, err = strconv.Atoi(last)
	if len(args) == 2 {
		if err != nil {
			return "", 0, usagef("%q is not the number of a conflict", last)
		}
		return args[0], n, nil
	}
	if _, missing := os.Stat(last); err == nil && errors.Is(missing, os.ErrNotExist) {
		return "", n, nil
	}
	return last, 1, nil
}

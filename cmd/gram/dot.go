package main

import (
	"strings"

	"github.com/spf13/cobra"

	"gram/workbench/render"
)

func newDotCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "dot",
		Short: "Draw a tree, an automaton or a conflict with Graphviz",
		Long: `Each of these writes DOT, the language of Graphviz, to standard output. With
-o FILE.svg, FILE.png or FILE.pdf it runs dot and writes the picture instead.`,
		Example: `  gram dot tree prog.alp | dot -Tsvg > tree.svg
  gram dot lr --slr expr -o automaton.png`,
		RunE: func(cmd *cobra.Command, args []string) error {
			var names []string
			for _, sub := range cmd.Commands() {
				names = append(names, sub.Name())
			}
			if len(args) > 0 {
				return usagef("gram dot draws %s, not %q", render.Series(names, "or"), args[0])
			}
			return usagef("say what to draw: gram dot %s", strings.Join(names, "|"))
		},
	}
	cmd.AddCommand(newDotTreeCommand(a), newDotASTCommand(a), newDotLRCommand(a), newDotConflictCommand(a), newDotNFACommand(a), newDotDFACommand(a))
	return cmd
}

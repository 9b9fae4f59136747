package main

import "github.com/spf13/cobra"

func newDotLRCommand(a *app) *cobra.Command {
	var state int
	cmd := &cobra.Command{
		Use:   "lr [METHOD] [GRAMMAR]",
		Short: "Draw the LR automaton",
		Long: `Draws the automaton of an LR METHOD, by default LALR(1). Shifts are solid and
gotos dashed; lookaheads stand in braces. The accepting state is doubled, and a
state with a conflict is red and says so.`,
		Example: `  gram dot lr --lr0 lists | dot -Tsvg > automaton.svg
  gram dot lr alluph --state 40 -o state.png`,
		Args: takes(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			g, err := a.lrGrammar(args)
			if err != nil {
				return err
			}
			graph, err := g.LRGraph(a.ctx, a.method)
			if cmd.Flags().Changed("state") {
				graph, err = g.StateGraph(a.ctx, a.method, state)
			}
			if err != nil {
				return err
			}
			return a.draw(graph)
		},
	}
	a.stateFlags(cmd, &state)
	a.pictureFlags(cmd)
	return cmd
}

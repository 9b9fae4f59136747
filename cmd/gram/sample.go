package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"gram/workbench"
	"gram/workbench/render"
)

func newSampleCommand(a *app) *cobra.Command {
	options := workbench.SampleOptions{Count: 10}
	var random int
	cmd := &cobra.Command{
		Use:   "sample [GRAMMAR]",
		Short: "List sentences of a grammar",
		Long: `Lists the shortest sentences, by length and then as in a dictionary, or random
ones. A token with a definition is written as a text that matches it, so each
line can be given to gram parse. The same seed gives the same sentences.`,
		Example: `  gram sample expr
  gram sample -n 50 grammar.txt
  gram sample --random 5 --seed 7 --length 60 alluph`,
		Args: takes(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			typed := cmd.Flags().Changed
			if options.Random = random > 0; options.Random && typed("count") {
				return usagef("give either --count or --random")
			}
			if !options.Random && (typed("seed") || typed("length")) {
				return usagef("--seed and --length go with --random N")
			}
			options.Count = cmp.Or(random, options.Count)
			return a.sample(optional(args), options)
		},
	}
	cmd.Flags().VarP(atLeast{&options.Count, 1}, "count", "n", "list the N shortest sentences")
	countFlag(cmd, &random, "random", 1, "list N sentences drawn at random")
	cmd.Flags().Uint64Var(&options.Seed, "seed", 1, "start the random draws from this `NUMBER`")
	countFlag(cmd, &options.Length, "length", 1, "draw sentences of up to N terminals")
	a.grammarFlags(cmd)
	a.reportFlags(cmd)
	return cmd
}

func (a *app) sample(name string, options workbench.SampleOptions) error {
	g, err := a.grammar(name)
	if err != nil {
		return err
	}
	sample, err := g.Sample(a.ctx, options)
	if err != nil {
		return err
	}
	a.note(sample.Diagnostics)
	return a.print(sample.Report(cmp.Or(a.format, render.Text) == render.Text))
}

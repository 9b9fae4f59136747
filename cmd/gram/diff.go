package main

import (
	"github.com/spf13/cobra"

	"gram/workbench/compare"
)

func newDiffCommand(a *app) *cobra.Command {
	effort := 1
	cmd := &cobra.Command{
		Use:   "diff GRAMMAR GRAMMAR",
		Short: "Tell whether two grammars have the same sentences",
		Long: `The verdict is one of three:

  different   with a sentence that only one grammar has, and its tree; exit 1
  equal       only with a proof, which is named
  unknown     with how far the search went; no method can decide every pair

The grammars may be in different notations. Terminals match by their text.`,
		Example: `  gram diff before.txt after.txt
  gram transform --to-ll1 expr | gram diff expr -`,
		Args: takes(2, 2),
		RunE: func(_ *cobra.Command, args []string) error { return a.diff(args[0], args[1], effort) },
	}
	comparisonFlags(cmd, &effort)
	a.grammarFlags(cmd)
	a.reportFlags(cmd)
	return cmd
}

// comparisonFlags adds --effort, and checks it before the command runs.
func comparisonFlags(cmd *cobra.Command, effort *int) {
	countFlag(cmd, effort, "effort", 1, "search N times longer before saying unknown")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if *effort > compare.MaxEffort {
			return usagef("--effort goes up to %d", compare.MaxEffort)
		}
		return nil
	}
}

func (a *app) diff(firstName, secondName string, effort int) error {
	first, err := a.grammar(firstName)
	if err != nil {
		return err
	}
	second, err := a.grammar(secondName)
	if err != nil {
		return err
	}
	d, err := first.Diff(a.ctx, second, effort)
	if err != nil {
		return err
	}
	if err := a.print(d.Report()); err != nil || d.Verdict != compare.Different {
		return err
	}
	return errFaults
}

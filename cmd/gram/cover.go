package main

import (
	"slices"

	"github.com/spf13/cobra"

	"gram/workbench"
	"gram/workbench/source"
)

func newCoverCommand(a *app) *cobra.Command {
	var options workbench.ParseOptions
	cmd := &cobra.Command{
		Use:   "cover PROGRAM...",
		Short: "List the productions that a set of programs never uses",
		Long: `The programs are parsed as by gram parse, all by one grammar. The exit code is 1
if a production is never used, or if a program has a lexical or syntax error.`,
		Example: `  gram cover first.elip second.elip third.elip
  gram cover -g calc.y tests/*.txt`,
		RunE: func(_ *cobra.Command, args []string) error {
			options, err := a.withMethod(options)
			if err != nil {
				return err
			}
			coverage, err := a.cover(args, options)
			if err != nil {
				return err
			}
			if err := a.print(coverage.Report()); err != nil || len(coverage.Unused()) == 0 {
				return err
			}
			return errFaults
		},
	}
	a.parseFlags(cmd, &options)
	a.reportFlags(cmd)
	return cmd
}

func (a *app) cover(args []string, options workbench.ParseOptions) (*workbench.Coverage, error) {
	first, err := a.input(args[:min(1, len(args))])
	if err != nil {
		return nil, err
	}
	if err := a.require(first.Grammar.Problems(), nil); err != nil {
		return nil, err
	}
	coverage := first.Grammar.NewCoverage()
	for i := range max(1, len(args)) {
		in := first
		if i > 0 {
			if in, err = a.input(args[i : i+1]); err != nil {
				return nil, err
			}
		}
		if want, got := first.Grammar.Spec.File.Name, in.Grammar.Spec.File.Name; got != want {
			return nil, usagef("%s is written in %s, but %s in %s: cover one grammar at a time", first.File.Name, want, in.File.Name, got)
		}
		list, err := coverage.Add(a.ctx, in, options)
		if err != nil {
			return nil, err
		}
		// What concerns the grammar is said once.
		a.note(slices.DeleteFunc(list, func(d source.Diagnostic) bool { return i > 0 && d.File != in.File.Name }))
	}
	return coverage, nil
}

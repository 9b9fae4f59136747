package main

import (
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"
)

// version is set by make dist. Other builds report what Go recorded.
var version string

// newRootCommand builds only the command that was typed, or all of them if none
// has that name.
func newRootCommand(a *app, typed string) *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "gram",
		Short: "A grammar workbench for learning and teaching compiler theory",
		Long: `gram is a grammar workbench. It computes FIRST and FOLLOW, builds LL(1) and LR
tables, explains their conflicts, parses, and draws trees and automata.

A GRAMMAR is a file, - for standard input, or a name from "gram examples". It
may be in textbook, EBNF, gocc or yacc notation.

Exit status: 0 fine; 1 the input has faults; 2 wrong usage, an unreadable file
or a limit reached.`,
		Example: `  gram check alluph.bnf
  gram table --ll1
  gram examples fibonacci.alp > prog.alp
  gram dot tree prog.alp | dot -Tsvg > tree.svg`,
		SilenceErrors:     true,
		SilenceUsage:      true,
		DisableAutoGenTag: true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error { return a.begin(cmd) },
	}
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)

	all := commands()
	if i := slices.IndexFunc(all, func(c command) bool { return c.name == typed }); i >= 0 {
		root.AddCommand(all[i].make(a))
		return root
	}
	root.Version = currentVersion()
	for _, c := range all {
		cmd := c.make(a)
		if cmd.GroupID = c.group; !root.ContainsGroup(c.group) {
			root.AddGroup(&cobra.Group{ID: c.group, Title: c.group})
		}
		root.AddCommand(cmd)
	}
	return root
}

type command struct {
	group, name string
	make        func(*app) *cobra.Command
}

func commands() []command {
	const (
		study    = "Study a grammar:"
		try      = "Try it on some input:"
		rewrite  = "Rewrite, compare and mark:"
		programs = "Programs in the bundled languages:"
		show     = "See and show:"
	)
	return []command{
		{study, "check", newCheckCommand},
		{study, "sets", newSetsCommand},
		{study, "table", newTableCommand},
		{study, "states", newStatesCommand},
		{study, "dfa", newDFACommand},
		{try, "lex", newLexCommand},
		{try, "parse", newParseCommand},
		{try, "cover", newCoverCommand},
		{try, "sample", newSampleCommand},
		{rewrite, "transform", newTransformCommand},
		{rewrite, "convert", newConvertCommand},
		{rewrite, "diff", newDiffCommand},
		{rewrite, "grade", newGradeCommand},
		{programs, "ast", newASTCommand},
		{programs, "symbols", newSymbolsCommand},
		{programs, "run", newRunCommand},
		{programs, "compile", newCompileCommand},
		{show, "dot", newDotCommand},
		{show, "serve", newServeCommand},
		{show, "report", newReportCommand},
		{show, "examples", newExamplesCommand},
	}
}

func currentVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return info.Main.Version
	}
	return version
}

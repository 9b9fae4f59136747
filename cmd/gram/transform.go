package main

import (
	"cmp"
	"io"
	"os"
	"strconv"

	"github.com/spf13/cobra"

	"gram/workbench/render"
	"gram/workbench/transform"
)

func newTransformCommand(a *app) *cobra.Command {
	var steps []transform.Step
	var working bool
	cmd := &cobra.Command{
		Use:   "transform STEP... [GRAMMAR]",
		Short: "Rewrite a grammar without changing its language",
		Long: `Applies each STEP in the order typed, and prints the result in the notation that
it came in. Rules that a step need not touch keep their names and their order.

--to-ll1 searches for a small LL(1) grammar. If it finds none, it prints its
best try, says what stands in the way, and exits with 1.`,
		Example: `  gram transform --left-recursion --left-factor expr
  gram transform --cnf --steps grammar.txt
  gram transform --to-ll1 grammar.txt -o ll1.txt`,
		Args: takes(0, 1),
		RunE: func(_ *cobra.Command, args []string) error { return a.transform(optional(args), steps, working) },
	}
	for _, step := range transform.Steps() {
		cmd.Flags().BoolFunc(string(step), "STEP: "+step.Summary(), func(value string) error {
			on, err := strconv.ParseBool(value)
			if on {
				steps = append(steps, step)
			}
			return err
		})
	}
	cmd.Flags().BoolVar(&working, "steps", false, "show each rewrite, and why it is made")
	a.grammarFlags(cmd)
	a.reportFlags(cmd)
	return cmd
}

func (a *app) transform(name string, steps []transform.Step, working bool) error {
	if len(steps) == 0 {
		var flags []string
		for _, step := range transform.Steps() {
			flags = append(flags, "--"+string(step))
		}
		return usagef("name a step: %s", render.Series(flags, "or"))
	}
	g, err := a.grammar(name)
	if err != nil {
		return err
	}
	t, err := g.Transform(a.ctx, steps, working)
	if err != nil {
		return err
	}
	if cmp.Or(a.format, render.Text) != render.Text {
		a.note(t.Diagnostics)
		return a.print(t.Report())
	}

	// The result may replace the grammar's own file, unless that would lose its
	// actions or the step has failed.
	a.rewrites = !g.Spec.HasActions && !t.Diagnostics.HasErrors()
	err = a.write(func(w io.Writer) error {
		_, err := io.WriteString(w, t.Commented(cmp.Or(a.style(os.Stdout).Width, 80)))
		return err
	})
	a.note(t.Diagnostics)
	return err
}

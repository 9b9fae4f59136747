package web

import (
	"gram/workbench"
)

func (r *request) conflicts(g *workbench.Grammar) error {
	check, err := g.Check(r.ctx, r.Method, workbench.DefaultEffort)
	if err != nil {
		return err
	}
	r.heading(check.Verdict())
	if check.Conflicts != nil {
		r.blocks(check.Conflicts.Blocks())
	}
	return check.Limit
}

func (s *sheet) tellingSentence(*workbench.Grammar) string { return "id + id * id" }
func (s *sheet) sentences(*workbench.Grammar)              {}

// sample is a sentence that a click puts in the input.
type sample struct{ Text, Title, Show string }

func (s *sheet) conflictList(c *workbench.Conflicts) {
	if c != nil {
		s.blocks(c.Blocks())
	}
}

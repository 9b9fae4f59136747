package workbench

import (
	"gram/tables/sets"
	"gram/workbench/internal/rulelint"
	"gram/workbench/notation"
	"gram/workbench/source"
)

// lint finds the rules that are useless, repeated, cyclic or left-recursive,
// and the names that look like slips. Left recursion that harms only LL(1) is
// reported if topDown is set.
func lint(spec *notation.Spec, s *sets.Sets, topDown bool) source.Diagnostics {
	return rulelint.Check(spec, s, topDown)
}

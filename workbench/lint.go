package workbench

import (
	"gram/tables/sets"
	"gram/workbench/notation"
	"gram/workbench/source"
)

func lint(spec *notation.Spec, _ *sets.Sets) source.Diagnostics {
	if g := spec.Grammar; g.NumProds() > 1 && !g.Productive(g.Start()) {
		return source.Diagnostics{spec.File.Errorf(g.Declared(g.Start()).Pos, "the language is empty")}
	}
	return nil
}

package web

import (
	"cmp"

	"gram/workbench"
)

// sample is a sentence that a click puts in the input.
type sample struct{ Text, Title string }

func orEpsilon(text string) string { return cmp.Or(text, "ε") }

func (s *sheet) tellingSentence(*workbench.Grammar) string { return "" }
func (s *sheet) sentences(*workbench.Grammar)              {}

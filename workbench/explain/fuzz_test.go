package explain_test

import (
	"testing"

	"pgregory.net/rapid"

	"gram/testdata/grammartest"
)

func FuzzVerdicts(f *testing.F) {
	f.Fuzz(rapid.MakeFuzz(func(t *rapid.T) {
		g := grammartest.Parse(rapid.OneOf(grammartest.Texts(), withPrecedence()).Draw(t, "grammar"))
		audit(t, g, nil)
		audit(t, g, tableOf(g, methods().Draw(t, "method")))
	}))
}

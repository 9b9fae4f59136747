package workbench

import (
	"context"

	"gram/workbench/internal/tokenlint"
	"gram/workbench/notation"
	"gram/workbench/source"
)

// lintTokens finds the tokens that never match or match the empty string, and
// the places where gocc's lexer would surprise.
func lintTokens(ctx context.Context, spec *notation.Spec) (source.Diagnostics, error) {
	return tokenlint.Check(ctx, spec)
}

package workbench

import (
	"context"

	"gram/workbench/source"
)

// Check finds the errors of the input.
func (in *Input) Check(ctx context.Context) (source.Diagnostics, error) {
	_, diagnostics, err := in.Tokens(ctx)
	return diagnostics, err
}

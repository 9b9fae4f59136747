package dfa

import (
	"context"

	"gram/tables/limit"
)

const (
	// maxNFAStates stops counted repetitions and regular definitions that
	// multiply. The tokens of PostgreSQL need about 6,000 states.
	maxNFAStates = 500_000

	// maxStates stops the subset construction when it turns exponential. The
	// tokens of PostgreSQL need about 3,000 states.
	maxStates = 100_000

	// maxSteps bounds the time and memory of an automaton whose states are few
	// but huge. A step is a cell of the table or an NFA state in a subset.
	maxSteps = 30_000_000
)

// A budget counts the steps of one construction.
type budget struct {
	ctx   context.Context
	spent int
}

// spend fails once the work is cancelled or has passed maxSteps.
func (b *budget) spend(steps int) error {
	if b.spent += steps; b.spent > maxSteps {
		return &limit.Error{Name: "DFA work", Subject: "the DFA", Max: maxSteps, Unit: "steps"}
	}
	return b.ctx.Err()
}

func tooManyStates() error {
	return &limit.Error{Name: "DFA states", Subject: "the DFA", Max: maxStates, Unit: "states"}
}

func tooManyNFAStates() error {
	return &limit.Error{Name: "NFA states", Subject: "the NFA", Max: maxNFAStates, Unit: "states"}
}

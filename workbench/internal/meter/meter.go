// Package meter stops a search when it has taken its share of steps, or when
// its context ends. Counting steps, not seconds, gives every machine the same
// answers.
//
// A search spends steps deep inside its recursion, where half a result must
// never pass for a whole one. So Spend does not return once the steps are gone:
// it unwinds to Run, which is the only way to get a Meter.
package meter

import (
	"context"
	"errors"
)

// ErrSpent is what Run returns when the steps run out.
var ErrSpent = errors.New("the search has used all its steps")

// pollEvery is how many steps pass between looks at the context.
const pollEvery = 1 << 12

// Meter counts the steps of one call of Run.
type Meter struct {
	ctx            context.Context
	left, nextPoll int
}

type stop struct{ err error }

// Run calls work with a number of steps to spend. It returns nil if work
// returns, and otherwise ErrSpent, the context's error, or what was given to Stop.
func Run(ctx context.Context, steps int, work func(*Meter)) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case stop:
			err = cause.err
		default:
			panic(cause)
		}
	}()
	m := &Meter{ctx, steps, steps}
	m.Spend(0)
	work(m)
	return nil
}

// Spend counts n steps, and ends the run if there were not so many left.
func (m *Meter) Spend(n int) {
	if m.left -= n; m.left > m.nextPoll {
		return
	}
	if err := m.ctx.Err(); err != nil {
		m.Stop(err)
	}
	if m.left < 0 {
		m.Stop(ErrSpent)
	}
	m.nextPoll = max(m.left-pollEvery, -1)
}

// Stop ends the run with an error.
func (m *Meter) Stop(err error) { panic(stop{err}) }

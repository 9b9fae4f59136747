package parse

import (
	"cmp"
	"context"
	"slices"

	"gram/tables/grammar"
)

// verdict is what one step of a machine has made of the next terminal.
type verdict uint8

const (
	undecided verdict = iota
	taken
	refused
)

// emptyStack is the stance of a stack with nothing on it.
const emptyStack = finished

// sketch is a stack that can be changed without harm to the real one. A stance up
// to the height of the real stack is that much of it; each higher one is a layer
// on another stance, made only once.
type sketch struct {
	real     []int32
	layers   []layer
	numbered map[layer]stance

	// The stack being worked on is loose on top of under.
	under stance
	loose []int32
	loops loopWatch
}

type layer struct {
	value, height int32
	under         stance
}

func (s *sketch) start(at stance) { s.under, s.loose = at, s.loose[:0] }

func (s *sketch) layer(at stance) layer {
	switch {
	case at == emptyStack:
		return layer{}
	case int(at) <= len(s.real):
		return layer{s.real[at-1], int32(at), at - 1}
	}
	return s.layers[int(at)-len(s.real)-1]
}

func (s *sketch) height() int      { return int(s.layer(s.under).height) + len(s.loose) }
func (s *sketch) push(value int32) { s.loose = append(s.loose, value) }

func (s *sketch) top() int32 {
	if len(s.loose) > 0 {
		return s.loose[len(s.loose)-1]
	}
	return s.layer(s.under).value
}

func (s *sketch) pop(n int) {
	for ; n > len(s.loose); n-- {
		s.under = s.layer(s.under).under
	}
	s.loose = s.loose[:len(s.loose)-n]
}

// settle gives the stack a stance.
func (s *sketch) settle() stance {
	for _, value := range s.loose {
		if int(s.under) < len(s.real) && s.real[s.under] == value {
			s.under++
			continue
		}
		l := layer{value, s.layer(s.under).height + 1, s.under}
		at, known := s.numbered[l]
		if !known {
			s.layers = append(s.layers, l)
			at = stance(len(s.real) + len(s.layers))
			s.numbered[l] = at
		}
		s.under = at
	}
	s.loose = s.loose[:0]
	return s.under
}

// stackReader is the reader of a table. A terminal fits only if the machine goes
// on to shift or match it, whatever it reduces or expands first. That is why
// merged states and generous lookaheads never pad what is expected.
type stackReader struct {
	machine machine
	sketch  sketch
	steps   int

	// For each terminal read, history says how to restore the stack: what to keep,
	// and how many of popped to put back.
	history []struct{ kept, popped int32 }
	popped  []int32

	// To end a long right-recursive list, the machine unwinds the whole stack. Where
	// it lands is noted at milestones on the way down, so each terminal pays once
	// for as long as the real stack stays as it is up to there.
	milestones []map[descent]*landing

	lists map[int32][]grammar.Symbol // candidates, by the top of the stack
}

const betweenMilestones = 32

type descent struct {
	under stance
	top   int32
	next  grammar.Symbol
}

type landing struct {
	under   stance
	loose   []int32
	verdict verdict
}

func newStackReader(m machine) *stackReader {
	r := &stackReader{machine: m, lists: map[int32][]grammar.Symbol{}}
	r.sketch.real, r.sketch.loops.patience = m.bottom(), usualPatience
	return r
}

func (r *stackReader) read(t grammar.Symbol) bool {
	s := &r.sketch
	s.start(stance(len(s.real)))
	s.loops.progress()
	v := undecided
	for v == undecided {
		v = r.machine.step(s, t)
	}
	if v == taken {
		popped := s.real[s.under:]
		r.history = append(r.history, struct{ kept, popped int32 }{int32(s.under), int32(len(popped))})
		r.popped = append(r.popped, popped...)
		r.replace(int32(s.under), s.loose)
	}
	return v == taken
}

func (r *stackReader) unread() {
	last := r.history[len(r.history)-1]
	from := len(r.popped) - int(last.popped)
	r.replace(last.kept, r.popped[from:])
	r.history, r.popped = r.history[:len(r.history)-1], r.popped[:from]
	r.steps += int(last.popped)
}

// replace changes the real stack above a height.
func (r *stackReader) replace(kept int32, values []int32) {
	r.sketch.real = append(r.sketch.real[:kept], values...)
	r.milestones = r.milestones[:min(len(r.milestones), int(kept/betweenMilestones))]
}

func (r *stackReader) here() stance {
	r.sketch.layers, r.sketch.numbered = r.sketch.layers[:0], map[layer]stance{}
	return stance(len(r.sketch.real))
}

func (r *stackReader) try(from stance, t grammar.Symbol) (stance, bool) {
	s := &r.sketch
	s.start(from)
	s.loops.progress()
	var end *landing
	v := undecided
	for last := min(int(from), len(s.real)) / betweenMilestones; v == undecided; r.steps++ {
		v = r.machine.step(s, t)
		if v != undecided || int(s.under)/betweenMilestones >= last || len(s.loose) > 1 {
			continue
		}
		top := s.top()
		s.pop(1)
		s.push(top)
		last = int(s.under) / betweenMilestones
		noted, d := r.milestone(last), descent{s.under, top, t}
		if known := noted[d]; known != nil {
			s.under, s.loose, v = known.under, append(s.loose[:0], known.loose...), known.verdict
			continue
		}
		if end == nil {
			end = new(landing)
		}
		noted[d] = end
	}
	if end != nil {
		*end = landing{s.under, slices.Clone(s.loose), v}
	}
	if v == refused {
		return finished, false
	}
	return s.settle(), true
}

func (r *stackReader) milestone(i int) map[descent]*landing {
	for len(r.milestones) <= i {
		r.milestones = append(r.milestones, nil)
	}
	if r.milestones[i] == nil {
		r.milestones[i] = map[descent]*landing{}
	}
	return r.milestones[i]
}

func (r *stackReader) candidates(at stance) []grammar.Symbol {
	top := r.sketch.layer(at).value
	if r.lists[top] == nil {
		r.lists[top] = r.machine.candidates(top)
	}
	return r.lists[top]
}

func (r *stackReader) exits(from stance, yield func([]grammar.Symbol, stance)) {
	r.sketch.start(from)
	r.machine.exits(&r.sketch, func(rest []grammar.Symbol) {
		r.steps++
		yield(rest, r.sketch.settle())
	})
}

func (r *stackReader) work() int                     { return r.steps }
func (r *stackReader) err(ctx context.Context) error { return cmp.Or(r.sketch.loops.err, ctx.Err()) }

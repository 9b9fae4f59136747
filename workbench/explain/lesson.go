package explain

import (
	"encoding/binary"
	"slices"

	"gram/tables/grammar"
)

// Lesson is the cells that have one cause and one verdict.
type Lesson struct {
	Cells []*Conflict // in the table's order
	Cause CauseKind
}

// choicesKey is equal for cells with the same choices.
func (c *Conflict) choicesKey() string {
	key := make([]byte, 0, 32)
	for _, p := range c.Choices {
		key = binary.AppendUvarint(key, uint64(p))
	}
	return string(key)
}

// gather sorts the cells into lessons: by cause where that is known, and
// otherwise by the rules that clash.
func (r *Report) gather(explained bool) (lessons []Lesson) {
	type topic struct {
		cause     CauseKind
		subject   grammar.Symbol
		family    string
		verdict   Verdict
		cure      uint8
		overruled bool
		harmless  bool
		lookahead int
	}
	numbers, doctor := map[topic]int{}, newDoctor(r)
	for i := range r.Conflicts {
		c := &r.Conflicts[i]
		var cause Cause
		if explained {
			cause = doctor.diagnose(c)
		}
		key := topic{cause.Kind, cause.Subject, "", c.Verdict, uint8(c.Cure), c.Overruled, c.Harmless, c.Lookahead}
		switch cause.Kind {
		case Unknown, SharedFirst, Duplicate:
			key.family = c.choicesKey()
		case CommonPrefix:
			key.family = r.g.Name(r.g.Body(cause.Rules[0])[0])
		}
		n, known := numbers[key]
		if !known {
			n, numbers[key], lessons = len(lessons), len(lessons), append(lessons, Lesson{Cause: cause.Kind})
		}
		lessons[n].Cells = append(lessons[n].Cells, c)
	}
	gravity := []Verdict{Ambiguous, Undecided, Method}
	slices.SortStableFunc(lessons, func(a, b Lesson) int {
		return slices.Index(gravity, a.Cells[0].Verdict) - slices.Index(gravity, b.Cells[0].Verdict)
	})
	return lessons
}

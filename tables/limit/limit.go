// Package limit is the one error with which gram refuses work that is too big.
//
// Each limit is a named constant beside the code that it guards, and is listed
// in docs/limits.md under the name that its Error carries.
package limit

import (
	"fmt"
	"strconv"
)

// Error reports that some work would pass a stated limit.
type Error struct {
	Name    string // the limit, as the manual lists it: "LR states"
	Subject string // what grew too big: "the LR(0) automaton"
	Max     int    // the limit's value
	Unit    string // what Max counts: "states"
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s needs more than %s %s (limit: %s)", e.Subject, Digits(e.Max), e.Unit, e.Name)
}

// Digits writes a count with commas between its thousands.
func Digits(n int) string {
	text := strconv.Itoa(n)
	for i := len(text) - 3; i > 0 && text[i-1] != '-'; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}

package lang

import (
	"regexp"
	"strings"

	"gram/workbench/source"
)

// habit is a syntax error that comes of knowing other languages. The cheapest
// repair of one is seldom what was meant, so it has advice of its own.
type habit struct {
	pattern string // of the line, with ‸ where the error is
	advice  string
}

// Advise explains, in place, those of a file's syntax errors that are habits from
// other languages.
func (l *Language) Advise(f *source.File, syntaxErrors source.Diagnostics) {
	const reach = 80 // characters on each side that a pattern may see
	lines := strings.Split(f.Text, "\n")
	patterns := make([]*regexp.Regexp, len(l.habits))
	for i, h := range l.habits {
		patterns[i] = regexp.MustCompile(h.pattern)
	}
	for i, d := range syntaxErrors {
		if d.File != f.Name || d.Line > len(lines) {
			continue
		}
		var around strings.Builder
		column := 1
		for _, r := range lines[d.Line-1] {
			if column == d.Column {
				around.WriteRune('‸')
			}
			if column++; column > d.Column+reach {
				break
			} else if column > d.Column-reach {
				around.WriteRune(r)
			}
		}
		for k, pattern := range patterns {
			if pattern.MatchString(around.String()) {
				syntaxErrors[i].Help = l.habits[k].advice
				break
			}
		}
	}
}

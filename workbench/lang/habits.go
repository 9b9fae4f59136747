package lang

import (
	"regexp"
	"slices"
	"strings"

	"gram/workbench/source"
)

// habit is a syntax error that comes of knowing other languages. The cheapest
// repair of one is seldom what was meant, so it has advice of its own.
type habit struct {
	pattern string // of the line, with ‸ where the error is
	advice  string
}

// upaHabits are those that both of UPA's languages meet.
func upaHabits(own ...habit) []habit {
	return append(own,
		habit{`‸#`, "a comment starts with //, or stands between /* and */"},
		habit{`‸%`, "the remainder is written resto"},
		habit{`‸(&&|\|\|)|\|‸\|`, "the logical operators are E and OU"},
		habit{`‸[-+*/]=|[-+*/]‸=`, "only = assigns, as in i = i + 2"},
	)
}

// afterType opens the pattern of an error that follows one of C's types.
const afterType = `\b(int|float|char|string|bool|void) +`

// otherComments is the habit of opening a comment as another language does.
func otherComments(advice string) habit { return habit{`‸(//|/\*|#)|/‸[/*]`, advice} }

// sharedHabits are those that every language meets. Its own come first.
func sharedHabits() []habit {
	return []habit{
		{`(` + afterType + `|\b(inteiro|real|booleano|caractere?|VF|funcao) +)‸[A-Za-z]+ *([^\w ]|$)`, "this word is reserved, so it cannot be a name"},
		{`\b(break|continue) *‸;`, noJumps},
		{`‸\w*[^[:ascii:]\PL]`, "a name has no accents"},
		{`\w‸_`, "a name holds only letters and digits"},
		{`‸''|'[^']‸[^']+'`, `single quotes hold one character, such as 'a' or '\''; text goes in double quotes`},
	}
}

// Advice that several languages give.
const (
	noJumps     = "there is no break or continue: only its condition or a return ends a loop"
	noRemainder = "there is no remainder operator: write a - a / b * b"
)

// Advise explains those of a file's syntax errors that are habits from other
// languages. The parser went on from each by a repair that was not what was meant,
// so the rest of that line's errors are dropped, and those that follow from it.
func (l *Language) Advise(f *source.File, syntaxErrors source.Diagnostics) source.Diagnostics {
	lines := strings.Split(f.Text, "\n")
	habits := slices.Concat(l.habits, sharedHabits())
	patterns := make([]*regexp.Regexp, len(habits))
	for i, h := range habits {
		patterns[i] = regexp.MustCompile(h.pattern)
	}
	misspelt := regexp.MustCompile(`^did you mean "\pL`) // a keyword, which is no habit
	var kept source.Diagnostics
	advised := 0 // the line of the last error, if it got advice
	for _, d := range syntaxErrors {
		if d.File != f.Name || d.Line > len(lines) {
			kept = append(kept, d)
			continue
		}
		around := marked(lines[d.Line-1], d.Column)
		k := slices.IndexFunc(patterns, func(p *regexp.Regexp) bool { return p.MatchString(around) })
		switch {
		case advised == d.Line, k < 0 && advised > 0 && follows(d, around, advised):
			continue
		case k < 0:
			advised = 0
		case !misspelt.MatchString(d.Help):
			d.Help, advised = habits[k].advice, d.Line
		}
		kept = append(kept, d)
	}
	return kept
}

// follows reports whether an error may come of the repair of an earlier line: it
// opens the next one, or is about a bracket that was left open there.
func follows(d source.Diagnostic, around string, line int) bool {
	return d.Line == line+1 && strings.HasPrefix(strings.TrimSpace(around), "‸") ||
		slices.ContainsFunc(d.Related, func(note source.Diagnostic) bool { return note.Line == line })
}

// marked is the part of a line around a column, with ‸ before that column.
func marked(line string, at int) string {
	const reach = 80 // characters on each side that a pattern may see
	var around strings.Builder
	column := 1
	for _, r := range line {
		if column == at {
			around.WriteRune('‸')
		}
		if column++; column > at+reach {
			break
		} else if column > at-reach {
			around.WriteRune(r)
		}
	}
	return around.String()
}

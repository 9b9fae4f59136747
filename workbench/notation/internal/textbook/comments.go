package textbook

import (
	"strings"
	"unicode/utf8"
)

// blankComments turns into spaces the comments that are sure to be comments:
// those that start a line, and block comments that run over several. One within
// a line may be a terminal, and waits until the heads are known.
func blankComments(text string) string {
	out := []byte(text)
	blank := func(from, to int) int {
		for i := from; i < to; i++ {
			if out[i] != '\n' {
				out[i] = ' '
			}
		}
		return to
	}
	lastCloser := map[string]int{"*/": strings.LastIndex(text, "*/"), "*)": strings.LastIndex(text, "*)")}
	first := true // nothing but spaces and comments is before it on its line
	for at := 0; at < len(text); {
		rest := text[at:]
		switch closer := commentCloser(rest); {
		case rest[0] == '\n' || rest[0] == ' ':
			first = first || rest[0] == '\n'
			at++
		case first && (rest[0] == '#' || strings.HasPrefix(rest, "//")):
			line, _, _ := strings.Cut(rest, "\n")
			at = blank(at, at+len(line))
		case closer != "" && lastCloser[closer] >= at+2 && (first || text[at-1] == ' '):
			inside, _, _ := strings.Cut(rest[2:], closer)
			if first || strings.Contains(inside, "\n") && !strings.ContainsAny(inside, "→>|=") {
				blank(at, at+len(inside)+4)
			} else if strings.Contains(inside, "\n") {
				lastCloser[closer] = -1 // these are terminals, so they are everywhere
				inside = ""
			}
			at += len(inside) + 4
		default:
			first = false
			at += max(1, quotedAt(text, at))
		}
	}
	return string(out)
}

// commentCloser is what ends the block comment that text starts with, if any.
func commentCloser(text string) string {
	switch {
	case strings.HasPrefix(text, "/*"):
		return "*/"
	case strings.HasPrefix(text, "(* "), strings.HasPrefix(text, "(*\n"):
		return "*)"
	}
	return ""
}

// longestComment bounds the search for the end of a comment within a rule's line.
const longestComment = 1024

// commentSize measures the comment that starts a span after the start of a
// line. The same marks may be terminals, and are when symbols follow them.
func (r *reader) commentSize(s span, glued bool) int {
	text := r.of(s)
	if closer := commentCloser(text); closer != "" && !glued {
		inside, _, closed := strings.Cut(text[2:min(len(text), longestComment)], closer)
		if !closed {
			return 0
		}
		if r.heads[strings.Trim(inside, " <>")] {
			r.noteNoComment(s.from, text[:2])
			return 0
		}
		return len(inside) + 4
	}
	slashes := strings.HasPrefix(text, "//")
	// Other languages' marks count only where the comment is set off to the right.
	apart := strings.HasSuffix(r.text[:s.from], "  ") && !strings.HasPrefix(strings.TrimLeft(text, "#-%"), "  ") && r.followsSymbol(s.from)
	opens := slashes || strings.HasPrefix(text, "# ") || apart && (strings.HasPrefix(text, "-- ") || strings.HasPrefix(text, "% "))
	if !opens || glued && r.text[s.from-1] != ';' {
		return 0
	}
	fields := strings.Fields(strings.TrimLeft(text[:min(len(text), longestName)], "/#-%"))
	symbols, prose := 0, 0
	for _, field := range fields {
		if field == "|" || r.heads[strings.Trim(field, "<>")] {
			symbols++
		} else if len(field) > 2 && isNameRune(rune(field[0])) {
			prose++
		}
	}
	if prose == 0 || prose <= symbols || len(fields) > 1 && fields[1] == "|" || !slashes && !apart && prose < 2 {
		if slashes || prose > 0 {
			r.noteNoComment(s.from, strings.TrimSpace(text[:2]))
		}
		return 0
	}
	if (!slashes || prose < 2) && r.log.First("comment") {
		r.log.Notef(r.pos(s.from), "the rest of this line is read as a comment").Help("if this is a terminal, put it in quotes")
	}
	return len(text)
}

// followsSymbol reports whether a place has something before it on its line that
// is no bar and no arrow.
func (r *reader) followsSymbol(at int) bool {
	last, _ := utf8.DecodeLastRuneInString(strings.TrimRight(r.text[:at], " "))
	return isNameRune(last) || strings.ContainsRune(`'")]}*+?;`, last)
}

func (r *reader) noteNoComment(at int, opener string) {
	if r.log.First("no comment") {
		r.log.Notef(r.pos(at), "%s is read as a terminal", opener).
			Help("if it starts a comment, give that a line of its own; if not, quotes around it end this note")
	}
}

package notation

import (
	"strings"

	"gram/workbench/notation/internal/yacc"
	"gram/workbench/source"
)

// unfence keeps only the code blocks of a Markdown page, as gocc does. Every
// line stays where it was.
func unfence(f *source.File) (*source.File, source.Diagnostics) {
	if !strings.Contains(f.Text, "```") {
		return f, nil
	}
	named := strings.HasSuffix(f.Name, ".md")
	var code, prose strings.Builder
	var notes source.Diagnostics
	inside, fences, at := false, 0, 0
	for line := range strings.Lines(f.Text) {
		switch {
		case isFence(line):
			inside, fences = !inside, fences+1
			code.WriteByte('\n')
		case inside:
			code.WriteString(line)
		default:
			if notes == nil && !named && strings.TrimSpace(line) != "" {
				notes = source.Diagnostics{f.Notef(source.Pos(at), "only the text between ``` lines is read")}
			}
			prose.WriteString(line)
			code.WriteByte('\n')
		}
		at += len(line)
	}
	// The fences may be in a comment of a grammar that lies around them.
	around := prose.String()
	if fences < 2 || !named && (yacc.Recognise(around) || strings.Contains(around, "/*")) {
		return f, nil
	}
	return &source.File{Name: f.Name, Text: code.String(), Guesses: f.Guesses}, notes
}

func isFence(line string) bool {
	rest, fenced := strings.CutPrefix(strings.TrimSpace(line), "```")
	return fenced && !strings.ContainsAny(strings.TrimLeft(rest, "`"), "`;|")
}

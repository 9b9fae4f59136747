package textbook

import (
	"strings"
	"unicode/utf8"

	"gram/workbench/source"
)

// span is text[from:to] of a page.
type span struct{ from, to int }

// page is a file's text with its typography undone. Offsets into it are ints,
// and pos turns one into a place in the file.
type page struct {
	file   *source.File
	text   string
	origin []source.Pos // of each byte of text, and of its end
}

func newPage(f *source.File) page {
	p := page{file: f, origin: make([]source.Pos, 0, len(f.Text)+1)}
	text := make([]byte, 0, len(f.Text))
	latex := isLaTeX(f.Text)
	for at := 0; at < len(f.Text); {
		r, size := utf8.DecodeRuneInString(f.Text[at:])
		if plain, n := fromLaTeX(f.Text[at:], latex); n > 0 {
			text, size = append(text, plain...), n
		} else if plain, several := spelledOut(r); several {
			text = append(text, plain...)
		} else {
			text = utf8.AppendRune(text, plainRune(r))
		}
		for len(p.origin) < len(text) {
			p.origin = append(p.origin, source.Pos(at))
		}
		at += size
	}
	p.text, p.origin = string(text), append(p.origin, source.Pos(len(f.Text)))
	p.text = blankComments(p.text)
	return p
}

func (p *page) pos(at int) source.Pos { return p.origin[at] }

func (p *page) of(s span) string { return p.text[s.from:s.to] }

// typed is a span as the file has it.
func (p *page) typed(s span) string { return p.file.Text[p.pos(s.from):p.pos(s.to)] }

// trim takes the spaces off both ends of a span.
func (p *page) trim(s span) span {
	for s.from < s.to && p.text[s.from] == ' ' {
		s.from++
	}
	for s.from < s.to && p.text[s.to-1] == ' ' {
		s.to--
	}
	return s
}

// plainRune maps what equation editors and the Symbol font leave behind.
func plainRune(r rune) rune {
	const (
		mathLetters, mathLettersEnd = 0x1d400, 0x1d6a3 // thirteen alphabets, A to Z and a to z
		mathDigits, mathDigitsEnd   = 0x1d7ce, 0x1d7ff
	)
	switch {
	case mathLetters <= r && r <= mathLettersEnd:
		return rune("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"[(r-mathLetters)%52])
	case mathDigits <= r && r <= mathDigitsEnd:
		return '0' + (r-mathDigits)%10
	}
	switch r {
	case 'ℎ':
		return 'h'
	case '∣', '│', '｜', '¦', 'ǀ', '\uf07c', '\uf0bd':
		return '|'
	case '∗', '\uf02a':
		return '*'
	case 'ʹ', 'ʼ', '\uf0a2':
		return '\''
	case '\uf0ae', '\uf0e0', '\uf0e8', '\uf0de':
		return '→'
	case 'ϵ', 'ɛ', 'Ɛ', 'ℇ', '𝜀', '𝜖', '𝛆', '𝛜', '𝜺', '𝝐', '\uf065':
		return 'ε'
	case '𝜆', '𝛌', '𝝀', '\uf06c':
		return 'λ'
	}
	return source.PlainRune(r)
}

// spelledOut maps the characters that stand for several, or for none.
func spelledOut(r rune) (string, bool) {
	switch r {
	case '\t':
		return "    ", true
	case '″':
		return "''", true
	case '‴':
		return "'''", true
	case '…', '⋯':
		return "...", true
	case 'ﬀ', 'ﬁ', 'ﬂ', 'ﬃ', 'ﬄ':
		return [...]string{"ff", "fi", "fl", "ffi", "ffl"}[r-'ﬀ'], true
	case '\u00ad', '\u200e', '\u200f':
		return "", true
	}
	return "", false
}

// isLaTeX reports whether the first arrow of a text is a LaTeX command.
func isLaTeX(text string) bool {
	for _, command := range [...]string{`\to `, `\to&`, `\rightarrow`, `\longrightarrow`, `\Rightarrow`} {
		if before, _, found := strings.Cut(text, command); found && !strings.ContainsAny(before, `→>"`) {
			return true
		}
	}
	return false
}

// fromLaTeX translates the piece of LaTeX that text starts with, if there is one.
func fromLaTeX(text string, latex bool) (plain string, size int) {
	switch {
	case !latex:
		return "", 0
	case text[0] == '&' || text[0] == '$' || text[0] == '~':
		return " ", 1
	case strings.HasPrefix(text, `^\prime`):
		return "'", len(`^\prime`)
	case strings.HasPrefix(text, `^{\prime}`):
		return "'", len(`^{\prime}`)
	case len(text) > 3 && text[:2] == "_{" && text[3] == '}':
		return "_" + text[2:3], 4
	case text[0] != '\\' || len(text) == 1:
		return "", 0
	case strings.IndexByte(`\,;: !`, text[1]) >= 0:
		return " ", 2
	case strings.IndexByte(`{}&$#%_`, text[1]) >= 0:
		return text[1:2], 2
	}
	size = 1
	for size < len(text) && isASCIILetter(text[size]) {
		size++
	}
	argument, _, braced := strings.Cut(text[size:min(len(text), size+80)], "}")
	argument, opened := strings.CutPrefix(argument, "{")
	switch command := text[1:size]; command {
	case "to", "rightarrow", "longrightarrow", "Rightarrow":
		return "→", size
	case "mid", "vert":
		return "|", size
	case "epsilon", "varepsilon":
		return "ε", size
	case "lambda":
		return "λ", size
	case "langle":
		return "⟨", size
	case "rangle":
		return "⟩", size
	case "ldots", "dots", "cdots":
		return "...", size
	case "quad", "qquad":
		return " ", size
	case "begin", "end":
		if braced && opened {
			return " ", size + len(argument) + 2
		}
	case "text", "texttt", "textbf", "textit", "mathbf", "mathit", "mathrm", "mathtt":
		if braced && opened {
			return " " + argument + " ", size + len(argument) + 2
		}
	}
	return "", 0
}

func isASCIILetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

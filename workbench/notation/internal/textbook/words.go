package textbook

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"gram/workbench/notation/internal/form"
)

// longestName bounds the search for a closing bracket or the next arrow, which
// keeps reading linear on one endless line.
const longestName = 256

type wordKind uint8

const (
	name   wordKind = iota // expr, E', 42
	angled                 // <if stmt>
	quoted                 // '+', "if"
	mark                   // one character of punctuation, or an ellipsis
	bar
)

type word struct {
	text     string // without brackets, quotes or escapes
	at       int
	kind     wordKind
	glued    bool // no space comes before it
	unmarked bool // it starts a line that only its indentation joins to the rule
}

func (w word) is(punctuation string) bool { return w.kind == mark && w.text == punctuation }

// isAny reports whether w is one of the characters of set.
func (w word) isAny(set string) bool {
	return w.kind == mark && len(w.text) == 1 && strings.Contains(set, w.text)
}

func isNameRune(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r) || r == '_'
}

// angledAt reads the <name> that text starts with, if it could be one.
func angledAt(text string) (inside string, size int) {
	opener, skip := utf8.DecodeRuneInString(text)
	which := strings.IndexRune("<⟨〈〈‹", opener)
	if which < 0 {
		return "", 0
	}
	closer, _ := utf8.DecodeRuneInString(">⟩〉〉›"[which:])
	inside, _, closed := strings.Cut(text[skip:min(len(text), longestName)], string(closer))
	if !closed || strings.ContainsAny(inside, `<|"`) || !strings.ContainsFunc(inside, isNameRune) {
		return "", 0
	}
	return strings.Join(strings.Fields(inside), " "), skip + len(inside) + utf8.RuneLen(closer)
}

// quotedAt measures the quoted terminal that starts at text[at], unless the
// quote there is a prime.
func quotedAt(text string, at int) int {
	if c := text[at]; c != '\'' && c != '"' {
		return 0
	}
	if before, _ := utf8.DecodeLastRuneInString(text[:at]); isNameRune(before) || before == '\'' || before == '\\' {
		return 0
	}
	return quotedSize(text[at:])
}

// quotedSize measures the quoted terminal that text starts with, which is 0 if
// the quote is not closed. It stops at the next such quote that is not escaped,
// so asking at every unescaped quote of a line takes linear time.
func quotedSize(text string) int {
	quote := text[0]
	endsWord := func(at int) bool { return at == len(text) || strings.IndexByte(" \n|;,.)]}*+?", text[at]) >= 0 }
	if len(text) >= 3 && text[2] == quote && (text[1] == quote || text[1] == '\\') && endsWord(3) &&
		(text[1] == quote || len(text) == 3 || text[3] == ' ' || text[3] == '\n') {
		return 3 // ''' and '\' need no escape
	}
	if end := strings.IndexAny(text[1:], "` '\n") + 1; quote == '`' && end > 1 && text[end] == '\'' && !strings.HasPrefix(text[end+1:], "`") {
		return end + 1 // `so', as typewriters and TeX quote
	}
	for i := 1; i < len(text) && text[i] != '\n'; i++ {
		switch {
		case text[i] == '\\' && i+1 < len(text) && text[i+1] != '\n':
			i++
		case text[i] == quote && (text[i-1] != ' ' || i == 2 || endsWord(i+1)):
			return i + 1
		case text[i] == quote:
			return 0 // this one opens the next terminal
		}
	}
	return 0
}

func (r *reader) cutRule(rule *rule) {
	if parts, listing := r.oneOfParts(rule); listing {
		r.cutOneOf(rule, parts)
		return
	}
	for _, p := range rule.parts {
		if p.alternative {
			rule.words = append(rule.words, word{text: "|", at: p.from, kind: bar})
		}
		first := len(rule.words)
		if rule.words = r.cut(rule.words, p.span); first < len(rule.words) {
			rule.words[first].unmarked = p.unmarked
		}
	}
}

// cut appends the words of a span.
func (r *reader) cut(words []word, s span) []word {
	glued := false
	for at := s.from; at < s.to && r.wordCount <= form.MaxWords; {
		if r.text[at] == ' ' {
			at, glued = at+1, false
			continue
		}
		if size := r.commentSize(span{at, s.to}, glued); size > 0 {
			at, glued = at+size, false
			continue
		}
		w, size := r.wordAt(span{at, s.to}, glued)
		w.at, w.glued = at, glued
		r.wordCount++
		words, at, glued = append(words, w), at+size, true
	}
	return words
}

func (r *reader) wordAt(s span, glued bool) (word, int) {
	text := r.of(s)
	first, size := utf8.DecodeRuneInString(text)
	if size := r.isoNameSize(text); size > 0 {
		return word{text: text[:size]}, size
	}
	if !glued {
		// A head may have any characters, so it is looked for first.
		if end := strings.IndexAny(text, " |"); end < 0 && r.heads[text] {
			return word{text: text}, len(text)
		} else if end > 0 && r.heads[text[:end]] {
			return word{text: text[:end]}, end
		}
	}
	if inside, size := angledAt(text); size > 0 && r.isAngledName(inside, text[:size], glued) {
		return word{text: inside, kind: angled}, size
	}
	switch {
	case first == '|' && r.lineEach:
		r.noteBar(s.from)
	case (text == "|=" || strings.HasPrefix(text, "|= ")) && !glued && strings.HasSuffix(r.text[:s.from], "| "):
		return word{text: "|=", kind: mark}, 2
	case first == '|':
		return word{text: "|", kind: bar}, 1
	case first == '\'' || first == '"' || first == '`':
		if w, size := r.quotedWord(s); size > 0 {
			return w, size
		}
	case isNameRune(first):
		size = r.nameSize(text)
		return word{text: text[:size]}, size
	case first == '%':
		for _, directive := range [...]string{"%empty", "%prec"} {
			if strings.HasPrefix(text, directive) && r.nameSize(text[1:]) == len(directive)-1 {
				return word{text: directive}, len(directive)
			}
		}
	case strings.HasPrefix(text, "..."):
		size = 3
	case strings.HasPrefix(text, ".."):
		size = 2
	}
	return word{text: text[:size], kind: mark}, size
}

// isoNameSize measures the longest head that text starts with, where a head
// may be several words.
func (r *reader) isoNameSize(text string) int {
	if !r.iso {
		return 0
	}
	size := 0
	for at, c := range text[:min(len(text), longestName)] + ";" {
		if !isNameRune(c) && c != '\'' && c != '-' && r.heads[text[:at]] {
			size = at
		}
		if !isNameRune(c) && c != ' ' {
			break
		}
	}
	return size
}

// isAngledName tells <expr> from the two terminals in `a <b and c> d`.
func (r *reader) isAngledName(inside, whole string, glued bool) bool {
	tight := !strings.HasPrefix(whole, "< ") && !strings.HasSuffix(whole, " >")
	if r.heads[inside] {
		return r.angledHeads || tight && !glued && !isShort(inside)
	}
	first, _ := utf8.DecodeRuneInString(inside)
	return r.angledHeads && tight && isNameRune(first)
}

func (r *reader) quotedWord(s span) (word, int) {
	text := r.of(s)
	if strings.HasSuffix(r.text[:s.from], `\`) { // each quote of \"\"\"… would search the whole line
		text = text[:min(len(text), longestName)]
	}
	size := quotedSize(text)
	if size == 0 {
		if len(text) > 1 && text[1] != ' ' && text[1] != '|' {
			r.log.Warningf(r.pos(s.from), "this quote is never closed, so it is read as a terminal")
		}
		return word{}, 0
	}
	// In `" chars "`, the quotes are terminals around a nonterminal.
	if inside := text[1 : size-1]; strings.HasPrefix(inside, " ") && (r.heads[strings.Trim(inside, " <>")] || strings.Contains(inside, " | ")) {
		return word{}, 0
	}
	return word{text: form.Unescape(r.typed(span{s.from + 1, s.from + size - 1})), kind: quoted}, size
}

// nameSize measures a name, with its primes and inner hyphens.
func (r *reader) nameSize(text string) int {
	end := 0
	for end < len(text) {
		c, size := utf8.DecodeRuneInString(text[end:])
		next, _ := utf8.DecodeRuneInString(text[end+size:])
		opensQuote := c == '\'' && end < longestName && r.heads[text[:end]] && !r.heads[text[:end+1]] && isTightlyQuoted(text[end:])
		if opensQuote || !isNameRune(c) && c != '\'' && (c != '-' || !isNameRune(next)) {
			break
		}
		end += size
	}
	hyphen := strings.IndexByte(text[:end], '-')
	if hyphen < 0 || r.heads[text[:end]] || end > longestName {
		return end
	}
	// E-T and expr-term are subtractions; end-of-file and expr-list are names.
	heads, parts := 0, strings.Split(text[:end], "-")
	for _, part := range parts {
		if r.heads[part] && isShort(part) {
			return hyphen
		} else if r.heads[part] || len(part) == 1 {
			heads++
		}
	}
	if heads == len(parts) {
		return hyphen
	}
	return end
}

func isTightlyQuoted(text string) bool {
	size := quotedSize(text)
	return size > 2 && !strings.Contains(text[:size], " ")
}

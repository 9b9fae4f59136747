package yacc

import "strings"

// skipCode passes C, C++, Java, D or Go code from its opening brace to closer,
// which counts only outside strings, characters and comments.
func (s *scanner) skipCode(closer string) {
	from, depth := s.at, 0
	for s.at < len(s.text) {
		switch c := s.text[s.at]; {
		case c == '/' && s.skipComment(), c == '\'' && s.skipCharacter(), c == '`' && s.skipPast(1, "`"):
			continue
		case c == '"':
			s.skipString()
			continue
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
		s.at++
		if closer == "}" && depth == 0 || closer != "}" && strings.HasSuffix(s.text[from:s.at], closer) {
			return
		}
	}
	s.fail(from, "block of code", closer)
}

// skipPast passes n bytes and then everything up to closer, if that comes.
func (s *scanner) skipPast(n int, closer string) bool {
	length := strings.Index(s.text[s.at+n:], closer)
	if length >= 0 {
		s.at += n + length + len(closer)
	}
	return length >= 0
}

// skipString passes a string of code, which may be C++'s R"x( … )x".
func (s *scanner) skipString() {
	const longestDelimiter = 16
	if s.text[s.at-1] == 'R' {
		opening := s.text[s.at+1 : min(len(s.text), s.at+2+longestDelimiter)]
		if delimiter, _, found := strings.Cut(opening, "("); found && !strings.ContainsFunc(delimiter, notInDelimiter) {
			if !s.skipPast(1, ")"+delimiter+`"`) {
				s.fail(s.at, "string", ")"+delimiter+`"`)
			}
			return
		}
	}
	if !s.skipQuoted() {
		s.skipLine() // as a C compiler would; the fault is in the code, not the grammar
	}
}

// notInDelimiter holds a raw string's delimiter to visible ASCII, as C++ does.
func notInDelimiter(c rune) bool { return c <= ' ' || c > '~' || strings.ContainsRune(`")\`, c) }

// skipCharacter passes a character of code. A quote that is not closed at once
// is something else, such as the separator in 1'000.
func (s *scanner) skipCharacter() bool {
	const longest = len(`'\U0010ffff'`)
	before := s.text[s.at-1]
	if '0' <= before && before <= '9' && !strings.HasSuffix(s.text[:s.at], "u8") {
		return false
	}
	near := scanner{text: s.text[:min(len(s.text), s.at+longest)], at: s.at}
	if !near.skipQuoted() {
		return false
	}
	s.at = near.at
	return true
}

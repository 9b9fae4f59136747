package form

import (
	"strconv"
	"strings"
)

// Unescape decodes the escapes of C and Go in the text between two quotes. A
// backslash that starts none stands for itself.
func Unescape(text string) string {
	var out strings.Builder
	for {
		before, after, found := strings.Cut(text, `\`)
		if out.WriteString(before); !found {
			return out.String()
		}
		r, size := escape(after)
		out.WriteRune(r)
		text = after[size:]
	}
}

// escape decodes what follows a backslash.
func escape(text string) (r rune, size int) {
	number := func(from, most, base int, digits string) (rune, int) {
		to := from
		for to < min(len(text), from+most) && strings.IndexByte(digits, text[to]) >= 0 {
			to++
		}
		if n, err := strconv.ParseInt(text[from:to], base, 32); err == nil {
			return rune(n), to
		}
		return '\\', 0
	}
	const hex = "0123456789abcdefABCDEF"
	if text == "" {
		return '\\', 0
	}
	if i := strings.IndexByte(`abfnrtv\'"?`, text[0]); i >= 0 {
		return rune("\a\b\f\n\r\t\v\\'\"?"[i]), 1
	}
	switch text[0] {
	case 'x':
		return number(1, 2, 16, hex)
	case 'u':
		return number(1, 4, 16, hex)
	case 'U':
		return number(1, 8, 16, hex)
	}
	return number(0, 3, 8, "01234567")
}

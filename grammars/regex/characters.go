package regex

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"gram/tables/dfa"
)

// Char is a character that stands alone. Most match themselves.
func Char(token []byte) *dfa.Pattern {
	switch text := string(token); text {
	case ".":
		return oneOf(dfa.Complement(spans("\n\n")))
	case "ε", "ϵ":
		return Empty()
	case "∅":
		return oneOf(nil)
	default:
		return dfa.Literal(text)
	}
}

// Text is characters that match themselves, and escapes.
func Text(token []byte, offset int) (*dfa.Pattern, error) {
	p := &dfa.Pattern{Op: dfa.Concat}
	for in := (reader{string(token), offset}); in.rest != ""; {
		ranges, err := in.character()
		if err != nil {
			return nil, err
		}
		p.Subs = append(p.Subs, oneOf(ranges))
	}
	return p, nil
}

// Quoted is "text", in which no character is an operator.
func Quoted(token []byte, offset int) (*dfa.Pattern, error) {
	return Text(token[1:len(token)-1], offset+1)
}

// Class is [members] or [^members].
func Class(token []byte, offset int) (*dfa.Pattern, error) {
	in := reader{string(token[1 : len(token)-1]), offset + 1}
	negated := in.skip("^")
	if in.rest == "" {
		return nil, &Error{offset, "this class has no members", "write ε for the empty string, or ∅ for no string at all"}
	}
	var members []dfa.Range
	for in.rest != "" {
		ranges, err := in.member()
		if err != nil {
			return nil, err
		}
		members = append(members, ranges...)
	}
	if negated {
		members = dfa.Complement(members)
	}
	return oneOf(members), nil
}

func oneOf(ranges []dfa.Range) *dfa.Pattern {
	return &dfa.Pattern{Op: dfa.Class, Ranges: dfa.Union(ranges)}
}

// spans makes ranges of pairs of ASCII characters: "az09".
func spans(pairs string) []dfa.Range {
	var ranges []dfa.Range
	for i := 0; i < len(pairs); i += 2 {
		ranges = append(ranges, dfa.Range{Lo: rune(pairs[i]), Hi: rune(pairs[i+1])})
	}
	return ranges
}

func only(c rune) []dfa.Range { return []dfa.Range{{Lo: c, Hi: c}} }

func isOne(ranges []dfa.Range) bool { return len(ranges) == 1 && ranges[0].Lo == ranges[0].Hi }

// A reader is what is left of a token, and the offset of that.
type reader struct {
	rest   string
	offset int
}

func (in *reader) take(size int) string {
	taken := in.rest[:size]
	in.rest, in.offset = in.rest[size:], in.offset+size
	return taken
}

func (in *reader) skip(prefix string) bool {
	found := strings.HasPrefix(in.rest, prefix)
	if found {
		in.take(len(prefix))
	}
	return found
}

// digits takes at most so many characters of a set.
func (in *reader) digits(set string, most int) string {
	return in.take(min(most, len(in.rest)-len(strings.TrimLeft(in.rest, set))))
}

// member reads a character, a range or a named class. A "-" that joins no two
// characters is a member itself.
func (in *reader) member() ([]dfa.Range, error) {
	start := *in
	if in.skip("[:") {
		name, _, _ := strings.Cut(in.rest, ":]")
		in.take(len(name))
		in.skip(":]")
		return named(name, start.offset)
	}
	low, err := in.character()
	if err != nil || !isOne(low) || len(in.rest) < 2 || strings.HasPrefix(in.rest, "-[:") || !in.skip("-") {
		return low, err
	}
	high, err := in.character()
	typed := start.take(in.offset - start.offset)
	switch at := in.offset - len(typed); {
	case err != nil:
		return nil, err
	case !isOne(high):
		return nil, &Error{at, fmt.Sprintf("the range %s does not end in one character", typed), `write \- for a hyphen`}
	case high[0].Lo < low[0].Lo:
		return nil, &Error{at, fmt.Sprintf("the range %s runs backwards", typed), `swap its ends, or write \- for a hyphen`}
	}
	return []dfa.Range{{Lo: low[0].Lo, Hi: high[0].Lo}}, nil
}

// named is a class such as [:alpha:] or [:^alpha:]. As in Flex, it is ASCII.
func named(name string, offset int) ([]dfa.Range, error) {
	bare, negated := strings.CutPrefix(name, "^")
	pairs, ok := map[string]string{
		"alnum": "09AZaz", "alpha": "AZaz", "blank": "\t\t  ", "cntrl": "\x00\x1f\x7f\x7f",
		"digit": "09", "graph": "!~", "lower": "az", "print": " ~",
		"punct": "!/:@[`{~", "space": "\t\r  ", "upper": "AZ", "xdigit": "09AFaf",
	}[bare]
	switch {
	case !ok:
		return nil, &Error{offset, fmt.Sprintf("there is no class [:%s:]", name),
			"the classes are alnum alpha blank cntrl digit graph lower print punct space upper xdigit"}
	case negated:
		return dfa.Complement(spans(pairs)), nil
	}
	return spans(pairs), nil
}

// character reads one character or one escape, which may stand for a class.
func (in *reader) character() ([]dfa.Range, error) {
	const octal, hex = "01234567", "0123456789abcdefABCDEF"
	start := in.offset
	escaped := len(in.rest) > 1 && in.skip(`\`)
	c, size := utf8.DecodeRuneInString(in.rest)
	if escaped && strings.ContainsRune(octal, c) {
		return coded(in.digits(octal, 3), 8, start)
	}
	in.take(size)
	switch {
	case !escaped:
		return only(c), nil
	case c == 'x' && in.skip("{"):
		digits := in.digits(hex, len(in.rest))
		if !in.skip("}") {
			digits = ""
		}
		return coded(digits, 16, start)
	case c == 'x':
		return coded(in.digits(hex, 2), 16, start)
	case c == 'u':
		digits := in.digits(hex, 4)
		if len(digits) < 4 {
			digits = ""
		}
		return coded(digits, 16, start)
	}
	return letterEscape(c), nil
}

func coded(digits string, base, offset int) ([]dfa.Range, error) {
	code, err := strconv.ParseInt(digits, base, 32)
	if err != nil || !utf8.ValidRune(rune(code)) {
		return nil, &Error{offset, "this escape is not the code of a character", `write it as \x41, \u0041 or \x{1F600}`}
	}
	return only(rune(code)), nil
}

// letterEscape is C's escapes and Perl's three classes. After a backslash, any
// other character is itself.
func letterEscape(c rune) []dfa.Range {
	if i := strings.IndexRune("abfnrtv", c); i >= 0 {
		return only(rune("\a\b\f\n\r\t\v"[i]))
	}
	i := strings.IndexRune("dswDSW", c)
	if i < 0 {
		return only(c)
	}
	ranges := spans([]string{"09", "\t\r  ", "09AZ__az"}[i%3])
	if unicode.IsUpper(c) {
		return dfa.Complement(ranges)
	}
	return ranges
}

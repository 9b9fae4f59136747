// Package number reads and writes the languages' numbers, and works out their
// mathematical functions so that every machine gives the same digits.
package number

import (
	"math"
	"strconv"
	"strings"
)

// A real is written out in full between these sizes, and with an exponent beyond.
const (
	LeastPositional = 1e-7
	LeastScientific = 1e21
)

// ParseInt reads an integer with an optional sign: in decimal, or in binary
// after 0b. Its errors are strconv's.
func ParseInt(text string, bits int) (int64, error) {
	sign, digits := cutSign(text)
	if binary, ok := strings.CutPrefix(digits, "0b"); ok && allDigits(binary) {
		return strconv.ParseInt(sign+binary, 2, bits)
	}
	return strconv.ParseInt(text, 10, bits)
}

// ParseReal reads decimal digits with an optional sign, fraction and exponent.
// Its errors are strconv's.
func ParseReal(text string, bits int, comma bool) (float64, error) {
	mark := "."
	if comma {
		mark = ","
	}
	// This keeps out what only Go would take: Inf, 0x1p3, 1_000.
	if strings.Trim(text, "0123456789eE+-"+mark) != "" {
		return 0, strconv.ErrSyntax
	}
	return strconv.ParseFloat(strings.Replace(text, mark, ".", 1), bits)
}

func cutSign(text string) (sign, rest string) {
	if strings.HasPrefix(text, "-") || strings.HasPrefix(text, "+") {
		return text[:1], text[1:]
	}
	return "", text
}

func allDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// Shortest writes the fewest digits that read back as x, with at least one
// decimal.
func Shortest(x float64, bits int, comma bool) string {
	if word, ok := special(x); ok {
		return word
	}
	format := byte('f')
	if size := math.Abs(x); size != 0 && size < LeastPositional || size >= LeastScientific {
		format = 'e'
	}
	text := strconv.FormatFloat(x, format, -1, bits)
	if digits, exponent, _ := strings.Cut(text, "e"); !strings.Contains(digits, ".") {
		if text = digits + ".0"; exponent != "" {
			text += "e" + exponent
		}
	}
	if comma {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

// General writes x as C's %g does.
func General(x float64) string {
	if word, ok := special(x); ok {
		return word
	}
	const significant = 6
	return strconv.FormatFloat(x, 'g', significant, 64)
}

// Decimals writes x with so many decimals.
func Decimals(x float64, decimals int) string {
	if word, ok := special(x); ok {
		return word
	}
	if math.Abs(x) >= LeastScientific {
		return strconv.FormatFloat(x, 'e', decimals, 64)
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// Padded writes n with zeros before its digits, to fill a width. As in C, a
// minus sign counts.
func Padded(n int64, width int) string {
	sign, digits := cutSign(strconv.FormatInt(n, 10))
	return sign + strings.Repeat("0", max(0, width-len(sign)-len(digits))) + digits
}

func special(x float64) (string, bool) {
	switch {
	case math.IsNaN(x):
		return "nan", true
	case math.IsInf(x, 1):
		return "inf", true
	case math.IsInf(x, -1):
		return "-inf", true
	}
	return "", false
}

package form

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"gram/tables/grammar"
)

// Names hands out names that are not yet taken.
type Names struct {
	// next holds every name that is taken, with the last number tried after it.
	next map[string]int
}

// Take marks a name as taken, and reports whether it was free.
func (n *Names) Take(name string) bool {
	if n.next == nil {
		n.next = map[string]int{}
	}
	if n.next[name] > 0 {
		return false
	}
	n.next[name] = 1
	return true
}

// Fresh takes base, or else the first free one of base2, base3 and so on.
func (n *Names) Fresh(base string) string {
	name := base
	for !n.Take(name) {
		n.next[base]++
		name = base + strconv.Itoa(n.next[base])
	}
	return name
}

// Identifier makes a name of ASCII letters, digits and underscores that starts
// with a letter and recalls text: E' gives E_prime, and expressão, expressao.
func Identifier(text string) string {
	if number, midRule := strings.CutPrefix(text, "$@"); midRule {
		text = "action" + number
	}
	var spelt strings.Builder
	lettered := strings.ContainsFunc(text, unicode.IsLetter)
	for _, r := range norm.NFKD.String(text) {
		switch {
		case r == '\'', r <= unicode.MaxASCII && !lettered && !unicode.IsDigit(r):
			spelt.WriteString(" " + markName(r) + " ")
		case r <= unicode.MaxASCII:
			spelt.WriteRune(r)
		case !unicode.IsMark(r):
			fmt.Fprintf(&spelt, " u%04x ", r)
		}
	}
	name := strings.Join(strings.FieldsFunc(spelt.String(), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "_")
	if name == "" || !unicode.IsLetter(rune(name[0])) {
		return "symbol" + name
	}
	return name
}

// markName names the marks that some notation cannot put in quotes.
func markName(r rune) string {
	names := [...]string{"prime", "quote", "backquote", "backslash", "newline", "tab", "return", "star", "slash"}
	if i := strings.IndexRune("'\"`\\\n\t\r*/", r); i >= 0 {
		return names[i]
	}
	return ""
}

// Renamings collects the symbols that a writer had to give other names.
type Renamings struct {
	first grammar.Pos
	pairs []string
}

// Add records that a symbol is written under another name, which it returns.
func (r *Renamings) Add(u grammar.Use, name string) string {
	if len(r.pairs) == 0 {
		r.first = u.Pos
	}
	r.pairs = append(r.pairs, Show(u.Text)+" as "+name)
	return name
}

// Report says in one note what was renamed.
func (r *Renamings) Report(log *Log, notation string) {
	if len(r.pairs) > 0 {
		log.Notef(r.first, "some names are not valid in %s, and are written otherwise: %s", notation, List(r.pairs))
	}
}

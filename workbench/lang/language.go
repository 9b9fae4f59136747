// Package lang checks, runs and compiles programs in the bundled languages.
package lang

import (
	"path/filepath"
	"strings"

	"gram/workbench/source"
)

// Language is one of the bundled languages.
type Language struct {
	Name      string // also the name of its spec: "alluph"
	Extension string // with its dot: ".alp"

	// telltales are the words that mark a file as this language's, when it
	// shares its extension with another.
	telltales []string
}

// All lists the bundled languages.
func All() []*Language {
	return []*Language{
		{Name: "alluph", Extension: ".alp"},
		{Name: "rop", Extension: ".rop"},
		{Name: "module", Extension: ".module"},
		{Name: "elipses", Extension: ".elip"},
		{Name: "upa", Extension: ".upa"},
		{Name: "upa-core", Extension: ".upa", telltales: []string{"escreva", "funcao"}},
	}
}

// Named finds a language by its name.
func Named(name string) (*Language, bool) {
	for _, l := range All() {
		if l.Name == name {
			return l, true
		}
	}
	return nil, false
}

// ForFile finds a file's language by its extension and, where two languages
// share one, by the words that the file uses.
func ForFile(f *source.File) (*Language, bool) {
	var found *Language
	for _, l := range All() {
		if strings.EqualFold(l.Extension, filepath.Ext(f.Name)) && (found == nil || usesAny(f.Plain().Text, l.telltales)) {
			found = l
		}
	}
	return found, found != nil
}

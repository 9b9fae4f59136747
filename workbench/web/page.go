package web

import (
	"bytes"
	"cmp"
	"net/http"
	"path/filepath"

	"gram/grammars"
	"gram/workbench"
	"gram/workbench/notation"
)

// page is what templates/page.html shows before any question is asked.
type page struct {
	File, FileID, Example string
	Notation              notation.Notation

	Classics  []grammars.File
	Languages []languageMenu
	Notations []notation.Notation
	Methods   []workbench.Method
	Tabs      []tab
}

type languageMenu struct {
	Spec     grammars.File
	Programs []grammars.File
}

type tab struct{ View, Title string }

func (s *server) servePage(w http.ResponseWriter, _ *http.Request) {
	p := page{
		Example: cmp.Or(s.Example, "expr"), Notation: s.Notation,
		Classics: grammars.Classics(), Methods: workbench.Methods(),
		Notations: []notation.Notation{notation.Text, notation.EBNF, notation.Gocc, notation.Yacc},
		Tabs: []tab{
			{"conflicts", "Conflicts"}, {"sets", "Sets"}, {"table", "Table"}, {"states", "States"}, {"automaton", "Automaton"},
			{"lexer", "Lexer"}, {"parse", "Parse"}, {"program", "Program"}, {"transform", "Transform"},
		},
	}
	if s.File != "" {
		p.File, p.FileID = filepath.Base(s.File), fileID(s.File)
	}
	for _, spec := range grammars.Specs() {
		p.Languages = append(p.Languages, languageMenu{spec, grammars.Programs(spec.Stem())})
	}
	var out bytes.Buffer
	if err := s.templates.ExecuteTemplate(&out, "page.html", p); err != nil {
		refuse(w, http.StatusInternalServerError, err)
		return
	}
	send(w, http.StatusOK, "text/html; charset=utf-8", out.Bytes())
}

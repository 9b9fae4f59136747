package web

import (
	"context"
	"errors"
	"slices"
	"sync"

	"gram/workbench"
	"gram/workbench/notation"
	"gram/workbench/source"
)

// shelfSize is enough for a grammar, the one before an undo, and a second tab.
const shelfSize = 4

// shelf keeps the grammars that were last asked about, with the tables that they
// have built, so that a click does not cost what an edit does.
type shelf struct {
	mu     sync.Mutex
	recent []*shelved // the latest last
}

// edition is all that decides what a grammar is read as.
type edition struct {
	name, text string
	notation   notation.Notation
}

// loaded is a grammar and what its reader said. The grammar is nil after an error.
type loaded struct {
	grammar     *workbench.Grammar
	diagnostics source.Diagnostics

	mu        sync.Mutex
	explained map[workbench.Method]*workbench.Conflicts
}

// conflicts keeps the search's result, but holds no lock during it: a request
// that waited for another's search could not be cancelled.
func (l *loaded) conflicts(ctx context.Context, m workbench.Method) (*workbench.Conflicts, error) {
	l.mu.Lock()
	found := l.explained[m]
	l.mu.Unlock()
	if found != nil {
		return found, nil
	}
	found, err := l.grammar.Conflicts(ctx, m, workbench.DefaultEffort)
	l.mu.Lock()
	defer l.mu.Unlock()
	l.explained[m] = found
	return found, err
}

type shelved struct {
	edition
	load func() (*loaded, error)
}

func (s *shelf) load(e edition) (*loaded, error) { return s.find(e).load() }

func (s *shelf) find(e edition) *shelved {
	s.mu.Lock()
	defer s.mu.Unlock()
	found := &shelved{e, sync.OnceValues(e.read)}
	if i := slices.IndexFunc(s.recent, func(each *shelved) bool { return each.edition == e }); i >= 0 {
		found = s.recent[i]
		s.recent = slices.Delete(s.recent, i, i+1)
	} else if len(s.recent) == shelfSize {
		s.recent = slices.Delete(s.recent, 0, 1)
	}
	s.recent = append(s.recent, found)
	return found
}

func (s *shelf) clear() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.recent = nil
}

func (e edition) read() (*loaded, error) {
	f, err := decode(e.name, []byte(e.text), maxGrammarSize)
	if fault, ok := errors.AsType[source.Diagnostic](err); ok {
		return &loaded{diagnostics: source.Diagnostics{fault}}, nil
	}
	if err != nil {
		return nil, err
	}
	g, diagnostics, err := workbench.Load(f, workbench.Options{Notation: e.notation, MaxStates: maxStates})
	if diagnostics.HasErrors() {
		g = nil
	}
	return &loaded{grammar: g, diagnostics: diagnostics, explained: map[workbench.Method]*workbench.Conflicts{}}, err
}

package web

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"slices"
	"strings"
	"time"

	"gram/tables/limit"
	"gram/workbench"
	"gram/workbench/notation"
	"gram/workbench/render"
	"gram/workbench/source"
)

// question is the page's state (static/state.js), and what it wants to know.
type question struct {
	View string `json:"view"`
	Show string `json:"show"` // which side of the view

	Name     string            `json:"name"`
	Grammar  string            `json:"grammar"`
	Notation notation.Notation `json:"notation"`
	Input    string            `json:"input"`
	Method   workbench.Method  `json:"method"`

	State string `json:"state"`
	Token string `json:"token"`
	Regex string `json:"regex"`

	// The list named by Of starts at its row From.
	Of   string `json:"of"`
	From string `json:"from"`

	// What to explain.
	Row    string `json:"row"`
	Column string `json:"column"`
	Member string `json:"member"`

	Rewrite string `json:"rewrite"`
	Bytes   []byte `json:"bytes"` // of a file that the user opened

	Run   bool   `json:"run"`
	Stdin string `json:"stdin"`
	Args  string `json:"args"`

	// Download asks for one Part of the view in a format, in place of an answer.
	Download string `json:"download"`
	Part     string `json:"part"`
}

// answer is what the page gets back.
type answer struct {
	HTML string `json:"html"`

	// Blocked says why there is nothing to show until the grammar is mended.
	Blocked string `json:"blocked,omitempty"`

	Problems  source.Diagnostics           `json:"problems,omitempty"` // to mark in an editor
	Classes   map[workbench.Method]verdict `json:"classes,omitempty"`
	Recording *recording                   `json:"recording,omitempty"`
	Work      map[string]string            `json:"work,omitempty"` // texts that replace the page's
}

// request is one question while it is being answered.
type request struct {
	question
	*sheet
	answer answer
	shelf  *shelf
}

// view answers one kind of question, mostly by adding to the sheet. Its error is
// shown to the user under whatever it had added.
type view func(*request) error

func views() map[string]view {
	return map[string]view{
		"summary": (*request).summary, "example": (*request).example, "open": (*request).open,
		"conflicts": studying((*request).conflicts),
		"sets":      studying((*request).sets),
		"table":     studying((*request).parsingTable),
		"states":    studying((*request).states),
		"automaton": studying((*request).automaton),
		"lexer":     (*request).lexer,
		"parse":     studying((*request).parse),
		"program":   (*request).program,
		"transform": studying((*request).transform),
		"rewrite":   studying((*request).rewrite),
		"member":    studying((*request).whyMember),
		"cell":      studying((*request).whyCell),
		"conflict":  studying((*request).whyConflict),
		"report":    studying((*request).report),
	}
}

// blockedError is a grammar that is not fit to be shown.
type blockedError string

func (e blockedError) Error() string { return string(e) }

func blockedBy(problems source.Diagnostics) error {
	first := problems[slices.IndexFunc(problems, func(d source.Diagnostic) bool { return d.Severity == source.Error })]
	return blockedError(fmt.Sprintf("The grammar has an error on line %d.", first.Line))
}

func (r *request) edition() edition {
	return edition{name: cmp.Or(r.Name, "grammar"), text: r.Grammar, notation: r.Notation}
}

// grammar is the page's grammar, if it can be read.
func (r *request) grammar() (*workbench.Grammar, error) {
	if isBlank(r.Grammar) {
		return nil, blockedError("Type a grammar, such as S → a S b | ε, or choose one from Examples.")
	}
	l, err := r.shelf.load(r.edition())
	if err != nil {
		return nil, err
	}
	if l.grammar == nil {
		return nil, blockedBy(l.diagnostics)
	}
	return l.grammar, nil
}

// studying makes a view of one that needs a grammar with some sentence.
func studying(show func(*request, *workbench.Grammar) error) view {
	return func(r *request) error {
		g, err := r.grammar()
		if err != nil {
			return err
		}
		if rules := g.Spec.Grammar; rules.NumProds() == 1 {
			return blockedError("This spec has tokens, but no productions. The Lexer view shows them.")
		} else if !rules.Productive(rules.Start()) {
			return blockedError("The grammar has no sentences.")
		}
		return show(r, g)
	}
}

func (s *server) serveAnswer(w http.ResponseWriter, r *http.Request) {
	leave, err := s.gate.admit()
	if err != nil {
		refuse(w, http.StatusServiceUnavailable, err)
		return
	}
	defer leave()
	q, status, err := s.readQuestion(w, r)
	if err != nil {
		refuse(w, status, err)
		return
	}

	var body []byte
	err = s.gate.work(r.Context(), func(ctx context.Context) (err error) {
		defer s.rescue(&err)
		body, err = s.reply(ctx, q)
		return err
	})
	switch {
	case errors.Is(err, errBusy):
		refuse(w, http.StatusServiceUnavailable, err)
	case errors.Is(err, errInternal):
		refuse(w, http.StatusInternalServerError, err)
	case err != nil:
		refuse(w, http.StatusUnprocessableEntity, err)
	case q.Download != "":
		send(w, http.StatusOK, "application/octet-stream", body)
	default:
		send(w, http.StatusOK, "application/json", body)
	}
}

func (s *server) readQuestion(w http.ResponseWriter, r *http.Request) (q question, status int, err error) {
	// No form on another site can send this type.
	if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "application/json" {
		return q, http.StatusUnsupportedMediaType, errors.New("a question must be JSON")
	}
	// These fail only on a connection that has no clock, which then needs none.
	control := http.NewResponseController(w)
	_ = control.SetReadDeadline(time.Now().Add(maxTransferTime))
	data, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxRequestSize))
	if errors.As(err, new(*http.MaxBytesError)) {
		return q, http.StatusRequestEntityTooLarge, &limit.Error{Name: "page request size", Subject: "the request", Max: maxRequestSize >> 20, Unit: "MB"}
	}
	if err == nil {
		_ = control.SetReadDeadline(time.Time{})
		err = json.Unmarshal(data, &q)
	}
	switch q.Method = cmp.Or(q.Method, workbench.LALR); {
	case err != nil:
		err = fmt.Errorf("the question cannot be read: %w", err)
	case s.views[q.View] == nil:
		err = fmt.Errorf("there is no view %q", q.View)
	case !slices.Contains(workbench.Methods(), q.Method):
		err = fmt.Errorf("there is no method %q", q.Method)
	}
	return q, http.StatusBadRequest, err
}

var errInternal = errors.New("this is a fault in gram, not in your grammar; please report it, with a link to this page")

// rescue makes a panic cost one request. What was cached may be half built.
func (s *server) rescue(err *error) {
	if fault := recover(); fault != nil {
		s.shelf.clear()
		s.log.Printf("internal error: %s", render.Visible(fmt.Sprint(fault)))
		*err = fmt.Errorf("internal error (%v): %w", fault, errInternal)
	}
}

// reply runs the view, and writes its answer or its download.
func (s *server) reply(ctx context.Context, q question) ([]byte, error) {
	r := &request{question: q, sheet: newPageSheet(ctx, q), shelf: &s.shelf}
	err := s.views[q.View](r)
	out := newAnswerBuffer(ctx)
	switch blocked, isBlocked := errors.AsType[blockedError](err); {
	case ctx.Err() != nil && (err != nil || q.Download != ""):
		return nil, ctx.Err()
	case q.Download != "":
		if err == nil {
			err = r.download(out, q.Part, q.Download)
		}
		return out.data.Bytes(), err
	case isBlocked:
		r.answer.Blocked = string(blocked)
	case err != nil && len(r.parts) == 0 && len(r.answer.Problems) == 0:
		return nil, err
	case err != nil:
		r.notice(sentence(err))
	}
	if err := s.templates.ExecuteTemplate(out, "parts", r.parts); err != nil {
		return nil, err
	}
	r.answer.HTML = out.data.String()
	return marshal(r.answer)
}

// marshal leaves markup as it is, which halves an answer. It is never read as HTML whole.
func marshal[T answer | followed](value T) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return out.Bytes(), err
}

func refuse(w http.ResponseWriter, status int, err error) {
	send(w, status, "text/plain; charset=utf-8", []byte(sentence(err)))
}

// sentence makes an error fit to stand alone on the page.
func sentence(err error) string {
	text := err.Error()
	for _, opening := range []string{"the ", "this ", "there ", "a ", "drawing ", "only ", "internal "} {
		if strings.HasPrefix(text, opening) { // any other first word may be a name
			text = capital(text)
		}
	}
	if !strings.HasSuffix(text, "?") && !strings.HasSuffix(text, ".") {
		text += "."
	}
	if refused, ok := errors.AsType[*limit.Error](err); ok && (strings.HasPrefix(refused.Name, "page ") || strings.HasPrefix(refused.Name, "LR ")) {
		text += " The commands allow more."
	}
	return text
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

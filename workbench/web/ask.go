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
	"gram/workbench/render"
)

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

	body, err := s.gate.work(r.Context(), func(ctx context.Context) (_ []byte, err error) {
		defer s.rescue(&err)
		return s.reply(ctx, q)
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
	switch blocked, isBlocked := errors.AsType[blockedError](err); {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case q.Download != "":
		out := newAnswerBuffer(ctx, maxDownloadSize)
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
	out := newAnswerBuffer(ctx, maxViewSize)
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

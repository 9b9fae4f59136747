// Package web is the workbench in a browser, and the report that is handed out.
//
// The page holds the grammar and the input, and the server holds nothing that
// matters. Whenever something changes, the page posts a question: the texts, and
// the view that it wants (question.go, ask.go). The view calls package workbench, and sets
// what comes back on a sheet (sheet.go), a page of rows at a time (grid.go). The
// sheet goes back as HTML, or one part of it as a download. A report is several
// sheets in one file (report.go).
//
// Every request passes the checks of guard.go, and every question works within
// the limits of limits.go. There are four routes:
//
//	GET  /          the page
//	GET  /static/   its scripts and style sheets
//	POST /ask       a question
//	GET  /file      the file that the page follows (follow.go)
package web

import (
	"cmp"
	"context"
	"embed"
	"errors"
	"html/template"
	"io"
	"log"
	"net"
	"net/http"
	"path"

	"gram/workbench/notation"
)

//go:embed static templates
var files embed.FS

// Options says what to serve. The zero value is a page without a file.
type Options struct {
	File     string            // a grammar file that the page follows; it is never written
	Example  string            // without a File, the bundled grammar that the page opens with
	Notation notation.Notation // of the File

	// Hosts are the names by which the server may be reached, beside "localhost"
	// and addresses in digits.
	Hosts []string

	// Log is told of faults in gram itself.
	Log io.Writer
}

// Serve serves the workbench until ctx ends, which also stops all its work.
func Serve(ctx context.Context, listener net.Listener, o Options) error {
	s := newServer(o)
	server := &http.Server{
		Handler:           s.routes(),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: maxTransferTime,
		WriteTimeout:      2*maxTransferTime + maxTime,
		IdleTimeout:       maxTransferTime,
		MaxHeaderBytes:    maxHeaderSize,
		ErrorLog:          s.log,
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })() // Serve reports what matters
	err := server.Serve(listener)
	s.gate.drain()
	if errors.Is(err, http.ErrServerClosed) {
		return nil
	}
	return err
}

type server struct {
	Options
	log       *log.Logger
	templates *template.Template
	views     map[string]view
	gate      *gate
	shelf     shelf
}

func newServer(o Options) *server {
	s := &server{Options: o, log: log.New(cmp.Or(o.Log, io.Discard), "gram: ", 0), templates: parseTemplates(), views: views()}
	s.gate = newGate(s.shelf.clear)
	return s
}

func parseTemplates() *template.Template {
	return template.Must(template.ParseFS(files, "templates/*.html"))
}

func (s *server) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", s.servePage)
	mux.HandleFunc("GET /static/{name}", serveStatic)
	mux.HandleFunc("POST /ask", s.serveAnswer)
	mux.HandleFunc("GET /file", s.serveFile)
	return s.guard(mux)
}

// serveStatic names the types itself: the system's list is wrong about scripts
// on some machines, and a browser refuses a module of the wrong type.
func serveStatic(w http.ResponseWriter, r *http.Request) {
	name := r.PathValue("name")
	data, err := files.ReadFile("static/" + name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	types := map[string]string{".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
	send(w, http.StatusOK, types[path.Ext(name)]+"; charset=utf-8", data)
}

func send(w http.ResponseWriter, status int, contentType string, body []byte) {
	w.Header().Set("Content-Type", contentType)
	w.WriteHeader(status)
	_, _ = w.Write(body) // it fails only if the page no longer wants it
}

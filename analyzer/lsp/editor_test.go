package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
	"time"
	"unicode/utf16"

	"go.lsp.dev/uri"

	"github.com/darn/darn/analyzer"
)

// This file is a small editor. It has its own types and its own UTF-16, so that
// it checks what is on the wire and shares no mistake with the server.

type object = map[string]any

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type span struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type textEdit struct {
	Range   span
	NewText string
}

type action struct {
	Title, Kind string
	IsPreferred bool
	Edit        struct {
		Changes         map[string][]textEdit
		DocumentChanges []struct {
			TextDocument struct{ Version int }
			Edits        []textEdit
		}
	}
}

type message struct {
	ID     *int
	Method string
	Params struct {
		URI, Message string
		Version      int
		Diagnostics  []diagnostic
	}
	Result json.RawMessage
	Error  struct{ Code int }
}

type diagnostic struct {
	Range                 span
	Code, Source, Message string
}

type editor struct {
	testing.TB
	toServer   *io.PipeWriter
	fromServer chan message
	served     chan error
	lastID     int
	// These describe the buffer that was opened last.
	uri, text string
	version   int
}

func newChecker(t testing.TB) *analyzer.Checker {
	checker, err := analyzer.New(analyzer.Options{Timeout: time.Minute})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := checker.Close(); err != nil {
			t.Error(err)
		}
	})
	return checker
}

// launch starts a server with the default checker, after adjust has seen it.
func launch(t testing.TB, adjust func(*server)) *editor {
	in, toServer := io.Pipe()
	fromServer, out := io.Pipe()
	e := &editor{TB: t, toServer: toServer, fromServer: make(chan message, 100), served: make(chan error, 1)}
	checker := newChecker(t)
	s := newServer(out, func(string) (Setup, error) { return Setup{Checker: checker}, nil })
	if adjust != nil {
		adjust(s)
	}
	go func() {
		e.served <- s.serve(t.Context(), in)
		close(e.served)
		_, _ = out.Close(), in.Close()
	}()
	go func() {
		defer close(e.fromServer)
		for reader := bufio.NewReader(fromServer); ; {
			var m message
			if body, err := readFrame(reader); err != nil || json.Unmarshal(body, &m) != nil {
				return
			}
			e.fromServer <- m
		}
	}()
	t.Cleanup(func() {
		if err := <-e.served; err != nil && !errors.Is(err, context.Canceled) {
			t.Error(err)
		}
	})
	return e
}

// connect is launch followed by the handshake.
func connect(t testing.TB, adjust func(*server)) *editor {
	e := launch(t, adjust)
	e.call("initialize", object{"capabilities": object{}})
	e.notify("initialized", object{})
	return e
}

func (e *editor) write(raw string) {
	e.Helper()
	if _, err := io.WriteString(e.toServer, raw); err != nil {
		e.Fatal(err)
	}
}

func framed(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (e *editor) send(m object) {
	e.Helper()
	m["jsonrpc"] = "2.0"
	body, err := json.Marshal(m)
	if err != nil {
		e.Fatal(err)
	}
	e.write(framed(string(body)))
}

func (e *editor) next() message {
	e.Helper()
	ctx, cancel := context.WithTimeout(e.Context(), time.Minute)
	defer cancel()
	select {
	case m, ok := <-e.fromServer:
		if ok {
			return m
		}
	case <-ctx.Done():
	}
	e.Fatal("the server sent nothing more")
	return message{}
}

func (e *editor) notify(method string, params any) {
	e.send(object{"method": method, "params": params})
}

func (e *editor) ask(method string, params any) {
	e.lastID++
	e.send(object{"id": e.lastID, "method": method, "params": params})
}

// answer returns the next message, which must answer the last request.
func (e *editor) answer() message {
	e.Helper()
	m := e.next()
	if m.ID == nil || *m.ID != e.lastID {
		e.Fatalf("got %+v, want the answer to request %d", m, e.lastID)
	}
	return m
}

func (e *editor) call(method string, params any) message {
	e.Helper()
	e.ask(method, params)
	return e.answer()
}

func (e *editor) document() object { return object{"uri": e.uri, "version": e.version} }

// openFile opens a buffer for a file that is not on disk.
func (e *editor) openFile(name, text string) {
	e.open(string(uri.File(filepath.Join(e.TempDir(), name))), "", text)
}

func (e *editor) open(uri, languageID, text string) {
	e.uri, e.text, e.version = uri, text, 1
	e.notify("textDocument/didOpen", object{"textDocument": object{"uri": uri, "version": 1, "languageId": languageID, "text": text}})
}

func (e *editor) change(text string) {
	e.text = text
	e.sendChanges(object{"text": text})
}

func (e *editor) sendChanges(changes ...object) {
	e.version++
	e.notify("textDocument/didChange", object{"textDocument": e.document(), "contentChanges": changes})
}

// diagnostics returns the next message, which must give count diagnostics of the present version.
func (e *editor) diagnostics(count int) []diagnostic {
	e.Helper()
	m := e.next()
	if p := m.Params; p.URI != e.uri || p.Version != e.version || p.Diagnostics == nil || len(p.Diagnostics) != count {
		e.Fatalf("got %+v, want %d diagnostics for version %d of %s", m, count, e.version, e.uri)
	}
	return m.Params.Diagnostics
}

func (e *editor) askActions(at span, only ...string) {
	e.ask("textDocument/codeAction", object{"textDocument": e.document(), "range": at, "context": object{"diagnostics": []any{}, "only": only}})
}

func (e *editor) actions(at span, only ...string) []action {
	e.Helper()
	e.askActions(at, only...)
	return e.answeredActions()
}

func (e *editor) answeredActions() (actions []action) {
	e.Helper()
	if err := json.Unmarshal(e.answer().Result, &actions); err != nil {
		e.Fatal(err)
	}
	return actions
}

// applied returns the buffer with an action applied.
func (e *editor) applied(a action) string {
	edits := a.Edit.Changes[e.uri]
	for _, change := range a.Edit.DocumentChanges {
		edits = append(edits, change.Edits...)
	}
	var units []uint16
	var starts []int
	for _, line := range regexp.MustCompile(`[^\r\n]*(\r\n|\r|\n|$)`).FindAllString(e.text, -1) {
		starts, units = append(starts, len(units)), append(units, utf16.Encode([]rune(line))...)
	}
	starts = append(starts, len(units))
	for _, edit := range slices.Backward(edits) {
		from, to := edit.Range.Start, edit.Range.End
		units = slices.Replace(units, starts[from.Line]+from.Character, starts[to.Line]+to.Character, utf16.Encode([]rune(edit.NewText))...)
	}
	return string(utf16.Decode(units))
}

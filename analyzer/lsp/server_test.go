package lsp

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/darn/darn/analyzer"
)

const brokenJSON = "[1, 2\n 3]\n"

func (e *editor) wantRefusal(m message, code int) {
	e.Helper()
	if m.Error.Code != code {
		e.Errorf("got %+v, want error %d", m, code)
	}
}

// ping shows that the server is alive and had nothing else to say.
func (e *editor) ping() {
	e.Helper()
	e.wantRefusal(e.call("textDocument/hover", object{}), -32601)
}

func TestLifeCycle(t *testing.T) {
	e := launch(t, nil)
	e.wantRefusal(e.call("shutdown", nil), -32002)
	// Lua cannot tell an empty object from an empty array.
	result := string(e.call("initialize", object{"capabilities": object{"workspace": []any{}}}).Result)
	for _, want := range []string{`"utf-16"`, `"quickfix"`, `"source.fixAll"`, `"source.fixAll.darn"`, `"change":1`} {
		if !strings.Contains(result, want) {
			t.Errorf("%s lacks %s", result, want)
		}
	}
	e.wantRefusal(e.call("initialize", object{}), -32600)
	if m := e.call("shutdown", nil); string(m.Result) != "null" {
		t.Errorf("shutdown gave %+v", m)
	}
	e.wantRefusal(e.call("textDocument/codeAction", object{}), -32600)
	e.notify("exit", nil)
	if err := <-e.served; err != nil {
		t.Error(err)
	}
}

func TestEndings(t *testing.T) {
	exit, cancelled := framed(`{"jsonrpc":"2.0","method":"exit"}`), func() context.Context {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		return ctx
	}()
	silent, writer := io.Pipe()
	if err := Serve(cancelled, silent, io.Discard, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context: got %v", err)
	}
	_ = silent.Close()
	if err := Serve(t.Context(), strings.NewReader(framed("{")), writer, nil); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("an editor that stopped reading: got %v", err)
	}
	if err := Serve(t.Context(), strings.NewReader(exit), io.Discard, nil); !errors.Is(err, ErrNoShutdown) {
		t.Errorf("exit without shutdown: got %v", err)
	}
	if err := Serve(t.Context(), strings.NewReader("Content-Length: 2000000000\r\n\r\n{"), io.Discard, nil); err != nil {
		t.Errorf("the end of the input: got %v", err)
	}
}

func TestMalformedMessages(t *testing.T) {
	e := connect(t, nil)
	for body, code := range map[string]int{
		``: -32700, `{"jsonrpc": "2.0", "id": 1, "meth`: -32700, "\xff\x00": -32700, `[]`: -32600, `{"id": 1, "method": 7}`: -32600,
		`{"jsonrpc": "2.0", "id": 1, "method": "textDocument/codeAction", "params": {"range": "all"}}`: -32602,
	} {
		e.write(framed(body))
		e.wantRefusal(e.next(), code)
		e.ping()
	}
	for _, ignored := range []string{
		"noise\r\n\r\n", "Content-Length: many\r\n\r\n{\"a\": 1}", "Content-Length: -4\r\n\r\n", "Content-Type: text\r\n\r\n{}",
		framed(`{"jsonrpc": "2.0", "id": 99, "result": null}`),
		framed(`{"jsonrpc": "2.0", "method": "$/unheard"}`),
		framed(`{"jsonrpc": "2.0", "method": "textDocument/didChange", "params": {"textDocument": {"uri": "file:///closed.py"}}}`),
	} {
		e.write(ignored)
		e.ping()
	}
	e.notify("textDocument/didOpen", object{"textDocument": 5})
	if m := e.next(); m.Method != "window/logMessage" {
		t.Errorf("got %+v, want a line for the log", m)
	}
	e.openFile("a.json", brokenJSON)
	e.diagnostics(1)
}

func TestBytesThatAreNoUnicode(t *testing.T) {
	e := connect(t, nil)
	e.uri, e.version = "file:///a.json", 1
	e.write(framed(`{"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument":
		{"uri": "file:///a.json", "version": 1, "text": "[\"\ud800` + "\xff" + `\" 2]"}}}`))
	if at := e.diagnostics(1)[0].Range.Start.Character; at < 5 || at > 6 {
		t.Errorf("the error is at character %d", at)
	}
}

// holdChecks makes each check report its text and then wait to be let go.
func holdChecks(started chan<- string, proceed <-chan struct{}, cancelled *[]bool) func(*server) {
	return func(s *server) {
		s.check = func(c *analyzer.Checker, ctx context.Context, f analyzer.File) analyzer.Result {
			result := c.Check(ctx, f)
			started <- string(f.Content)
			<-proceed
			*cancelled = append(*cancelled, ctx.Err() != nil)
			return result
		}
	}
}

func TestStaleWorkIsCancelledAndNeverPublished(t *testing.T) {
	started, proceed := make(chan string), make(chan struct{})
	var cancelled []bool
	e := connect(t, holdChecks(started, proceed, &cancelled))
	e.openFile("a.json", "[1")
	<-started
	e.askActions(span{})
	e.change("[1,")
	e.wantRefusal(e.answer(), -32801)
	e.change(brokenJSON)
	e.askActions(span{})
	e.notify("$/cancelRequest", object{"id": e.lastID})
	e.wantRefusal(e.answer(), -32800)

	proceed <- struct{}{}
	if text := <-started; text != brokenJSON {
		t.Errorf("checked %q, which was overtaken", text)
	}
	e.askActions(span{End: position{Line: 2}})
	proceed <- struct{}{}
	e.diagnostics(1)
	if len(e.answeredActions()) == 0 {
		t.Error("a request that waited for the check got no actions")
	}
	if !slices.Equal(cancelled, []bool{true, false}) {
		t.Errorf("the checks were cancelled: %v", cancelled)
	}

	e.change("[1")
	<-started
	e.notify("textDocument/didClose", object{"textDocument": e.document()})
	e.version = 0
	e.diagnostics(0)
	proceed <- struct{}{}
	e.ping()
}

func TestConfiguration(t *testing.T) {
	type reply struct {
		setup Setup
		err   error
	}
	checker, replies := newChecker(t), make(chan reply, 1)
	e := connect(t, func(s *server) {
		s.configure = func(path string) (Setup, error) {
			if !strings.HasSuffix(path, "a b.txt") {
				t.Errorf("asked about %q", path)
			}
			r := <-replies
			return r.setup, r.err
		}
	})
	save := func(r reply) {
		replies <- r
		e.notify("textDocument/didSave", object{"textDocument": e.document()})
	}
	bad := reply{err: errors.New(".darn.toml: line 3")}
	replies <- bad
	e.openFile("a b.txt", brokenJSON)
	if m := e.next(); m.Method != "window/showMessage" || !strings.Contains(m.Params.Message, "line 3") {
		t.Errorf("got %+v, want the configuration's error", m)
	}
	e.diagnostics(0)
	save(bad)
	e.ping()
	save(reply{setup: Setup{Checker: checker, Language: "json", MinConfidence: 1.1}})
	e.diagnostics(1)
	if actions := e.actions(span{}, "source"); len(actions) != 0 {
		t.Errorf("fix-all ignores the least confidence: %+v", actions)
	}
	save(reply{setup: Setup{Skip: true}})
	e.diagnostics(0)
}

func TestLanguageOfABuffer(t *testing.T) {
	e := connect(t, nil)
	for _, test := range []struct {
		uri, languageID, text string
		errors                int
	}{
		{"untitled:Untitled-1", "json", brokenJSON, 1},
		{"file:///notes.txt", "python", "x = = 1\n", 1},
		{"file:///notes.txt", "plaintext", "x = = 1\n", 0},
		{"file:///tool", "", "#!/usr/bin/env python3\nx = = 1\n", 1},
		{"file:///tsconfig.json", "json", "// a comment\n{}\n", 0},
		{"file:///c%2b%2b/a+b@%c3%a9.json", "", brokenJSON, 1},
		{"file:///old.py", "python", "# coding: latin-1\ncafé = '€'\n", 0},
	} {
		e.open(test.uri, test.languageID, test.text)
		e.diagnostics(test.errors)
	}
}

func TestChangesOfARange(t *testing.T) {
	e := connect(t, nil)
	e.openFile("a.json", "[\"😀\", 1,\r\n2]")
	e.diagnostics(0)
	at := func(line, from, to int) span { return span{position{line, from}, position{line, to}} }
	e.sendChanges(object{"range": at(0, 5, 6), "text": ""})
	e.diagnostics(1)
	e.sendChanges(object{"range": at(0, 5, 99), "text": ",["}, object{"range": at(7, 0, 0), "text": "]"})
	e.diagnostics(0)
}

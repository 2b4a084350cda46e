// Package lsp is darn's language server. It publishes the syntax errors of open
// buffers as they change, and offers their repairs as code actions.
//
// One goroutine owns all state and writes every message. Checks run beside it,
// at most one a document, and it drops the result of any that a change overtook.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/darn/darn/analyzer"
)

// A Setup says how to check a document.
type Setup struct {
	// Checker stays the caller's to close, once [Serve] has returned.
	Checker *analyzer.Checker
	// Language overrides the language that the path implies, as in [analyzer.File].
	Language string
	// MinConfidence is the least confidence of a repair that fix-all applies. It
	// can only raise the bar: fix-all never applies a repair that is not sure.
	MinConfidence float64
	// Skip leaves the document unchecked.
	Skip bool
}

// ErrNoShutdown is what [Serve] returns for an exit with no shutdown before it.
// The protocol then wants the process to end with status 1.
var ErrNoShutdown = errors.New("the editor sent exit without shutdown")

// Serve speaks the Language Server Protocol until the editor sends exit, in
// ends, or ctx is done. An exit with no shutdown before it is [ErrNoShutdown].
//
// It calls configure, never concurrently, when a document is opened or saved.
// The path is absolute, or empty for a buffer that is no file.
func Serve(ctx context.Context, in io.Reader, out io.Writer, configure func(path string) (Setup, error)) error {
	return newServer(out, configure).serve(ctx, in)
}

// A phase is a stage of the protocol's life cycle.
type phase int

const (
	starting phase = iota
	running
	shutDown
)

type server struct {
	writer
	configure func(path string) (Setup, error)
	check     func(*analyzer.Checker, context.Context, analyzer.File) analyzer.Result

	phase phase
	// versionedEdits says that the editor can refuse an edit to an older text.
	versionedEdits bool
	documents      map[uri.URI]*document
	// complaint is the last configuration error shown, so as not to repeat it.
	complaint string

	checks   sync.WaitGroup
	finished chan outcome
}

func newServer(out io.Writer, configure func(path string) (Setup, error)) *server {
	return &server{
		writer: writer{out: out}, configure: configure, check: (*analyzer.Checker).Check,
		documents: map[uri.URI]*document{}, finished: make(chan outcome),
	}
}

func (s *server) serve(ctx context.Context, in io.Reader) error {
	ctx, cancel := context.WithCancel(ctx)
	defer s.checks.Wait()
	defer cancel()
	frames := readFrames(ctx, in)
	for s.err == nil {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case o := <-s.finished:
			s.finish(ctx, o)
		case f := <-frames:
			if errors.Is(f.err, io.EOF) {
				return nil
			} else if f.err != nil {
				return fmt.Errorf("reading from the editor: %w", f.err)
			}
			if exit := s.receive(ctx, f.body); exit && s.phase != shutDown {
				return ErrNoShutdown
			} else if exit {
				return nil
			}
		}
	}
	return fmt.Errorf("writing to the editor: %w", s.err)
}

// receive handles one message, and reports whether it was exit.
func (s *server) receive(ctx context.Context, body []byte) (exit bool) {
	message, err := jsonrpc2.DecodeMessage(body)
	if err != nil {
		s.refuse(jsonrpc2.ID{}, err)
	}
	switch m := message.(type) {
	case *jsonrpc2.Call:
		if err := s.call(m); err != nil {
			s.refuse(m.ID(), err)
		}
	case *jsonrpc2.Notification:
		if m.Method() == protocol.MethodExit {
			return true
		}
		if err := s.notification(ctx, m); err != nil {
			s.log(fmt.Sprintf("ignoring %s: %v", m.Method(), err))
		}
	}
	return false
}

// call handles a request. Unless it returns an error, it sees to the reply.
func (s *server) call(c *jsonrpc2.Call) error {
	switch {
	case s.phase == starting && c.Method() == protocol.MethodInitialize:
		s.initialize(c)
	case s.phase == starting:
		return jsonrpc2.NewError(jsonrpc2.Code(protocol.ErrorCodesServerNotInitialized), "initialize must come first")
	case s.phase == shutDown || c.Method() == protocol.MethodInitialize:
		return jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "it is too late for %s", c.Method())
	case c.Method() == protocol.MethodShutdown:
		for _, d := range s.documents {
			s.forget(d)
		}
		s.phase = shutDown
		s.reply(c.ID(), nil)
	case c.Method() == protocol.MethodTextDocumentCodeAction:
		return withParams(c, func(p *protocol.CodeActionParams) { s.askActions(actionRequest{c.ID(), p}) })
	default:
		return jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "darn does not offer %s", c.Method())
	}
	return nil
}

func (s *server) notification(ctx context.Context, n *jsonrpc2.Notification) error {
	if s.phase != running {
		return nil
	}
	switch n.Method() {
	case protocol.MethodTextDocumentDidOpen:
		return withParams(n, func(p *protocol.DidOpenTextDocumentParams) { s.open(ctx, p.TextDocument, spelledURI(n), "") })
	case protocol.MethodTextDocumentDidChange:
		return withParams(n, func(p *protocol.DidChangeTextDocumentParams) { s.change(ctx, p) })
	case protocol.MethodTextDocumentDidSave:
		return withParams(n, func(p *protocol.DidSaveTextDocumentParams) { s.save(ctx, p.TextDocument.URI) })
	case protocol.MethodTextDocumentDidClose:
		return withParams(n, func(p *protocol.DidCloseTextDocumentParams) { s.close(p.TextDocument.URI) })
	case protocol.MethodNotebookDocumentDidOpen:
		return withParams(n, func(p *protocol.DidOpenNotebookDocumentParams) { s.openNotebook(ctx, n, p) })
	case protocol.MethodNotebookDocumentDidChange:
		return withParams(n, func(p *protocol.DidChangeNotebookDocumentParams) { s.changeNotebook(ctx, n, p) })
	case protocol.MethodNotebookDocumentDidSave:
		return withParams(n, func(p *protocol.DidSaveNotebookDocumentParams) { s.saveNotebook(ctx, p.NotebookDocument.URI) })
	case protocol.MethodNotebookDocumentDidClose:
		return withParams(n, func(p *protocol.DidCloseNotebookDocumentParams) { s.closeCells(p.CellTextDocuments) })
	case protocol.MethodCancelRequest:
		return withParams(n, s.cancelRequest)
	}
	return nil
}

// withParams calls handle with the decoded parameters of a message.
func withParams[P any](m jsonrpc2.RequestMessage, handle func(*P)) error {
	var params P
	if err := protocol.Unmarshal(m.Params(), &params); err != nil {
		return jsonrpc2.NewError(jsonrpc2.InvalidParams, err.Error())
	}
	handle(&params)
	return nil
}

// spelledURI returns a document's URI as the editor wrote it. The protocol's
// types rewrite its escapes, and an editor may not know it in another spelling.
func spelledURI(m jsonrpc2.RequestMessage) uri.URI {
	var params struct{ TextDocument struct{ URI string } }
	_ = json.Unmarshal(m.Params(), &params) // withParams has decoded them already.
	return uri.URI(params.TextDocument.URI)
}

func (s *server) initialize(c *jsonrpc2.Call) {
	// Editors bend the types of their many capabilities, so read just the one
	// that matters, and do without it if it cannot be read.
	var params struct {
		Capabilities struct {
			Workspace struct {
				WorkspaceEdit struct{ DocumentChanges bool }
			}
		}
	}
	_ = json.Unmarshal(c.Params(), &params)
	s.phase, s.versionedEdits = running, params.Capabilities.Workspace.WorkspaceEdit.DocumentChanges
	s.reply(c.ID(), &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: name},
		Capabilities: protocol.ServerCapabilities{
			PositionEncoding: protocol.PositionEncodingKindUTF16,
			// Whole texts cost little, and one lost message then does no lasting harm.
			TextDocumentSync: &protocol.TextDocumentSyncOptions{
				OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull), Save: protocol.Boolean(true),
			},
			NotebookDocumentSync: notebookSync(),
			CodeActionProvider: &protocol.CodeActionOptions{
				CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix, protocol.CodeActionKindSourceFixAll, ownFixAll},
			},
		},
	})
}

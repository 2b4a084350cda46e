package lsp

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/darn/darn/analyzer"
)

// A document is an open buffer.
type document struct {
	// key is the URI in its canonical spelling, and uri in the editor's.
	key, uri         uri.URI
	path, languageID string
	setup            Setup
	// notebook is the URI of the notebook whose cell this is, if the editor has said.
	notebook uri.URI

	version int32
	// text is replaced on a change, never written to, since a check may read it.
	text []byte
	// report is about text. It is nil until text is checked, and meanwhile
	// requests for actions wait.
	report  *report
	waiting []actionRequest
	// cancel ends the check in flight, and is nil if there is none.
	cancel context.CancelFunc
}

// An outcome is the end of a check. It is stale if its context was cancelled.
type outcome struct {
	ctx      context.Context
	document *document
	result   analyzer.Result
	fixAll   []analyzer.Edit
}

// An actionRequest is a call of textDocument/codeAction.
type actionRequest struct {
	id     jsonrpc2.ID
	params *protocol.CodeActionParams
}

func (s *server) open(ctx context.Context, item protocol.TextDocumentItem, spelled, notebook uri.URI) {
	if old := s.documents[item.URI]; old != nil {
		s.forget(old)
	}
	d := &document{key: item.URI, uri: spelled, languageID: string(item.LanguageID), version: item.Version, text: []byte(item.Text)}
	d.notebook = notebook
	if file := cmp.Or(notebook, item.URI); file.IsFile() {
		d.path = file.FsPath()
	}
	s.documents[d.key] = d
	s.setUp(d)
	s.recheck(ctx, d)
}

func (s *server) change(ctx context.Context, p *protocol.DidChangeTextDocumentParams) {
	d := s.documents[p.TextDocument.URI]
	if d == nil {
		return
	}
	for _, change := range p.ContentChanges {
		switch c := change.(type) {
		case *protocol.TextDocumentContentChangeWholeDocument:
			d.text = []byte(c.Text)
		case *protocol.TextDocumentContentChangePartial:
			lines := indexLines(d.text)
			start := lines.offset(c.Range.Start)
			d.text = slices.Concat(d.text[:start], []byte(c.Text), d.text[max(start, lines.offset(c.Range.End)):])
		}
	}
	d.version = p.TextDocument.Version
	s.dismiss(d, "the document has changed")
	s.recheck(ctx, d)
}

// save takes up a change of configuration.
func (s *server) save(ctx context.Context, key uri.URI) {
	if d := s.documents[key]; d != nil {
		old := d.setup
		if s.setUp(d); d.setup != old {
			s.recheck(ctx, d)
		}
	}
}

func (s *server) close(key uri.URI) {
	if d := s.documents[key]; d != nil {
		s.forget(d)
		s.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: d.uri})
	}
}

// forget drops a document and all the work on it.
func (s *server) forget(d *document) {
	delete(s.documents, d.key)
	s.dismiss(d, "the document was closed")
	if d.cancel != nil {
		d.cancel()
	}
}

// setUp asks how to check a document. If the configuration is bad, it is skipped.
func (s *server) setUp(d *document) {
	setup, err := s.configure(d.path)
	if err != nil {
		if err.Error() != s.complaint {
			s.show(err.Error())
		}
		d.setup, s.complaint = Setup{Skip: true}, err.Error()
		return
	}
	if d.isCell() {
		setup = forCell(setup, d.languageID)
	}
	pathDecides := setup.Skip || setup.Language != "" || setup.Checker.Knows(filepath.ToSlash(d.path))
	if name := languageName(d.languageID); !pathDecides && slices.Contains(setup.Checker.Languages(), name) {
		setup.Language = name
	}
	d.setup = setup
}

// languageName returns what darn calls the language that the protocol knows by id.
func languageName(id string) string {
	switch id {
	case "javascriptreact":
		return "javascript"
	case "typescriptreact":
		return "tsx"
	}
	return id
}

// recheck starts a check of the document's text. If one is in flight it is
// cancelled instead, and finish starts the next; so a burst of changes never
// piles up work.
func (s *server) recheck(ctx context.Context, d *document) {
	d.report = nil
	switch {
	case d.cancel != nil:
		d.cancel()
		return
	case d.setup.Skip:
		s.publish(d, outcome{})
		return
	}
	file := analyzer.File{Path: filepath.ToSlash(d.path), Content: d.text, Decoded: true, Language: d.setup.Language}
	if d.path != "" {
		file.Dir = filepath.Dir(d.path)
	}
	o, setup := outcome{document: d}, d.setup
	o.ctx, d.cancel = context.WithCancel(ctx)
	s.checks.Go(func() {
		o.result = s.check(setup.Checker, o.ctx, file)
		o.fixAll = sureEdits(o.ctx, setup, file, &o.result)
		select {
		case s.finished <- o:
		case <-ctx.Done():
		}
	})
}

func (s *server) finish(ctx context.Context, o outcome) {
	d, stale := o.document, o.ctx.Err() != nil
	d.cancel()
	d.cancel = nil
	if !stale {
		s.publish(d, o)
	} else if s.documents[d.key] == d {
		s.recheck(ctx, d)
	}
}

// publish sends the diagnostics of the present text, and answers those who waited for them.
func (s *server) publish(d *document, o outcome) {
	if o.result.Err != nil {
		s.log(fmt.Sprintf("cannot check %s: %v", d.uri, o.result.Err))
	}
	d.report = &report{result: o.result, lines: indexLines(d.text), uri: d.uri, fixAll: o.fixAll}
	if s.versionedEdits {
		d.report.version = new(d.version)
	}
	s.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{
		URI: d.uri, Version: protocol.NewOptional(d.version), Diagnostics: d.report.diagnostics(),
	})
	for _, request := range d.waiting {
		s.askActions(request)
	}
	d.waiting = nil
}

func (s *server) askActions(request actionRequest) {
	switch d := s.documents[request.params.TextDocument.URI]; {
	case d == nil:
		s.reply(request.id, []protocol.CodeAction{})
	case d.report == nil:
		d.waiting = append(d.waiting, request)
	default:
		s.reply(request.id, d.report.actions(request.params))
	}
}

// dismiss refuses the requests that wait on a document.
func (s *server) dismiss(d *document, reason string) {
	for _, request := range d.waiting {
		s.refuse(request.id, jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesContentModified), reason))
	}
	d.waiting = nil
}

func (s *server) cancelRequest(p *protocol.CancelParams) {
	var id jsonrpc2.ID
	switch value := p.ID.(type) {
	case protocol.Integer:
		id = jsonrpc2.NewNumberID(int64(value))
	case protocol.String:
		id = jsonrpc2.NewStringID(string(value))
	}
	for _, d := range s.documents {
		if i := slices.IndexFunc(d.waiting, func(r actionRequest) bool { return r.id == id }); i >= 0 {
			d.waiting = slices.Delete(d.waiting, i, i+1)
			s.refuse(id, jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestCancelled), "the request was cancelled"))
		}
	}
}

package lsp

// An editor that shows a notebook as cells sends each cell as a document of its own,
// in messages about the notebook. One that shows the JSON sends that as any file.

import (
	"context"
	"encoding/json"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// cellScheme starts the URI of a cell that VS Code sends as a plain document.
const cellScheme = "vscode-notebook-cell:"

// notebookSync asks for the cells of Python in any notebook.
func notebookSync() *protocol.NotebookDocumentSyncOptions {
	python := &protocol.NotebookDocumentFilterWithCells{Cells: []protocol.NotebookCellLanguage{{Language: "python"}}}
	return &protocol.NotebookDocumentSyncOptions{NotebookSelector: []protocol.NotebookSelector{python}, Save: new(true)}
}

func (s *server) openNotebook(ctx context.Context, n *jsonrpc2.Notification, p *protocol.DidOpenNotebookDocumentParams) {
	s.openCells(ctx, p.NotebookDocument.URI, p.CellTextDocuments, spelledCellURIs(n))
}

func (s *server) openCells(ctx context.Context, notebook uri.URI, cells []protocol.TextDocumentItem, spelled []struct{ URI string }) {
	for i, cell := range cells[:min(len(cells), len(spelled))] {
		s.open(ctx, cell, uri.URI(spelled[i].URI), notebook)
	}
}

func (s *server) changeNotebook(ctx context.Context, n *jsonrpc2.Notification, p *protocol.DidChangeNotebookDocumentParams) {
	cells := p.Change.Cells
	if cells == nil {
		return
	}
	if cells.Structure != nil {
		s.closeCells(cells.Structure.DidClose)
		s.openCells(ctx, p.NotebookDocument.URI, cells.Structure.DidOpen, spelledCellURIs(n))
	}
	for _, cell := range cells.TextContent {
		s.change(ctx, &protocol.DidChangeTextDocumentParams{TextDocument: cell.Document, ContentChanges: cell.Changes})
	}
}

func (s *server) saveNotebook(ctx context.Context, notebook uri.URI) {
	for key, d := range s.documents {
		if d.notebook == notebook {
			s.save(ctx, key)
		}
	}
}

func (s *server) closeCells(cells []protocol.TextDocumentIdentifier) {
	for _, cell := range cells {
		s.close(cell.URI)
	}
}

// spelledCellURIs is [spelledURI] for the cells that a message opens.
func spelledCellURIs(m jsonrpc2.RequestMessage) []struct{ URI string } {
	var params struct {
		CellTextDocuments []struct{ URI string }
		Change            struct {
			Cells struct {
				Structure struct{ DidOpen []struct{ URI string } }
			}
		}
	}
	_ = json.Unmarshal(m.Params(), &params) // withParams has decoded them already.
	return append(params.CellTextDocuments, params.Change.Cells.Structure.DidOpen...)
}

func (d *document) isCell() bool {
	return d.notebook != "" || strings.HasPrefix(string(d.uri), cellScheme)
}

// forCell turns the setup of a notebook into that of one of its cells.
func forCell(notebook Setup, languageID string) Setup {
	isChecked := slices.Contains(notebook.Checker.Languages(), "notebook") && (notebook.Language == "" || notebook.Language == "notebook")
	notebook.Language, notebook.Skip = "ipython", notebook.Skip || !isChecked || languageID != "python"
	return notebook
}

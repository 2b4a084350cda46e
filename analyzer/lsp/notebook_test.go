package lsp

import (
	"strings"
	"testing"

	"github.com/darn/darn/analyzer"
)

func TestANotebookAsJSON(t *testing.T) {
	const broken = `{"cells": [{"cell_type": "code", "source": ["!ls\n", "print(\"a\""]}]}`
	e := connect(t, nil)
	e.openFile("a.ipynb", broken)
	found := e.diagnostics(1)[0]
	best := e.actions(found.Range, "quickfix")[0]
	if !strings.HasPrefix(found.Message, "cell 1, line 2: ") || !strings.HasSuffix(best.Title, `: print("a")`) {
		t.Errorf("got %q and %q", found.Message, best.Title)
	}
	if got := e.applied(best); got != strings.Replace(broken, `\""]`, `\")"]`, 1) {
		t.Errorf("got %s", got)
	}
}

// cell makes a cell the editor's present buffer, and returns it as a document to open.
func (e *editor) cell(id, languageID, text string) []object {
	e.uri, e.text, e.version = cellScheme+"/work/a.ipynb#"+id+"%3d", text, 1
	return []object{{"uri": e.uri, "version": 1, "languageId": languageID, "text": text}}
}

var notebookID = object{"uri": "file:///work/a.ipynb", "notebookType": "jupyter-notebook", "version": 1, "cells": []any{}}

func TestANotebookAsCells(t *testing.T) {
	e := connect(t, nil)
	change := func(cells object) {
		e.notify("notebookDocument/didChange", object{"notebookDocument": notebookID, "change": object{"cells": cells}})
	}
	e.notify("notebookDocument/didOpen", object{"notebookDocument": notebookID, "cellTextDocuments": e.cell("a", "python", "!ls\nawait f()")})
	e.diagnostics(0)

	e.text, e.version = "!ls\nif a\n    %time f()", 2
	change(object{"textContent": []object{{"document": e.document(), "changes": []object{{"text": e.text}}}}})
	if got := e.applied(e.actions(e.diagnostics(1)[0].Range)[0]); got != "!ls\nif a:\n    %time f()" {
		t.Errorf("got %q", got)
	}

	for languageID, errors := range map[string]int{"python": 1, "sql": 0} {
		added := e.cell(languageID, languageID, "select(1")
		change(object{"structure": object{"array": object{"start": 1, "deleteCount": 0}, "didOpen": added}})
		e.diagnostics(errors)
	}

	e.notify("notebookDocument/didClose", object{"notebookDocument": notebookID, "cellTextDocuments": []object{{"uri": e.uri}}})
	e.version = 0
	e.diagnostics(0)
}

func TestACellAsAPlainDocument(t *testing.T) {
	e := connect(t, nil)
	e.open(cellScheme+"/work/a.ipynb#a", "python", "%matplotlib inline\nf(1")
	if found := e.diagnostics(1)[0]; found.Range.Start.Line != 1 {
		t.Errorf("got %+v", found)
	}
}

func TestCellsFollowTheirNotebooksConfiguration(t *testing.T) {
	disabled, err := analyzer.New(analyzer.Options{Disable: []string{"notebook"}})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = disabled.Close() })
	setups := make(chan Setup, 2)
	setups <- Setup{Checker: disabled}
	setups <- Setup{Checker: newChecker(t)}
	e := connect(t, func(s *server) {
		s.configure = func(path string) (Setup, error) {
			if !strings.HasSuffix(path, "a.ipynb") {
				t.Errorf("the configuration of %q was asked for", path)
			}
			return <-setups, nil
		}
	})
	e.notify("notebookDocument/didOpen", object{"notebookDocument": notebookID, "cellTextDocuments": e.cell("a", "python", "f(1")})
	e.diagnostics(0)
	e.notify("notebookDocument/didSave", object{"notebookDocument": notebookID})
	e.diagnostics(1)
}

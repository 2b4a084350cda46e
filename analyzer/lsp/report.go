package lsp

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/darn/darn/analyzer"
)

// A report puts the result for one version of a document in the protocol's terms.
type report struct {
	result analyzer.Result
	lines  lineIndex
	uri    uri.URI
	// version is nil if the editor takes only edits without one.
	version *int32
	// fixAll holds the edits of the action that editors run on save.
	fixAll []analyzer.Edit
}

func (r *report) diagnostics() []protocol.Diagnostic {
	var all []protocol.Diagnostic
	for _, e := range r.result.Errors {
		all = append(all, r.diagnostic(e))
	}
	return all
}

func (r *report) diagnostic(e analyzer.Error) protocol.Diagnostic {
	message := e.Message
	if e.Reason != "" {
		message += " (" + e.Reason + ")"
	}
	return protocol.Diagnostic{
		Range:    r.lines.span(e.Start, e.End),
		Severity: protocol.DiagnosticSeverityError,
		Code:     protocol.String(e.Rule),
		Source:   protocol.NewOptional(name),
		Message:  protocol.String(printable(message)),
	}
}

// actions returns the quick fixes of the errors that a request is about, best
// first, and then the action that applies all sure repairs.
func (r *report) actions(p *protocol.CodeActionParams) []protocol.CodeAction {
	var actions []protocol.CodeAction
	for _, e := range r.result.Errors {
		if !wants(p, protocol.CodeActionKindQuickFix) || !r.concerns(p, e) {
			continue
		}
		for rank, repair := range e.Repairs {
			actions = append(actions, protocol.CodeAction{
				Title:       r.title(e, repair),
				Kind:        new(protocol.CodeActionKindQuickFix),
				Diagnostics: []protocol.Diagnostic{r.diagnostic(e)},
				IsPreferred: new(rank == 0 && e.Left == ""),
				Edit:        r.edit(repair.Edits),
			})
		}
	}
	if len(r.fixAll) > 0 && wants(p, ownFixAll) {
		// One action serves both kinds, since an editor applies all that it gets.
		kind := ownFixAll
		if wants(p, protocol.CodeActionKindSourceFixAll) {
			kind = protocol.CodeActionKindSourceFixAll
		}
		actions = append(actions, protocol.CodeAction{Title: "apply all sure repairs", Kind: &kind, Edit: r.edit(r.fixAll)})
	}
	return actions
}

// wants reports whether a request allows a kind, by naming it, one above it or none.
func wants(p *protocol.CodeActionParams, kind protocol.CodeActionKind) bool {
	return len(p.Context.Only) == 0 || slices.ContainsFunc(p.Context.Only, func(only protocol.CodeActionKind) bool {
		return only == "" || strings.HasPrefix(string(kind)+".", string(only)+".")
	})
}

// concerns reports whether a request quotes an error or shares a line with it.
// Most errors are one character wide or less, so columns would ask too much.
func (r *report) concerns(p *protocol.CodeActionParams, e analyzer.Error) bool {
	span := r.lines.span(e.Start, e.End)
	return span.Start.Line <= p.Range.End.Line && p.Range.Start.Line <= span.End.Line ||
		slices.ContainsFunc(p.Context.Diagnostics, func(d protocol.Diagnostic) bool { return d.Range == span })
}

func (r *report) edit(edits []analyzer.Edit) *protocol.WorkspaceEdit {
	var plain []protocol.TextEdit
	var elements []protocol.TextDocumentEditElement
	for _, e := range edits {
		edit := protocol.TextEdit{Range: r.lines.span(e.Start, e.End), NewText: e.Text}
		plain, elements = append(plain, edit), append(elements, &edit)
	}
	if r.version == nil {
		return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{r.uri: plain}}
	}
	change := &protocol.TextDocumentEdit{Edits: elements}
	change.TextDocument.URI, change.TextDocument.Version = r.uri, r.version
	return &protocol.WorkspaceEdit{DocumentChanges: []protocol.DocumentChange{change}}
}

func (r *report) title(e analyzer.Error, repair analyzer.Repair) string {
	// No repair is certain, and none that is listed is out of the question.
	title := fmt.Sprintf("%s (%.0f%%)", repair.Title, min(max(100*repair.Confidence, 1), 99))
	text, edits := r.lines.text, repair.Edits
	if e.Cell != nil {
		text, edits = e.Cell.Source, repair.CellEdits
	}
	if line := preview(text, edits); line != "" {
		title += ": " + line
	}
	return printable(title)
}

// preview returns the repaired line round the first edit. It tells apart the
// repairs that do the same thing in different places.
func preview(broken []byte, edits []analyzer.Edit) string {
	const reach = 30 // characters each way
	if len(edits) == 0 {
		return ""
	}
	first, text := edits[0], analyzer.Apply(broken, edits)
	// An edit that starts a new line shows that line.
	at := first.Start + len(first.Text) - len(strings.TrimLeft(first.Text, "\r\n"))
	line := text[bytes.LastIndexAny(text[:at], "\r\n")+1 : at]
	rest := text[at:]
	if end := bytes.IndexAny(rest, "\r\n"); end >= 0 {
		rest = rest[:end]
	}
	before, after := bytes.Runes(bytes.TrimLeft(line, " \t")), bytes.Runes(rest)
	if len(before) > reach {
		before = append([]rune("…"), before[len(before)-reach:]...)
	}
	if len(after) > reach {
		after = append(after[:reach], '…')
	}
	return strings.TrimSpace(string(before) + string(after))
}

// printable makes text safe to show on one line of a terminal editor.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsGraphic(r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

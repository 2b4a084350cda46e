package analyzer

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"golang.org/x/text/encoding"

	"github.com/darn/darn/analyzer/internal/region"
	"github.com/darn/darn/analyzer/internal/repair"
	"github.com/darn/darn/analyzer/internal/source"
	"github.com/darn/darn/analyzer/internal/triage"
	"github.com/darn/darn/grammars/language"
)

// MaxSize is the size in bytes of the largest file that is checked.
const MaxSize = 1 << 30

// check fills in the result for one file.
func (c *Checker) check(ctx context.Context, file File, result *Result) (err error) {
	l, load, err := c.byName(file)
	if err != nil || !load {
		return err
	}
	if file.Load != nil {
		file.Content, err = file.Load()
		if err != nil {
			return err
		}
		result.Content = file.Content
	}
	l = c.byContent(l, file)
	if l == nil {
		return nil
	}
	result.Language = l.Family
	if len(file.Content) > MaxSize {
		return fmt.Errorf("the file is over the limit of %d GB", MaxSize>>30)
	}
	text, fault := decode(l, file.Content, file.Decoded)
	result.text = text
	if fault == nil {
		return c.findErrors(ctx, l, file, result)
	}
	if triage.IsCiphertext(file.Content) {
		return nil
	}
	result.Errors = []Error{{Rule: RuleEncoding, Start: fault.Offset, End: fault.Offset, Message: fault.Message}}
	if c.engine.Top > 0 {
		result.Errors[0].Reason = "darn does not change a file's encoding"
	}
	return nil
}

// decode returns the text of a file, and a fault if its language cannot read it.
func decode(l *repair.Language, content []byte, decoded bool) (*source.Text, *language.Fault) {
	var declared encoding.Encoding
	var fault *language.Fault
	if l.Encoding != nil && !decoded {
		declared, fault = l.Encoding(content)
	}
	text, err := source.Decode(content, declared, l.LoneCR)
	if bad, ok := errors.AsType[*source.DecodeError](err); ok && fault == nil {
		fault = &language.Fault{Offset: bad.Offset, Message: bad.Error()}
	}
	return text, fault
}

// findErrors fills in the errors of a result whose text is decoded.
func (c *Checker) findErrors(ctx context.Context, l *repair.Language, file File, result *Result) error {
	text := result.text
	if file.Folder == nil && file.Dir != "" {
		file.Folder = os.DirFS(file.Dir)
	}
	versioned := c.versioned(file)
	whole := region.File{
		File:     language.File{Path: filepath.ToSlash(file.Path), Text: text.Bytes, Folder: file.Folder, Dir: file.Dir},
		Language: versioned(l),
		Named:    func(name string) *repair.Language { return versioned(c.builtInNamed(name)) },
		Previous: sync.OnceValue(func() []byte { return previousText(l, file) }),
	}
	broken := whole.Check()
	if len(broken) == 0 {
		return nil
	}
	result.Language = broken[0].Family()
	whole.FromRoot = file.fromRoot()
	findings, err := whole.Mend(ctx, &c.engine, broken)
	for _, f := range findings {
		e := export(text, f)
		if f.Message == triage.ConflictMessage { // no other part of the file is to be fixed
			e.Rule = RuleConflict
			result.Errors = []Error{e}
			break
		}
		result.Errors = append(result.Errors, e)
	}
	return err
}

// previousText returns the text of a file's last committed version, or nil.
func previousText(l *repair.Language, file File) []byte {
	if file.Previous == nil {
		return nil
	}
	content := file.Previous()
	if len(content) == 0 || len(content) > region.MaxRepaired {
		return nil
	}
	text, fault := decode(l, content, false)
	if fault != nil {
		return nil
	}
	return text.Bytes
}

// export carries a finding in text back to the bytes of the file.
func export(text *source.Text, f region.Finding) Error {
	e := Error{Rule: RuleSyntax, Message: f.Message, Reason: f.Reason, cause: f.Message}
	if f.Next != nil {
		e.Next, e.nextCause = fmt.Sprintf("line %d: %s", f.Next.Line, f.Next.Message), f.Next.Message
	}
	var holder language.Region // the zero region is the file
	if f.Cell != nil {
		holder, e.Cell = *f.Cell, newCell(f)
		e.Message = fmt.Sprintf("cell %d, line %d: %s", e.Cell.Number, e.Cell.Line, f.Message)
	}
	e.Start, e.End = text.Raw(holder.FileOffset(f.Start)), text.Raw(holder.FileOffset(f.End))
	for _, r := range f.Repairs {
		exported := Repair{Title: r.Title, Confidence: r.Confidence, Invents: r.Invents}
		if f.Cell != nil {
			exported.CellEdits = cellEdits(r.Edits)
		}
		unwritable := slices.ContainsFunc(holder.FileEdits(r.Edits), func(edit language.Edit) bool {
			written, ok := text.Encode(edit.Start, edit.Text)
			exported.Edits = append(exported.Edits, Edit{text.Raw(edit.Start), text.Raw(edit.End), written})
			return !ok
		})
		if !unwritable {
			e.Repairs = append(e.Repairs, exported)
		}
	}
	if len(e.Repairs) == 0 && len(f.Repairs) > 0 {
		e.Reason = "the repair cannot be written in the file's encoding"
	}
	return e
}

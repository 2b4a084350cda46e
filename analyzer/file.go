package analyzer

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/text/encoding"

	"github.com/darn/darn/analyzer/internal/repair"
	"github.com/darn/darn/analyzer/internal/source"
	"github.com/darn/darn/grammars/language"
)

// MaxSize is the size in bytes of the largest file that is checked.
const MaxSize = 1 << 30

// maxRepaired is the size in bytes of the largest text that is repaired.
const maxRepaired = 16 << 20

// check fills in the result for one file.
func (c *Checker) check(ctx context.Context, file File, result *Result) (err error) {
	kit, load, err := c.byName(file)
	if err != nil || !load {
		return err
	}
	if file.Load != nil {
		if file.Content, err = file.Load(); err != nil {
			return err
		}
		result.Content = file.Content
	}
	kit = c.byContent(kit, file)
	if kit == nil {
		return nil
	}
	result.Language = kit.Family
	if len(file.Content) > MaxSize {
		return fmt.Errorf("the file is over the limit of %d GB", MaxSize>>30)
	}
	text, fault := decode(kit, file.Content, file.Decoded)
	result.text = text
	if fault == nil {
		result.Errors, err = c.syntaxErrors(ctx, kit, file, text)
		return err
	}
	result.Errors = []Error{{Rule: RuleEncoding, Start: fault.Offset, End: fault.Offset, Message: fault.Message}}
	if c.engine.Top > 0 {
		result.Errors[0].Reason = "darn does not change a file's encoding"
	}
	return nil
}

// decode returns the text of a file, and a fault if its language cannot read it.
func decode(kit *repair.Kit, content []byte, decoded bool) (*source.Text, *language.Fault) {
	var declared encoding.Encoding
	var fault *language.Fault
	if kit.Encoding != nil && !decoded {
		declared, fault = kit.Encoding(content)
	}
	text, err := source.Decode(content, declared, kit.LoneCR)
	if bad, ok := errors.AsType[*source.DecodeError](err); ok && fault == nil {
		fault = &language.Fault{Offset: bad.Offset, Message: bad.Error()}
	}
	return text, fault
}

// A document is a part of a text that stands alone, and why it is refused.
type document struct {
	start, end int
	fault      *language.Fault
}

func brokenDocuments(kit *repair.Kit, text []byte) (broken []document) {
	if !kit.PerLine {
		if fault := kit.Judge(text); fault != nil {
			return []document{{0, len(text), fault}}
		}
		return nil
	}
	start := 0
	for line := range bytes.Lines(text) {
		if len(bytes.TrimSpace(line)) > 0 && len(broken) <= repair.MaxErrors {
			content := bytes.TrimSuffix(line, []byte("\n"))
			if fault := kit.Judge(content); fault != nil {
				broken = append(broken, document{start, start + len(content), fault})
			}
		}
		start += len(line)
	}
	return broken
}

func (c *Checker) syntaxErrors(ctx context.Context, kit *repair.Kit, file File, text *source.Text) (all []Error, _ error) {
	broken := brokenDocuments(kit, text.Bytes)
	if len(broken) == 0 {
		return nil, nil
	}
	if offset, found := source.Conflict(text.Bytes); found {
		return []Error{{
			Rule: RuleConflict, Start: text.Raw(offset), End: text.Raw(min(offset+len("<<<<<<<"), len(text.Bytes))),
			Message: "merge conflict marker", Reason: "only you can say which side to keep",
		}}, nil
	}
	var previous []byte
	if file.Previous != nil && !kit.PerLine && c.engine.Top > 0 {
		if old, fault := decode(kit, file.Previous(), false); fault == nil && len(old.Bytes) > 0 && len(old.Bytes) <= maxRepaired {
			previous = old.Bytes
		}
	}
	if file.Folder == nil && file.Dir != "" {
		file.Folder = os.DirFS(file.Dir)
	}
	budget := new(repair.Budget)
	for _, d := range broken {
		if d.end-d.start > maxRepaired {
			at := text.Raw(d.start + d.fault.Offset)
			reason := fmt.Sprintf("the file is over the limit of %d MB for repair", maxRepaired>>20)
			return append(all, Error{Rule: RuleSyntax, Start: at, End: at, Message: cmp.Or(d.fault.Message, "invalid syntax"), Reason: reason}), nil
		}
		part := &language.File{Path: filepath.ToSlash(file.Path), Text: text.Bytes[d.start:d.end], Folder: file.Folder, Dir: file.Dir}
		findings, err := c.engine.Mend(ctx, repair.Job{Kit: kit, File: part, Fault: d.fault, Previous: previous, Budget: budget})
		if err != nil {
			return nil, err
		}
		for _, f := range findings {
			all = append(all, export(text, d.start, f))
		}
		if budget.Refused() {
			break
		}
	}
	return all, nil
}

// export carries a finding in the part of text from start on back to the bytes
// of the file.
func export(text *source.Text, start int, f *repair.Finding) Error {
	e := Error{Rule: RuleSyntax, Start: text.Raw(start + f.Start), End: text.Raw(start + f.End), Message: f.Message, Reason: f.Reason}
	for _, r := range f.Repairs {
		exported := Repair{Title: r.Title, Confidence: r.Confidence, Invents: r.Invents}
		unwritable := slices.ContainsFunc(r.Edits, func(edit language.Edit) bool {
			written, ok := text.Encode(start+edit.Start, edit.Text)
			exported.Edits = append(exported.Edits, Edit{text.Raw(start + edit.Start), text.Raw(start + edit.End), written})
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

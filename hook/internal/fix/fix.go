// Package fix writes repairs to the work tree. It never stages them, and leaves
// a file alone, with the reason, unless the write is plainly safe.
package fix

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"

	"golang.org/x/text/encoding"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/analyzer/atomicfile"
	"github.com/darn/darn/hook/internal/input"
	"github.com/darn/darn/hook/internal/project"
)

// A Refusal is an error that says why a file was left alone on purpose.
type Refusal string

func (r Refusal) Error() string { return string(r) }

// A Change is what was done to a file, as text for display.
type Change struct {
	Before, After string
	// Carried says that the file also has changes that are not staged.
	Carried bool
}

// A Fixer writes to the files of a project.
type Fixer struct {
	// Root is the top of the tree out of which no link is followed.
	Root    string
	Checker *analyzer.Checker
}

// Apply makes edits, which are to the content in checked, to the file in the
// work tree.
func (f Fixer) Apply(ctx context.Context, file input.File, checked *analyzer.Result, edits []analyzer.Edit) (Change, error) {
	path, err := f.target(file)
	if err != nil {
		return Change{}, err
	}
	if !file.Staged {
		return write(path, checked.Content, analyzer.Apply(checked.Content, edits), changeOf(checked, edits))
	}
	working, err := input.ReadFile(path)
	if err != nil {
		return Change{}, err
	}
	if bytes.Equal(working, checked.Content) {
		return write(path, working, analyzer.Apply(working, edits), changeOf(checked, edits))
	}
	// Where the encoding is unknown, lines of plain ASCII can still be repaired.
	text, back, converted := decodeWorking(file.WorkingEncoding(), working)
	if !converted {
		text, back = working, conversion{encoding: encoding.Nop}
	}
	file.Decoded = converted
	moved, edits, err := f.carry(ctx, file.File, checked.Content, text, edits)
	if err != nil {
		return Change{}, err
	}
	fixed, err := back.encode(analyzer.Apply(text, edits))
	if err != nil {
		return Change{}, Refusal("the repair cannot be written in its working-tree-encoding")
	}
	change := changeOf(moved, edits)
	change.Carried = !sameLines(text, checked.Content)
	return write(path, working, fixed, change)
}

func changeOf(checked *analyzer.Result, edits []analyzer.Edit) Change {
	return Change{Before: checked.Text(), After: checked.Text(edits...)}
}

// write replaces a file's old content, and returns the change if it did.
func write(path string, old, fixed []byte, change Change) (Change, error) {
	err := atomicfile.Replace(path, old, fixed)
	if errors.Is(err, atomicfile.ErrChanged) {
		return Change{}, Refusal(err.Error())
	}
	return change, err
}

// target returns the file to write, with no links in its path. A file outside
// the project is confined to its own folder.
func (f Fixer) target(file input.File) (string, error) {
	path, err := filepath.EvalSymlinks(file.Path)
	if errors.Is(err, os.ErrNotExist) {
		return "", Refusal("it is not in the work tree")
	}
	if err != nil {
		return "", err
	}
	tree := f.Root
	if file.Name == "" {
		if tree, err = filepath.EvalSymlinks(file.Dir); err != nil {
			return "", err
		}
	}
	if _, inside := project.Below(tree, path); !inside {
		return "", Refusal("a link on its path leads out of " + tree)
	}
	if info, err := os.Lstat(file.Path); file.Staged && (err != nil || !info.Mode().IsRegular()) {
		return "", Refusal("it is no longer a regular file in the work tree")
	}
	return path, nil
}

// carry turns edits to the staged content into edits to the work tree's, and
// returns them with the outcome of checking that.
func (f Fixer) carry(ctx context.Context, file analyzer.File, staged, working []byte, edits []analyzer.Edit) (*analyzer.Result, []analyzer.Edit, error) {
	file.Content, file.Load = working, nil
	checked := f.Checker.Check(ctx, file)
	switch {
	case checked.Err != nil:
		return nil, nil, checked.Err
	case len(checked.Errors) == 0:
		return nil, nil, Refusal("the work tree's version has no error; stage it with git add")
	case HasConflict(&checked):
		return nil, nil, Refusal("the work tree's version has an unresolved merge conflict")
	}
	moved, ok := moveEdits(string(staged), string(working), edits)
	if !ok {
		return nil, nil, Refusal("the lines to repair have changes that are not staged; stage them and run darn again")
	}
	// The error may have been mended on another line, and the work tree broken anew.
	file.Content = analyzer.Apply(working, moved)
	if after := f.Checker.Check(ctx, file); after.Err != nil {
		return nil, nil, after.Err
	} else if len(after.Errors) >= len(checked.Errors) {
		return nil, nil, Refusal("the repair does not mend the work tree's version; stage that and run darn again")
	}
	return &checked, moved, nil
}

// HasConflict reports whether a file holds the markers of a merge conflict. No
// part of such a file is to be fixed.
func HasConflict(r *analyzer.Result) bool {
	for _, e := range r.Errors {
		if e.Rule == analyzer.RuleConflict {
			return true
		}
	}
	return false
}

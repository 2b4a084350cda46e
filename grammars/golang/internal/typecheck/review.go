// Package typecheck tells which repairs of a Go file compile, and finds better
// names for those that a repair makes up.
//
// Checking a whole package with its imports would take seconds. So each file is
// only outlined by its tokens (outline.go) and kept (shelf.go), the
// declarations that the repairs touch are picked (focus.go), and go/types sees
// these and what they refer to (selection.go). review.go counts its errors for
// each repair, and invent.go tries names.
package typecheck

import (
	"bytes"
	"context"
	"go/ast"
	"go/token"
	"go/types"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/golang/internal/modules"
	"github.com/darn/darn/grammars/golang/internal/sources"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// Limits on one review, in bytes.
const (
	// maxVersions is for the patched files together.
	maxVersions = 6 << 20
	// maxTouched is for the declarations that the patches touch.
	maxTouched = 256 << 10
	// maxUsers is for the declarations that are checked because they use those.
	maxUsers = 24 << 10
)

// A Reviewer counts the type errors that patches leave.
type Reviewer struct {
	shelf shelf
}

// Review type-checks the declarations that the patches touch, once for each patch.
// The patches come likeliest first.
// Of the rest of the package and of its imports it reads only what these use.
func (r *Reviewer) Review(ctx context.Context, s *language.Source, patches []language.Patch) (verdicts []language.Verdict) {
	if os.Getenv("DARN_GO_TYPES") == "off" || len(patches) == 0 || len(patches)*len(s.Text) > maxVersions {
		return nil
	}
	// go/types is known to panic on some ill-typed code, and a repair needs no types.
	defer func() {
		if recover() != nil {
			verdicts = nil
		}
	}()
	t := r.newTrial(s, patches)
	if t == nil {
		return nil
	}
	for _, v := range t.versions {
		if ctx.Err() != nil {
			return nil
		}
		v.abridged = t.abridge(v.outline)
		v.problems = t.check(v)
	}
	t.excuseStrangers()
	for _, v := range t.versions {
		if ctx.Err() != nil {
			return nil
		}
		t.improveName(v)
		verdicts = append(verdicts, language.Verdict{Patch: v.patch, Problems: t.count(v, v.problems)})
	}
	t.chargeEvasions(verdicts)
	return verdicts
}

// chargeEvasions keeps a patch from gaining by the code that it deletes. Nearly
// any deletion type-checks, so that it does is no sign that it is right. It keeps
// the errors of the likeliest patch if it deletes more than one name or value, or
// a variable or an import that is not used yet. Otherwise it yields to a patch that escapes
// those errors and keeps the code.
func (t *trial) chargeEvasions(verdicts []language.Verdict) {
	first := t.versions[0]
	kept := func(v *version) int {
		if v.patch.Invents {
			return v.atoms - 1
		}
		return v.atoms
	}
	lost := func(i int) int { return kept(first) - kept(t.versions[i]) }
	best := 0
	for i, v := range verdicts {
		if lost(i) <= 0 && !v.Patch.Invents && v.Problems < verdicts[best].Problems {
			best = i
		}
	}
	for i, v := range t.versions {
		switch {
		case lost(i) <= 0:
		case lost(i) > 1:
			verdicts[i].Problems = max(verdicts[i].Problems, verdicts[0].Problems)
		case slices.ContainsFunc(first.problems, func(p string) bool { return isUnused(p) && !slices.Contains(v.problems, p) }),
			best > 0 && verdicts[i].Problems == verdicts[best].Problems:
			verdicts[i].Problems++
		}
	}
}

// These start the messages for a variable and an import that are not used.
const unused, unusedImport = "declared and not used: ", "unused import "

func isUnused(problem string) bool {
	return strings.HasPrefix(problem, unused) || strings.HasPrefix(problem, unusedImport)
}

// beforeGenericMethods is what go/types says of a generic method before Go 1.27.
// It checks the method and its calls all the same.
const beforeGenericMethods = "methods cannot have type parameters"

// A trial compares versions of one file in their package.
type trial struct {
	*selection
	local    *part
	versions []*version
	// written is the lines that the patches touch, as the author has them.
	written []byte
	// beside holds the selected declarations of the other files, and watched the
	// places in them where errors count.
	beside  []*ast.File
	watched []text.Span
	// partial says that some of the package is missing, so that a name may be
	// undefined through no fault of a patch.
	partial bool
	// spent counts the bytes that were checked to try names.
	spent int
}

// A version is the file with one patch applied.
type version struct {
	*outline
	abridged
	patch language.Patch
	// focus holds the declarations in which errors count.
	focus     []*declaration
	invention *invention
	problems  []string
}

func (r *Reviewer) newTrial(s *language.Source, patches []language.Patch) *trial {
	touched := text.Span{Start: len(s.Text), End: 0}
	for _, p := range patches {
		if len(p.Edits) == 0 {
			return nil
		}
		touched = text.Span{Start: min(touched.Start, p.Edits[0].Start), End: max(touched.End, p.Edits[len(p.Edits)-1].End)}
	}
	t := &trial{written: s.Text[text.LineStart(s.Text, touched.Start):text.LineEnd(s.Text, touched.End)]}
	var files []*outline
	for _, p := range patches {
		v := &version{outline: newOutline(language.Apply(s.Text, p.Edits)), patch: p}
		t.versions, files = append(t.versions, v), append(files, v.outline)
	}
	name := path.Base(s.File.Path)
	platform, builds := platformFor(name, files[0].src)
	t.selection = newSelection(&r.shelf, modules.New(s.File.Dir, sources.Root()), platform)
	t.local = &part{listing: newListing(nil), versions: newListing(files), fileName: name, used: map[*outline]bool{}}
	if s.File.Folder != nil && !sources.IsIgnored(files[0].src[:files[0].header]) {
		listing, complete := r.shelf.list(view{s.File.Folder, platform, sources.IsTest(name)}, files[0].name, false)
		t.local.listing, t.partial = listing, !complete || !builds
	}
	// A file on its own may be a whole program or a piece of one. Only all of it can tell.
	alone := !t.hasNeighbours() && t.resolver.Path == ""
	if alone && len(s.Text) <= maxUsers {
		touched = text.Span{Start: 0, End: len(s.Text)}
	} else if alone {
		t.partial = true
	}
	if !t.focusOn(touched, len(s.Text)) {
		return nil
	}
	users := t.focusOnUsers(t.namesAtStake(s.Text, touched))
	for _, v := range t.versions {
		t.findInvention(v)
	}
	t.grow()
	for _, file := range t.local.usedFiles() {
		a := t.abridge(file)
		t.beside, t.watched = append(t.beside, a.tree), append(t.watched, a.places(users)...)
	}
	return t
}

// hasNeighbours reports whether the package has other files than the one under repair.
func (t *trial) hasNeighbours() bool {
	return slices.ContainsFunc(t.local.files, func(file *outline) bool { return !t.local.hides(file) })
}

// places returns the positions in a's tree of those of declarations that it has.
func (a abridged) places(declarations []*declaration) (places []text.Span) {
	for _, d := range declarations {
		if start, found := a.starts[d]; found {
			places = append(places, text.Span{Start: int(start), End: int(start) + d.End - d.Start})
		}
	}
	return places
}

// check returns the messages of the type errors that count against v.
func (t *trial) check(v *version) (problems []string) {
	watched := append(v.places(v.focus), t.watched...)
	header := text.Span{Start: int(v.tree.FileStart), End: int(v.tree.FileStart) + v.header}
	config := types.Config{Importer: t.selection, FakeImportC: true, GoVersion: t.resolver.GoVersion}
	config.Error = func(err error) {
		e, _ := err.(types.Error)
		at := text.Span{Start: int(e.Pos), End: int(e.Pos)}
		// A message that starts with a tab goes on from the one before.
		if strings.HasPrefix(e.Msg, "\t") || e.Msg == beforeGenericMethods {
			return
		}
		if slices.ContainsFunc(watched, at.Meets) || header.Meets(at) && strings.Contains(e.Msg, "redeclared") {
			problems = append(problems, e.Msg)
		}
	}
	_, _ = config.Check(t.resolver.Path, t.fileSet, append([]*ast.File{v.tree}, t.beside...), nil) // config.Error has seen them all.
	return append(problems, t.importProblems(v)...)
}

// importProblems returns the imports of v that it never uses. go/types cannot
// tell, as it sees few of the function bodies.
func (t *trial) importProblems(v *version) (problems []string) {
	for name, path := range v.imports {
		invented := v.invention != nil && v.invention.name == name
		if name != "_" && path != "C" && !invented && !bytes.Contains(v.src[v.header:], []byte(name+".")) {
			problems = append(problems, unusedImport+path)
		}
	}
	if t.hasNeighbours() && v.name != t.versions[0].name || v.name == "_" {
		problems = append(problems, "wrong package name")
	}
	slices.Sort(problems)
	return problems
}

// undefinedName returns the name that a message says is not declared, or nothing.
func undefinedName(problem string) string {
	if name, found := strings.CutPrefix(problem, "undefined: "); found && token.IsIdentifier(name) {
		return name
	}
	return ""
}

// excuseStrangers notes that the package is partial if some name is undefined
// whatever the patch. To hold such names against a patch would favour those that
// delete them.
func (t *trial) excuseStrangers() {
	for _, problem := range t.versions[0].problems {
		spared := func(v *version) bool { return !slices.Contains(v.problems, problem) }
		if undefinedName(problem) != "" && !slices.ContainsFunc(t.versions, spared) {
			t.partial = true
		}
	}
}

// qualifies reports whether the author wrote name, in lower case, before ".Name".
func (t *trial) qualifies(name string) bool {
	for rest := t.written; len(name) > 1 && token.IsIdentifier(name) && !token.IsExported(name); {
		at := bytes.Index(rest, []byte(name+"."))
		if at < 0 {
			break
		}
		before, after := text.ByteAt(rest, at-1), text.ByteAt(rest, at+len(name)+1)
		if !isWordByte(before) && before != '.' && 'A' <= after && after <= 'Z' {
			return true
		}
		rest = rest[at+len(name):]
	}
	return false
}

// count returns how many of the problems of v are held against it.
func (t *trial) count(v *version, problems []string) (n int) {
	for _, problem := range problems {
		name := undefinedName(problem)
		// A name before a dot may be a package that is not imported yet.
		excused := t.partial || t.qualifies(name)
		if !excused || name == "" || v.invention != nil && name == v.invention.name {
			n++
		}
	}
	return n
}

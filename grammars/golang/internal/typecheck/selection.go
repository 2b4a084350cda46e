package typecheck

import (
	"errors"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/golang/internal/modules"
	"github.com/darn/darn/grammars/golang/internal/newest"
)

// Limits on what one review reads, in bytes. They count what is cached too, so
// that a verdict does not depend on what was reviewed before.
const (
	maxListed   = 6 << 20
	maxSelected = 512 << 10
)

// A selection is the few declarations, of a package and of those it imports, that
// some code needs to be type-checked. It grows breadth first from that code by
// the names in it, so a limit cuts off only what is furthest away; go/types says
// nothing about values whose type it does not know.
type selection struct {
	shelf    *shelf
	resolver *modules.Resolver
	platform platform
	fileSet  *token.FileSet

	// imported maps an import path to its package, or to nil if that is out of reach.
	imported map[string]*part
	// texts holds what is to be checked of each selected declaration.
	texts map[*declaration][]byte
	queue []entry
	// members holds the names of the methods that may be called or required, and
	// waiting the other methods of the selected types.
	members map[string]bool
	waiting map[string][]entry

	listed, selected int
}

// A part is a package of which some declarations are selected.
type part struct {
	*listing
	// versions is set for the package of the file under repair. It holds the
	// versions of that file, which hide the one called fileName in the listing.
	versions *listing
	fileName string
	// used holds the files of the listing from which something is selected.
	used map[*outline]bool
	// checked is the package once it has been type-checked.
	checked *types.Package
}

// declared returns the declarations of name. Of a name that many files declare,
// such as init, a few tell as much as all.
func (p *part) declared(name string) []*declaration {
	const few = 4
	all := p.named[name]
	if p.versions == nil {
		return all
	}
	return p.overlay(p.versions.named[name], all[:min(len(all), few)])
}

// methodsOf returns the methods of the type with that name.
func (p *part) methodsOf(name string) []*declaration {
	if p.versions == nil {
		return p.methods[name]
	}
	return p.overlay(p.versions.methods[name], p.methods[name])
}

func (p *part) overlay(inVersions, listed []*declaration) []*declaration {
	return slices.DeleteFunc(slices.Concat(inVersions, listed), func(d *declaration) bool { return p.hides(d.file) })
}

// hides reports whether file is the one under repair, as it is on disk.
func (p *part) hides(file *outline) bool {
	return file.fileName == p.fileName
}

// usedFiles returns the files in p.used, by name.
func (p *part) usedFiles() []*outline {
	return slices.SortedFunc(maps.Keys(p.used), func(a, b *outline) int { return strings.Compare(a.fileName, b.fileName) })
}

type entry struct {
	owner *part
	*declaration
}

func newSelection(shelf *shelf, resolver *modules.Resolver, p platform) *selection {
	return &selection{
		shelf: shelf, resolver: resolver, platform: p, fileSet: token.NewFileSet(),
		imported: map[string]*part{}, texts: map[*declaration][]byte{},
		members: map[string]bool{"Error": true}, waiting: map[string][]entry{},
	}
}

// take selects a declaration, with its bodies if whole.
func (s *selection) take(e entry, whole bool) {
	if _, taken := s.texts[e.declaration]; taken || !whole && s.selected > maxSelected {
		return
	}
	src := e.whole()
	if !whole {
		src = e.summary(e.owner.versions == nil)
		s.selected += len(src)
	}
	if e.file.fileName != "" {
		e.owner.used[e.file] = true
	}
	s.texts[e.declaration] = src
	s.queue = append(s.queue, e)
}

// wantName selects what owner declares by that name.
func (s *selection) wantName(owner *part, name string) {
	if owner == nil {
		return
	}
	for _, d := range owner.declared(name) {
		s.take(entry{owner, d}, false)
	}
}

// wantMember selects the methods of that name, of every selected type.
func (s *selection) wantMember(name string) {
	s.members[name] = true
	for _, e := range s.waiting[name] {
		s.take(e, false)
	}
	delete(s.waiting, name)
}

// wantSelector selects what qualifier.name may mean in file.
func (s *selection) wantSelector(file *outline, qualifier, name string) {
	if path, isPackage := file.imports[qualifier]; isPackage {
		s.wantName(s.open(path), name)
	}
	s.wantMember(name)
}

// grow selects all that the selected declarations refer to.
func (s *selection) grow() {
	for ; len(s.queue) > 0; s.queue = s.queue[1:] {
		e := s.queue[0]
		s.follow(e)
		if e.receiver != "" {
			continue
		}
		for _, name := range e.names {
			for _, method := range e.owner.methodsOf(name) {
				if len(method.names) > 0 && s.members[method.names[0]] {
					s.take(entry{e.owner, method}, false)
				} else if len(method.names) > 0 {
					s.waiting[method.names[0]] = append(s.waiting[method.names[0]], entry{e.owner, method})
				}
			}
		}
	}
}

// follow selects what the names in one declaration may refer to.
func (s *selection) follow(e entry) {
	src := s.texts[e.declaration]
	tokens := lex(src)
	inInterface := 0 // the token at which the last interface type ends
	for i, t := range tokens {
		if t.kind == token.INTERFACE && i > inInterface {
			inInterface = endOfList(tokens, i+2, token.RBRACE)
		}
		if t.kind != token.IDENT {
			continue
		}
		switch name := string(src[t.Start:t.End]); {
		case i > 1 && tokens[i-1].kind == token.PERIOD:
			s.wantSelector(e.file, string(src[tokens[i-2].Start:tokens[i-2].End]), name)
		case i < inInterface && tokens[i+1].kind == token.LPAREN:
			s.wantMember(name)
		default:
			s.wantName(e.owner, name)
			for _, path := range e.file.dotImports {
				s.wantName(s.open(path), name)
			}
		}
	}
}

// open returns the package with the given import path, or nil.
func (s *selection) open(path string) *part {
	if p, tried := s.imported[path]; tried || s.listed > maxListed || path == "unsafe" {
		return p
	}
	s.imported[path] = nil
	dir, fixed := s.resolver.Find(path)
	if dir == "" {
		return nil
	}
	l, _ := s.shelf.list(view{files: os.DirFS(dir), platform: s.platform}, "", fixed)
	if len(l.files) > 0 {
		s.imported[path] = &part{listing: l, used: map[*outline]bool{}}
		s.listed += l.size
	}
	return s.imported[path]
}

// An abridged file is the syntax tree of a file's header and selected declarations.
type abridged struct {
	tree *ast.File
	// starts says where in the tree each declaration starts.
	starts map[*declaration]token.Pos
}

// abridge parses what is selected of file.
func (s *selection) abridge(file *outline) abridged {
	src := slices.Clone(file.src[:file.header])
	offsets := map[*declaration]int{}
	for _, d := range file.declarations {
		if text, taken := s.texts[d]; taken {
			offsets[d] = len(src) + 1
			src = append(append(src, '\n'), text...)
		}
	}
	// A file beside the one under repair may be broken too. Its sound parts still help.
	tree, _ := newest.Parse(s.fileSet, append(src, '\n'))
	a := abridged{tree: tree, starts: map[*declaration]token.Pos{}}
	for d, offset := range offsets {
		a.starts[d] = tree.FileStart + token.Pos(offset)
	}
	return a
}

// trees returns the selected declarations of files, parsed.
func (s *selection) trees(files []*outline) (trees []*ast.File) {
	for _, file := range files {
		trees = append(trees, s.abridge(file).tree)
	}
	return trees
}

// Import type-checks what is selected of a package. It makes s a [types.Importer].
func (s *selection) Import(path string) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	p := s.imported[path]
	if p == nil {
		return nil, errors.New("out of reach")
	}
	if p.checked == nil {
		// Until it is checked the package is incomplete, which ends an import cycle.
		p.checked = types.NewPackage(path, p.files[0].name)
		config := types.Config{Importer: s, IgnoreFuncBodies: true, FakeImportC: true, Error: func(error) {}}
		_ = types.NewChecker(&config, s.fileSet, p.checked, nil).Files(s.trees(p.usedFiles())) // Errors there are no patch's fault.
	}
	return p.checked, nil
}

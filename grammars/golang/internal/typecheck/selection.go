package typecheck

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"

	"github.com/darn/darn/grammars/golang/internal/modules"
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
	local bool
	// checked is the package once it has been type-checked.
	checked *types.Package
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
		src = e.summary(!e.owner.local)
		s.selected += len(src)
	}
	s.texts[e.declaration] = src
	s.queue = append(s.queue, e)
}

// wantName selects what owner declares by that name.
func (s *selection) wantName(owner *part, name string) {
	if owner == nil {
		return
	}
	for _, d := range owner.named[name] {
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
			for _, method := range e.owner.methods[name] {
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
		switch name := string(src[t.start:t.end]); {
		case i > 1 && tokens[i-1].kind == token.PERIOD:
			s.wantSelector(e.file, string(src[tokens[i-2].start:tokens[i-2].end]), name)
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
	if dir, fixed := s.resolver.Find(path); dir != "" {
		if l := s.shelf.list(dir, fixed, s.platform); len(l.files) > 0 {
			s.imported[path] = &part{listing: l}
			s.listed += l.size
		}
	}
	return s.imported[path]
}

// An abridged file is the syntax tree of a file's header and selected declarations.
type abridged struct {
	tree *ast.File
	// starts says where in the tree each declaration starts.
	starts map[*declaration]token.Pos
}

// abridge parses what is selected of file. The tree is nil if nothing is, unless always.
func (s *selection) abridge(file *outline, always bool) abridged {
	src := slices.Clone(file.src[:file.header])
	offsets := map[*declaration]int{}
	for _, d := range file.declarations {
		if text, taken := s.texts[d]; taken {
			offsets[d] = len(src) + 1
			src = append(append(src, '\n'), text...)
		}
	}
	if len(offsets) == 0 && !always {
		return abridged{}
	}
	// A file beside the one under repair may be broken too. Its sound parts still help.
	tree, _ := parser.ParseFile(s.fileSet, "", append(src, '\n'), parser.SkipObjectResolution)
	a := abridged{tree: tree, starts: map[*declaration]token.Pos{}}
	for d, offset := range offsets {
		a.starts[d] = tree.FileStart + token.Pos(offset)
	}
	return a
}

// trees returns the selected declarations of files, parsed.
func (s *selection) trees(files []*outline) (trees []*ast.File) {
	for _, file := range files {
		if a := s.abridge(file, false); a.tree != nil {
			trees = append(trees, a.tree)
		}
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
		_ = types.NewChecker(&config, s.fileSet, p.checked, nil).Files(s.trees(p.files)) // Errors there are no patch's fault.
	}
	return p.checked, nil
}

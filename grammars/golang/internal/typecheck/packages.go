package typecheck

import (
	"bytes"
	"go/build"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"

	"github.com/darn/darn/grammars/golang/internal/sources"
)

// A listing holds the outlines of the files of one package. It is immutable.
type listing struct {
	files []*outline
	// named maps a name to its declarations, and methods a type's name to its methods.
	named, methods map[string][]*declaration
	size           int
}

func newListing(files []*outline) *listing {
	l := &listing{files: files, named: map[string][]*declaration{}, methods: map[string][]*declaration{}}
	for _, file := range files {
		l.size += len(file.src)
		for _, d := range file.declarations {
			if d.receiver != "" {
				l.methods[d.receiver] = append(l.methods[d.receiver], d)
				continue
			}
			for _, name := range d.names {
				l.named[name] = append(l.named[name], d)
			}
		}
	}
	return l
}

// A platform is the system and the architecture that build constraints are judged for.
type platform struct{ system, architecture string }

// builds reports whether the file is part of its package on p. It calls read
// only if the name does not decide.
func (p platform) builds(name string, read func() []byte) bool {
	context := build.Default
	context.GOOS, context.GOARCH = p.system, p.architecture
	context.OpenFile = func(string) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(read())), nil }
	matches, _ := context.MatchFile("", name) // A broken file counts, too.
	return matches
}

// platformFor returns a platform that builds the file: this machine's, if it does.
func platformFor(name string, src []byte) (p platform, found bool) {
	here := platform{build.Default.GOOS, build.Default.GOARCH}
	systems := strings.Fields(here.system + " linux darwin windows freebsd openbsd netbsd solaris aix plan9 js wasip1")
	for architecture := range strings.FieldsSeq(here.architecture + " amd64 arm64 386 arm wasm riscv64 ppc64le s390x loong64 mips64") {
		for _, system := range systems {
			if p := (platform{system, architecture}); p.builds(name, func() []byte { return src }) {
				return p, true
			}
		}
	}
	return here, false
}

// readPackage outlines the files of folder that p builds and whose names wanted
// accepts. It reports false if they are more than maxPackage bytes.
func readPackage(folder fs.FS, p platform, wanted func(name string) bool) (files []*outline, ok bool) {
	const maxPackage = 8 << 20
	entries, _ := fs.ReadDir(folder, ".") // An unreadable folder is an empty one.
	size := 0
	for _, entry := range entries {
		name := entry.Name()
		if !entry.Type().IsRegular() || !sources.IsName(name) || !wanted(name) {
			continue
		}
		read := sync.OnceValue(func() []byte { return sources.ReadHead(folder, name, maxPackage+1) })
		if !p.builds(name, read) {
			continue
		}
		if size += len(read()); size > maxPackage {
			return nil, false
		}
		files = append(files, newOutline(read()))
	}
	return files, true
}

// A shelf keeps the listings of packages whose files do not change.
type shelf struct {
	mutex    sync.Mutex
	listings map[shelfKey]*listing
	size     int
}

type shelfKey struct {
	dir string
	platform
}

// list returns the listing of the imported package in dir. fixed says that it may be kept.
func (s *shelf) list(dir string, fixed bool, p platform) *listing {
	const capacity = 24 << 20
	key := shelfKey{dir, p}
	s.mutex.Lock()
	l := s.listings[key]
	s.mutex.Unlock()
	if l != nil {
		return l
	}
	files, _ := readPackage(os.DirFS(dir), p, func(name string) bool { return !sources.IsTest(name) })
	if l = newListing(files); !fixed {
		return l
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.size += l.size; s.listings == nil || s.size > capacity {
		s.listings, s.size = map[shelfKey]*listing{}, l.size
	}
	s.listings[key] = l
	return l
}

package typecheck

import (
	"bytes"
	"go/build"
	"io"
	"strings"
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

// builds reports whether the file is part of its package on p. With no src,
// the name alone decides.
func (p platform) builds(name string, src []byte) bool {
	context := build.Default
	context.GOOS, context.GOARCH = p.system, p.architecture
	context.OpenFile = func(string) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(src)), nil }
	matches, _ := context.MatchFile("", name) // A broken file counts, too.
	return matches
}

// platformFor returns a platform that builds the file: this machine's, if it does.
func platformFor(name string, src []byte) (p platform, found bool) {
	here := platform{build.Default.GOOS, build.Default.GOARCH}
	systems := strings.Fields(here.system + " linux darwin windows freebsd openbsd netbsd solaris aix plan9 js wasip1")
	for architecture := range strings.FieldsSeq(here.architecture + " amd64 arm64 386 arm wasm riscv64 ppc64le s390x loong64 mips64") {
		for _, system := range systems {
			p := platform{system, architecture}
			if p.builds(name, src) {
				return p, true
			}
		}
	}
	return here, false
}

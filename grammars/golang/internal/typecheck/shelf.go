package typecheck

// A run may repair every file of a package, so a package is outlined once and
// kept on a shelf. In an editor the files change between reviews, so before a
// kept package is used its files are read again and compared, and only those
// that differ are outlined anew.
//
// Even that would take quadratic time if each of a thousand broken files read
// the other thousand. So a large package is trusted for ten times as long as it
// took to read, and a second at most.

import (
	"bytes"
	"io/fs"
	"reflect"
	"slices"
	"sync"
	"time"

	"github.com/darn/darn/grammars/golang/internal/sources"
)

const (
	// maxPackage is the size in bytes of the largest package that is read.
	maxPackage = 8 << 20
	// maxShelved is how many bytes of source a shelf keeps.
	maxShelved = 24 << 20
	// largePackage is the number of entries in a folder from which it is trusted.
	largePackage = 32
)

// A shelf keeps the outlines of the packages that reviews have read.
type shelf struct {
	mutex   sync.Mutex
	folders map[view]*folder
	size    int
}

// A view names the files of a folder that are built together.
type view struct {
	files fs.FS
	platform
	tests bool
}

// A folder holds what was last read of a view.
type folder struct {
	mutex sync.Mutex
	// read maps the name of each file to its content.
	read map[string]content
	// built holds the files that the platform builds, by name, and size their bytes.
	built []*outline
	size  int
	// listings maps a package's name to its listing. The empty name has all files.
	listings     map[string]*listing
	trustedUntil time.Time
}

// A content is the text of a file, and its outline if the platform builds it.
type content struct {
	src     []byte
	outline *outline
}

// list returns the files of v that are in the named package, or all if name is
// empty. fixed says that they never change. The listing is empty, and not
// complete, if they are over maxPackage bytes.
func (s *shelf) list(v view, name string, fixed bool) (l *listing, complete bool) {
	f := s.folder(v)
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.read == nil || !fixed && !time.Now().Before(f.trustedUntil) {
		before := f.size
		f.refresh(v)
		s.account(f.size - before)
	}
	if f.size > maxPackage {
		return newListing(nil), false
	}
	if f.listings[name] == nil {
		isForeign := func(file *outline) bool { return name != "" && file.name != name }
		f.listings[name] = newListing(slices.DeleteFunc(slices.Clone(f.built), isForeign))
	}
	return f.listings[name], true
}

// folder returns what the shelf has of v, which at first is nothing.
func (s *shelf) folder(v view) *folder {
	if !reflect.ValueOf(v.files).Comparable() {
		return new(folder) // It cannot be known again.
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.folders == nil || s.size > maxShelved {
		s.folders, s.size = map[view]*folder{}, 0
	}
	if s.folders[v] == nil {
		s.folders[v] = new(folder)
	}
	return s.folders[v]
}

func (s *shelf) account(growth int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.size += growth
}

// refresh reads the files of v, and outlines those that have changed.
func (f *folder) refresh(v view) {
	start := time.Now()
	var outlining time.Duration
	entries, _ := fs.ReadDir(v.files, ".") // An unreadable folder is an empty one.
	read, size := map[string]content{}, 0
	var built []*outline
	for _, entry := range entries {
		name := entry.Name()
		if size > maxPackage || !entry.Type().IsRegular() || !v.mayBuild(name) {
			continue
		}
		src := sources.ReadHead(v.files, name, maxPackage+1)
		c, known := f.read[name]
		if !known || !bytes.Equal(c.src, src) {
			began := time.Now()
			c = v.outline(name, src)
			outlining += time.Since(began)
		}
		read[name] = c
		if c.outline != nil {
			built, size = append(built, c.outline), size+len(src)
		}
	}
	if f.listings == nil || !slices.Equal(built, f.built) {
		f.listings = map[string]*listing{}
	}
	f.read, f.built, f.size = read, built, size
	if len(entries) >= largePackage {
		reading := time.Since(start) - outlining
		f.trustedUntil = time.Now().Add(min(10*reading, time.Second))
	}
}

// mayBuild reports whether its name lets a file be one of v.
func (v view) mayBuild(name string) bool {
	return sources.IsName(name) && (v.tests || !sources.IsTest(name)) && v.builds(name, nil)
}

func (v view) outline(name string, src []byte) content {
	if !v.builds(name, src) {
		return content{src: src}
	}
	o := skim(src)
	o.fileName = name
	return content{src, o}
}

package git

import (
	"bytes"
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/go-git/go-git/v5/plumbing"
	"github.com/go-git/go-git/v5/plumbing/cache"
	"github.com/go-git/go-git/v5/plumbing/format/idxfile"
	"github.com/go-git/go-git/v5/plumbing/format/objfile"
	"github.com/go-git/go-git/v5/plumbing/format/packfile"
)

// largestPackIndexes is the size in bytes past which starting git takes less
// time than loading the packs' indexes with go-git. It is some 4,000 objects.
const largestPackIndexes = 128 << 10

// largestObject is the size in bytes past which an object is left to git, which
// can stream it. go-git would hold it in memory several times over.
const largestObject = 8 << 20

// An objectStore reads SHA-1 objects with go-git: loose ones, and those in small packs.
type objectStore struct {
	dir         string
	packs       []*packfile.Packfile
	packsOpened bool
}

func (s *objectStore) blob(name string, gate Gate) ([]byte, error) {
	if !plumbing.IsHash(name) {
		return nil, errUnusual
	}
	return s.read(plumbing.NewHash(name), plumbing.BlobObject, gate)
}

func (s *objectStore) read(hash plumbing.Hash, want plumbing.ObjectType, gate Gate) ([]byte, error) {
	if file, err := os.Open(s.loosePath(hash.String())); err == nil {
		defer func() { _ = file.Close() }()
		return inflate(file, hash, want, gate)
	}
	if !s.packsOpened {
		s.packsOpened = true
		if err := s.openPacks(); err != nil {
			return nil, err
		}
	}
	for _, pack := range s.packs {
		if offset, err := pack.FindOffset(hash); err == nil {
			return unpack(pack, offset, want, gate)
		}
	}
	return nil, plumbing.ErrObjectNotFound
}

func (s *objectStore) loosePath(name string) string { return filepath.Join(s.dir, name[:2], name[2:]) }

// inflate returns the content of a loose object.
func inflate(file *os.File, hash plumbing.Hash, want plumbing.ObjectType, gate Gate) ([]byte, error) {
	reader, err := objfile.NewReader(file)
	if err != nil {
		return nil, err
	}
	defer func() { _ = reader.Close() }()
	kind, size, err := reader.Header()
	if err != nil || kind != want || size < 0 || size > largestObject {
		return nil, cmp.Or(err, errUnusual)
	}
	content, err := gate.read(reader, size)
	if err == nil && reader.Hash() != hash {
		return nil, errUnusual
	}
	return content, err
}

// unpack returns the content of the object at an offset into a pack.
func unpack(pack *packfile.Packfile, offset int64, want plumbing.ObjectType, gate Gate) ([]byte, error) {
	size, err := pack.GetSizeByOffset(offset)
	if err != nil || size > largestObject {
		return nil, cmp.Or(err, errUnusual)
	}
	object, err := pack.GetByOffset(offset)
	if err != nil || object.Type() != want {
		return nil, cmp.Or(err, errUnusual)
	}
	reader, err := object.Reader()
	if err != nil {
		return nil, err
	}
	defer func() { _ = reader.Close() }()
	return gate.read(reader, object.Size())
}

// openPacks opens as many packs as it can within [largestPackIndexes].
func (s *objectStore) openPacks() error {
	dir := filepath.Join(s.dir, "pack")
	files, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	budget := int64(largestPackIndexes)
	for _, file := range files {
		name, isIndex := strings.CutSuffix(file.Name(), ".idx")
		if !isIndex {
			continue
		}
		if info, err := file.Info(); err == nil && info.Size() <= budget {
			budget -= info.Size()
			if err := s.openPack(filepath.Join(dir, name)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *objectStore) openPack(stem string) error {
	content, err := os.ReadFile(stem + ".idx")
	if err != nil {
		return err
	}
	packIndex := idxfile.NewMemoryIndex()
	if err := idxfile.NewDecoder(bytes.NewReader(content)).Decode(packIndex); err != nil {
		return err
	}
	file, err := os.Open(stem + ".pack")
	if err != nil {
		return err
	}
	s.packs = append(s.packs, packfile.NewPackfileWithCache(packIndex, nil, unlockedFile{file}, cache.NewObjectLRUDefault(), 0))
	return nil
}

func (s *objectStore) close() error {
	var err error
	for _, pack := range s.packs {
		err = errors.Join(err, pack.Close())
	}
	s.packs, s.packsOpened = nil, false
	return err
}

// An unlockedFile is a file as go-git wants it. Packs never change, so there is
// nothing to lock.
type unlockedFile struct{ *os.File }

func (unlockedFile) Lock() error   { return nil }
func (unlockedFile) Unlock() error { return nil }

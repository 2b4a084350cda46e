package git

// Most staged files are still the same in the work tree. Reading and hashing such a
// file takes a quarter of the time of inflating its object, and needs no lock.

import (
	"encoding/binary"
	"fmt"
	"hash/adler32"
	"os"
	"path/filepath"
	"syscall"

	"github.com/go-git/go-git/v5/plumbing"
)

// largestUnchanged is the size in bytes past which a file is not read on the chance.
const largestUnchanged = 1 << 20

// unchangedBlob returns the work tree's file of an entry, if the gate admits it, its
// hash is the entry's, and its loose object looks whole.
func (r *Repository) unchangedBlob(e Entry, gate Gate) (content []byte, ok bool) {
	if e.Path == "" || r.redirects || !plumbing.IsHash(e.Hash) {
		return nil, false
	}
	file, size, ok := openRegular(filepath.Join(r.Root, e.Path))
	if !ok {
		return nil, false
	}
	defer func() { _ = file.Close() }()
	if size > largestUnchanged {
		return nil, false
	}
	content, err := gate.read(file, size)
	return content, err == nil && r.objects.endsAs(e.Hash, content) && plumbing.ComputeHash(plumbing.BlobObject, content).String() == e.Hash
}

// endsAs reports whether a loose blob ends in the checksum of content, as zlib writes
// it. One that is lost, overwritten or cut short does not.
func (s *objectStore) endsAs(name string, content []byte) bool {
	file, size, ok := openRegular(s.loosePath(name))
	if !ok {
		return false
	}
	defer func() { _ = file.Close() }()
	var end [adler32.Size]byte
	if _, err := file.ReadAt(end[:], size-adler32.Size); err != nil {
		return false
	}
	sum := adler32.New()
	_, _ = fmt.Fprintf(sum, "blob %d\x00", len(content))
	_, _ = sum.Write(content)
	return sum.Sum32() == binary.BigEndian.Uint32(end[:])
}

// openRegular opens a file that is no link, pipe or device.
func openRegular(path string) (_ *os.File, size int64, ok bool) {
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil, 0, false
	}
	// The flag means nothing to a regular file, and saves package os four system calls.
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	return file, info.Size(), err == nil
}

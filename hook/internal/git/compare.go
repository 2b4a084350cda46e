package git

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/go-git/go-git/v5/plumbing"
	"github.com/go-git/go-git/v5/plumbing/filemode"
	"github.com/go-git/go-git/v5/plumbing/format/index"
)

// A node is a file or a folder, of the index or of a commit.
type node struct {
	name     string
	mode     filemode.FileMode
	hash     plumbing.Hash
	children []node // of a folder in the index
}

var errUnusual = errors.New("go-git cannot read this repository")

// compareIndex lists the staged files with go-git. It gives each folder of the
// index the hash that it would have in a commit, so that it reads only those
// trees of HEAD in which something changed. (The index caches these hashes, but
// go-git's decoder loses which folder each belongs to.)
func (r *Repository) compareIndex() ([]Entry, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	files, err := r.readIndex()
	if err != nil {
		return nil, err
	}
	head, err := r.headTree()
	if err != nil {
		return nil, err
	}
	return r.compare(nil, "", folder("", "", files), head)
}

// readIndex returns the entries that a commit would hold.
func (r *Repository) readIndex() ([]*index.Entry, error) {
	content, err := os.ReadFile(r.indexFile())
	if err != nil {
		return nil, err
	}
	var decoded index.Index
	if err := index.NewDecoder(bytes.NewReader(content)).Decode(&decoded); err != nil {
		return nil, err
	}
	files := decoded.Entries[:0]
	for _, e := range decoded.Entries {
		if e.Stage != 0 || e.Mode == filemode.Dir {
			return nil, errUnusual
		}
		if !e.IntentToAdd {
			files = append(files, e)
		}
	}
	return files, nil
}

// folder arranges files, whose paths are sorted and start with prefix, as a tree.
func folder(name, prefix string, files []*index.Entry) node {
	n := node{name: name, mode: filemode.Dir}
	var object []byte
	for len(files) > 0 {
		child, count := node{name: files[0].Name[len(prefix):], mode: files[0].Mode, hash: files[0].Hash}, 1
		if inner, _, nested := strings.Cut(child.name, "/"); nested {
			innerPrefix := prefix + inner + "/"
			for count < len(files) && strings.HasPrefix(files[count].Name, innerPrefix) {
				count++
			}
			child = folder(inner, innerPrefix, files[:count])
		}
		n.children, files = append(n.children, child), files[count:]
		object = append(strconv.AppendUint(object, uint64(child.mode), 8), ' ')
		object = append(append(append(object, child.name...), 0), child.hash[:]...)
	}
	n.hash = plumbing.ComputeHash(plumbing.TreeObject, object)
	return n
}

// compare appends to changed the regular files under staged, whose path is
// prefix, that differ from the committed tree. The zero hash is an empty tree.
func (r *Repository) compare(changed []Entry, prefix string, staged node, committed plumbing.Hash) ([]Entry, error) {
	before, err := r.readTree(committed)
	if err != nil {
		return nil, err
	}
	for _, child := range staged.children {
		switch old := before[child.name]; {
		case old.hash == child.hash && old.mode == child.mode:
		case child.mode == filemode.Dir:
			if old.mode != filemode.Dir {
				old = node{}
			}
			if changed, err = r.compare(changed, prefix+child.name+"/", child, old.hash); err != nil {
				return nil, err
			}
		case child.mode.IsRegular() || child.mode == filemode.Executable:
			if old.mode == filemode.Dir {
				old = node{}
			}
			changed = append(changed, Entry{
				Path: prefix + child.name, Hash: child.hash.String(), Executable: child.mode == filemode.Executable, Before: old.hash.String(),
			})
		}
	}
	return changed, nil
}

// readTree returns the children of a committed tree by name.
func (r *Repository) readTree(hash plumbing.Hash) (map[string]node, error) {
	if hash.IsZero() {
		return nil, nil
	}
	object, err := r.objects.read(hash, plumbing.TreeObject, Gate{})
	if err != nil {
		return nil, err
	}
	children := map[string]node{}
	for len(object) > 0 {
		// A child is "MODE NAME\x00" and a hash.
		label, rest, _ := bytes.Cut(object, []byte{0})
		octal, name, _ := strings.Cut(string(label), " ")
		var child node
		if child.mode, err = filemode.New(octal); err != nil || len(rest) < len(child.hash) {
			return nil, errUnusual
		}
		object = rest[copy(child.hash[:], rest):]
		children[name] = child
	}
	return children, nil
}

// headTree returns the tree of HEAD, or the zero hash before the first commit.
func (r *Repository) headTree() (plumbing.Hash, error) {
	head := valueIn(filepath.Join(r.GitDir, "HEAD"))
	if branch, ok := strings.CutPrefix(head, "ref: "); ok && strings.HasPrefix(branch, "refs/heads/") {
		var err error
		if head, err = r.branchTip(branch); err != nil || head == "" {
			return plumbing.ZeroHash, err
		}
	}
	if !plumbing.IsHash(head) {
		return plumbing.ZeroHash, errUnusual
	}
	commit, err := r.objects.read(plumbing.NewHash(head), plumbing.CommitObject, Gate{})
	if err != nil {
		return plumbing.ZeroHash, err
	}
	line, _, _ := bytes.Cut(commit, []byte("\n"))
	return plumbing.NewHash(strings.TrimPrefix(string(line), "tree ")), nil
}

// branchTip returns what a branch points at, or "" if it does not exist yet.
func (r *Repository) branchTip(branch string) (string, error) {
	if tip := valueIn(filepath.Join(r.commonDir, branch)); tip != "" {
		return tip, nil
	}
	packed, err := os.ReadFile(filepath.Join(r.commonDir, "packed-refs"))
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return "", err
	}
	before, _, found := bytes.Cut(packed, []byte(" "+branch+"\n"))
	if !found {
		return "", nil
	}
	return string(before[bytes.LastIndexByte(before, '\n')+1:]), nil
}

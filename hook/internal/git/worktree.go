package git

// This file asks git what the files of the work tree cannot say themselves: which
// are ignored, which stand for links, and what encoding they are checked out in.
// Paths are slash-separated and relative to the root.

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"

	"github.com/go-git/go-git/v5/plumbing/filemode"
)

// Ignored returns the paths below a folder that git ignores. That of a folder
// ends in a slash, and stands for all that is in it.
func (r *Repository) Ignored(folder string) ([]string, error) {
	out, err := r.output("ls-files", "--others", "--ignored", "--exclude-standard", "--directory", "-z", "--", ":(literal)"+folder)
	return records(out), err
}

// Ignores reports whether a rule ignores the folder itself, or one above it.
func (r *Repository) Ignores(folder string) bool {
	_, err := r.output("check-ignore", "--quiet", "--no-index", "--", "./"+folder)
	return folder != "." && err == nil
}

// WorkingEncoding returns the attribute working-tree-encoding of a file, or "".
// Git stores such a file as UTF-8.
func (r *Repository) WorkingEncoding(path string) string {
	out, _ := r.output("check-attr", "-z", "working-tree-encoding", "--", path)
	fields := strings.Split(out, "\x00") // the path, the attribute and its value
	if len(fields) < 3 || fields[2] == "unspecified" || fields[2] == "unset" || fields[2] == "set" {
		return ""
	}
	return fields[2]
}

// StandsForLink reports whether the regular file at path is a symbolic link to
// git. Where links cannot be made, git writes the target into a plain file.
func (r *Repository) StandsForLink(path string) bool {
	r.linksListed.Do(r.listLinks)
	hash, isLink := r.links[path]
	if !isLink {
		return false
	}
	if out, _ := r.output("config", "--type=bool", "core.symlinks"); strings.TrimSpace(out) == "false" {
		return true
	}
	// Either the tree was copied by a tool that knows no links, or the user has
	// put a real file in the link's place.
	target, err := r.Blob(Entry{Hash: hash}, Gate{})
	if err != nil {
		return true
	}
	content, err := os.ReadFile(filepath.Join(r.Root, path))
	return err == nil && bytes.Equal(bytes.TrimRight(content, "\r\n"), target)
}

// listLinks notes the links of the index, as far as it can be read.
func (r *Repository) listLinks() {
	r.links = map[string]string{}
	rows, err := r.indexRows()
	for _, row := range rows {
		if row.mode == "120000" {
			r.links[row.path] = row.hash
		}
	}
	if err == nil {
		return
	}
	entries, _ := r.readIndex()
	for _, e := range entries {
		if e.Mode == filemode.Symlink {
			r.links[e.Name] = e.Hash.String()
		}
	}
}

// editedInSecret returns those of the files marked assume-unchanged that differ
// from the index. No listing of git's looks at them.
func (r *Repository) editedInSecret(rows []indexRow) ([]Entry, error) {
	var marked []indexRow
	var request strings.Builder
	quote := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`)
	for _, row := range rows {
		if row.tag != "h" {
			continue
		}
		if info, err := os.Lstat(filepath.Join(r.Root, row.path)); err == nil && info.Mode().IsRegular() {
			marked = append(marked, row)
			request.WriteString(`"` + quote.Replace(row.path) + "\"\n")
		}
	}
	if len(marked) == 0 {
		return nil, nil
	}
	out, err := r.outputFor(request.String(), "hash-object", "--stdin-paths")
	hashes := strings.Fields(out)
	var edited []Entry
	for i, row := range marked {
		if i < len(hashes) && hashes[i] != row.hash {
			edited = append(edited, Entry{Path: row.path})
		}
	}
	return edited, err
}

// records splits the output of a command that was given -z.
func records(out string) []string {
	return strings.FieldsFunc(out, func(r rune) bool { return r == 0 })
}

package git

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// An Entry is a regular file that git knows. Links and submodules are never listed.
type Entry struct {
	// Path is slash-separated and relative to the root.
	Path string
	// Hash names the content in the index, for [Repository.Blob]. It is empty if
	// the content is to be read from the work tree.
	Hash string
	// Executable is the mode in the index.
	Executable bool
	// Before names the content in HEAD, if that is known. It is all zeros for a new file.
	Before string
}

// largestIndex is the size in bytes past which starting git takes less time
// than decoding the index with go-git. It is some 500 files.
const largestIndex = 48 << 10

// Staged lists the files that the next commit adds or changes. A file with an
// unresolved conflict has no staged content, so its Hash is empty.
func (r *Repository) Staged() ([]Entry, error) {
	if _, err := r.indexSize(); err != nil {
		return nil, err
	}
	if r.WhyProgram() == "" {
		if entries, err := r.compareIndex(); err == nil {
			return entries, nil
		}
	}
	return r.diff()
}

// WhyProgram says why [Repository.Staged] goes straight to the git program. It
// returns "" if go-git is tried first.
func (r *Repository) WhyProgram() string {
	if r.redirects {
		return "the environment or core.worktree says where the repository is"
	}
	if config := r.config(); config == "" || strings.Contains(config, "[extensions]") {
		return "the repository uses extensions"
	}
	if size, _ := r.indexSize(); size > largestIndex {
		if _, err := exec.LookPath("git"); err == nil {
			return "it is faster on an index of this size"
		}
	}
	return ""
}

// IndexVariable is where git names the index in the environment of a hook.
const IndexVariable = "GIT_INDEX_FILE"

// indexFile returns the index of the commit being made, which is not the usual
// one under `git commit -a` and `git commit PATH`.
func (r *Repository) indexFile() string {
	if path := os.Getenv(IndexVariable); path != "" && !r.foreign {
		return resolve(r.Root, path)
	}
	return filepath.Join(r.GitDir, "index")
}

// indexSize fails if the environment names an index that is not there, which
// git would take for an empty one.
func (r *Repository) indexSize() (int64, error) {
	info, err := os.Stat(r.indexFile())
	switch {
	case err == nil:
		return info.Size(), nil
	case errors.Is(err, os.ErrNotExist) && os.Getenv(IndexVariable) == "":
		return 0, nil
	default:
		return 0, fmt.Errorf("cannot read the index: %w", err)
	}
}

// Tracked lists every file in the index. Only those that a sparse checkout
// leaves out of the work tree have a Hash.
func (r *Repository) Tracked() ([]Entry, error) {
	rows, err := r.indexRows()
	return regularFiles(rows), err
}

// An indexRow is a line of `git ls-files --stage -v`. Its tag is "S" for
// skip-worktree, and in lower case for assume-unchanged.
type indexRow struct{ tag, mode, hash, path string }

func (r *Repository) indexRows() ([]indexRow, error) {
	out, err := r.output("ls-files", "--stage", "-v", "-z")
	var rows []indexRow
	for _, record := range records(out) {
		// A record is "TAG MODE HASH STAGE\tPATH".
		facts, path, _ := strings.Cut(record, "\t")
		if fields := strings.Fields(facts); len(fields) == 4 {
			rows = append(rows, indexRow{tag: fields[0], mode: fields[1], hash: fields[2], path: path})
		}
	}
	return rows, err
}

func regularFiles(rows []indexRow) []Entry {
	var entries []Entry
	for _, row := range rows {
		if !isRegular(row.mode) {
			continue
		}
		e := Entry{Path: row.path, Executable: row.mode == executable}
		if strings.EqualFold(row.tag, "S") {
			e.Hash = row.hash
		}
		entries = append(entries, e)
	}
	return inOrder(entries)
}

// Since lists the tracked files that differ from the commit where HEAD branched
// off revision, and returns that commit. A file has a Hash as in
// [Repository.Tracked].
func (r *Repository) Since(revision string) (entries []Entry, base string, err error) {
	out, err := r.output("merge-base", "--end-of-options", revision, "HEAD")
	if err != nil {
		return nil, "", fmt.Errorf("cannot find where HEAD branched off %s, which a shallow clone may lack: %w", revision, err)
	}
	base = strings.TrimSpace(out)
	changed, err := r.diff(base)
	if err != nil {
		return nil, "", err
	}
	// `git diff` could compare with the work tree too, but would write to the index.
	if out, err = r.output("ls-files", "--modified", "-z"); err != nil {
		return nil, "", err
	}
	for _, path := range records(out) {
		changed = append(changed, Entry{Path: path})
	}
	rows, err := r.indexRows()
	if err != nil {
		return nil, "", err
	}
	hidden, err := r.editedInSecret(rows)
	changed = inOrder(append(changed, hidden...))
	return slices.DeleteFunc(regularFiles(rows), func(e Entry) bool {
		_, found := slices.BinarySearchFunc(changed, e, byPath)
		return !found
	}), base, err
}

// diff lists the files of the index that are added, changed or unmerged since a
// commit or, if none is given, since HEAD.
func (r *Repository) diff(commit ...string) ([]Entry, error) {
	// The last option sets aside diff.orderFile, which may name a file that is gone.
	args := []string{"diff", "--cached", "--raw", "-z", "--no-abbrev", "--no-renames", "--ignore-submodules", "-O/dev/null"}
	out, err := r.output(slices.Concat(args, commit, []string{"--"})...)
	if err != nil {
		// In a repository that git refuses to open, git diff complains only of its options.
		_, refusal := r.output("rev-parse")
		return nil, cmp.Or(refusal, err)
	}
	var entries []Entry
	// Records come in pairs: ":OLDMODE MODE OLDHASH HASH STATUS" and a path.
	for pair := range slices.Chunk(strings.Split(out, "\x00"), 2) {
		if pair[0] == "" {
			break
		}
		switch fields := strings.Fields(pair[0]); {
		case len(pair) != 2 || len(fields) != 5:
			return nil, fmt.Errorf("git diff: cannot understand %q", pair[0])
		case fields[4] == "U":
			entries = append(entries, Entry{Path: pair[1]})
		case isRegular(fields[1]):
			entries = append(entries, Entry{Path: pair[1], Hash: fields[3], Executable: fields[1] == executable, Before: fields[2]})
		}
	}
	return inOrder(entries), nil
}

const executable = "100755"

func isRegular(mode string) bool { return strings.HasPrefix(mode, "100") }

func byPath(a, b Entry) int { return strings.Compare(a.Path, b.Path) }

// inOrder sorts entries and keeps one for each path; an unmerged path has several.
func inOrder(entries []Entry) []Entry {
	slices.SortStableFunc(entries, byPath)
	return slices.CompactFunc(entries, func(a, b Entry) bool { return a.Path == b.Path })
}

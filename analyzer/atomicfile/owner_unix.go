//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

// copyOwner gives draft the owner and group in info, or as much of them as this
// user may give. It returns the mode in info, less the rights that were meant
// for an owner or a group that the draft did not get.
func copyOwner(draft *os.File, info fs.FileInfo) fs.FileMode {
	want, mode := info.Sys().(*syscall.Stat_t), info.Mode()
	if err := draft.Chown(int(want.Uid), int(want.Gid)); err == nil {
		return mode
	}
	_ = draft.Chown(-1, int(want.Gid))
	drafted, err := draft.Stat()
	if err != nil {
		return mode.Perm()
	}
	got := drafted.Sys().(*syscall.Stat_t)
	if got.Uid != want.Uid {
		mode &^= fs.ModeSetuid
	}
	if got.Gid != want.Gid {
		deniedToOthers := ^mode & 0o007
		mode &^= fs.ModeSetgid | deniedToOthers<<3
	}
	return mode
}

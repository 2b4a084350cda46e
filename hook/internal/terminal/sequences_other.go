//go:build !windows

package terminal

import "os"

// enableSequences has nothing to do where every terminal obeys ANSI sequences.
func enableSequences(*os.File) bool { return true }

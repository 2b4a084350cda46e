package sources

import (
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
)

// Root returns the folder of the installed Go, or nothing. It runs no program.
var Root = sync.OnceValue(func() string { return findRoot(build.Default.GOROOT) })

// findRoot returns the known folder if Go is there. A release's binary knows none,
// so then it is the folder of the go command on the PATH.
func findRoot(known string) string {
	if holdsLibrary(known) {
		return known
	}
	command, err := exec.LookPath("go")
	if err != nil {
		return ""
	}
	command, err = filepath.EvalSymlinks(command)
	if root := filepath.Dir(filepath.Dir(command)); err == nil && holdsLibrary(root) {
		return root
	}
	return ""
}

func holdsLibrary(root string) bool {
	_, err := os.Stat(filepath.Join(root, "src", "builtin"))
	return root != "" && err == nil
}

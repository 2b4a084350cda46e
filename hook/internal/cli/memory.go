package cli

import (
	"os"
	"runtime/debug"
)

// hugeFile is the size in bytes from which a file's copies are most of the memory.
const hugeFile = 4 << 20

// thrifty returns a load that has the garbage collector run more often once it has
// met a huge file. At the usual pace, dead copies of the file would triple the peak.
func thrifty(load func() ([]byte, error)) func() ([]byte, error) {
	if load == nil || os.Getenv("GOGC") != "" {
		return load
	}
	return func() ([]byte, error) {
		content, err := load()
		if len(content) > hugeFile {
			debug.SetGCPercent(20)
		}
		return content, err
	}
}

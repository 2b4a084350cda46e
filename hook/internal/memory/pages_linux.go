package memory

import (
	"runtime"
	"runtime/debug"

	"golang.org/x/sys/unix"
)

// useHugePages has the kernel back the next stretch of the heap with pages of 2 MB.
// Many systems do so only on request, and Go has no way to ask. So it allocates
// that stretch, gives the advice without touching it, and frees it again.
func useHugePages() {
	debug.SetGCPercent(-1) // One collection is enough.
	_ = unix.Madvise(make([]byte, room), unix.MADV_HUGEPAGE)
	runtime.GC()
}

package memory

// Many systems back memory with pages of 2 MB only on request, and Go has no way to
// ask. The request must come when the heap has mapped the memory but not yet used it.
// The runtime takes a large stack from the heap, and gives it back as soon as its
// goroutine ends. So a goroutine grows its stack without touching it, asks, and ends.
// (A slice would come back only with a collection, which takes a tenth of a repair.)
//
// The request is only advice. If a later runtime lays out stacks in another way,
// darn is slower and a test fails, but no memory is harmed.

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// useHugePages has the kernel back the next stretch of the heap with huge pages.
func useHugePages() {
	done := make(chan struct{})
	go func() {
		defer close(done)
		growStack[[room * 3 / 8]byte](nil)
		var here byte // near the top of the stack, which grows downwards
		top := uintptr(unsafe.Pointer(&here)) &^ uintptr(os.Getpagesize()-1)
		_, _, _ = unix.RawSyscall(unix.SYS_MADVISE, top-room, room, unix.MADV_HUGEPAGE)
	}()
	<-done
}

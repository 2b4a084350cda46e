package memory

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"unsafe"
)

func TestTheNextStretchOfTheHeapAsksForHugePages(t *testing.T) {
	if _, err := os.Stat("/sys/kernel/mm/transparent_hugepage/enabled"); err != nil {
		t.Skip("this kernel has no huge pages")
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // so that the goroutine has ended
	useHugePages()
	stretch := make([]byte, room*3/4)
	for _, at := range []int{room / 4, room / 2} {
		if !asksForHugePages(t, uintptr(unsafe.Pointer(&stretch[at]))) {
			t.Errorf("byte %d of a new slice lies in memory that does not ask for huge pages", at)
		}
	}
}

// asksForHugePages reports whether the mapping that holds an address has that flag.
func asksForHugePages(t *testing.T, address uintptr) bool {
	mappings, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Fatal(err)
	}
	inside := false
	for line := range strings.Lines(string(mappings)) {
		var start, end uintptr
		if _, err := fmt.Sscanf(line, "%x-%x ", &start, &end); err == nil {
			inside = start <= address && address < end
		} else if inside && strings.HasPrefix(line, "VmFlags:") {
			return strings.Contains(line, " hg")
		}
	}
	return false
}

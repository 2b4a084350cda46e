package input

// A tree of sound files would otherwise allocate, clear and collect as much memory
// as it has text.

import (
	"math/bits"
	"sync"
)

// spare holds the memory of files that are done with. What is in spare[n] has room for 2ⁿ bytes.
var spare [21]sync.Pool

// newBuffer returns size bytes, which may hold anything.
func newBuffer(size int) []byte {
	class := bits.Len(uint(max(size, 1) - 1))
	if class >= len(spare) {
		return make([]byte, size)
	}
	if buffer, ok := spare[class].Get().(*[]byte); ok {
		return (*buffer)[:size]
	}
	return make([]byte, size, 1<<class)
}

// Recycle lets a later file use the memory of content, which must not be read again.
func Recycle(content []byte) {
	if class := bits.Len(uint(cap(content))) - 1; 0 <= class && class < len(spare) {
		spare[class].Put(&content)
	}
}

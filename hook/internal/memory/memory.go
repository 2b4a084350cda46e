// Package memory tunes the heap of a darn process to its work. It leaves the heap
// alone if the user has set GOGC.
//
// Most runs check a few files and never collect garbage. A repair allocates some
// twenty megabytes, and the kernel takes long to hand those out page by page.
package memory

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

const (
	// room is how many bytes a repair mostly stays within. It is a power of two.
	room = 32 << 20
	// roomyPace is the percentage with which Go first collects a heap of 32 MB.
	roomyPace = 800
	// usualPace is higher than Go's, which would collect a small heap all the time.
	usualPace = 200
	// hugeFile is the size in bytes from which a file's copies are most of the
	// memory. At the usual pace, the dead ones would triple the peak.
	hugeFile    = 4 << 20
	thriftyPace = 20
)

var (
	isThrifty atomic.Bool
	madeRoom  sync.Once
)

// Start sets the usual pace of the garbage collector. It also spares the runtime the
// walks of the stack with which it would grow that and profile the heap: they read
// tables all over the program, and each page of those takes a fault.
func Start() {
	runtime.MemProfileRate = 0
	growStack[[24 << 10]byte](nil)
	setPace(usualPace)
}

// Watch returns a load that has garbage collected more often once it has met a huge file.
func Watch(load func() ([]byte, error)) func() ([]byte, error) {
	if load == nil {
		return nil
	}
	return func() ([]byte, error) {
		content, err := load()
		if len(content) > hugeFile {
			isThrifty.Store(true)
			setPace(thriftyPace)
		}
		return content, err
	}
}

// MakeRoom readies the heap for a repair, once.
func MakeRoom() {
	madeRoom.Do(func() {
		if isThrifty.Load() || isTunedByUser() {
			return
		}
		useHugePages()
		setPace(roomyPace)
		// This runs after the next collection.
		runtime.AddCleanup(new([64]byte), setPace, usualPace)
	})
}

func setPace(percent int) {
	if isThrifty.Load() {
		percent = thriftyPace
	}
	if !isTunedByUser() {
		debug.SetGCPercent(percent)
	}
}

func isTunedByUser() bool { return os.Getenv("GOGC") != "" }

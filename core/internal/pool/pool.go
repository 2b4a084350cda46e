// Package pool reuses the few large arrays of an intersection, which would
// otherwise be most of what a repair allocates.
package pool

import "sync"

// Slices holds slices that are free to be used again. The zero value is ready,
// and it is safe for concurrent use.
type Slices[T any] struct{ free sync.Pool }

// Get returns a slice of n zeros.
func (p *Slices[T]) Get(n int) []T {
	if s, ok := p.free.Get().(*[]T); ok && cap(*s) >= n {
		clear((*s)[:n])
		return (*s)[:n]
	}
	return make([]T, n)
}

// Put gives a slice back. The caller must not use it again.
func (p *Slices[T]) Put(s []T) {
	if cap(s) > 0 {
		p.free.Put(&s)
	}
}

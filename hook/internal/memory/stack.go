package memory

// growStack grows the stack of its goroutine without touching it. Its frame has space
// for a Ballast, twice, as the argument of a call that it never makes. The runtime
// rounds the stack up to a power of two.
//
//go:noinline
func growStack[Ballast any](never *Ballast) {
	if never != nil {
		take(*never)
	}
}

//go:noinline
func take[Ballast any](Ballast) {}

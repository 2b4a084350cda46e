package seeds

import "testing"

// Rounds returns how many of a random test's n rounds to run. With -short, which CI
// uses under the race detector, that is a tenth.
func Rounds(n int) int {
	if testing.Short() {
		return n / 10
	}
	return n
}

package language

import "testing"

// These edits make "a<bYYc" of "a&lt;b--c".
var sampleEdits = []Edit{{1, 5, "<"}, {6, 6, "YY"}, {6, 8, ""}}

func TestBefore(t *testing.T) {
	for offset, want := range []int{0, 1, 5, 6, 6, 8, 9} {
		if got := Before(sampleEdits, offset); got != want {
			t.Errorf("Before(%d) = %d, want %d", offset, got, want)
		}
	}
}

func TestAfter(t *testing.T) {
	for offset, want := range []int{0, 1, 1, 1, 1, 2, 5, 5, 5, 6} {
		if got := After(sampleEdits, offset); got != want {
			t.Errorf("After(%d) = %d, want %d", offset, got, want)
		}
	}
}

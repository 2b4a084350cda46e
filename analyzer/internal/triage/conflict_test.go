package triage

import "testing"

func TestFindMarker(t *testing.T) {
	for text, want := range map[string]int{
		"a\n<<<<<<< HEAD\nb\n=======\nc\n>>>>>>> topic\n":      2,
		"<<<<<<<<< ours\n||||||||| base\n=========\n":          0,
		"a\n||||||| base\n":                                    2,
		"f()\n=======\ng()\n":                                  4,
		"f()\n=======\ng()\n>>>>>>> topic":                     4,
		"a\n>>>>>>> topic":                                     2,
		"\"\"\"\nExample\n=======\n>>> f()\n\"\"\"\n":          -1,
		"<<<<<<<<<<<<\n>>>>>>>> title <<<<<<<x>\n==========\n": -1,
		"\n=======\nGetting started\n=======\n":                -1,
		"a <<<<<<< b\n":                                        -1,
	} {
		if offset, found := findMarker([]byte(text)); found != (want >= 0) || found && offset != want {
			t.Errorf("findMarker(%q) = %d, %v; want %d", text, offset, found, want)
		}
	}
}

package report

import (
	"strings"
	"testing"
)

func fingerprint(content string, line int) string {
	return lineFingerprints([]byte(content), map[int]bool{line: true})[line]
}

func TestFingerprintsAreThoseOfGitHubsUpload(t *testing.T) {
	// The values that codeql-action gives for an empty line at the end, and for "d".
	if got := fingerprint("x = (\n", 2); got != "c129715d7a2bc9a3:1" {
		t.Errorf("the end of the file has %s", got)
	}
	if got := fingerprint("x = (\r\n\t d", 2); got != "a23a3dc5e078b07b:1" {
		t.Errorf("the last line has %s", got)
	}
	repeated := strings.Repeat("total += 1\n", 40)
	if first, third := fingerprint(repeated, 1), fingerprint(repeated, 3); third != strings.TrimSuffix(first, "1")+"3" {
		t.Errorf("equal lines have %s and %s", first, third)
	}
	for _, same := range [][2]string{
		{"a\r\nb\rc\n", "a\nb\nc\n"},
		{"a\xe2\x82b\xff", "a\uFFFDb\uFFFD"},
		{strings.Repeat("😀", 50) + "a", strings.Repeat("😀", 50) + "b"},
	} {
		if a, b := fingerprint(same[0], 1), fingerprint(same[1], 1); a != b {
			t.Errorf("%q has %s, and %q has %s", same[0], a, same[1], b)
		}
	}
}

// Package seeds gives the tests of the languages broken texts to start from.
package seeds

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

// BrokenFiles returns the inputs of the repair fixtures in a folder.
// It leaves out those that are empty or written in quotes.
func BrokenFiles(t testing.TB, folder string) (texts [][]byte) {
	t.Helper()
	names, _ := filepath.Glob(filepath.Join(folder, "*.txtar"))
	for _, name := range names {
		archive, err := txtar.ParseFile(name)
		if err != nil || len(archive.Files) == 0 {
			t.Fatalf("%s has no input: %v", name, err)
		}
		input := archive.Files[0]
		if len(input.Data) > 0 && !strings.HasSuffix(input.Name, "(quoted)") {
			texts = append(texts, input.Data)
		}
	}
	if len(texts) == 0 {
		t.Fatalf("%s has no fixtures", folder)
	}
	return texts
}

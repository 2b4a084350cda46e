package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/darn/darn/analyzer/lsp"
)

func TestEachDocumentFollowsItsConfigurationAsItIsNow(t *testing.T) {
	root, cache := t.TempDir(), checkers{}
	write := func(name, content string) {
		if err := os.WriteFile(filepath.Join(root, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	setup := func(name string) lsp.Setup {
		setup, err := cache.configure(filepath.Join(root, name))
		if err != nil {
			t.Fatal(err)
		}
		return setup
	}
	write(".darn.toml", "exclude = ['gen/**']\nmin-confidence = 0.5\n[grammars]\n'*.calc' = 'calc.grammar'\n")
	write("calc.grammar", "sum: '1' ('+' '1')*\n")

	own, excluded := setup("new/a.calc"), setup("gen/a.py")
	if own.Language != "calc" || own.Skip || own.MinConfidence != 0.5 || !excluded.Skip {
		t.Errorf("got %+v and %+v", own, excluded)
	}
	if own.Checker != excluded.Checker {
		t.Error("one configuration has two checkers")
	}
	write("calc.grammar", "sum: '1' ('-' '1')*\n")
	if setup("a.calc").Checker == own.Checker {
		t.Error("the checker outlived its grammar")
	}
	write(".darn.toml", "disable = ['go']\n")
	if languages := setup("a.go").Checker.Languages(); slices.Contains(languages, "go") {
		t.Errorf("the editor's checker has the languages %v", languages)
	}
	if unsaved, err := cache.configure(""); err != nil || unsaved.Checker == nil {
		t.Errorf("a document with no file gets %+v, %v", unsaved, err)
	}
}

func TestALinkCheckedOutAsAFileIsSkipped(t *testing.T) {
	root := t.TempDir()
	const script = `git init -q && ln -s ../s/m.py link.py && git add link.py && rm link.py &&
		printf ../s/m.py > link.py && cp link.py file.py`
	cmd := exec.Command("sh", "-c", script)
	cmd.Dir, cmd.Env = root, []string{"PATH=" + os.Getenv("PATH")}
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	for name, want := range map[string]bool{"link.py": true, "file.py": false} {
		if setup, err := (checkers{}).configure(filepath.Join(root, name)); err != nil || setup.Skip != want {
			t.Errorf("%s is skipped: %v (%v)", name, setup.Skip, err)
		}
	}
}

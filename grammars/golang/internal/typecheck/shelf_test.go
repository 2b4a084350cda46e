package typecheck

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"testing/synctest"
	"time"
)

func TestReviewSeesFilesChange(t *testing.T) {
	dir := reviewModule(t)
	r := new(Reviewer)
	for _, step := range []struct{ file, content, good string }{
		{"more.go", "package shop\nvar A, B = 1, ``\n", "A"},
		{"more.go", "package shop\nvar B, A = 1, ``\n", "B"},
		{"stock/more.go", "package stock\nvar A, B = 1, ``\n", "stock.A"},
		{"stock/more.go", "package stock\nvar B, A = 1, ``\n", "stock.B"},
	} {
		if err := os.WriteFile(filepath.Join(dir, step.file), []byte(step.content), 0o644); err != nil {
			t.Fatal(err)
		}
		bad := strings.NewReplacer("A", "B", "B", "A").Replace(step.good)
		s, patches := filling(dir, "a.go", "package shop\nimport \"example.com/shop/stock\"\nvar _ = stock.Count\nvar n int = §\n", step.good, bad)
		if verdicts := r.Review(t.Context(), s, patches); len(verdicts) != 2 || verdicts[0].Problems != 0 || verdicts[1].Problems == 0 {
			t.Errorf("after %q: %+v", step.content, verdicts)
		}
	}
}

// A slowDisk counts the files that are opened, and takes a while for each.
type slowDisk struct {
	files  fstest.MapFS
	opened int
}

func (d *slowDisk) Open(name string) (fs.File, error) {
	d.opened++
	time.Sleep(time.Millisecond)
	return d.files.Open(name)
}

func TestALargePackageIsReadOnceAndAgainLater(t *testing.T) {
	t.Setenv("DARN_GO_TYPES", "")
	synctest.Test(t, func(t *testing.T) {
		const files = 100
		disk := &slowDisk{files: fstest.MapFS{}}
		for i := range files {
			disk.files[fmt.Sprintf("f%d.go", i)] = &fstest.MapFile{Data: fmt.Appendf(nil, "package p\nvar v%d = 1\n", i)}
		}
		r := new(Reviewer)
		problems := func(i int) int {
			s, patches := filling("", fmt.Sprintf("f%d.go", i), fmt.Sprintf("package p\nvar v%d int = §\n", i), "v0")
			s.File.Folder = disk
			return r.Review(t.Context(), s, patches)[0].Problems
		}
		for i := 1; i < files; i++ {
			if n := problems(i); n != 0 {
				t.Fatalf("file %d has %d problems", i, n)
			}
		}
		if disk.opened > files+1 {
			t.Errorf("%d files were opened", disk.opened)
		}
		disk.files["f0.go"].Data = []byte("package p\nvar v0 = ``\n")
		time.Sleep(time.Second)
		if problems(1) == 0 {
			t.Error("the change went unseen")
		}
	})
}

func TestSkimmingFindsTheSameDeclarations(t *testing.T) {
	texts := []string{
		"package p\nfunc f() {\nif x {\n}\nvar inner int\n}\nvar outer int\n",
		"package p\nfunc f() {\n\ts := `\n}\nvar inner int`\n}\nvar outer int\n",
		"package p\nfunc f() {\n\tif x {\n\nfunc g() {\n}\n}\nvar outer int\n",
	}
	for _, path := range standardFiles(t, 20) {
		texts = append(texts, string(readFile(t, path)))
	}
	summary := func(o *outline) (all string) {
		for _, d := range o.declarations {
			all += fmt.Sprintln(d.Span, d.names, d.receiver)
		}
		return all
	}
	for _, src := range texts {
		if got, want := summary(skim([]byte(src))), summary(newOutline([]byte(src))); got != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
	}
}

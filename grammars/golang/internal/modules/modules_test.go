package modules

import (
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
)

func TestFind(t *testing.T) {
	file := func(content string) *fstest.MapFile { return &fstest.MapFile{Data: []byte(content)} }
	root := t.TempDir()
	if err := os.CopyFS(root, fstest.MapFS{
		"go/src/fmt/print.go":                         file(""),
		"go/src/vendor/golang.org/x/net/idna/idna.go": file(""),
		"cache/example.com/!far@v1.2.0/deep/deep.go":  file(""),
		"config/env":             file("GOFLAGS=\nGOMODCACHE=" + filepath.Join(root, "cache") + "\n"),
		"work/go.work":           file("go 1.22\n\nuse (\n\t./shop\n\t./till\n)\n"),
		"work/till/go.mod":       file("module example.com/shop/till\n"),
		"work/shop/cart/cart.go": file(""),
		"work/shop/go.mod": file("module example.com/shop\n\ngo 1.22\n\n" +
			"require (\n\texample.com/Far v1.2.0\n\texample.com/old v1.0.0\n\texample.com/absent v1.0.0\n)\n\n" +
			"replace example.com/old => example.com/fork v2.0.0+incompatible\n"),
		"cache/example.com/fork@v2.0.0+incompatible/fork.go": file(""),
	}); err != nil {
		t.Fatal(err)
	}
	t.Setenv("GOMODCACHE", "")
	t.Setenv("GOWORK", "")
	t.Setenv("GOENV", filepath.Join(root, "config", "env"))
	r := New(filepath.Join(root, "work", "shop", "cart"), filepath.Join(root, "go"))
	if r.Path != "example.com/shop/cart" || r.GoVersion != "go1.22" {
		t.Errorf("the package is %q in %q", r.Path, r.GoVersion)
	}
	for _, c := range []struct {
		path, dir string
		fixed     bool
	}{
		{"fmt", "go/src/fmt", true},
		{"golang.org/x/net/idna", "go/src/vendor/golang.org/x/net/idna", true},
		{"example.com/shop/cart", "work/shop/cart", false},
		{"example.com/shop/till", "work/till", false},
		{"example.com/Far/deep", "cache/example.com/!far@v1.2.0/deep", true},
		{"example.com/old", "cache/example.com/fork@v2.0.0+incompatible", true},
	} {
		if dir, fixed := r.Find(c.path); dir != filepath.Join(root, c.dir) || fixed != c.fixed {
			t.Errorf("Find(%s) = %s, %v", c.path, dir, fixed)
		}
	}
	for _, path := range []string{"example.com/absent", "example.com/shop/../../config", "../src/fmt", "/", ""} {
		if dir, _ := r.Find(path); dir != "" {
			t.Errorf("Find(%q) = %s", path, dir)
		}
	}
}

package golang

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/golang/internal/sources"
	"github.com/darn/darn/grammars/internal/seeds"
)

// corpus lists every nth Go file outside testdata in Go's own source tree, or in
// the folders that DARN_GO_CORPUS lists.
func corpus(t testing.TB, nth int) []string {
	t.Helper()
	roots := filepath.SplitList(os.Getenv("DARN_GO_CORPUS"))
	if len(roots) == 0 {
		roots = []string{filepath.Join(sources.Root(), "src")}
	}
	var paths []string
	seen := 0
	for _, root := range roots {
		err := filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case entry.IsDir() && entry.Name() == "testdata":
				return filepath.SkipDir
			case !entry.IsDir() && sources.IsName(entry.Name()):
				if seen++; seen%nth == 0 {
					paths = append(paths, path)
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if len(paths) == 0 {
		t.Fatalf("no Go files in %v", roots)
	}
	return paths
}

func readFile(t testing.TB, path string) []byte {
	t.Helper()
	src, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return src
}

func TestGrammarAcceptsCorpus(t *testing.T) {
	nth := 1
	if testing.Short() {
		nth = 20
	}
	paths := corpus(t, nth)
	for _, path := range paths {
		raw := readFile(t, path)
		src := []byte(strings.TrimPrefix(string(raw), string(byteOrderMark)))
		if _, fault := checkEncoding(raw); fault != nil {
			t.Errorf("%s: %s", path, fault.Message)
		}
		if fault := check(src); fault != nil {
			t.Errorf("%s: false alarm: %s", path, fault.Message)
		}
		// This file is there to fail the build when two tags clash.
		if s, at := locate(string(src)); at >= 0 && filepath.Base(path) != "netgo_netcgo.go" {
			t.Errorf("%s: the grammar refuses line %d", path, lineOf(s, at))
		}
	}
	t.Logf("%d files", len(paths))
}

// write spells a sampled word with a space after each token.
func write(word []grammar.Terminal) string {
	classes := map[grammar.Terminal]string{tokName: "x", tokNumber: "1", tokString: `"s"`, tokChar: "'c'", tokNewline: "\n"}
	var src strings.Builder
	for _, kind := range word {
		written, isClass := classes[kind]
		if !isClass {
			written = goGrammar().Terminals[kind].Name
		}
		src.WriteString(written + " ")
	}
	return src.String()
}

// The fast path of check rests on this test and on FuzzLex.
func TestSamplesPassParser(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for n := range seeds.Rounds(10_000) {
		src := []byte(write(goGrammar().Sample(rng, 10+n%40)))
		if fault := parse(src); fault != nil {
			t.Fatalf("%s at %q in\n%s", fault.Msg, src[fault.Pos.Offset:], src)
		}
		if !recognized(src) {
			t.Fatalf("the table refuses\n%s", src)
		}
	}
}

func BenchmarkCheck(b *testing.B) {
	var files [][]byte
	size := 0
	for _, path := range corpus(b, 20) {
		files = append(files, readFile(b, path))
		size += len(files[len(files)-1])
	}
	for name, judge := range map[string]func([]byte){
		"check":  func(src []byte) { check(src) },
		"parser": func(src []byte) { _ = parse(src) },
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(size))
			for b.Loop() {
				for _, src := range files {
					judge(src)
				}
			}
		})
	}
}

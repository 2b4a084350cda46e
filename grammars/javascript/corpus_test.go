package javascript

// These tests measure against files that are no part of the project, with esbuild
// as the second judge. Each applies only when its variable holds a path.

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/darn/darn/grammars/language"
)

// A sample is a file as the analyzer would give it to its language.
type sample struct {
	path     string
	text     []byte
	language *language.Language
}

// samples reads the files that darn checks in the folder that a variable names.
func samples(tb testing.TB, variable, below string) (all []sample) {
	if os.Getenv(variable) == "" {
		tb.Logf("not applicable: %s is not set", variable)
		return nil
	}
	err := filepath.WalkDir(filepath.Join(os.Getenv(variable), below), func(path string, entry fs.DirEntry, err error) error {
		l := claiming(path)
		if err != nil || l == nil || !entry.Type().IsRegular() {
			return err
		}
		raw, err := os.ReadFile(path)
		if err != nil || l.Dialect(&language.File{Text: raw}) == "" {
			return err
		}
		if encoding, _ := l.Encoding(raw); encoding != nil {
			raw, err = encoding.NewDecoder().Bytes(raw)
		}
		raw = bytes.ReplaceAll(bytes.TrimPrefix(raw, []byte("\ufeff")), []byte("\r\n"), []byte("\n"))
		all = append(all, sample{path, bytes.ReplaceAll(raw, []byte("\r"), []byte("\n")), l})
		return err
	})
	if err != nil {
		tb.Fatal(err)
	}
	return all
}

var languages = Languages()

func claiming(path string) *language.Language {
	if i := slices.IndexFunc(languages, func(l *language.Language) bool { return l.Claims(path) }); i >= 0 {
		return languages[i]
	}
	return nil
}

// esbuildSays returns esbuild's first complaint about src, or nothing.
func esbuildSays(l *language.Language, src []byte) string {
	loader := map[string]api.Loader{"javascript": api.LoaderJSX, "typescript": api.LoaderTS, "tsx": api.LoaderTSX}[l.Name]
	result := api.Transform(string(src), api.TransformOptions{Loader: loader, TsconfigRaw: `{"compilerOptions": {"experimentalDecorators": true}}`})
	if len(result.Errors) == 0 {
		return ""
	}
	return result.Errors[0].Text
}

func around(src []byte, offset int) string {
	return fmt.Sprintf("%q ⟂ %q", src[max(offset-70, 0):offset], src[offset:min(offset+40, len(src))])
}

// TestSuite reads a checkout of tc39/test262-parser-tests.
func TestSuite(t *testing.T) {
	const mostAccepted = 70
	valid, invalid := samples(t, "DARN_TEST262", "pass"), samples(t, "DARN_TEST262", "fail")
	for _, s := range valid {
		if fault := s.language.Check(s.text); fault != nil {
			t.Errorf("%s is refused at %s", s.path, around(s.text, fault.Offset))
		}
	}
	accepted := 0
	for _, s := range invalid {
		if s.language.Check(s.text) == nil {
			accepted++
			t.Logf("accepted: %q", s.text)
		}
	}
	t.Logf("%d valid files; %d of %d invalid files are accepted", len(valid), accepted, len(invalid))
	if accepted > mostAccepted {
		t.Errorf("more than %d invalid files are accepted", mostAccepted)
	}
}

// TestCorpus fails for each file that darn or its audit refuses and esbuild does not, and lists
// those that both refuse.
func TestCorpus(t *testing.T) {
	all, broken := samples(t, "DARN_JS_CORPUS", ""), 0
	for _, s := range all {
		fault := s.language.Check(s.text)
		if fault == nil {
			fault = s.language.Audit(s.text)
		}
		if fault == nil {
			continue
		}
		if complaint := esbuildSays(s.language, s.text); complaint == "" {
			t.Errorf("false alarm in %s at %s", s.path, around(s.text, fault.Offset))
		} else {
			broken++
			t.Logf("%s: %s at %s", s.path, complaint, around(s.text, fault.Offset))
		}
	}
	t.Logf("%d files, of which esbuild refuses %d too", len(all), broken)
}

// mutate deletes, doubles, replaces or inserts one token, and returns where.
func mutate(random *rand.Rand, src []byte, tokens []language.Token) (mutant []byte, offset int) {
	t, other := tokens[random.IntN(len(tokens))], tokens[random.IntN(len(tokens))]
	edit := language.Edit{Start: int(t.Start), End: int(t.End), Text: " "}
	switch random.IntN(4) {
	case 1:
		edit.End, edit.Text = edit.Start, string(src[t.Start:t.End])+" "
	case 2:
		edit.Text = " " + string(src[other.Start:other.End]) + " "
	case 3:
		edit.End, edit.Text = edit.Start, " "+string(src[other.Start:other.End])+" "
	}
	return language.Apply(src, []language.Edit{edit}), edit.Start
}

// TestMutations compares the verdicts on sound files with one token changed. Where
// darn differs from esbuild it asks tsc's parser, from the folder's node_modules.
func TestMutations(t *testing.T) {
	const mutations, largest, leastAgreement = 20_000, 6 << 10, 0.99
	small := slices.DeleteFunc(samples(t, "DARN_JS_MUTATE", ""), func(s sample) bool { return len(s.text) > largest })
	if len(small) == 0 {
		return
	}
	var disputed []sample
	var places []string
	random := rand.New(rand.NewPCG(18, 0))
	for done := 0; done < mutations; {
		s := small[random.IntN(len(small))]
		tokens := s.language.Lex(nil, s.text)
		if len(tokens) == 0 || esbuildSays(s.language, s.text) != "" {
			continue
		}
		for range 4 {
			done++
			mutant, offset := mutate(random, s.text, tokens)
			if complaint := esbuildSays(s.language, mutant); (s.language.Check(mutant) == nil) != (complaint == "") {
				disputed, places = append(disputed, sample{s.path, mutant, s.language}), append(places, around(mutant, offset)+" "+complaint)
			}
		}
	}
	onlyDarnRefuses, onlyDarnAccepts := 0, 0
	for i, accepted := range tscAccepts(t, disputed) {
		switch s := disputed[i]; {
		case accepted == (s.language.Check(s.text) == nil):
		case accepted:
			onlyDarnRefuses++
			t.Logf("only darn refuses %s %s", s.language.Name, places[i])
		default:
			onlyDarnAccepts++
			t.Logf("only darn accepts %s %s", s.language.Name, places[i])
		}
	}
	t.Logf("of %d mutants, darn differs from esbuild on %d; it alone refuses %d, and accepts %d", mutations, len(disputed), onlyDarnRefuses, onlyDarnAccepts)
	if onlyDarnRefuses+onlyDarnAccepts > (1-leastAgreement)*mutations {
		t.Errorf("darn agrees with esbuild or tsc on less than %v of them", leastAgreement)
	}
}

// tscAccepts reports of each file whether TypeScript's parser finds no error in it.
func tscAccepts(t *testing.T, files []sample) (accepted []bool) {
	const program = `
		const ts = require('typescript');
		const files = JSON.parse(require('fs').readFileSync(0, 'utf8')) ?? [];
		const accepts = ([path, text]) => ts.createSourceFile(path, text, ts.ScriptTarget.Latest).parseDiagnostics.length === 0;
		console.log(JSON.stringify(files.map(accepts)));`
	var pairs [][2]string
	for _, s := range files {
		pairs = append(pairs, [2]string{s.path, string(s.text)})
	}
	input, err := json.Marshal(pairs)
	if err != nil {
		t.Fatal(err)
	}
	node := exec.CommandContext(t.Context(), "node", "-e", program)
	node.Dir, node.Stdin, node.Stderr = os.Getenv("DARN_JS_MUTATE"), bytes.NewReader(input), os.Stderr
	output, err := node.Output()
	if err != nil {
		t.Fatalf("running tsc's parser: %v", err)
	}
	if err := json.Unmarshal(output, &accepted); err != nil {
		t.Fatal(err)
	}
	return accepted
}

// BenchmarkCorpus checks the files of DARN_JS_CORPUS.
func BenchmarkCorpus(b *testing.B) {
	all, size := samples(b, "DARN_JS_CORPUS", ""), 0
	for _, s := range all {
		size += len(s.text)
	}
	b.SetBytes(int64(size))
	for b.Loop() {
		for _, s := range all {
			s.language.Check(s.text)
		}
	}
}

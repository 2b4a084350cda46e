package python

import (
	"bytes"
	"encoding/base64"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/fixtures/optional"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// An interpreter is an installed CPython.
type interpreter struct {
	program string
	minor   int
	library string
}

// interpreters returns, oldest first, those that DARN_TEST_PYTHONS lists as
// PATH does, or else python3.
func interpreters(t testing.TB) []interpreter {
	programs := filepath.SplitList(os.Getenv("DARN_TEST_PYTHONS"))
	if len(programs) == 0 {
		if _, err := exec.LookPath("python3"); err != nil {
			optional.Missing(t, "python3 is not installed")
		}
		programs = []string{"python3"}
	}
	var found []interpreter
	for _, program := range programs {
		about, err := exec.Command(program, "testdata/judge.py", "about").Output()
		if err != nil {
			t.Fatalf("%s: %v", program, err)
		}
		version, library, _ := strings.Cut(strings.TrimSpace(string(about)), " ")
		minor, _ := strconv.Atoi(version)
		found = append(found, interpreter{program, minor, library})
	}
	slices.SortFunc(found, func(a, b interpreter) int { return a.minor - b.minor })
	if testing.Short() {
		return found[len(found)-1:]
	}
	return found
}

// judge returns "compiles", "parses" or "refused" for each source. A few odd
// sources crash or hang the compiler of some version, which counts as "parses".
func (p interpreter) judge(t testing.TB, sources [][]byte) (verdicts []string) {
	for crashes := 0; len(verdicts) < len(sources); crashes++ {
		var input bytes.Buffer
		for _, src := range sources[len(verdicts):] {
			input.WriteString(base64.StdEncoding.EncodeToString(src) + "\n")
		}
		command := exec.Command(p.program, "testdata/judge.py")
		command.Stdin = &input
		output, err := command.Output()
		verdicts = append(verdicts, strings.Fields(string(output))...)
		if len(verdicts) < len(sources) {
			if crashes >= len(sources)/500 {
				t.Fatalf("%s fails on %q: %v", p.program, sources[len(verdicts)], err)
			}
			verdicts = append(verdicts, "parses")
		}
	}
	return verdicts
}

// files returns the names and the bytes of the standard library's files.
func (p interpreter) files(t testing.TB) (names []string, contents [][]byte) {
	err := filepath.WalkDir(p.library, func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "site-packages":
			return fs.SkipDir
		case !entry.Type().IsRegular() || !claims(name):
			return nil
		}
		raw, err := os.ReadFile(name)
		names, contents = append(names, name), append(contents, raw)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return names, contents
}

// decode returns the text of a file as the analyzer hands it over.
func decode(raw []byte) ([]byte, *language.Fault) {
	enc, fault := sourceEncoding(raw)
	if fault != nil {
		return nil, fault
	}
	if enc != nil {
		raw, _ = enc.NewDecoder().Bytes(raw)
	}
	raw = bytes.ReplaceAll(bytes.TrimPrefix(raw, []byte("\uFEFF")), []byte("\r\n"), []byte("\n"))
	return bytes.ReplaceAll(raw, []byte("\r"), []byte("\n")), nil
}

// checkFile judges the bytes of a file.
func checkFile(raw []byte) *language.Fault {
	decoded, fault := decode(raw)
	if fault != nil {
		return fault
	}
	return check(decoded)
}

func TestStandardLibraryRaisesNoFalseAlarm(t *testing.T) {
	for _, p := range interpreters(t) {
		names, contents := p.files(t)
		refused := 0
		for i, raw := range contents {
			if fault := checkFile(raw); fault != nil {
				refused++
				if p.judge(t, [][]byte{raw})[0] == "compiles" {
					t.Errorf("%s: false alarm at offset %d: %s", names[i], fault.Offset, fault.Message)
				}
			}
		}
		t.Logf("3.%d: %d files, %d refused", p.minor, len(names), refused)
	}
}

var pythonSyntax = syntax.New(Language(), describe())

// someStatement returns a short statement of the sound s, as a text of its own, or nil.
func someStatement(s *syntax.View, rng *rand.Rand) []byte {
	const longest = 120
	first := rng.IntN(len(s.Tokens))
	for !s.Is(first-1, syntax.Layout) {
		first--
	}
	depth := 0
	for i := first; i < min(first+longest, len(s.Tokens)) && !s.Is(first, syntax.Layout); i++ {
		switch s.Kind(i) {
		case tokIndent:
			depth++
		case tokDedent:
			depth--
		}
		next := s.Kind(i + 1)
		goesOn := next == tokIndent || next == kwElse || next == kwElif || next == kwExcept || next == kwFinally
		if depth == 0 && s.Is(i, syntax.Layout) && !goesOn {
			statement := s.Text[text.LineStart(s.Text, s.Start(first)):s.End(i)]
			if s.Indentation(first) != "" {
				return append([]byte("async def f():\n"), statement...)
			}
			return statement
		}
	}
	return nil
}

// mutate deletes, inserts or replaces one token.
func mutate(statement []byte, rng *rand.Rand) []byte {
	tokens := lex(nil, statement)
	token := tokens[rng.IntN(len(tokens))]
	word := spellings[rng.IntN(len(spellings))]
	if other := pythonGrammar().Terminals[int(grammar.First)+rng.IntN(len(pythonGrammar().Terminals)-int(grammar.First))]; other.Literal {
		word = other.Name
	}
	start, end := int(token.Start), int(token.End)
	edits := []language.Edit{text.Delete(start, end), text.Insert(start, word+" "), text.Replace(start, end, " "+word+" ")}
	if text.StartsLine(statement, start) {
		edits[2].Text = word + " "
	}
	return language.Apply(statement, []language.Edit{edits[rng.IntN(len(edits))]})
}

// spellings holds samples of the token classes.
var spellings = []string{"x", "_", "1", "2j", `"s"`, `b"s"`, `f"{x}"`, "\n", "\t", `"`, `\`, "!"}

func TestMutationsAgreeWithCPython(t *testing.T) {
	const count = 20_000
	pythons := interpreters(t)
	newest := pythons[len(pythons)-1]
	_, contents := newest.files(t)
	rng := rand.New(rand.NewPCG(2, 3))
	var mutants [][]byte
	for len(mutants) < count {
		file, fault := decode(contents[rng.IntN(len(contents))])
		s := pythonSyntax.View(&language.Source{Text: file, Tokens: lex(nil, file)})
		for range min(20, len(s.Tokens)/50, count-len(mutants)) {
			if statement := someStatement(s, rng); fault == nil && statement != nil && check(statement) == nil {
				mutants = append(mutants, mutate(statement, rng))
			}
		}
	}
	for _, p := range pythons {
		agreed, passed := 0, 0
		for i, verdict := range p.judge(t, mutants) {
			sound := check(mutants[i]) == nil
			if sound {
				passed++
			}
			switch {
			case sound == (verdict == "compiles"):
				agreed++
			case verdict == "compiles":
				t.Errorf("3.%d compiles what is refused:\n%s", p.minor, mutants[i])
			case p == newest:
				t.Logf("3.%d: %s:\n%s", p.minor, verdict, mutants[i])
			}
		}
		t.Logf("3.%d: %d of %d verdicts agree; darn passes %d", p.minor, agreed, count, passed)
		if p == newest && agreed < count*995/1000 {
			t.Errorf("3.%d: fewer than 99.5%% of the verdicts agree", p.minor)
		}
	}
}

func BenchmarkCheck(b *testing.B) {
	pythons := interpreters(b)
	_, contents := pythons[len(pythons)-1].files(b)
	contents = slices.DeleteFunc(contents, func(raw []byte) bool { return check(raw) != nil })
	b.SetBytes(int64(len(slices.Concat(contents...))))
	b.ReportAllocs()
	for b.Loop() {
		for _, raw := range contents {
			check(raw)
		}
	}
}

package golang

import (
	"bytes"
	"strings"
	"testing"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/generated"
	"github.com/darn/darn/grammars/language"
)

var golang = Language()

// locate lexes src and returns the first token that the grammar refuses, or -1.
func locate(src string) (*language.Source, int) {
	s := &language.Source{Text: []byte(src), File: &language.File{Path: "shop/a.go", Text: []byte(src)}}
	s.Tokens = lex(nil, s.Text)
	run := goTable().Start()
	for at, token := range s.Tokens {
		if !run.Feed(token.Kind) {
			return s, at
		}
	}
	if !run.Accepts() {
		return s, len(s.Tokens)
	}
	return s, -1
}

func lineOf(s *language.Source, at int) int {
	return 1 + bytes.Count(s.Text[:s.Tokens[min(at, len(s.Tokens)-1)].Start], []byte("\n"))
}

// inFunction makes a file of statements, indenting each of their lines.
func inFunction(statements string) string {
	body := strings.ReplaceAll("\t"+strings.ReplaceAll(statements, "\n", "\n\t"), "\t\n", "\n")
	return "package shop\n\nfunc f() {\n" + body + "\n}\n"
}

func TestGeneratedFilesAreCurrent(t *testing.T) {
	if err := generated.Check("go.grammar"); err != nil {
		t.Error(err)
	}
}

// Trained models know terminals by number.
func TestTerminalOrder(t *testing.T) {
	const want = "NAME NUMBER STRING CHAR NEWLINE ; || && == != < <= > >= + - | ^ * / % << >> & &^ ! <- " +
		"+= -= |= ^= *= /= %= <<= >>= &= &^= ++ -- , ( ) package import . func const var type = [ ] ~ map chan struct { } " +
		"interface ... : go defer return break continue goto fallthrough for switch select := if else range case default"
	var names []string
	for _, terminal := range goGrammar().Terminals[grammar.First:] {
		names = append(names, terminal.Name)
	}
	if got := strings.Join(names, " "); got != want {
		t.Errorf("terminals are\n%s\nwant\n%s", got, want)
	}
}

package triage

// This file holds what the questions ask of a text: its lines, what its lexer
// makes of a place, and what an edit does to its first fault.

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// longLine is the size in bytes beyond which a line is data, and not matched with patterns.
const longLine = 2000

type file struct {
	File
	text   string
	lines  []line
	tokens func() []language.Token
	// openBraces counts how many more tokens are '{' than '}'.
	openBraces func() int
}

// A span is the text from start to end.
type span struct{ start, end int }

func (s span) holds(offset int) bool { return s.start <= offset && offset < s.end }

func (s span) replace(text string) language.Edit {
	return language.Edit{Start: s.start, End: s.end, Text: text}
}

// A line does not include its line break.
type line struct {
	span
	text string
}

func (l line) trimmed() string { return strings.TrimSpace(l.text) }
func (l line) isBlank() bool   { return l.trimmed() == "" }
func (l line) indent() int     { return indentOf(l.text) }

// content is the line without its indentation.
func (l line) content() span { return span{l.start + l.indent(), l.end} }

func indentOf(text string) int { return len(text) - len(strings.TrimLeft(text, " \t")) }

func newFile(given File) *file {
	f := &file{File: given, text: string(given.Text)}
	f.Fault = min(f.Fault, len(f.text))
	f.lines = make([]line, 0, strings.Count(f.text, "\n")+1)
	start := 0
	for text := range strings.SplitSeq(strings.TrimSuffix(f.text, "\n"), "\n") {
		f.lines = append(f.lines, line{span{start, start + len(text)}, text})
		start += len(text) + 1
	}
	f.tokens = sync.OnceValue(func() []language.Token { return f.Language.Lex(make([]language.Token, 0, len(f.Text)/6), f.Text) })
	f.openBraces = sync.OnceValue(func() (open int) {
		for _, t := range f.tokens() {
			switch f.textOf(t) {
			case "{", "${":
				open++
			case "}":
				open--
			}
		}
		return open
	})
	return f
}

func (f *file) textOf(t language.Token) string { return f.text[t.Start:t.End] }

// is reports whether the file's language is of one of the families.
func (f *file) is(families ...string) bool { return slices.Contains(families, f.Language.Family) }

func (f *file) isJavaScript() bool { return f.is("javascript", "typescript") }

// lineAt returns the index of the line that holds an offset.
func (f *file) lineAt(offset int) int {
	return sort.Search(len(f.lines), func(i int) bool { return f.lines[i].start > offset }) - 1
}

func (f *file) faultLine() line { return f.lines[f.lineAt(f.Fault)] }

// nextFilled returns the first line from i on that is not blank, or len(f.lines).
func (f *file) nextFilled(i int) int {
	for i < len(f.lines) && f.lines[i].isBlank() {
		i++
	}
	return i
}

// previousFilled returns the last line up to i that is not blank, or -1.
func (f *file) previousFilled(i int) int {
	for i >= 0 && f.lines[i].isBlank() {
		i--
	}
	return i
}

// wholeLines returns the lines from first to last, with their line breaks.
func (f *file) wholeLines(first, last int) span {
	return span{f.lines[first].start, min(f.lines[last].end+1, len(f.text))}
}

// tokenAt returns the token that holds an offset. Comments and spaces are in none.
func (f *file) tokenAt(offset int) (language.Token, bool) {
	tokens := f.tokens()
	i := sort.Search(len(tokens), func(i int) bool { return int(tokens[i].End) > offset })
	if i == len(tokens) || int(tokens[i].Start) > offset {
		return language.Token{}, false
	}
	return tokens[i], true
}

// isCode reports whether the character at an offset is neither in a comment nor
// in a string that an earlier line has opened.
func (f *file) isCode(offset int) bool {
	t, found := f.tokenAt(offset)
	return found && int(t.Start) >= f.lines[f.lineAt(offset)].start
}

// startsToken reports whether a token starts at an offset, or is refused there.
func (f *file) startsToken(offset int) bool {
	t, found := f.tokenAt(offset)
	return found && (int(t.Start) == offset || t.Kind == grammar.Unknown && !strings.ContainsAny(f.text[t.Start:offset], "\"'`"))
}

// isKeyword reports whether the grammar spells out a word.
func (f *file) isKeyword(word string) bool {
	tokens, terminals := f.Language.Lex(nil, []byte(word)), f.Language.Grammar().Terminals
	return len(tokens) > 0 && tokens[0].Kind >= grammar.First && terminals[tokens[0].Kind].Literal
}

// faultAfter returns where in the file the first fault is once edits are made.
func (f *file) faultAfter(edits []language.Edit) int {
	fault := f.Judge(language.Apply(f.Text, edits))
	if fault == Sound {
		return Sound
	}
	return language.Before(edits, fault)
}

// blank returns the edit that turns a span into spaces, but for its line breaks.
func (f *file) blank(s span) language.Edit {
	spaces := []byte(f.text[s.start:s.end])
	for i, c := range spaces {
		if c != '\n' {
			spaces[i] = ' '
		}
	}
	return s.replace(string(spaces))
}

// pathHas reports whether one of the words in list is a word of the file's path,
// as "template" is of "project_template/a.py".
func (f *File) pathHas(list string) bool {
	words := strings.FieldsFunc(strings.ToLower(f.Path), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return slices.ContainsFunc(strings.Fields(list), func(word string) bool { return slices.Contains(words, word) })
}

// hasBeside reports whether the file's folder holds a match for one of the patterns in list.
func (f *File) hasBeside(list string) bool { return f.Folder != nil && holds(f.Folder, list) }

// hasAbove is like hasBeside, for each folder up to the project's root.
func (f *File) hasAbove(list string) bool {
	dir := f.Dir
	for range strings.Count(f.Path, "/") {
		dir = filepath.Join(dir, "..")
		if f.Dir != "" && holds(os.DirFS(dir), list) {
			return true
		}
	}
	return f.hasBeside(list)
}

func holds(folder fs.FS, list string) bool {
	return slices.ContainsFunc(strings.Fields(list), func(pattern string) bool {
		found, _ := fs.Glob(folder, pattern) // the patterns are well formed
		return len(found) > 0
	})
}

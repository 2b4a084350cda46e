package repair

// A repair passes through four texts, and an offset into one means nothing in
// another. So each has a type, and readings, scripts and repairs say by their
// type parameter which text they belong to. With two errors:
//
//	file     f(1 2); g(3); h(4 5)
//	draft    f(1, 2); g(3); h(4 5)     the first is repaired, so '5' is one further on
//	excerpt  h(4 5)                    the second error, in a shorter text
//	trial    h(4, 5)                   a candidate, to be parsed
//
// A [rewrite] carries offsets between a text and its edited form, and an
// [excerpt] between itself and the draft. A fragment has no text: it counts tokens.

import (
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

type (
	// inFile is an offset into the job's text.
	inFile int
	// inDraft is an offset into the file with some repairs applied.
	inDraft int
	// inExcerpt is an offset into an excerpt of the draft.
	inExcerpt int
	// inTrial is an offset into any of those with the edits on trial applied.
	inTrial int
)

// An offset is a number of bytes into one of the texts.
type offset interface {
	inFile | inDraft | inExcerpt | inTrial
}

// A reading is a text, its tokens, and the first of them that the grammar refuses.
type reading[S offset] struct{ models.Reading }

// read lexes text, which has about that many tokens, and finds its first error.
func read[S offset](l *Language, text []byte, tokens int) reading[S] {
	return readTokens[S](l, text, l.Lex(make([]language.Token, 0, tokens), text))
}

// readTokens finds the first error of a text that is already cut into tokens.
func readTokens[S offset](l *Language, text []byte, tokens []language.Token) reading[S] {
	return reading[S]{models.Reading{Text: text, Tokens: tokens, At: l.recognize(tokens)}}
}

// parses reports whether the grammar accepts the text.
func (r reading[S]) parses() bool { return r.At > len(r.Tokens) }

func (r reading[S]) size() S           { return S(len(r.Text)) }
func (r reading[S]) start(token int) S { return S(r.Tokens[token].Start) }
func (r reading[S]) end(token int) S   { return S(r.Tokens[token].End) }

// errorOffset returns where the grammar stops: at the refused token, at the end
// of a text that ends too soon, or one past the end of a text that parses.
func (r reading[S]) errorOffset() S {
	switch {
	case r.parses():
		return r.size() + 1
	case r.At == len(r.Tokens):
		return r.size()
	}
	return r.start(r.At)
}

// source returns r as a language's functions take it.
func (r reading[S]) source(file *language.File) *language.Source {
	return &language.Source{Text: r.Text, Tokens: r.Tokens, File: file}
}

// A rewrite is a script, and the text that it gave.
type rewrite[From, To offset] struct {
	edits  script[From]
	result []byte
}

func newRewrite[To, From offset](text []byte, edits script[From]) rewrite[From, To] {
	return rewrite[From, To]{edits, language.Apply(text, edits)}
}

// back returns where an offset of the result was before.
func (w rewrite[From, To]) back(offset To) From { return From(language.Before(w.edits, int(offset))) }

// forward carries edits that do not touch w's own over to its result.
func (w rewrite[From, To]) forward(edits script[From]) script[To] {
	moved := make(script[To], 0, len(edits))
	ahead, distance := w.edits, 0
	for _, e := range edits {
		for len(ahead) > 0 && ahead[0].Start < e.Start {
			distance += ahead[0].Growth()
			ahead = ahead[1:]
		}
		moved = append(moved, e.Shifted(distance))
	}
	return moved
}

// then returns the one script that does what w does and then what next does to
// the result. Edits that touch become one.
func (w rewrite[From, To]) then(next script[To]) script[From] {
	return language.Compose(w.edits, w.result, next)
}

// A patched is a rewrite whose result has been read.
type patched[From, To offset] struct {
	rewrite[From, To]
	reading[To]
}

// patch applies edits to a text and reads the result.
func patch[To, From offset](l *Language, before reading[From], edits script[From]) patched[From, To] {
	return newRewrite[To](before.Text, edits).read(l, len(before.Tokens))
}

// read reads the result of w, whose text had so many tokens before.
func (w rewrite[From, To]) read(l *Language, tokens int) patched[From, To] {
	return patched[From, To]{w, read[To](l, w.result, withSpare(tokens))}
}

// withSpare adds room for the tokens that a repair brings. A closed bracket frees
// all the line breaks and indentation after it.
func withSpare(tokens int) int { return tokens + min(tokens/5, 4096) + 8 }

// reach returns the offset, before the edits, up to which the result parses.
func (p patched[From, To]) reach() From { return p.back(p.errorOffset()) }

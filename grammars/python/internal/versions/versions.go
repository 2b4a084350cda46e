// Package versions finds the syntax that is too new for a version of Python.
//
// It reads only texts that the grammar accepts, so a token and the brackets around
// it are enough to tell each form. forms.go does that, fstrings.go has the rules
// that f-strings lost in 3.12, and mend.go the repairs.
package versions

//go:generate sh -c "sed 's/^package python/package versions/' ../../terminals.go > terminals.go"

import (
	"fmt"
	"iter"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// A form is a piece of syntax, with the first minor version of Python 3 that has it.
type form struct {
	name  string
	minor int
}

var (
	walrus            = form{"':='", 8}
	positionalOnly    = form{"'/' among parameters", 8}
	selfDocumenting   = form{"'=' in an f-string's field", 8}
	starredResult     = form{"a starred value with no parentheses after 'return' or 'yield'", 8}
	starredIterable   = form{"a starred value with no parentheses here", 9}
	bareWalrus        = form{"':=' with no parentheses in a set", 9}
	freeDecorator     = form{"a decorator that is more than a name and a call", 9}
	groupedContexts   = form{"'as' inside the parentheses of 'with'", 9}
	walrusIndex       = form{"':=' with no parentheses in an index", 10}
	matchStatement    = form{"a 'match' statement", 10}
	groupHandler      = form{"'except*'", 11}
	starredIndex      = form{"a starred value in an index", 11}
	starredAnnotation = form{"a starred annotation", 11}
	typeParameters    = form{"a list of type parameters", 12}
	typeStatement     = form{"a 'type' statement", 12}
	reusedQuote       = form{"an f-string's own quote inside its field", 12}
	fieldBackslash    = form{"a backslash in an f-string's field", 12}
	fieldComment      = form{"a comment in an f-string's field", 12}
	fieldLineBreak    = form{"a line break in the field of a short f-string", 12}
	spacedConversion  = form{"a space after an f-string's conversion", 12}
	deepFormat        = form{"a format inside a format with a field of its own", 12}
	typeDefault       = form{"a default for a type parameter", 13}
	templateString    = form{"a t-string", 14}
	bareExceptions    = form{"'except A, B' with no parentheses", 14}
	lazyImport        = form{"a lazy import", 15}
	starredElement    = form{"unpacking in a comprehension", 15}
	plusPattern       = form{"'+' before a number in a pattern", 15}
)

// A Text is Python that the grammar accepts.
type Text struct {
	Source []byte
	// Lines yields the tokens of each logical line.
	Lines iter.Seq[[]language.Token]
	// Minor returns the minor version to keep to. It is called only if that matters.
	Minor func() int
}

// Check returns the first form in t that is too new, or nil.
func Check(t Text) *language.Fault {
	r := read(t)
	if r.found == nil {
		return nil
	}
	message := fmt.Sprintf("%s needs Python 3.%d, and the project is for 3.%d", r.found.name, r.found.minor, t.Minor())
	return &language.Fault{Offset: r.offset, Message: message}
}

// A reader looks for forms, a logical line at a time.
type reader struct {
	Text
	tokens []language.Token
	// open holds the line itself, and then each bracket that is open.
	open []bracket
	// strings holds the f-strings that are open.
	strings []fstring

	// found is the form that is too new. It is at offset, which is in the token at.
	found      *form
	at, offset int
}

// read returns a reader that has stopped in the first line with a form that is too new.
func read(t Text) *reader {
	r := &reader{Text: t}
	for tokens := range t.Lines {
		for len(tokens) > 0 && (tokens[0].Kind == tokIndent || tokens[0].Kind == tokDedent) {
			tokens = tokens[1:]
		}
		r.tokens = tokens
		r.readLine()
		if r.found != nil {
			break
		}
	}
	return r
}

// meet notes a form at the token i.
func (r *reader) meet(f *form, i int) { r.meetAt(f, i, int(r.tokens[i].Start)) }

func (r *reader) meetAt(f *form, i, offset int) {
	if (r.found == nil || offset < r.offset) && f.minor > r.Minor() {
		r.found, r.at, r.offset = f, i, offset
	}
}

// kind returns the kind of the token i. Line breaks surround the line.
func (r *reader) kind(i int) grammar.Terminal {
	if uint(i) < uint(len(r.tokens)) {
		return r.tokens[i].Kind
	}
	return tokNewline
}

func (r *reader) word(i int) []byte { return r.Source[r.tokens[i].Start:r.tokens[i].End] }

func isName(kind grammar.Terminal) bool {
	return kind == tokName || kind == tokWildcard || kind == kwMatch || kind == kwCase || kind == kwType || kind == kwLazy
}

// endsValue reports whether an operator after a token of this kind is a binary one.
func endsValue(kind grammar.Terminal) bool {
	switch kind {
	case tokNumber, tokImaginary, tokString, tokBytes, tokStringEnd, kwNone, kwTrue, kwFalse,
		opDotDotDot, opRightParen, opRightBracket, opRightBrace:
		return true
	}
	return isName(kind)
}

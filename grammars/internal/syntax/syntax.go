package syntax

import (
	"slices"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// A Class is a set of the parts that a token can play.
type Class uint32

// The parts. Those down to Layout are derived from the grammar.
const (
	Name Class = 1 << iota
	Number
	String
	Constant // true, None
	Keyword  // a word that cannot be a name
	Opener
	Closer
	Operator   // + == and
	Assignment // = +=
	Separator  // , ; :
	Dot
	Invalid // text that is no token
	Layout  // a line break, indentation, or the place beyond either end of the text

	Statement   // a keyword that only starts statements: return
	Header      // a keyword that starts a statement with a block: if
	Ender       // what ends a statement though it is no operand: break, ++
	StringPart  // a piece of a string that holds code
	FieldOpener // the start of that code
	FieldCloser // and its end

	Operand     = Name | Number | String | Constant
	EndsOperand = Operand | Closer
	Word        = Name | Number | Keyword
)

// A Syntax is a spec together with what follows from its language's grammar. It
// is immutable.
type Syntax struct {
	*Spec
	Language *language.Language
	// Newline is the kind of a line break that counts, or [grammar.Cut] if none does.
	Newline grammar.Terminal

	classes  []Class
	literals map[string]grammar.Terminal
	keywords []string
}

// New derives the syntax of l. It reads l's grammar, so it is not for sound files.
func New(l *language.Language, spec *Spec) *Syntax {
	terminals := l.Grammar().Terminals
	s := &Syntax{Spec: spec, Language: l, classes: make([]Class, len(terminals)), literals: map[string]grammar.Terminal{}}
	s.classes[grammar.Unknown], s.classes[grammar.Cut] = Invalid, Layout
	for kind := range l.Grammar().Alphabet().All() {
		t := terminals[kind]
		s.classes[kind] = classByName(t)
		if t.Literal {
			s.literals[t.Name] = kind
		}
		if s.classes[kind]&Keyword != 0 {
			s.keywords = append(s.keywords, t.Name)
		}
	}
	for _, pair := range l.Brackets {
		s.classes[pair[0]] = s.classes[pair[0]]&Keyword | Opener
		s.classes[pair[1]] = s.classes[pair[1]]&Keyword | Closer
	}
	for class, kinds := range spec.Classes {
		for _, kind := range kinds {
			s.classes[kind] |= class
		}
	}
	for kind, class := range s.classes {
		if class&Name != 0 {
			s.classes[kind] &^= Keyword // a soft keyword
		} else if class&Operand != 0 {
			s.classes[kind] &^= Operator
		}
	}
	s.Newline = grammar.Cut
	if spec.Lines != Free {
		s.Newline = s.FirstOf(Layout)
	}
	return s
}

// classByName tells the class of a terminal from its name.
func classByName(t grammar.Token) Class {
	among := func(words ...string) bool { return slices.Contains(words, strings.ToLower(t.Name)) }
	switch {
	case !t.Literal:
		return map[string]Class{"NAME": Name, "NUMBER": Number, "STRING": String, "NEWLINE": Layout, "INDENT": Layout, "DEDENT": Layout}[t.Name]
	case strings.TrimSpace(t.Name) == "":
		return Layout
	case among("true", "false", "null", "none", "nil"):
		return Keyword | Constant
	case among("and", "or", "not", "in", "is"):
		return Keyword | Operator
	case strings.ContainsFunc(t.Name, text.IsWord):
		return Keyword
	case among(",", ";", ":"):
		return Separator
	case among("."):
		return Dot
	case strings.HasSuffix(t.Name, "=") && !among("==", "!=", "<=", ">=", "===", "!=="):
		return Operator | Assignment
	}
	return Operator
}

// Has reports whether tokens of a kind play any of the parts in class.
func (s *Syntax) Has(kind grammar.Terminal, class Class) bool { return s.classes[kind]&class != 0 }

// ClassOf returns the parts that tokens of a kind play.
func (s *Syntax) ClassOf(kind grammar.Terminal) Class { return s.classes[kind] }

// FirstOf returns the first of the grammar's terminals in class, or [grammar.Unknown].
func (s *Syntax) FirstOf(class Class) grammar.Terminal {
	for kind := grammar.First; int(kind) < len(s.classes); kind++ {
		if s.Has(kind, class) {
			return kind
		}
	}
	return grammar.Unknown
}

// Literal returns the terminal that is spelt word, or [grammar.Unknown].
func (s *Syntax) Literal(word string) grammar.Terminal { return s.literals[word] }

// Writes reports whether word is a keyword or a mark of the language.
func (s *Syntax) Writes(word string) bool { return s.literals[word] != grammar.Unknown }

// Spelling returns the text of a keyword or a mark, and nothing for other kinds.
func (s *Syntax) Spelling(kind grammar.Terminal) string {
	if t := s.Language.Grammar().Terminals[kind]; t.Literal {
		return t.Name
	}
	return ""
}

// Keywords lists the words of the grammar, soft keywords too.
func (s *Syntax) Keywords() []string { return s.keywords }

// CloserOf returns the bracket that closes opener, or [grammar.Unknown].
func (s *Syntax) CloserOf(opener grammar.Terminal) grammar.Terminal {
	for _, pair := range s.Language.Brackets {
		if pair[0] == opener {
			return pair[1]
		}
	}
	return grammar.Unknown
}

// Read returns the tokens of a piece of a line, without those of layout.
func (s *Syntax) Read(piece string) []language.Token { return s.readAfter("", piece) }

// readAfter is Read for a piece that follows some other text.
func (s *Syntax) readAfter(context, piece string) (tokens []language.Token) {
	shift := int32(len(context))
	for _, t := range s.Language.Lex(nil, []byte(context+piece)) {
		if t.Start >= shift && !s.Has(t.Kind, Layout) {
			tokens = append(tokens, language.Token{Kind: t.Kind, Start: t.Start - shift, End: t.End - shift})
		}
	}
	return tokens
}

// ReadAs is Read for a piece that is to be of the given class, and so may be a value.
func (s *Syntax) ReadAs(piece string, class Class) []language.Token {
	if class&(Number|String|Constant) != 0 {
		return s.readAfter(s.BeforeValue, piece)
	}
	if class&Name != 0 {
		return s.readAfter(s.BeforeName, piece)
	}
	return s.Read(piece)
}

// Reads reports whether piece is exactly one token, of the given class.
func (s *Syntax) Reads(piece string, class Class) bool {
	tokens := s.ReadAs(piece, class)
	return len(tokens) == 1 && int(tokens[0].End-tokens[0].Start) == len(piece) && s.Has(tokens[0].Kind, class)
}

// LineComment returns the usual marker of a comment, or nothing if there is none.
func (s *Syntax) LineComment() string {
	if len(s.LineComments) == 0 {
		return ""
	}
	return s.LineComments[0]
}

// CommentEnd returns the end of the comment that starts at the offset start, or
// start if none does. One that is not closed runs to the end of src.
func (s *Syntax) CommentEnd(src []byte, start int) (end int, closed bool) {
	if opening, closing := s.BlockComment[0], s.BlockComment[1]; opening != "" && text.HasAt(src, start, opening) {
		if at := text.Index(src, start+len(opening), closing); at >= 0 {
			return at + len(closing), true
		}
		return len(src), false
	}
	for _, marker := range s.LineComments {
		if text.HasAt(src, start, marker) {
			return text.LineEnd(src, start), true
		}
	}
	return start, false
}

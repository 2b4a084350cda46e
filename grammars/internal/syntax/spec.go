// Package syntax describes a language to the shared rules.
//
// A language fills in a [Spec]: how its lines end, and how it writes strings and
// comments. What its grammar already says, such as which words are keywords, is
// derived. The rules, the printer and the messages then read a broken text
// through a [View], and none of them knows which language it is in.
package syntax

import (
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/language"
)

// A Spec declares what the grammar of a language does not say. Only Title is needed.
type Spec struct {
	// Title is what messages call the language, such as "Python".
	Title string

	// Lines says where a line break ends a statement.
	Lines LineRule
	// Continuation, at the end of a line, joins it to the next.
	Continuation string
	// Offside is set if indentation makes the blocks.
	Offside *Offside

	// Strings lists the forms of string, the usual one first.
	Strings []StringForm
	// Prefixes holds the letters that may stand before a quote, as in rb"…".
	Prefixes string
	// RawPrefix is the one of them that turns escapes off.
	RawPrefix string
	// LineComments lists the markers of comments to the end of a line, the usual one first.
	LineComments []string
	// BlockComment holds the start and the end of the other sort of comment.
	BlockComment [2]string

	// Pair parts a key from its value in a language for data.
	Pair string
	// BeforeValue is text after which the lexer reads a value, if it reads a key otherwise.
	BeforeValue string
	// BeforeName is text after which a name ends at a comma, if it does not otherwise.
	BeforeName string
	// CloserTails lists what may follow the closer of a block on its line, beside a comma.
	CloserTails []string
	// Classes says what terminals are, where their names and spellings do not.
	Classes map[Class][]grammar.Terminal
	// Samples holds what a repair writes for a lost value of each kind.
	Samples map[grammar.Terminal]string

	// The functions are for what is truly one language's own.

	// Spaced says whether the language's style puts a space at a joint.
	Spaced func(j Joint) Spacing
	// IsBlock reports whether a bracket holds statements, and not elements.
	IsBlock func(v *View, opener int) bool
	// Spell returns the text of a keyword that has more than one spelling.
	Spell func(v *View, kind grammar.Terminal) string
	// NewName makes up a name to go before the token at, as the joint's Right.
	// It returns nothing to have one taken from nearby.
	NewName func(v *View, at int, j Joint) string
	// Builtin reports whether a name is known without a declaration.
	Builtin func(name string) bool
	// Refuses reports whether token edits give something that parses but that
	// nobody would write.
	Refuses func(v *View, changes []language.Change) bool
	// Explain names the cause of an error that only this language has.
	Explain func(v *View, at int) string
}

// A LineRule says where a line break is a NEWLINE token.
type LineRule int

// The rules for line breaks.
const (
	// Free is nowhere, as in JSON.
	Free LineRule = iota
	// Terminated is after an operand or an [Ender], as in Go.
	Terminated
	// Bracketed is wherever no bracket is open, as in Python.
	Bracketed
	// Strict is everywhere.
	Strict
)

// Offside describes the blocks of a language in which indentation makes them.
type Offside struct {
	// Continues maps each clause to what it may follow: "except" to "try" and "except".
	Continues map[grammar.Terminal][]grammar.Terminal
	// Definitions lists what starts a function or a class, and Containers those
	// of them that usually hold other definitions.
	Definitions, Containers []grammar.Terminal
	// Decorator starts a line that belongs to the definition below it.
	Decorator grammar.Terminal
	// EmptyBody returns the statement that does nothing.
	EmptyBody func(v *View) string
}

// A StringForm is one way to write a string.
type StringForm struct {
	// Quote opens and closes it: `"`, or `"""`.
	Quote string
	// Raw says that a backslash means itself.
	Raw bool
	// Multiline says that it may hold line breaks.
	Multiline bool
	// Character says that it holds exactly one character.
	Character bool
}

// A Joint is the place between the tokens Left and Right. In "if f(a, b) {", the
// joint before b has Before a, Left ',', Right b, After ')', Inside '(' and Head 'if'.
type Joint struct {
	Before, Left, Right, After grammar.Terminal
	// Inside is the innermost open bracket, and Owner the token before that.
	Inside, Owner grammar.Terminal
	// Head is the first token of the line.
	Head grammar.Terminal
	// Last says that Right ends the line.
	Last bool
}

// A Spacing is what a style says of a joint.
type Spacing int

// The answers.
const (
	// Usual leaves it to what most languages do, and to the habits of the file.
	Usual Spacing = iota
	Tight
	Spaced
)

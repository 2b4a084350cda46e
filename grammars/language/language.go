// Package language is the contract between a language and the analyzer.
//
// A language works on text: UTF-8 with no byte-order mark and with "\n" ending
// each line. The analyzer decodes a file into that form and carries edits back
// to the bytes on disk. Every function here must be safe for concurrent use,
// deterministic, and linear in the size of its input.
package language

import (
	"context"
	"io/fs"
	"iter"

	"golang.org/x/text/encoding"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/recognizer"
)

// A Language tells the analyzer how to read and mend one kind of file. The
// fields from Check on are optional.
type Language struct {
	// Name is what configuration calls the language, such as "jsonc".
	Name string
	// Family is what reports and models call it, such as "json". The languages
	// of a family number their terminals alike.
	Family string
	// Claims reports whether the slash-separated path is a file of this language.
	Claims func(path string) bool
	// Grammar is called only for broken files.
	Grammar func() *grammar.Grammar
	// Table is the recognizer's table for Grammar.
	Table func() *recognizer.Table
	// Lex appends the tokens of text to buffer. It never fails: what the
	// language refuses below the grammar becomes a [grammar.Unknown] token. Up to
	// the first error it reads as the language's own tokenizer does, and beyond
	// that it may guess. The text may be an excerpt of a file that stops after
	// any token.
	Lex func(buffer []Token, text []byte) []Token
	// Render turns changes to s.Tokens, sorted and not touching, into minimal
	// text edits, spaced and placed as a person would type them. It reports
	// false if they cannot be written. Title and Kind may stay empty.
	Render func(s *Source, changes []Change) (Patch, bool)

	// Check judges text and returns nil if it is sound. It is the hot path.
	// Without it, Lex and Table judge.
	Check func(text []byte) *Fault
	// Audit finds a fault that Check lets pass, in a text that repairs have made sound.
	// So it blocks no commit, but a repair that brings such a fault is not applied.
	Audit func(text []byte) *Fault
	// Dialect returns the Name of the language that reads a file which this one
	// claims, where the path alone cannot tell; "" leaves the file unchecked. The
	// file's Path is from its project's root, and its Text is not yet decoded.
	Dialect func(file *File) string
	// Runs reports whether a "#!" line that names this program, such as
	// "python3.12", marks a file of the language.
	Runs func(program string) bool
	// Encoding says how the bytes of a file are to be decoded; nil means UTF-8.
	// A fault, with its offset into raw, says why the language refuses them.
	// Without it, files must be UTF-8.
	Encoding func(raw []byte) (encoding.Encoding, *Fault)
	// LoneCR says that a carriage return with no line feed ends a line.
	LoneCR bool
	// Regions divides the text of a file into the stretches that are judged, in
	// order. The rest of it is not. Without it, the file is one region.
	Regions func(text []byte) iter.Seq[Region]
	// PerLine says that each line that is not blank is a region, in place of Regions.
	PerLine bool
	// Data says that the files hold the user's data, so that a repair which
	// deletes a value needs more evidence than one which keeps it.
	Data bool
	// OptionalParentheses says that parentheses round an expression leave the
	// program the same, and that "(a,)" is a tuple.
	OptionalParentheses bool
	// Brackets lists the opening and closing terminals that people indent by.
	// Pairs may share a closer, as "if" and "while" may share "end".
	Brackets [][2]grammar.Terminal
	// Dividers holds the terminals, such as "else", that start a line between
	// two brackets and level with them.
	Dividers grammar.Set
	// Fixed lists the terminals that a token edit may not add, remove or replace.
	Fixed []grammar.Terminal
	// Unwritable lists the terminals that a token edit may remove but not add.
	Unwritable []grammar.Terminal
	// Placeholder is the terminal that is written for a lost value of any kind, so
	// that it is as likely as the likeliest of them.
	Placeholder grammar.Terminal
	// Readings returns a few other ways to cut the unchanged s.Text into tokens,
	// for when an error near the token at has misled Lex.
	Readings func(s *Source, at int) [][]Token
	// Suspects returns a few tokens before the error at the token at, near which a
	// repair may edit however far above they are. The engine finds those of Brackets.
	Suspects func(s *Source, at int) []int
	// Patches proposes edits below or beyond single tokens for an error at the
	// token at, which is len(s.Tokens) at the end of the text. A patch need not
	// be right or complete: the analyzer parses, extends and ranks it.
	Patches func(s *Source, at int) []Patch
	// Mend proposes edits for a fault that Check found in the whole file s.Text,
	// such as a "return" outside a function, which Table may well accept. Like
	// those of Patches, they are verified and ranked. s.Tokens may be nil.
	Mend func(s *Source, fault *Fault) []Patch
	// Appraise is for a language in which many wrong repairs parse. It is given a
	// text and an excerpt of it, each with the token at which it is refused.
	Appraise func(whole *Source, wholeAt int, excerpt *Source, at int) Appraiser
	// Value returns what a token stands for, if there are more ways to write that than
	// other quotes, and the kind of the plainest way. Repairs that give the same
	// kinds and values are one.
	Value func(text []byte, t Token) (grammar.Terminal, []byte)
	// Explain names the cause of an error at the token at, if the language
	// knows more than that the token is unexpected.
	Explain func(s *Source, at int) string
	// Polish adjusts a patch that makes the whole file s.Text sound to the
	// language's standard format. It changes spacing only.
	Polish func(s *Source, p Patch) Patch
	// Review looks beyond syntax at patches that each make the whole file
	// s.Text sound. It returns one verdict a patch, or nil if it cannot tell.
	Review func(ctx context.Context, s *Source, patches []Patch) []Verdict
}

// A Token is the text from Start to End. One that the layout implies, such as
// a dedent, may be empty.
type Token struct {
	Kind       grammar.Terminal
	Start, End int32
}

// A Source is a text under repair.
type Source struct {
	// Text is the file, or an excerpt of it that holds the same error.
	Text []byte
	// Tokens is a reading of Text. It is nil for Polish and Review.
	Tokens []Token
	// File is where Text came from.
	File *File
}

// A File is what surrounds a source.
type File struct {
	// Path is slash-separated.
	Path string
	// Text is the whole file.
	Text []byte
	// Folder holds the files beside this one. It may be nil.
	Folder fs.FS
	// Dir is the file's folder on disk, or empty.
	Dir string
}

// A Fault is a reason to refuse a text.
type Fault struct {
	Offset  int
	Message string
	// BreaksRule leaves the repair to Mend even if the grammar refuses the text too.
	// It is for a fault that token edits would only hide: Go's `~x` is not meant as `x`.
	BreaksRule bool
	// AfterParsing says that the language's own parser reads the text, and only a later
	// stage refuses it, as for a "return" outside a function.
	AfterParsing bool
}

// A Change replaces Tokens[From:To] with tokens of the kinds in Insert.
type Change struct {
	From, To int
	Insert   []grammar.Terminal
}

// A Patch is one way to change a source.
type Patch struct {
	// Kind names the sort of patch for the ranking, such as "close-string". Use
	// one kind for each variant that people need at a different rate.
	Kind string
	// Title says what the patch does, such as "close the string".
	Title string
	// Cause says what was wrong, if this patch is the best. It may be empty.
	Cause string
	// Edits are sorted and do not overlap.
	Edits []Edit
	// Invents says that the patch makes up a name or a value.
	Invents bool
	// Evident says that the rule has recognised the whole mistake, so that the
	// patch is very likely right if it mends the error.
	Evident bool
	// KeepsProse says that the patch makes a comment of text that reads as prose.
	KeepsProse bool
}

// An Appraiser judges a patch to an excerpt by the text that results. That is refused
// at the token at, which is over the number of tokens if it parses.
type Appraiser func(p Patch, result *Source, at int) Appraisal

// An Appraisal is what a language thinks of the result of a patch.
type Appraisal struct {
	// Traits name facts about it, such as "repeated-key 1". The models learn their worth.
	Traits []string
	// Doubt is added to what the models charge. Two points are a factor of e in the odds.
	Doubt int
	// Refused says that the patch is not to be offered at all.
	Refused bool
}

// A Verdict is what [Language.Review] found out about a patch.
type Verdict struct {
	// Patch is the patch, perhaps with better names for those it invents.
	Patch Patch
	// Problems counts the errors beyond syntax in the patched file.
	Problems int
}

// Kinds returns the kind of each token.
func Kinds(tokens []Token) []grammar.Terminal {
	kinds := make([]grammar.Terminal, len(tokens))
	for i, t := range tokens {
		kinds[i] = t.Kind
	}
	return kinds
}

package python

// These rules mend phrases of other languages, and of speech. Token edits make
// them parse too, but as other programs: "class A extends B" as a class A_extends_B.

import (
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	baseClass      = rules.Kind{Name: "base-class", Title: "put the base class in parentheses", Cause: "a base class stands in parentheses", Evident: true}
	asyncForAwait  = rules.Kind{Name: "async-for-await", Title: "replace 'await' with 'async'", Cause: "expected 'async', found 'await'", Evident: true}
	countingLoop   = rules.Kind{Name: "range-loop-counting", Title: "loop with 'range'", Cause: "Python counts with 'range'", Evident: true}
	partNames      = rules.Kind{Name: "insert-comma-in-names", Title: "insert ','", Cause: "expected ','", Evident: true}
	namesInBraces  = rules.Kind{Name: "reorder-import-braces", Title: "import the names with 'from'", Cause: "'from' comes first, and the names have no braces", Evident: true}
	ifNot          = rules.Kind{Name: "if-not", Title: "replace 'unless' with 'if not'", Cause: "Python has no 'unless'", Evident: true}
	lambdaForArrow = rules.Kind{Name: "lambda-for-arrow", Title: "write the function with 'lambda'", Cause: "Python has no '=>'", Evident: true}
	annotate       = rules.Kind{Name: "type-after-parameter", Title: "put the type after the name", Cause: "a type follows its parameter, after ':'", Evident: true}
	arrowForColon  = rules.Kind{Name: "arrow-for-colon", Title: "replace ':' with '->'", Cause: "expected '->' before the result's type", Evident: true}
	handlerName    = rules.Kind{Name: "handler-as", Title: "bind the name with 'as'", Cause: "expected 'as'", Evident: true}
	closeAfterKey  = rules.Kind{Name: "close-field-after-key", Title: "close the field", Cause: "the field is not closed", Evident: true}
)

const (
	comparison = `(?:[<>]=?|[=!]=|is\b|in\b|not in\b)`
	bound      = `(\d+|` + operand + `)`
)

var phrases = []rules.Respelling{
	// class A extends B:
	{Kind: baseClass, Pattern: text.Pattern(`^(class \w+) extends ([\w.]+) ?:`), Mended: "$1($2):"},
	// await for a in b:
	{Kind: asyncForAwait, Pattern: text.Pattern(`^await (for|with|def) `), Mended: "async $1 "},
	// import {a, b} from c
	{Kind: namesInBraces, Pattern: text.Pattern(`^import \{ ?([\w, ]*\w) ?\} from ([\w.]+);?$`), Mended: "from $2 import $1"},
	// unless a:
	{Kind: ifNot, Pattern: text.Pattern(`^unless (` + operand + `):`), Mended: "if not $1:"},
	// add = (a, b) => a + b
	{Kind: lambdaForArrow, Pattern: text.Pattern(`= ?\((\w+(?:, ?\w+)+)\) => ([^{])`), Mended: "= lambda $1: $2"},
	// def f(int a)
	{Kind: annotate, Pattern: text.Pattern(`(\(|, ?)(int|str|float|bool|list|dict) (\w+)`), Mended: "$1$3: $2"},
	// def f(a): int:
	{Kind: arrowForColon, Pattern: text.Pattern(`^((?:async )?def .*\)) ?: ?([\w.\[\], |]+):$`), Mended: "$1 -> $2:"},
	// except (OSError e):
	{Kind: handlerName, Pattern: text.Pattern(`^except ?\(([\w.]+) ([a-z_]\w*)\) ?:`), Mended: "except $1 as $2:"},
	// for (i = 0; i < n; i++):
	{Kind: countingLoop, Pattern: text.Pattern(`^for \(?(?:int |var |let )?(\w+) ?= ?` + bound + `; ?\w+ ?< ?` + bound + `; ?\w+(?:\+\+| ?\+= ?1)\)? ?:`), Mended: "for $1 in range($2, $3):"},
	// for i in 1..9: Some languages count the 9 and some do not, so both are offered.
	{Kind: countingLoop, Pattern: dottedRange, Mended: " in range($1, $2):"},
	{Kind: countingLoop.Variant("inclusive"), Pattern: dottedRange, Mended: " in range($1, $2 + 1):"},
	// if a > 1 and < 9:
	{Kind: rules.RepeatSubject, Pattern: text.Pattern(`^((?:if|elif|while|return) (` + operand + `) ` + comparison + ` [^:]*? (?:and|or) )(` + comparison + `)`), Mended: "$1$2 $3"},
	// global a b
	{Kind: partNames, Pattern: text.Pattern(`^((?:del|global|nonlocal) (?:\w+, )*\w+) (\w+(?:, \w+)*)$`), Mended: "$1, $2"},
	// f"{a["b"]"
	{Kind: closeAfterKey, Pattern: text.Pattern(`(\bf"[^"]*\{[\w.]+[\[(]"[\w -]+"[\])])"`), Mended: `$1}"`},
}

var dottedRange = text.Pattern(` in (\d+)\.\.` + bound + `:`)

func mendPhrases(s *rules.Site) { s.RespellLine(phrases) }

// Package javascript reads and mends JavaScript and TypeScript, with or without JSX.
//
// javascript.grammar is the standard language. typescript.grammar extends it, and
// flow.grammar extends that. One lexer serves all three: lex.go drives it, with
// semicolons.go, words.go, names.go, scan.go and jsx.go. check.go and context.go give
// the verdict.
//
// spec.go describes the languages to the shared rules. Their own rules are in
// elements.go, templates.go, slips.go, spelling.go, phrases.go, statements.go and
// mend.go. appraise.go and invalid.go tell the ranking what the tokens alone do not
// show. audit.go and review.go look at the names of a repaired file, which
// declarations.go finds.
package javascript

// The last grammar has the terminals of all three, so it is the last to write terminals.go.
//go:generate go run -tags dev ../internal/generate javascript.grammar
//go:generate go run -tags dev ../internal/generate javascript.grammar typescript.grammar
//go:generate go run -tags dev ../internal/generate javascript.grammar typescript.grammar flow.grammar

import (
	_ "embed"
	"sync"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/core/recognizer"
	"github.com/darn/darn/grammars/internal/embedded"
	"github.com/darn/darn/grammars/language"
)

var (
	//go:embed javascript.grammar
	scriptGrammarFile string
	//go:embed typescript.grammar
	typedGrammarFile string
	//go:embed javascript.table
	scriptTableFile string
	//go:embed typescript.table
	typedTableFile string
	//go:embed flow.table
	flowTableFile string

	scriptGrammar = embedded.Grammar("javascript.grammar", scriptGrammarFile)
	typedGrammar  = sync.OnceValue(func() *grammar.Grammar {
		return embedded.Grammar("typescript.grammar", scriptGrammarFile+typedGrammarFile)()
	})
)

// A dialect is a grammar, and what its lexer must know of it.
type dialect struct {
	table func() *recognizer.Table
	// lastKind is the grammar's last terminal. Later keywords are names in it.
	lastKind grammar.Terminal
	// types says that it has types, and tags that it has JSX.
	types, tags bool
	// strictText says that '>' and '}' cannot stand in the text of an element.
	strictText bool
	// breaksBeforeArrow says that a line may start with '=>', as in a function type.
	breaksBeforeArrow bool
}

var (
	script = &dialect{table: embedded.Table(scriptTableFile), lastKind: opLessSlash, tags: true}
	typed  = &dialect{table: embedded.Table(typedTableFile), lastKind: kwIs, types: true, breaksBeforeArrow: true}
	tagged = &dialect{table: typed.table, lastKind: kwIs, types: true, tags: true, strictText: true, breaksBeforeArrow: true}
	flow   = &dialect{table: embedded.Table(flowTableFile), lastKind: kwOpaque, types: true, tags: true}
)

// Languages returns the descriptions of JavaScript, of TypeScript, and of
// TypeScript with JSX.
func Languages() []*language.Language {
	javascript := script.language("javascript", "javascript", scriptGrammar)
	javascript.Claims = hasExtension(".js", ".mjs", ".cjs", ".jsx")
	javascript.Runs = isProgram("node", "nodejs")
	javascript.Dialect, javascript.Check = scriptDialect, checkScript

	typescript := typed.language("typescript", "typescript", typedGrammar)
	typescript.Claims = hasExtension(".ts", ".mts", ".cts")
	typescript.Runs = isProgram("deno", "tsx", "ts-node")
	typescript.Dialect = typedDialect

	tsx := tagged.language("tsx", "typescript", typedGrammar)
	tsx.Claims = hasExtension(".tsx")
	tsx.Runs = isProgram("bun")
	tsx.Dialect = taggedDialect
	return []*language.Language{javascript, typescript, tsx}
}

func (d *dialect) language(name, family string, g func() *grammar.Grammar) *language.Language {
	l := &language.Language{
		Name:                name,
		Family:              family,
		Grammar:             g,
		Table:               d.table,
		Lex:                 d.lex,
		Check:               d.check,
		Encoding:            findEncoding,
		LoneCR:              true,
		OptionalParentheses: true,
		Brackets: [][2]grammar.Terminal{
			{opLeftParen, opRightParen}, {opLeftBracket, opRightBracket}, {opLeftBrace, opRightBrace}, {opDollarLeftBrace, opRightBrace},
		},
		Dividers:   grammar.SetOf(kwCase, kwDefault),
		Fixed:      []grammar.Terminal{tokTemplateStart, tokTemplateText, tokTemplateEnd, opDollarLeftBrace},
		Unwritable: d.unwritable(),
	}
	d.connect(l)
	return l
}

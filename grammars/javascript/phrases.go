package javascript

// Some mistakes are plain from a few words around the error, and yet a smaller edit that
// means something else parses too: "if !(a) {" would lose its '!'. This file lists them.

import (
	"regexp"
	"strings"
	"sync"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// A phrase is a mistake, which must match at the refused token. Each group of its pattern
// is a piece to replace, or if it is empty a place to insert at.
type phrase struct {
	pattern string
	// pieces holds the new text of each group, with "|" between them.
	pieces       string
	title, cause string
	// within, unless it is empty, lists the keywords in whose brackets the error must be.
	within []grammar.Terminal
}

var scriptPhrases = []phrase{
	{`[=(,:]\s*()=>`, "() ", "insert '()'", "an arrow function needs its parameters", nil},
	{`()\([^()]*\)( async) =>`, "async |", "put 'async' first", "'async' comes before the parameters", nil},
	{`(async )(?:const|let|var) \w+ = ()`, "|async ", "move 'async' to the function", "a variable cannot be async", nil},
	{`await (async )\w`, "", "remove 'async'", "a call has no 'async'", nil},
	{`\b(async )(?:static|public|private|protected|override) ()[\w#]`, "|async ", "put 'async' last", "'async' must be the last modifier", nil},

	{`[\w)\]](;)\s*\??\.[A-Za-z]`, "", "remove ';'", "a ';' ends the chain too soon", nil},
	{`\?( +)\.[A-Za-z]`, "", "close up '?.'", "expected '?.'", nil},
	{`\?( +)\? `, "", "close up '??'", "expected '??'", nil},
	{`\w\?()\([^:\n]*`, ".", "replace '?(' with '?.('", "an optional call is written '?.('", nil},
	{`[^\w.]()\d+()\.[a-z]\w+\(`, "(|)", "put the number in parentheses", "the '.' after a whole number is its decimal point", nil},
	{`[A-Za-z)\]](\.)\d+()[.;,)\]\s]`, "[|]", "put the index in brackets", "an index needs brackets", nil},
	{`(?:&&\s*\n\s*(&& ?)|\|\|\s*\n\s*(\|\| ?))`, "|", "remove the second operator", "the operator both ends a line and starts the next", nil},
	{`[\w)\]] ?(=>) ?[\w-]`, ">=", "replace '=>' with '>='", "expected '>=', found '=>'", []grammar.Terminal{kwIf, kwWhile}},
	{`\b(?:if|while) ?()(?:!+\(.*\)|\(.*\) *(?:&&|\|\|) *!?\(.*\))() *\{`, "(|)", "put the condition in parentheses", "the whole condition needs parentheses", nil},
	{`[{,]\s*(this\.)\w+ *:`, "", "remove 'this.'", "a key has no 'this.'", nil},

	{`import \* ()\w+ from`, "as ", "insert 'as'", "expected 'as'", nil},
	{`\w( *: *)\w`, " as ", "replace ':' with 'as'", "an import is renamed with 'as'", []grammar.Terminal{kwImport}},
	{`\w( as )\w`, ": ", "replace 'as' with ':'", "a pattern renames with ':'", []grammar.Terminal{kwConst, kwLet, kwVar}},
	{`export (default )(?:const|let|var) \w`, "", "remove 'default'", "a variable cannot be declared as the default export", nil},
	{`export ()\{\s*["']?\w+["']? *: *[^A-Za-z\s]`, "default ", "insert 'default'", "an object is exported with 'default'", nil},

	{`<[A-Za-z][^<>{}]*\s[\w-]+(: ?)["'{]`, "=", "replace ':' with '='", "an attribute takes its value with '='", nil},
	{`\s[\w-]+=(\$)\{`, "", "remove '$'", "the value of an attribute has no '$'", nil},
	{`<[A-Za-z][^<>{}]*\s\{()[\w.]+\}`, "...", "insert '...'", "attributes are spread with '...'", nil},
	{`<(\\)[\w.]+>`, "/", `replace '\' with '/'`, "a closing tag starts with '</'", nil},
}

var typedPhrases = []phrase{
	{`\w(:\?) `, "?:", "replace ':?' with '?:'", "expected '?:', found ':?'", nil},
	{`(?m)^\s*\w+(): [\w.\[\]<>]+(\?)[;,]?$`, "?|", "move '?' to the name", "'?' follows the name, and not the type", nil},
	{`[=(,] ?()\w+: [\w.\[\]]+() =>`, "(|)", "put the parameter in parentheses", "a parameter with a type needs parentheses", nil},
	{`interface \w+(?:<.*>)? (implements) `, "extends", "replace 'implements' with 'extends'", "an interface extends another", nil},
	{`enum \w+ (= )\{`, "", "remove '='", "an enum has no '='", nil},
	{`\b(?:private|public|protected|static) (const) \w`, "readonly", "replace 'const' with 'readonly'", "a constant member is 'readonly'", nil},
}

var scriptPatterns, typedPatterns = patternsOf(scriptPhrases), patternsOf(typedPhrases)

// patternsOf compiles those of some phrases when they are first needed.
func patternsOf(phrases []phrase) func() []*regexp.Regexp {
	return sync.OnceValue(func() (patterns []*regexp.Regexp) {
		for _, p := range phrases {
			patterns = append(patterns, regexp.MustCompile(p.pattern))
		}
		return patterns
	})
}

func (d *dialect) mendPhrases(s *rules.Site) {
	for n, pattern := range scriptPatterns() {
		scriptPhrases[n].mend(s, pattern)
	}
	if d.types {
		for n, pattern := range typedPatterns() {
			typedPhrases[n].mend(s, pattern)
		}
	}
}

func (p phrase) mend(s *rules.Site, pattern *regexp.Regexp) {
	const reach = 120 // bytes each way
	if len(p.within) > 0 && !s.Among(s.Enclosing(s.At)-1, p.within...) {
		return
	}
	at := s.Start(s.At)
	start := max(at-reach, 0)
	for _, match := range pattern.FindAllSubmatchIndex(s.Text[start:min(at+reach, len(s.Text))], -1) {
		if start+match[0] <= at && at <= start+match[1] {
			s.Add(rules.Kind{Name: "phrase", Title: p.title, Cause: p.cause, Evident: true}, p.edits(match[2:], start)...)
		}
	}
}

// edits replaces the groups of a match in a text that begins at start.
func (p phrase) edits(groups []int, start int) (edits []language.Edit) {
	for n, piece := range strings.Split(p.pieces, "|") {
		if from, to := groups[2*n], groups[2*n+1]; from >= 0 {
			edits = append(edits, text.Replace(start+from, start+to, piece))
		}
	}
	return edits
}

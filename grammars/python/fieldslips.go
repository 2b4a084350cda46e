package python

// These rules mend the slips in an f-string that show in the shape of one field, or in
// where its prefix stands. The lexer has often given up on such a string, so they read bytes.

import (
	"bytes"
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	undoubleBrace = rules.Kind{Name: "delete-brace-doubled", Title: "delete the brace", Cause: "the field is opened twice", Evident: true}
	turnBrace     = rules.Kind{Name: "turn-brace", Title: "turn the brace round", Cause: "a brace of the field faces the wrong way", Evident: true}
	narrowField   = rules.Kind{Name: "narrow-field", Title: "move the text out of the field", Cause: "the field holds text", Evident: true}
	markFormat    = rules.Kind{Name: "mark-format", Title: "put ':' before the format", Cause: "a format needs ':'", Evident: true}
	pairBraces    = rules.Kind{Name: "escape-brace-partner", Title: "double the brace", Cause: "only one brace of the pair is doubled", Evident: true}
	escapeBlocks  = rules.Kind{Name: "escape-block", Title: "double the braces", Cause: "the braces are text, and no field", Evident: true}
	matchKey      = rules.Kind{Name: "match-in-field", Title: "match the quotes", Cause: "the quotes of a string in the field do not match", Evident: true}
	closeKey      = rules.Kind{Name: "close-string-in-field", Title: "close the string", Cause: "a string in the field is not closed", Evident: true}
	openKey       = rules.Kind{Name: "open-string-in-field", Title: "open the string", Cause: "a string in the field has no opening quote", Evident: true}
	closeBoth     = rules.Kind{Name: "close-field-and-string", Title: "close the field and the string", Cause: "the field is not closed", Evident: true}
	swapEnd       = rules.Kind{Name: "move-quote-after-field", Title: "move the quote after '}'", Cause: "the string ends inside a field", Evident: true}
	movePrefix    = rules.Kind{Name: "move-prefix", Title: "put the 'f' before the string's opening quote", Cause: "the prefix 'f' is out of place", Evident: true}
)

// Pieces of the patterns below.
const operand, tag = rules.Operand, `</?[a-z]+>`

var fieldSlips = []rules.Respelling{
	// {{a}
	{Kind: undoubleBrace, Pattern: text.Pattern(`\{(\{` + operand + `\}(?:[^}]|$))`), Mended: "$1"},
	// }a}
	{Kind: turnBrace, Pattern: text.Pattern(`(^|[^}\w\])])\}(` + operand + `)\}`), Mended: "$1{$2}"},
	// {a{
	{Kind: turnBrace, Pattern: text.Pattern(`\{(` + operand + `)\{(\W|$)`), Mended: "{$1}$2"},
	// [{a]}
	{Kind: narrowField, Pattern: text.Pattern(`([\[(][^()\[\]{}]*\{` + operand + `)([)\]])\}([^)\]]|$)`), Mended: "$1}$2$3"},
	// {a!}
	{Kind: narrowField, Pattern: text.Pattern(`\{(` + operand + `)([!?])\}`), Mended: "{$1}$2"},
	// {{ a }
	{Kind: pairBraces, Pattern: text.Pattern(`(\{\{\s(?:[^{}]|\{` + operand + `\})*\s\})([^}]|$)`), Mended: "$1}$2"},
	// { a }}
	{Kind: pairBraces, Pattern: text.Pattern(`(^|[^{])(\{\s(?:[^{}]|\{` + operand + `\})*\s\}\})`), Mended: "$1{$2"},
	// { a; }
	{Kind: escapeBlocks, Pattern: text.Pattern(`(^|[^{])(\{\s(?:[^{}]|\{` + operand + `\})*;\s+\})([^}]|$)`), Mended: "$1{$2}$3"},
	// {a or 'b}
	{Kind: closeKey, Pattern: text.Pattern(`(\{[^{}']*(?:'[^{}']*'[^{}']*)* '[\w -]*)\}`), Mended: "$1'}"},
	// {a.2f}
	{Kind: markFormat, Pattern: text.Pattern(`\{(` + operand + `)[ ,;]?(\.\d+[f%])\}`), Mended: "{$1:$2}"},
	// {a['b]}
	{Kind: closeKey, Pattern: text.Pattern(`(\{[\w.]+[\[(]'[\w -]+)([\])])`), Mended: "$1'$2"},
	// {a[b']}
	{Kind: openKey, Pattern: text.Pattern(`(\{[\w.]+[\[(])([\w -]+'[\])])`), Mended: "$1'$2"},
	// {<b>a</b>}
	{Kind: narrowField, Pattern: text.Pattern(`\{((?:` + tag + "|[`@#$])*)(" + operand + `)((?:` + tag + "|[`%]|\\\\n)*)\\}"), Mended: "$1{$2}$3"},
}

// mendFieldSlips mends each of those slips wherever the string q has it.
func mendFieldSlips(s *rules.Site, q syntax.Quoted) {
	content := s.Text[q.Body:q.Close]
	s.RespellBetween(q.Body, q.Close, fieldSlips)
	// In f"{a['b"]}", the quote that ends q was meant to end the key.
	if openKeyAtEnd().Match(content) && q.Quote == `"` && strings.IndexByte(",)]", text.ByteAt(s.Text, q.End())) >= 0 {
		s.Add(matchKey, text.Replace(q.Close, q.End(), "'"))
	}
	// In f"{a"}, the last two have changed places.
	if text.HasAt(s.Text, q.End(), "}") && openFieldAtEnd().Match(content) {
		s.Add(swapEnd, text.Delete(q.Close, q.End()), text.Insert(q.End()+1, q.Quote))
	}
}

var (
	openFieldAtEnd = text.Pattern(`\{` + operand + `$`)
	openKeyAtEnd   = text.Pattern(`\{[\w.]+[\[(]'[\w -]+$`)
	// lastField matches an open field with only closers after it.
	lastField = text.Pattern(`(\{` + operand + `)[)\],]*\s*$`)
)

// closeFieldAndString mends f("{a), which has lost both the brace and the quote.
func closeFieldAndString(s *rules.Site, q syntax.Quoted) {
	if at := lastField().FindSubmatchIndex(s.Text[q.Body:q.Close]); at != nil && !q.Multiline {
		s.Add(closeBoth, text.Insert(q.Body+at[3], "}"+q.Quote))
	}
}

// betweenStrings matches the code between two strings, which a wrong quote has made a string.
var betweenStrings = text.Pattern(`^ ?[,)+]|[,+%] ?f$`)

// mendPrefix mends an "f" that stands apart from its string, or inside another.
func mendPrefix(s *rules.Site) {
	const reach = 6
	for _, i := range s.Nearby(reach) {
		q, ok := s.QuotedAt(i)
		if !ok || !q.Closed || q.Multiline {
			continue
		}
		if s.Spelt(i-1, "f") && i == s.At && q.Prefix == "" && hasKnownField(s, q.Body, q.Close) {
			s.Add(movePrefix, s.Gap(i, ""))
		}
		if s.Text[q.Close-1] == 'f' && !text.EndsWord(s.Text[:q.Close-1]) && !betweenStrings().Match(s.Text[q.Body:q.Close]) {
			unnestPrefix(s, q)
		}
	}
}

// unnestPrefix mends "Hi f"{name}"", where an f-string was typed inside the string q.
func unnestPrefix(s *rules.Site, q syntax.Quoted) {
	letter, line := q.Close-1, s.Text[:text.LineEnd(s.Text, q.Close)]
	closer := text.Index(line, q.End(), q.Quote)
	if closer < 0 || !bytes.Contains(s.Text[q.End():closer], []byte("{")) {
		return
	}
	doubled := text.Delete(closer, closer)
	if text.HasAt(line, closer+1, q.Quote) {
		doubled.End++
	}
	if before := string(s.Text[q.Body:letter]); strings.HasSuffix(before, ": ") && s.Kind(s.Enclosing(s.At)) == opLeftBrace {
		kind := movePrefix.Variant("key")
		kind.Title = "close the key"
		s.Add(kind, text.Insert(letter-len(": "), q.Quote), doubled)
		return
	}
	s.Add(movePrefix, text.Replace(q.Open-len(q.Prefix), q.Open, strings.Trim(q.Prefix, "fF")+"f"), text.Delete(letter, q.End()), doubled)
}

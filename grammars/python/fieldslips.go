package python

// These rules mend the slips in an f-string that show in the shape of one field, or in
// where its prefix stands. The lexer has often given up on such a string, so they read bytes.

import (
	"bytes"
	"regexp"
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
const (
	// operand is a name with its attributes, items and calls, such as user.links[0].
	operand = `[A-Za-z_]\w*(?:\.[A-Za-z_]\w*|\[[^\[\]{}]*\]|\([^(){}]*\))*`
	tag     = `</?[a-z]+>`
)

// A fieldSlip is a pattern of one broken field, and what to write for it.
type fieldSlip struct {
	kind    rules.Kind
	pattern func() *regexp.Regexp
	// mended names the pattern's groups, as a template of [regexp.Regexp.Expand] does.
	mended string
}

var fieldSlips = [...]fieldSlip{
	{undoubleBrace, text.Pattern(`\{(\{` + operand + `\}(?:[^}]|$))`), "$1"},                                                // {{a}
	{turnBrace, text.Pattern(`(^|[^}\w\])])\}(` + operand + `)\}`), "$1{$2}"},                                               // }a}
	{turnBrace, text.Pattern(`\{(` + operand + `)\{(\W|$)`), "{$1}$2"},                                                      // {a{
	{narrowField, text.Pattern(`([\[(][^()\[\]{}]*\{` + operand + `)([)\]])\}([^)\]]|$)`), "$1}$2$3"},                       // [{a]}
	{narrowField, text.Pattern(`\{(` + operand + `)([!?])\}`), "{$1}$2"},                                                    // {a!}
	{pairBraces, text.Pattern(`(\{\{\s(?:[^{}]|\{` + operand + `\})*\s\})([^}]|$)`), "$1}$2"},                               // {{ a }
	{pairBraces, text.Pattern(`(^|[^{])(\{\s(?:[^{}]|\{` + operand + `\})*\s\}\})`), "$1{$2"},                               // { a }}
	{escapeBlocks, text.Pattern(`(^|[^{])(\{\s(?:[^{}]|\{` + operand + `\})*;\s+\})([^}]|$)`), "$1{$2}$3"},                  // { a; }
	{closeKey, text.Pattern(`(\{[^{}']*(?:'[^{}']*'[^{}']*)* '[\w -]*)\}`), "$1'}"},                                         // {a or 'b}
	{markFormat, text.Pattern(`\{(` + operand + `)[ ,;]?(\.\d+[f%])\}`), "{$1:$2}"},                                         // {a.2f}
	{closeKey, text.Pattern(`(\{[\w.]+[\[(]'[\w -]+)([\])])`), "$1'$2"},                                                     // {a['b]}
	{openKey, text.Pattern(`(\{[\w.]+[\[(])([\w -]+'[\])])`), "$1'$2"},                                                      // {a[b']}
	{narrowField, text.Pattern(`\{((?:` + tag + "|[`@#$])*)(" + operand + `)((?:` + tag + "|[`%]|\\\\n)*)\\}"), "$1{$2}$3"}, // {<b>a</b>}
}

// mendFieldSlips mends each of those slips wherever the string q has it.
func mendFieldSlips(s *rules.Site, q syntax.Quoted) {
	content := s.Text[q.Body:q.Close]
	for _, slip := range fieldSlips {
		mended := slip.pattern().ReplaceAll(content, []byte(slip.mended))
		s.Add(slip.kind, text.Replace(q.Body, q.Close, string(mended)))
	}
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

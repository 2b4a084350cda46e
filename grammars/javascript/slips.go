package javascript

// These rules mend what people write from HTML or from other languages, and slips
// that change how the text after them is read, which no edit of tokens can see.

import (
	"bytes"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	closeField    = rules.Kind{Name: "close-field", Title: "insert '}'", Cause: "'%[1]s' is not closed"}
	endTag        = rules.Kind{Name: "tag/end", Title: "insert '%[1]s'", Cause: "the tag has no end"}
	braceValue    = rules.Kind{Name: "tag/braces", Title: "put the value in braces", Cause: "the value of an attribute needs braces or quotes", Evident: true}
	braceObject   = rules.Kind{Name: "tag/object", Title: "put the entries in '{' and '}'", Cause: "an object in an attribute needs braces of its own", Evident: true}
	openSpread    = rules.Kind{Name: "tag/spread", Title: "insert '{'", Cause: "expected '{'", Evident: true}
	writeEntity   = rules.Kind{Name: "tag/entity", Title: "replace '%[1]s' with '%[2]s'", Cause: "'%[1]s' cannot stand in the text of an element"}
	markupComment = rules.Kind{Name: "tag/comment", Title: "write the comment as '{/* */}'", Cause: "JSX has no '<!--' comments", Evident: true}
	escapeSlash   = rules.Kind{Name: "regex/escape", Title: "escape the '%[1]c'", Cause: "a '%[1]c' in the regular expression needs a backslash"}
	pairGroup     = rules.Kind{Name: "regex/group", Title: "%[1]s", Cause: "the parentheses of the regular expression do not pair"}
	closeRegex    = rules.Kind{Name: "regex/close", Title: "insert '/'", Cause: unclosedRegex}
	braceImports  = rules.Kind{Name: "import-braces", Title: "put the names in '{' and '}'", Cause: "named imports need braces"}
)

const unclosedRegex = "the regular expression is not closed"

// frameAtError returns the mode in which the lexer reads the refused token, and that around it.
func (d *dialect) frameAtError(src []byte) (inner, outer mode) {
	for l := d.newLexer(src); !l.stuck; {
		inner, outer = l.mode(), inCode
		if n := len(l.frames); n > 1 {
			outer = l.frames[n-2].mode
		}
		if !l.next() {
			break
		}
	}
	return inner, outer
}

// mendModes mends an error within a tag, between tags, or in braces that text surrounds.
func (d *dialect) mendModes(s *rules.Site) {
	switch inner, outer := d.frameAtError(s.Text); {
	case inner == inOpeningTag || inner == inClosingTag:
		mendTag(s)
	case inner == inChildren:
		mendText(s, s.At)
	case outer == inOpeningTag && s.Kind(s.At) == opColon && s.Partner(s.Enclosing(s.At)) > s.At:
		opener := s.Enclosing(s.At)
		s.Add(braceObject, s.Wrap(opener, s.Partner(opener), "{", "}")...)
	}
	closeFields(s)
}

func mendTag(s *rules.Site) {
	at := s.At
	if s.Kind(at-1) == opEqual && s.Is(at, syntax.Operand|syntax.Invalid) && !s.Spelt(at, `"`, "'") {
		end := s.Start(at) + bytes.IndexAny(s.Text[s.Start(at):], " \n>")
		if s.Spelt(at, "`") {
			end = text.Index(s.Text, s.End(at), "`") + 1
		}
		if end > s.Start(at) {
			end = len(bytes.TrimSuffix(s.Text[:end], []byte("/")))
			s.Add(braceValue, text.Insert(s.Start(at), "{"), text.Insert(end, "}"))
		}
	}
	if s.Kind(at) == opDotDotDot {
		s.Add(openSpread, text.Insert(s.Start(at), "{"))
	}
	if s.Kind(at-1) == opLess {
		mendText(s, at-1)
	}
	// The tag may have ended before the words that were read as attributes.
	const reach = 12
	for i := at - 1; i >= at-reach && !s.Among(i, opLess, opLessSlash, opGreater); i-- {
		if i == at-1 || s.EndsLine(i) || s.Kind(i) != tokName || s.Kind(i-1) == opLess {
			// Deeper lines after an attribute are the element's content.
			afterValue := s.EndsLine(i) && s.Kind(i) != tokName && s.Kind(s.LineFirst(i)) == opLess
			holdsLines := len(s.Indentation(i+1)) > len(s.Indentation(i))
			s.Add(endTag.With(">").EvidentIf(afterValue && holdsLines), text.Insert(s.End(i), ">"))
			s.Add(endTag.With("/>").Variant("closed").EvidentIf(afterValue && !holdsLines), text.Insert(s.End(i), " />"))
		}
	}
}

// mendText mends a mark that was meant as text between tags.
func mendText(s *rules.Site, mark int) {
	start := s.Start(mark)
	if end := text.Index(s.Text, start, "-->"); text.HasAt(s.Text, start, "<!--") && end >= start+len("<!--") {
		s.Add(markupComment, text.Replace(start, start+len("<!--"), "{/*"), text.Replace(end, end+len("-->"), "*/}"))
		return
	}
	if entity, ok := map[string]string{"<": "&lt;", ">": "&gt;"}[s.Word(mark)]; ok {
		inText := s.Among(mark-1, tokJsxText, opRightBrace) && !s.StartsLine(mark) && !s.EndsLine(mark)
		s.Add(writeEntity.With(s.Word(mark), entity).EvidentIf(inText), s.Rewrite(mark, mark, entity))
	}
}

// closeFields closes the "${" of a template or the '{' of an element that is open at
// the error. The text after the lost brace has been read as code.
func closeFields(s *rules.Site) {
	const reach, mostPlaces = 80, 8
	for opener := s.Enclosing(s.At); opener >= max(s.At-reach, 0); opener = s.Enclosing(opener) {
		inElement := s.Kind(opener) == opLeftBrace && (s.Among(opener-1, tokJsxText, opGreater) || s.Kind(opener-1) == opEqual && s.Touches(opener))
		if s.Kind(opener) != opDollarLeftBrace && !inElement {
			continue
		}
		depth, places := 0, 0
		for i := opener + 1; i <= s.At && s.Exists(i) && places < mostPlaces; i++ {
			if depth == 0 && endsOperand(s.Kind(i-1)) && !s.Among(i, opDot, opLeftParen) {
				places++
				s.Add(closeField.With(s.Word(opener)).If(places > 1, "later"), text.Insert(s.End(i-1), "}"))
				if s.Among(i, opRightParen, opRightBracket) {
					s.Add(closeField.With(s.Word(opener)).Variant("swap"), s.Rewrite(i, i, "}"))
				}
			}
			if s.Is(i, syntax.Opener) {
				depth++
			} else if s.Is(i, syntax.Closer) {
				depth--
			}
		}
	}
}

// mendRegex mends the last regular expression on the error's line.
func mendRegex(s *rules.Site) {
	for _, i := range s.Nearby(20) {
		start, end := s.Start(i), s.End(i)
		if text.ByteAt(s.Text, start) != '/' || !s.Among(i, tokRegex, grammar.Unknown) || text.HasAt(s.Text, start, "/*") {
			continue
		}
		pattern := s.Text[start+1 : max(start+bytes.LastIndexByte(s.Bytes(i), '/'), start+1)]
		closer := start + 1 + len(pattern)
		opened, closed := bytes.Count(pattern, []byte("(")), bytes.Count(pattern, []byte(")"))
		switch {
		case opened < closed:
			last := start + 1 + bytes.LastIndexByte(pattern, ')')
			s.Add(pairGroup.With("insert '('"), text.Insert(closer-len(bytes.TrimPrefix(pattern, []byte("^"))), "("))
			s.Add(pairGroup.With("delete ')'").Variant("delete"), text.Delete(last, last+1))
		case opened > closed:
			s.Add(pairGroup.With("insert ')'").Variant("close"), text.Insert(start+1+len(bytes.TrimSuffix(pattern, []byte("$"))), ")"))
		}
		if bytes.IndexByte(s.Text[end:text.LineEnd(s.Text, end)], '/') >= 0 {
			s.Add(escapeSlash.With('/').EvidentIf(opened == closed && s.Touches(i+1)), text.Insert(closer, `\`))
		}
		return
	}
	if s.Kind(s.At) == opSlash && !s.StartsLine(s.At) && s.Touches(s.At+1) {
		line := bytes.TrimRight(s.Text[:text.LineEnd(s.Text, s.Start(s.At))], "; ")
		s.Add(closeRegex, text.Insert(len(line), "/"))
	}
}

// mendImport mends imports without their braces.
func mendImport(s *rules.Site) {
	if from := s.NextOnLine(s.First, "from"); s.Kind(s.First) == kwImport && s.Kind(s.First+2) == opComma && from > s.At {
		s.Add(braceImports, s.Wrap(s.First+1, from-1, "{ ", " }")...)
	}
}

// explain names the causes that only these languages have.
func (d *dialect) explain(v *syntax.View, at int) string {
	if m := d.readMarkup(v, at); m.refused.end > 0 && m.open != nil {
		return renameCloser.With(m.open.opening.name, m.refused.name).Cause
	} else if m.refused.end > 0 {
		return deleteCloser.With(m.refused.name).Cause
	}
	first := text.ByteAt(v.Text, v.Start(at))
	switch {
	case v.Kind(at) == grammar.Unknown && v.Kind(at-1) == opRightBrace && v.Kind(v.Partner(at-1)) == opDollarLeftBrace && v.End(at) == len(v.Text):
		return unclosedTemplate
	case v.Kind(at) == grammar.Unknown && first == '/' && !text.HasAt(v.Text, v.Start(at), "/*"):
		return "the regular expression has a bad flag, or parentheses that do not pair"
	case v.Kind(at) == opSlash && !v.StartsLine(at) && v.Touches(at+1):
		return unclosedRegex
	}
	return ""
}

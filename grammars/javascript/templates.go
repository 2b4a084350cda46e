package javascript

// These rules mend the backquotes of templates. With one lost or added, all the text
// after it is read as code and the code as text, so they look at bytes.

import (
	"bytes"
	"slices"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

const (
	unclosedTemplate = "the template is not closed"
	earlyBackquote   = "a '`' inside the template ends it"
	unopenedTemplate = "the template has no opening '`'"
)

var (
	closeTemplate   = rules.Kind{Name: "template/close", Title: "close the template", Cause: unclosedTemplate}
	matchBackquote  = rules.Kind{Name: "template/match", Title: "replace %[1]c with `", Cause: "the quotes of the template do not match"}
	deleteBackquote = rules.Kind{Name: "template/delete", Title: "delete '`'", Cause: earlyBackquote}
	escapeBoth      = rules.Kind{Name: "template/escape", Title: "escape the inner backquotes", Cause: earlyBackquote}
	moveBackquote   = rules.Kind{Name: "template/move", Title: "move '`' to the end of the text", Cause: earlyBackquote}
	openTemplate    = rules.Kind{Name: "template/open", Title: "open the template", Cause: unopenedTemplate}
	makeTemplate    = rules.Kind{Name: "template/wrap", Title: "put the text in backquotes", Cause: "'${' can stand only in a template"}
)

// A stretch is text of a template: from its start or a field, to a field or its end.
type stretch struct {
	start, end int
	// opens and closes say that a backquote stands before it and after it.
	opens, closes bool
}

// stretchOf returns the text of a template that the token i holds.
func stretchOf(v *syntax.View, i int) (s stretch, ok bool) {
	afterField := v.Kind(i-1) == opRightBrace && v.Touches(i) && v.Kind(v.Partner(i-1)) == opDollarLeftBrace
	s = stretch{start: v.Start(i), end: v.End(i), opens: !afterField && text.ByteAt(v.Text, v.Start(i)) == '`'}
	if !v.Among(i, tokTemplate, tokTemplateStart, tokTemplateText, tokTemplateEnd, grammar.Unknown) || !afterField && !s.opens {
		return s, false
	}
	if s.opens {
		s.start++
	}
	if s.closes = s.end > s.start && v.Text[s.end-1] == '`'; s.closes {
		s.end--
	}
	return s, true
}

// lastTemplates returns the stretches of the last few templates that start before
// the token after at.
func lastTemplates(v *syntax.View, at int) (stretches []stretch) {
	const most, reach = 3, 400
	for i, opened := at+1, 0; i >= max(at-reach, 0) && opened < most; i-- {
		if s, ok := stretchOf(v, i); ok {
			stretches = append(stretches, s)
			if s.opens {
				opened++
			}
		}
	}
	slices.Reverse(stretches)
	return stretches
}

func mendTemplates(s *rules.Site) {
	const mostEnds = 6
	stretches, ends := lastTemplates(s.View, s.At), 0
	for n, piece := range stretches {
		if n == 0 || piece.opens {
			ends = 0
		}
		for at := piece.start; at <= piece.end && ends < mostEnds; at++ {
			if endsTemplate(s.View, piece, at) {
				closeTemplateAt(s, at, ends)
				ends++
			}
		}
		if piece.closes && piece.end < s.End(s.At) && n >= len(stretches)-3 {
			mendEarlyEnd(s, piece)
		}
	}
	openTemplates(s)
	swapFieldEnd(s, stretches)
}

// earlyEnd matches a field whose closing brace has changed places with the template's
// end. After text, a quote may stand for that end.
var earlyEnd = text.Pattern("\\$\\{[^{}`]*[\\w)\\]](`)\\}(?:([,;)]|\\s*$)|[^`'\"]*(['\"]))")

// swapFieldEnd mends `a ${b`}, on the lines where the templates of those stretches start.
func swapFieldEnd(s *rules.Site, stretches []stretch) {
	for _, piece := range stretches {
		if !piece.opens {
			continue
		}
		at := earlyEnd().FindSubmatchIndex(s.Text[piece.start:text.LineEnd(s.Text, piece.start)])
		if at == nil {
			continue
		}
		backquote := piece.start + at[2]
		end := text.Insert(backquote+len("`}"), "`")
		if at[6] >= 0 {
			end = text.Replace(piece.start+at[6], piece.start+at[7], "`")
		}
		s.Add(moveBackquote.Variant("after-field").EvidentIf(true), text.Delete(backquote, backquote+1), end)
	}
}

// endsTemplate reports whether code seems to resume at an offset within a stretch.
func endsTemplate(v *syntax.View, piece stretch, at int) bool {
	src := v.Text
	if c := text.ByteAt(src, at); at < len(src) && strings.IndexByte("\n,;).}]", c) < 0 || at == piece.start && piece.opens {
		return false
	}
	rest := bytes.TrimRight(src[at:min(text.LineEnd(src, at), at+200)], " \t")
	tail := bytes.TrimPrefix(rest, []byte(".trim()"))
	if len(bytes.Trim(tail, ",;)}] ")) > 0 { // more arguments may follow: ", m)"
		return rest[0] == ',' && bytes.ContainsAny(rest[len(rest)-1:], ",;)}[{") && v.LooksLikeCode(append([]byte("f(a"), rest...))
	}
	next := len(src) - len(bytes.TrimLeft(src[text.LineEnd(src, at):], " \t\n"))
	return text.ByteAt(src, at-1) != '\n' && (len(rest) > 0 || isCode(src[next:text.LineEnd(src, next)]))
}

// isCode reports whether a line, without its indentation, starts as statements do.
func isCode(line []byte) bool {
	first := line[:nameEnd(line, 0)]
	if k := indexed().spelt(first); k != nil {
		return among(k.kind, kwConst, kwLet, kwVar, kwAwait, kwReturn, kwExport, kwFunction, kwThrow, kwBreak, kwTry) ||
			bytes.HasPrefix(bytes.TrimLeft(line[len(first):], " "), []byte("("))
	}
	end := len(first)
	for end > 0 && text.ByteAt(line, end) == '.' && nameEnd(line, end+1) > end+1 {
		end = nameEnd(line, end+1)
	}
	if end > 0 {
		return text.HasAt(line, end, "(") || text.HasAt(line, end, " = ")
	}
	return len(line) == 0 || bytes.ContainsAny(line[:1], "})") || text.HasAt(line, 0, "//") || text.HasAt(line, 0, ".trim(")
}

// closeTemplateAt ends a template at the nth place where it may end.
func closeTemplateAt(s *rules.Site, at, n int) {
	at = text.SkipBlanksBack(s.Text, at)
	if quote := text.ByteAt(s.Text, at-1); quote == '\'' || quote == '"' {
		isOdd := bytes.Count(s.Text[text.LineStart(s.Text, at):at], []byte{quote})%2 == 1
		s.Add(matchBackquote.With(quote).If(n > 0, "later").EvidentIf(isOdd && n == 0), text.Replace(at-1, at, "`"))
	}
	kind := closeTemplate.If(n > 0, "later").If(!text.EndsLine(s.Text, at), "before-code")
	s.Add(kind, text.Insert(at, "`"))
}

// mendEarlyEnd takes the backquote after a stretch for one too many, or out of place.
func mendEarlyEnd(s *rules.Site, piece stretch) {
	at := piece.end
	s.Add(deleteBackquote.If(text.ByteAt(s.Text, at+1) == '`' || piece.start == at, "doubled"), text.Delete(at, at+1))
	lineEnd := text.LineEnd(s.Text, at)
	if next := text.Index(s.Text[:lineEnd], at+1, "`"); next > at+1 {
		s.Add(escapeBoth.EvidentIf(s.Start(s.At) == at+1 && nameEnd(s.Text, next+1) == next+1 && text.ByteAt(s.Text, at-1) == ' '), text.Insert(at, `\`), text.Insert(next, `\`))
		return
	}
	if s.Start(s.At) < at || s.Start(s.Previous(s.At-1)) > at {
		return
	}
	// The text goes on to the last line that is no code.
	const mostLines = 5
	end := text.LineEnd(s.Text, s.Start(s.Near))
	for n := 0; n < mostLines && end < len(s.Text); n++ {
		first := text.SkipBlanks(s.Text, end+1)
		if isCode(s.Text[first:text.LineEnd(s.Text, first)]) {
			break
		}
		end = text.LineEnd(s.Text, first)
	}
	s.Add(moveBackquote, text.Delete(at, at+1), text.Insert(len(bytes.TrimRight(s.Text[:end], "; \t")), "`"))
}

// openTemplates mends text that stands in code, with a backquote or a field after it.
func openTemplates(s *rules.Site) {
	const reach, mostStarts = 30, 2
	line := s.Text[s.Start(s.First):text.LineEnd(s.Text, s.Start(s.Near))]
	hasField := bytes.Contains(line, []byte("${"))
	starts := 0
	for i := s.Near; i >= max(s.Near-reach, 1) && starts < mostStarts; i-- {
		if !s.Among(s.Previous(i), opEqual, opLeftParen, opComma, opColon, kwReturn, kwThrow, opEqualGreater) || s.Is(i, syntax.Layout) {
			continue
		}
		start := s.Start(i)
		if quote := s.Text[start]; quote == '`' || text.Index(s.Text, start, "`") < 0 && !hasField {
			return
		} else if quote == '\'' || quote == '"' {
			rest := s.Text[start+1 : text.LineEnd(s.Text, start)]
			isTemplate := hasField && bytes.IndexByte(rest, quote) < 0 && bytes.Count(rest, []byte("`")) == 1
			s.Add(matchBackquote.With(quote).Variant("opening").EvidentIf(isTemplate), text.Replace(start, start+1, "`"))
			continue
		}
		starts++
		s.Add(openTemplate.If(starts > 1, "earlier").If(hasField, "field"), text.Insert(start, "`"))
		if hasField && !bytes.Contains(line, []byte("`")) {
			field := s.Start(s.First) + bytes.LastIndex(line, []byte("${"))
			end := max(text.Index(s.Text, field, "}"), field) + 1
			for end < len(s.Text) && strings.IndexByte(",;)\n", s.Text[end]) < 0 {
				end++
			}
			s.Add(makeTemplate.If(starts > 1, "earlier"), text.Insert(start, "`"), text.Insert(end, "`"))
		}
	}
}

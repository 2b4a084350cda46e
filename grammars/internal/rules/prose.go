package rules

// These rules take the error's line, or its tail, for something other than code.

import (
	"bytes"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const notCode = "the text is not code"

var (
	commentLine      = Kind{Name: "comment-line", Title: "make the line a comment", Cause: notCode}
	continueComment  = Kind{Name: "continue-comment", Title: "make the line a comment", Cause: "the comment has no marker"}
	commentParagraph = Kind{Name: "comment-paragraph", Title: "make the lines a comment", Cause: notCode}
	commentTail      = Kind{Name: "comment-tail", Title: "make the rest of the line a comment", Cause: notCode}
	deleteLine       = Kind{Name: "delete-line", Title: "delete the line"}
	deleteParagraph  = Kind{Name: "delete-lines", Title: "delete the lines", Cause: notCode}
	proseAsBody      = Kind{Name: "prose-to-pass", Title: "put '%[1]s' before the text, as a comment", Cause: notCode}
	stringToComment  = Kind{Name: "string-to-comment", Title: "make the string a comment", Cause: "a string cannot be a comment after code", Evident: true}
	deleteEditorText = Kind{Name: "delete-editor-text", Title: "delete '%[1]s'", Cause: notCode}
)

func setProseApart(s *Site) {
	start, marker := s.Start(s.First), s.LineComment()
	lineEnd := text.LineEnd(s.Text, start)
	isWholeLine := text.StartsLine(s.Text, start) && s.End(s.Last) <= lineEnd
	isProse := s.IsProse(s.First, s.Last) || s.startsDocTag(s.First)
	// In a file of data, a line with a string or a pair on it is the data.
	isData := s.Language.Data && (bytes.ContainsAny(s.Text[start:lineEnd], `"`+s.Pair) || !s.Is(s.First, syntax.Word|syntax.Invalid))
	isAllTheData := s.Language.Data && s.Previous(s.First) < 0 && !s.Exists(s.Next(s.Last))
	// Without its header, an indented block would fall to the header above. People
	// mean that only of a bare clause such as "finally:".
	headsBlock := s.Offside != nil && !isProse && s.Spelt(s.Last, ":") && s.width(s.Next(s.Last)) > s.width(s.First)
	if isWholeLine && !isData && !isAllTheData && !headsBlock {
		s.Add(deleteLine.If(isProse, "prose"), s.removeLines(s.First, s.Last))
		s.commentLine(isProse)
	}
	if headsBlock && s.Last == s.First+1 && s.Is(s.First, syntax.Header) {
		s.Add(deleteLine.Variant("clause"), s.removeLines(s.First, s.Last))
	}
	if isWholeLine && isProse && !isData {
		s.setParagraphApart()
	}
	const editorText = "enter code here"
	if at := text.Index(s.Text[:s.End(s.Last)], start, editorText); at >= 0 {
		s.Add(deleteEditorText.With(editorText), text.Remove(s.Text, at, at+len(editorText)))
	}
	s.commentString()
	for _, first := range s.Nearby(3) {
		afterCode := first > s.First && s.Is(first-1, syntax.EndsOperand|syntax.Separator|syntax.Opener)
		if marker != "" && afterCode && !s.Touches(first) && (first < s.Last || s.Is(first, syntax.Name)) {
			s.Add(commentTail.ofProseIf(s.IsProse(first, s.Last)), text.Insert(s.Start(first), marker+" "))
		}
	}
}

// isSentence reports whether the error's line has many words, starts with a capital,
// and has none of the marks that a statement or a piece of a string would have.
func (s *Site) isSentence() bool {
	const fewestWords = 5
	line := s.Text[s.Start(s.First):text.LineEnd(s.Text, s.Start(s.First))]
	isCode := bytes.ContainsAny(line, "=\"{}[]_") || s.LooksLikeCode(line) || s.Enclosing(s.First) >= 0 && !s.HoldsStatements(s.Enclosing(s.First))
	isCode = isCode || s.Spelt(s.First+1, ".", "(") && s.Touches(s.First+1) && s.Touches(s.First+2)
	isKeyword := s.Writes(strings.ToLower(s.Word(s.First))) // as in "From a import b, c"
	return !isCode && !isKeyword && 'A' <= line[0] && line[0] <= 'Z' && len(bytes.Fields(line)) >= fewestWords
}

// startsDocTag reports whether a tag such as "@author someone" starts at the token i.
func (s *Site) startsDocTag(i int) bool {
	isTag := s.Spelt(i+1, "author", "param", "return", "returns", "version", "date", "brief", "file", "license", "copyright", "since", "see", "todo")
	return s.Spelt(i, "@") && s.Touches(i+1) && isTag && !s.Spelt(i+2, "(", ".")
}

// commentString makes a comment of a string in three quotes that follows a statement.
func (s *Site) commentString() {
	q, ok := s.QuotedAt(s.At)
	isAfterCode := s.At > s.First && !s.Touches(s.At) && s.Enclosing(s.At) < 0 && s.Is(s.At-1, syntax.Closer|syntax.Number|syntax.Constant)
	if !ok || len(q.Quote) < 3 || !q.Closed || !isAfterCode || q.End() != text.SkipBlanksBack(s.Text, text.LineEnd(s.Text, q.Open)) {
		return
	}
	s.Add(stringToComment, text.Replace(q.Open, q.End(), s.LineComment()+" "+strings.TrimSpace(string(s.Text[q.Body:q.Close]))))
}

// commentLine makes a comment of the error's line.
func (s *Site) commentLine(isProse bool) {
	start, marker := s.Start(s.First), s.LineComment()
	if marker == "" {
		return
	}
	kind, edit := commentLine, text.Insert(start, marker+" ")
	if s.besideComment(start) {
		kind = continueComment
	}
	if strings.Trim(s.Indentation(s.First), "\t") == " " {
		edit = text.Insert(start-1, marker) // the marker went, and its space stayed
	}
	s.Add(kind.ofProseIf(isProse).EvidentIf(s.startsDocTag(s.First) || isProse && s.isSentence()), edit)
	if isProse && s.Offside != nil && s.IsIndent(s.First-1) {
		body := s.Offside.EmptyBody(s.View)
		s.Add(proseAsBody.With(body), text.Insert(start, body+"  "+marker+" "))
	}
}

// besideComment reports whether the line above or below that of offset is a comment.
func (s *Site) besideComment(offset int) bool {
	isComment := func(at int) bool {
		return 0 <= at && at < len(s.Text) && text.HasAt(s.Text, text.SkipBlanks(s.Text, text.LineStart(s.Text, at)), s.LineComment())
	}
	return isComment(text.LineStart(s.Text, offset)-1) || isComment(text.LineEnd(s.Text, offset)+1)
}

// setParagraphApart comments out or deletes the error's line and the like lines below it.
func (s *Site) setParagraphApart() {
	const mostLines = 100
	starts := []int{s.Start(s.First)}
	end := text.LineEnd(s.Text, starts[0])
	for end < len(s.Text) && len(starts) < mostLines {
		next := text.SkipBlanks(s.Text, end+1)
		if s.LooksLikeCode(s.Text[next:text.LineEnd(s.Text, next)]) {
			break
		}
		starts, end = append(starts, next), text.LineEnd(s.Text, next)
	}
	if len(starts) == 1 {
		return
	}
	if marker := s.LineComment(); marker != "" {
		s.Add(commentParagraph, replaceEach(starts, 0, marker+" ")...)
	}
	s.Add(deleteParagraph, text.RemoveLines(s.Text, starts[0], end))
}

// removeLines returns the edit that deletes the lines from that of the token first
// to that of last.
func (s *Site) removeLines(first, last int) language.Edit {
	return text.RemoveLines(s.Text, s.Start(first), s.End(last))
}

// ofProseIf returns k, which makes a comment, or its variant for text that reads as prose.
func (k Kind) ofProseIf(isProse bool) Kind {
	k.KeepsProse = isProse
	return k.If(isProse, "prose")
}

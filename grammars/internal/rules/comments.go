package rules

// These rules mend comments that have another language's marker, or lack an end.

import (
	"bytes"
	"strings"

	"github.com/darn/darn/grammars/internal/explain"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	commentMarker    = Kind{Name: "comment-marker", Title: "start the comment with '%[1]s'", Cause: "a comment in %[2]s starts with '%[1]s'"}
	otherMarker      = Kind{Name: "other-comment", Title: commentMarker.Title, Cause: commentMarker.Cause}
	blockToLines     = Kind{Name: "block-comment", Title: "write the comment with '%[1]s'", Cause: commentMarker.Cause}
	deleteComment    = Kind{Name: "delete-comment", Title: "delete the comment", Cause: explain.NoComments}
	deleteInner      = Kind{Name: "delete-block-comment", Title: "delete the comment", Cause: "%[1]s has no comments within a line"}
	closeComment     = Kind{Name: "close-comment", Title: "close the comment", Cause: explain.UnclosedComment}
	mendCommentEnd   = Kind{Name: "mend-comment-end", Title: "close the comment", Cause: explain.UnclosedComment}
	toLineComment    = Kind{Name: "line-comment", Title: "make it a line comment", Cause: explain.UnclosedComment}
	deleteCommentEnd = Kind{Name: "delete-comment-end", Title: "delete '%[1]s'"}
	openComment      = Kind{Name: "open-comment", Title: "open the comment", Cause: "the comment has no start"}
)

// commonMarkers start comments in many languages. rareMarkers do in few, are
// arrows in notes, or are mistyped, and many of them are operators too.
var (
	commonMarkers = [...]string{"//", "#"}
	rareMarkers   = [...]string{"<!--", "<--", "<-", "->", "=>", "<<", "--", "%", ";", `\\`, "/ /", `/\`, `\/`, "/", "'"}
)

func mendComments(s *Site) {
	for i := s.First; i <= min(s.Near+1, s.Last); i++ {
		s.addSlips(foreignComment, i)
		s.rareMarker(i)
	}
	if s.BlockComment[0] == "" {
		return
	}
	if end, closed := s.CommentEnd(s.Text, s.Start(s.At)); !closed && end > s.Start(s.At) {
		s.closeComment(s.Start(s.At), end)
		return
	}
	s.unopenedComment()
	s.swallowingComment()
}

// foreignComment is the slip of a comment in one of the common styles.
func foreignComment(s *Site, i int) []slip {
	start := s.Start(i)
	ownEnd, _ := s.CommentEnd(s.Text, start)
	isAddress := text.ByteAt(s.Text, start-1) == ':' && text.EndsWord(s.Text[:start-1])
	if ownEnd > start || isAddress || s.Is(i, syntax.String|syntax.StringPart) {
		return nil
	}
	if text.HasAt(s.Text, start, "/*") {
		return s.foreignBlockComment(start)
	}
	for _, marker := range commonMarkers {
		isColour := marker == "#" && s.Language.Data && !s.StartsLine(i) && text.StartsWord(s.Text[min(start+1, len(s.Text)):])
		if text.HasAt(s.Text, start, marker) && !isColour {
			return []slip{s.remark(commentMarker, i, marker)}
		}
	}
	return nil
}

// rareMarker takes an unusual mark for the start of a comment, where it starts a
// line or stands apart at the error.
func (s *Site) rareMarker(i int) {
	leads := s.StartsLine(i)
	for _, marker := range rareMarkers {
		if !text.HasAt(s.Text, s.Start(i), marker) || s.Is(i, syntax.String) || len(foreignComment(s, i)) > 0 {
			continue
		}
		atError := !s.Touches(i) && marker != "'" && (i >= s.At-1 || i >= s.At-3 && (marker == "--" || marker == "/"))
		ownEnd, _ := s.CommentEnd(s.Text, s.Start(i))
		hasText := bytes.ContainsFunc(s.Text[s.Start(i):s.End(s.Last)], text.IsWord)
		if (leads || atError || marker == "<--") && ownEnd == s.Start(i) && hasText && (s.LineComment() != "" || marker == "/") {
			found := s.remark(otherMarker, i, marker)
			s.Add(found.kind, found.edits...)
		}
		return
	}
}

// remark gives the comment at the token i the language's marker, or deletes it if
// there is none. The lines of a longer comment are mended together.
func (s *Site) remark(kind Kind, i int, marker string) slip {
	start, own := s.Start(i), s.LineComment()
	end := text.LineEnd(s.Text, start)
	starts := []int{start}
	for s.StartsLine(i) && end < len(s.Text) {
		next := text.SkipBlanks(s.Text, end+1)
		if ownEnd, _ := s.CommentEnd(s.Text, next); ownEnd > next || !text.HasAt(s.Text, next, marker) {
			break
		}
		starts, end = append(starts, next), text.LineEnd(s.Text, next)
	}
	kind = kind.With(own, s.Title).If(!s.StartsLine(i), "trailing")
	kind.Evident = s.holdsOnlyPairs() && (marker == "//" && !s.Touches(i) || s.StartsLine(i) && (marker == ";" || marker == "<!--"))
	switch {
	case own == "":
		return slip{deleteComment.With(s.Title), []language.Edit{text.Remove(s.Text, start, end)}, end}
	case strings.ContainsAny(marker, "<>"):
		return slip{kind, replaceEach(starts, 0, own+" "), end}
	}
	return slip{kind, replaceEach(starts, len(marker), own), end}
}

// foreignBlockComment rewrites the "/* … */" at the offset start.
func (s *Site) foreignBlockComment(start int) []slip {
	own, closer := s.LineComment(), text.Index(s.Text, start+2, "*/")
	end := closer + 2
	if closer < 0 {
		closer, end = text.LineEnd(s.Text, start), text.LineEnd(s.Text, start)
	}
	switch {
	case own == "":
		return []slip{{deleteComment.With(s.Title), []language.Edit{text.Remove(s.Text, start, end)}, end}}
	case !text.EndsLine(s.Text, end):
		return []slip{{deleteInner.With(s.Title), []language.Edit{text.Remove(s.Text, start, end)}, end}}
	}
	edits := []language.Edit{text.Replace(start, start+2, own)}
	for lineEnd := text.LineEnd(s.Text, start); lineEnd < closer; lineEnd = text.LineEnd(s.Text, lineEnd+1) {
		next := text.SkipBlanks(s.Text, lineEnd+1)
		switch {
		case next == closer || s.Text[next] == '\n':
		case s.Text[next] == '*':
			edits = append(edits, text.Replace(next, next+1, own))
		default:
			edits = append(edits, text.Insert(next, own+" "))
		}
	}
	if closing := text.Remove(s.Text, closer, end); closer < end && closing.Start >= edits[len(edits)-1].End {
		edits = append(edits, closing)
	}
	return []slip{{blockToLines.With(own, s.Title).EvidentIf(s.holdsOnlyPairs()), edits, end}}
}

// unopenedComment mends the end of a block comment that closes nothing.
func (s *Site) unopenedComment() {
	opening, closing := s.BlockComment[0], s.BlockComment[1]
	start := s.Start(s.First)
	end := text.Index(s.Text, start, closing)
	if end < 0 || bytes.Contains(s.Text[start:end], []byte(opening)) {
		return
	}
	endsHere := end < text.LineEnd(s.Text, start)
	if endsHere {
		s.Add(deleteCommentEnd.With(closing), text.Remove(s.Text, end, end+len(closing)))
	}
	if endsHere && end == start && text.Index(s.Text, end+len(closing), closing) >= 0 {
		s.Add(openComment.Variant("reversed"), text.Replace(end, end+len(closing), opening))
	}
	hasHalf := len(s.Word(s.First)) == 1 && strings.Contains(opening, s.Word(s.First)) && end > start
	switch {
	case hasHalf && (endsHere || s.First == s.Last):
		s.Add(openComment, s.Rewrite(s.First, s.First, opening))
	case endsHere:
		s.Add(openComment, text.Insert(s.Start(s.Near), opening+" "))
		s.Add(openComment, text.Insert(start, opening+" "))
	default:
		s.Add(openComment, text.Insert(text.LineStart(s.Text, start), s.Indentation(s.First)+opening+"\n"))
	}
}

// swallowingComment closes the last comment before the error that holds the start
// of another, and so has run on to the other's end.
func (s *Site) swallowingComment() {
	opening := s.BlockComment[0]
	for i := min(s.At, len(s.Tokens)); i >= 0; i = s.Previous(i) {
		gap := s.Text[:s.Start(i)]
		for at := s.End(s.Previous(i)); at < len(gap); at++ {
			end, _ := s.CommentEnd(gap, at)
			if end == at {
				continue
			}
			if inner := text.Index(gap[:end], at+len(opening), opening); inner >= 0 && text.HasAt(gap, at, opening) {
				s.closeComment(at, inner)
				return
			}
			at = end - 1
		}
	}
}

// closeComment ends the block comment at start somewhere before limit.
func (s *Site) closeComment(start, limit int) {
	opening, closing := s.BlockComment[0], s.BlockComment[1]
	body, firstEnd := start+len(opening), min(text.LineEnd(s.Text, start), limit)
	if cut := text.Index(s.Text[:limit], body, closing[:1]+" "+closing[1:]); cut >= 0 {
		s.Add(mendCommentEnd, text.Delete(cut+1, cut+2))
	}
	if limit == len(s.Text) {
		s.closeCommentAtEnd(body)
	}
	for n, end := range s.textEnds(body, limit) {
		kind, indentation := closeComment.If(n > 0, "further"), text.Indentation(s.Text, start)
		if last := s.Text[end-1]; strings.IndexByte(closing, last) >= 0 && s.Text[end-2] != last {
			isHalfClosed := last == closing[0] && body < end-1 && end <= firstEnd
			s.Add(mendCommentEnd.EvidentIf(isHalfClosed), text.Replace(end-1, end, closing))
			continue
		}
		if end <= firstEnd {
			s.Add(kind, text.Replace(end, firstEnd, " "+closing))
			continue
		}
		if s.Text[text.SkipBlanks(s.Text, text.LineStart(s.Text, end))] == closing[0] {
			indentation += " " // under a column of stars
		}
		if blank := s.emptiedLine(end, indentation); blank >= 0 {
			s.Add(kind, text.Insert(blank, closing))
		}
		if text.EndsLine(s.Text, body) || s.Text[body] == closing[0] {
			s.Add(kind, text.Insert(end, "\n"+indentation+closing))
		} else {
			s.Add(kind, text.Insert(end, " "+closing))
		}
	}
	if !text.StartsLine(s.Text, start) {
		for _, place := range closePlaces(s.Text, body, firstEnd) {
			s.Add(closeComment.Variant("inside"), text.Insert(text.SkipBlanksBack(s.Text, place), " "+closing))
		}
	}
	if s.LineComment() != "" {
		s.Add(toLineComment, text.Replace(start, body, s.LineComment()))
	}
	s.Add(deleteCommentEnd.With(opening).Variant("start"), text.Remove(s.Text, start, body))
}

// closeCommentAtEnd ends a comment with the file, where a mistyped end may stand.
// One that starts with code was most likely meant to put all of it out of use.
func (s *Site) closeCommentAtEnd(body int) {
	opening, closing := s.BlockComment[0], s.BlockComment[1]
	content := bytes.TrimRight(s.Text[body:], " \t\n")
	end := body + len(content)
	for _, slip := range [...]string{opening, closing[:1] + `\`, `\` + closing[:1], closing[:1] + "_", closing[:1]} {
		if bytes.HasSuffix(content, []byte(slip)) {
			s.Add(mendCommentEnd.Variant("at-end").EvidentIf(true), text.Replace(end-len(slip), end, closing))
			return
		}
	}
	firstLine, _, isLong := bytes.Cut(bytes.TrimSpace(content), []byte("\n"))
	if isLong && s.LooksLikeCode(firstLine) {
		s.Add(closeComment.Variant("at-end"), text.Insert(end, "\n"+closing))
	}
}

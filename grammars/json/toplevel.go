package json

// A JSON file is one value. These rules mend one that is not: several values, bare
// members, or a value inside other text.

import (
	"bytes"
	"slices"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const textAround = "unexpected text around the value"

var (
	emptyObject  = rules.Kind{Name: "empty-object", Title: "insert '{}'", Invents: true}
	wrapInObject = rules.Kind{Name: "wrap-in-object", Title: "put the members in an object", Cause: "the members are in no object"}
	wrapInArray  = rules.Kind{Name: "wrap-in-array", Title: "put the values in an array", Cause: "the file holds more than one value"}
	closeLater   = rules.Kind{Name: "close-later", Title: "take the members into the object", Cause: "the object is closed before its last members"}
	deleteRest   = rules.Kind{Name: "delete-rest", Title: "delete the text after the value", Cause: textAround}
	deletePrefix = rules.Kind{Name: "delete-prefix", Title: "delete the text before the value", Cause: textAround}
	unwrap       = rules.Kind{Name: "unwrap", Title: "delete the text around the value", Cause: textAround}
)

// MendTopLevel is the rule of this file. JSON5, which numbers its terminals alike, uses it too.
func MendTopLevel(s *rules.Site) {
	last := len(s.Tokens) - 1
	switch {
	case last < 0:
		s.Add(emptyObject, text.Insert(0, "{}"))
	case s.Enclosing(s.At) >= 0 || s.At > last:
	case s.At == 0:
		unwrapValue(s)
	case s.At == 1 && s.Kind(1) == opColon:
		if s.ScanTo(0) > last { // if the closer is there, one token mends it
			wrapAll(s, wrapInObject, "{", "}", nil)
		}
	case s.At == last && !s.Is(last, syntax.Operand):
	case s.Kind(s.At-1) == opRightBrace && membersFollow(s):
		takeMembersIn(s)
	case s.Kind(s.At) == opComma || s.Is(s.At, syntax.Opener) || isScalar(s.Kind(s.At)):
		wrapValues(s)
		fallthrough
	default:
		s.Add(deleteRest, s.Remove(s.At, last))
	}
}

// membersFollow reports whether the rest of the text is members with no closer after them.
func membersFollow(s *rules.Site) bool {
	key := s.At
	if s.Kind(key) == opComma {
		key++
	}
	return s.Kind(key) == tokString && s.Kind(key+1) == opColon && !s.Exists(s.ScanTo(key))
}

// takeMembersIn moves the closer before the error to the end of the text.
func takeMembersIn(s *rules.Site) {
	closer, last := s.At-1, len(s.Tokens)-1
	edits := []language.Edit{s.Remove(closer, closer), text.Insert(s.End(last), "\n}")}
	if s.Kind(s.At) != opComma && s.Kind(closer-1) != opLeftBrace {
		edits = append(edits, text.Insert(s.End(closer-1), ","))
	}
	s.Add(closeLater.EvidentIf(true), edits...)
}

// wrapValues makes an array of values that follow each other.
func wrapValues(s *rules.Site) {
	var commas []language.Edit
	for i := s.At; s.Exists(i); i++ {
		switch {
		case s.Kind(i) == opColon || s.Is(i, syntax.Closer):
			return
		case s.Kind(i) == opComma || s.Kind(i-1) == opComma:
		case s.Touches(i):
			commas = append(commas, text.Insert(s.End(i-1), ", "))
		default:
			commas = append(commas, text.Insert(s.End(i-1), ","))
		}
		if s.Is(i, syntax.Opener) {
			i = s.ScanTo(i + 1)
		}
	}
	wrapAll(s, wrapInArray, "[", "]", commas)
}

// wrapAll puts brackets around the whole text, with more edits inside them.
func wrapAll(s *rules.Site, kind rules.Kind, opener, closer string, inside []language.Edit) {
	first, end := s.Start(0), s.End(len(s.Tokens)-1)
	if bytes.ContainsRune(s.Text[first:end], '\n') {
		first, opener, closer = text.SkipBlanksBack(s.Text, first), opener+"\n", "\n"+closer
	}
	s.Add(kind, append(inside, text.Insert(first, opener), text.Insert(end, closer))...)
}

// unwrapValue deletes what comes before the first opener, and what follows its closer.
func unwrapValue(s *rules.Site) {
	const mostAfter = 3 // tokens
	opener := slices.IndexFunc(s.Tokens, func(t language.Token) bool { return t.Kind == tokString || s.Has(t.Kind, syntax.Opener) })
	if opener <= 0 || s.Kind(opener) == tokString {
		return
	}
	before, after, last := text.Delete(s.Start(0), s.Start(opener)), s.ScanTo(opener+1)+1, len(s.Tokens)-1
	s.Add(deletePrefix, before)
	if after <= last && last-after < mostAfter {
		s.Add(unwrap, before, s.Remove(after, last))
	}
}

// explain names the cause that only JSON has.
func explain(v *syntax.View, _ int) string {
	if len(v.Tokens) == 0 {
		return "the file holds no JSON value"
	}
	return ""
}

package golang

// These rules mend the quotes of the two strings that follow a name with nothing between:
// the path of an import, and the tag of a field.

import (
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	quotePath = rules.Kind{Name: "quote-import", Title: "put the path in quotes", Cause: "the path of an import needs quotes", Evident: true}
	quoteTag  = rules.Kind{Name: "quote-tag", Title: "put the tag in back quotes", Cause: "the quotes of the tag do not pair up", Evident: true}
)

var (
	// namedImport matches a line of a name and a path, which is the group.
	namedImport = text.Pattern(`^(?:import )?[\w.]+ ([\w.-]+(?:/[\w.-]+)+"?)\s*$`)
	// taggedField matches a field's line. Its groups are the tag with its quotes, and without the last.
	taggedField = text.Pattern("^(?:\\w+\\s+)?[\\w.*\\[\\]{}]+\\s+(`?((?:\\w+:\"[^\"`]*\" +)*\\w+:\"[^\"`]*)(?:\"|`\"))\\s*(?://.*)?$")
)

func mendQuotes(s *rules.Site) {
	start := s.Start(s.First)
	line := s.Text[start:text.LineEnd(s.Text, start)]
	opener := s.Enclosing(s.First)
	if at := namedImport().FindSubmatchIndex(line); at != nil && (s.Kind(s.First) == kwImport || s.Kind(opener-1) == kwImport) {
		path := strings.TrimSuffix(string(line[at[2]:at[3]]), `"`)
		s.Add(quotePath, text.Replace(start+at[2], start+at[3], `"`+path+`"`))
	}
	if at := taggedField().FindSubmatchIndex(line); at != nil && s.Kind(opener-1) == kwStruct {
		s.Add(quoteTag, text.Replace(start+at[2], start+at[3], "`"+string(line[at[4]:at[5]])+"\"`"))
	}
}

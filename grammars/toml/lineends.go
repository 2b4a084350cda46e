package toml

// TOML ends a line with LF or CRLF. A file whose lines end in CR alone is one long
// line to it, which no edit of tokens should try to make sense of.

import (
	"bytes"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// checkLineEnds returns the fault of a text that has carriage returns and no line feed.
func checkLineEnds(src []byte) *language.Fault {
	if bytes.IndexByte(src, '\n') >= 0 || bytes.IndexByte(src, '\r') < 0 {
		return nil
	}
	return &language.Fault{Offset: bytes.IndexByte(src, '\r'), Message: "TOML's lines cannot end in CR alone", BreaksRule: true}
}

// mendLineEnds implements [language.Language.Mend].
func mendLineEnds(s *language.Source, _ *language.Fault) []language.Patch {
	if checkLineEnds(s.Text) == nil {
		return nil
	}
	patch := language.Patch{Kind: "line-ends", Title: "end each line with LF"}
	for i, c := range s.Text {
		if c == '\r' {
			patch.Edits = append(patch.Edits, text.Replace(i, i+1, "\n"))
		}
	}
	return []language.Patch{patch}
}

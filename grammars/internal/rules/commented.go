package rules

// A body or a closer is left over if the line that opened it has become a comment.
// These rules bring that line back.

import (
	"bytes"
	"strings"

	"github.com/darn/darn/grammars/internal/text"
)

var (
	uncomment    = Kind{Name: "uncomment", Title: "take the line above out of its comment", Cause: "the line that starts this is in a comment"}
	unglueOpener = Kind{Name: "uncomment-glued", Title: "start a new line", Cause: uncomment.Cause, Evident: true}
)

// gluedCode matches the words of a comment that the next line has been joined to. Its group is that line.
var gluedCode = text.Pattern(`^\pL[^\t]* [^\t]*?\S(\t+\S.*|func [\w(].*)$`)

func restoreOpener(s *Site) { s.uncommentOpener(s.First) }

// uncommentOpener restores the last of the comments just above the token head that is
// code and opens a block, a bracket or a string.
func (s *Site) uncommentOpener(head int) {
	marker, limit := s.LineComment(), s.End(s.Previous(head))
	for end := text.LineStart(s.Text, s.Start(head)) - 1; marker != "" && end > limit; end = text.LineStart(s.Text, end) - 1 {
		start := text.SkipBlanks(s.Text, text.LineStart(s.Text, end))
		if start < limit || !text.HasAt(s.Text, start, marker) {
			return
		}
		first := text.SkipBlanks(s.Text, start+len(marker))
		code := bytes.TrimRight(s.Text[first:end], " \t")
		if len(code) == 0 || strings.IndexByte(":([{", code[len(code)-1]) < 0 && !bytes.HasSuffix(code, []byte(`"""`)) {
			continue
		}
		if glued := gluedCode().FindSubmatchIndex(code); glued != nil && !s.LooksLikeCode(code[:glued[2]]) {
			s.Add(unglueOpener, text.Insert(first+glued[2], "\n"))
			return
		}
		if s.LooksLikeCode(code) {
			s.Add(uncomment, text.Delete(start, first))
			return
		}
	}
}

package rules

import (
	"regexp"

	"github.com/darn/darn/grammars/internal/text"
)

// Operand is a pattern for a name with its attributes, items and calls, such as user.links[0].
const Operand = `[A-Za-z_]\w*(?:\.[A-Za-z_]\w*|\[[^\[\]{}]*\]|\([^(){}]*\))*`

// RepeatSubject is the kind of the patch that puts the second "a" into "a > 1 and a < 9".
var RepeatSubject = Kind{Name: "repeat-subject", Title: "repeat what is compared", Cause: "the comparison has no left side", Evident: true}

// A Respelling mends a mistake that a pattern can describe whole.
type Respelling struct {
	Kind    Kind
	Pattern func() *regexp.Regexp
	// Mended is what to write for a match, as a template of [regexp.Regexp.Expand].
	Mended string
}

// RespellBetween proposes each respelling that has matches between two offsets.
func (s *Site) RespellBetween(start, end int, respellings []Respelling) {
	content := s.Text[start:end]
	for _, r := range respellings {
		if r.Pattern().Match(content) {
			s.Add(r.Kind, text.Replace(start, end, string(r.Pattern().ReplaceAll(content, []byte(r.Mended)))))
		}
	}
}

// RespellLine does so for the error's line, without its indentation.
func (s *Site) RespellLine(respellings []Respelling) {
	start := text.SkipBlanks(s.Text, text.LineStart(s.Text, s.Start(s.Near)))
	if end := text.LineEnd(s.Text, start); end-start <= longLine {
		s.RespellBetween(start, end, respellings)
	}
}

package rules

// These rules remove what pasting from a shell, a mail or a web page leaves in code.

import (
	"regexp"
	"strings"
	"sync"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	stripPrompt      = Kind{Name: "strip", Title: "remove the %[1]s", Cause: "the %[1]s is not code"}
	stripPrompts     = Kind{Name: "strip-each", Title: "remove each %[1]s", Cause: stripPrompt.Cause}
	commentOutput    = Kind{Name: "strip-prompts-comment-output", Title: "remove each %[1]s and make the output a comment", Cause: stripPrompt.Cause}
	deleteOutput     = Kind{Name: "strip-prompts-delete-output", Title: "remove each %[1]s and the output", Cause: stripPrompt.Cause}
	stripEmphasis    = Kind{Name: "strip-emphasis", Title: "remove the two '%[1]s'", Cause: "Markdown's '%[1]s' is not code"}
	deleteTag        = Kind{Name: "delete-tag", Title: "delete the tag"}
	quotePlaceholder = Kind{Name: "quote-placeholder", Title: "put the placeholder in quotes"}
	namePlaceholder  = Kind{Name: "name-placeholder", Title: "make the placeholder a name"}
	unwrapValue      = Kind{Name: "unwrap-value", Title: "remove '%[1]s(…)' from around the value", Cause: "%[2]s has no '%[1]s'", Evident: true}
	threeDots        = Kind{Name: "three-dots", Title: "write '...'"}
	deleteDots       = Kind{Name: "delete-dots", Title: "delete the dots"}
)

// A prompt is what a shell, a mail or a listing puts before each line of code.
type prompt struct {
	variant, what string
	// pattern matches the prompt at the start of a line.
	pattern *regexp.Regexp
}

var prompts = sync.OnceValue(func() []prompt {
	return []prompt{
		{"prompt", "prompt", regexp.MustCompile(`^[ \t]*(?:(?:>>>+|In ?\[\d*\]:|\.\.\.+:) ?|(?:\.\.\.|>>)(?: |$))`)},
		{"quotation", "quotation mark", regexp.MustCompile(`^[ \t]*> ?`)},
		{"line-number", "line number", regexp.MustCompile(`^[ \t]*\d+(?:[.:]?[ \t]|\.?$)`)},
	}
})

func removeWrappers(s *Site) {
	start := text.LineStart(s.Text, s.Start(s.First))
	if strings.IndexByte(">.I0123456789", s.Text[s.Start(s.First)]) >= 0 {
		for _, p := range prompts() {
			if p.size(s.Text, start) > 0 {
				s.stripPrompts(p, start)
				break
			}
		}
	}
	s.stripEmphasis()
	s.mendTag()
	s.mendDots()
	s.unwrapValue()
}

// size returns how many bytes of the line at start are the prompt.
func (p prompt) size(src []byte, start int) int {
	return len(p.pattern.Find(src[start:min(text.LineEnd(src, start), start+longLine)]))
}

// stripPrompts removes the prompt from the line at start, or from all lines up to
// a paragraph that starts with none. The lines between that have none may be output.
func (s *Site) stripPrompts(p prompt, start int) {
	first := text.SkipBlanks(s.Text, start)
	s.Add(stripPrompt.With(p.what).Variant(p.variant), text.Delete(first, text.SkipBlanks(s.Text, start+p.size(s.Text, start))))
	var stripped, commented, deleted []language.Edit
	afterBlank := false
	for at := start; at < len(s.Text); at = text.LineEnd(s.Text, at) + 1 {
		size, isBlank := p.size(s.Text, at), text.EndsLine(s.Text, at)
		if size == 0 && !isBlank && afterBlank {
			break
		}
		afterBlank = isBlank
		switch {
		case size > 0:
			edit := text.Delete(at, at+size)
			if p.variant == "prompt" && s.Previous(s.First) >= 0 {
				edit.Start = text.SkipBlanks(s.Text, at)
			}
			stripped, commented, deleted = append(stripped, edit), append(commented, edit), append(deleted, edit)
		case !isBlank:
			commented = append(commented, text.Insert(at, s.LineComment()+" "))
			deleted = append(deleted, text.Delete(at-1, text.LineEnd(s.Text, at)))
		}
	}
	s.Add(stripPrompts.With(p.what).Variant(p.variant), stripped...)
	if p.variant == "prompt" {
		s.Add(commentOutput.With(p.what), commented...)
		s.Add(deleteOutput.With(p.what), deleted...)
	}
}

// emphasisEnd returns the last token of the run of asterisks or back quotes that
// starts at the token i, or -1.
func (s *Site) emphasisEnd(i int) int {
	if !s.Spelt(i, "*", "**", "`") {
		return -1
	}
	isSame := func(j int) bool { return s.Exists(j) && s.Spelt(j, s.Word(i)[:1], s.Word(i)[:1]+s.Word(i)[:1]) }
	if s.Touches(i) && isSame(i-1) {
		return -1
	}
	last := i
	for s.Touches(last+1) && isSame(last+1) {
		last++
	}
	return last
}

// stripEmphasis removes a pair of Markdown's asterisks or back quotes.
func (s *Site) stripEmphasis() {
	const reach, mostPairs = 300, 2
	remove := func(first, last int) language.Edit {
		if s.StartsLine(first) && s.EndsLine(last) {
			return s.Remove(first, last)
		}
		return s.Rewrite(first, last, "")
	}
	for opening, found := min(s.Near+1, s.Last), 0; opening >= s.First && found < mostPairs; opening-- {
		last := s.emphasisEnd(opening)
		marks := s.Between(opening, last)
		for closing := last + 1; last >= 0 && closing < opening+reach; closing++ {
			end := s.emphasisEnd(closing)
			if end < 0 || s.Between(closing, end) != marks {
				continue
			}
			if end >= s.At-1 && (marks[0] == '`' || s.Touches(last+1) && s.Touches(closing)) {
				found++
				s.Add(stripEmphasis.With(marks), remove(opening, last), remove(closing, end))
			}
			break
		}
	}
}

// mendTag mends an HTML tag, or a placeholder such as <your key>.
func (s *Site) mendTag() {
	for _, opening := range s.Nearby(3) {
		closing := s.NextOnLine(opening, ">")
		if !s.Spelt(opening, "<") || !s.Touches(opening+1) || closing <= opening+1 {
			continue
		}
		inside, quote := s.Between(opening+1, closing-1), s.QuoteNear(opening)
		s.Add(deleteTag, s.Remove(opening, closing))
		if !strings.ContainsAny(inside, quote+`\`) {
			s.Add(quotePlaceholder, s.Wrap(opening, closing, quote, quote)...)
		}
		name := strings.Join(strings.FieldsFunc(inside, func(r rune) bool { return !text.IsWord(r) }), "_")
		if s.Reads(name, syntax.Name) {
			s.Add(namePlaceholder, s.Rewrite(opening, closing, name))
		}
	}
}

// mendDots mends a run of dots that stands for something left out.
func (s *Site) mendDots() {
	isDots := func(i int) bool { return s.Exists(i) && len(s.Bytes(i)) > 0 && strings.Trim(s.Word(i), ".") == "" }
	for _, first := range s.Nearby(2) {
		last := first
		for isDots(last+1) && last < s.Last {
			last++
		}
		isOneDot := first == last && s.Spelt(first, ".") && !s.StartsLine(first)
		if !isDots(first) || isDots(first-1) && first > s.First || isOneDot {
			continue
		}
		s.Add(threeDots, s.Rewrite(first, last, "..."))
		s.Add(deleteDots, s.Remove(first, last))
		if s.Spelt(first-1, ",") && s.Is(last+1, syntax.Closer) && first > s.First {
			s.Add(deleteDots.Variant("and-comma"), s.Rewrite(first-1, last, ""))
		}
	}
}

// unwrapValue mends the NumberInt(42) or ObjectId("5f") that a database's shell
// prints. It reads the text, since a language for data has no such tokens.
func (s *Site) unwrapValue() {
	if !s.Language.Data {
		return
	}
	start := s.Start(s.At)
	if parts := wrappedValue().FindSubmatch(s.Text[start:min(start+longLine, len(s.Text))]); parts != nil {
		value := string(parts[2])
		if value[0] == '\'' {
			value = strings.ReplaceAll(value, "'", `"`)
		}
		s.Add(unwrapValue.With(parts[1], s.Title), text.Replace(start, start+len(parts[0]), value))
	}
}

var wrappedValue = text.Pattern(`^((?:new |np\.|numpy\.)\w+|[A-Z]\w+)\((-?[\d.]+|"[^"\n]*"|'[^'\n]*')\)`)

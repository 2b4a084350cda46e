package syntax

import (
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/layout"
)

// A View answers questions about the tokens of a text. It knows a token by its
// index. Any index will do: beyond either end there are only empty line breaks.
// A View is for one goroutine.
type View struct {
	*language.Source
	*Syntax
	outline *layout.Outline // read on first use
}

// View returns a view of src.
func (s *Syntax) View(src *language.Source) *View { return &View{Source: src, Syntax: s} }

// Exists reports whether there is a token i.
func (v *View) Exists(i int) bool { return 0 <= i && i < len(v.Tokens) }

// Kind returns the kind of the token i.
func (v *View) Kind(i int) grammar.Terminal {
	if !v.Exists(i) {
		return v.Newline
	}
	return v.Tokens[i].Kind
}

// Is reports whether the token i plays any of the parts in class.
func (v *View) Is(i int, class Class) bool {
	kind := v.Kind(i)
	if kind == grammar.Unknown && v.IsBadMargin(i) {
		return class&Layout != 0
	}
	return v.Has(kind, class)
}

// IsBadMargin reports whether the token i is indentation that fits no block.
func (v *View) IsBadMargin(i int) bool {
	if v.Offside == nil || v.Kind(i) != grammar.Unknown {
		return false
	}
	first := text.ByteAt(v.Text, v.Start(i))
	return (first == ' ' || first == '\t' || first == '\f') && text.StartsLine(v.Text, v.Start(i))
}

// Among reports whether the token i is of one of the kinds.
func (v *View) Among(i int, kinds ...grammar.Terminal) bool {
	return slices.Contains(kinds, v.Kind(i))
}

// Spelt reports whether the text of the token i is one of words.
func (v *View) Spelt(i int, words ...string) bool {
	token := v.Bytes(i)
	return slices.ContainsFunc(words, func(word string) bool { return string(token) == word })
}

// Bytes returns the text of the token i, which must not be changed.
func (v *View) Bytes(i int) []byte { return v.Text[v.Start(i):v.End(i)] }

// Word returns the text of the token i.
func (v *View) Word(i int) string { return string(v.Bytes(i)) }

// Start returns the offset at which the token i starts.
func (v *View) Start(i int) int {
	if v.Exists(i) {
		return int(v.Tokens[i].Start)
	}
	return v.End(i)
}

// End returns the offset at which the token i ends.
func (v *View) End(i int) int {
	switch {
	case i < 0:
		return 0
	case i >= len(v.Tokens):
		return len(v.Text)
	}
	return int(v.Tokens[i].End)
}

// Between returns the text from the start of the token first to the end of last.
func (v *View) Between(first, last int) string {
	if last < first {
		return ""
	}
	return string(v.Text[v.Start(first):v.End(last)])
}

// Touches reports whether the token i follows the one before with nothing between.
func (v *View) Touches(i int) bool {
	return v.End(i-1) == v.Start(i) && !v.Is(i-1, Layout) && !v.Is(i, Layout)
}

// Previous returns the last token before i that is not layout, or -1.
func (v *View) Previous(i int) int {
	i = min(i, len(v.Tokens)) - 1
	for i >= 0 && v.Is(i, Layout) {
		i--
	}
	return max(i, -1)
}

// Next returns the first token after i that is not layout, or the number of tokens.
func (v *View) Next(i int) int {
	i = max(i+1, 0)
	for i < len(v.Tokens) && v.Is(i, Layout) {
		i++
	}
	return min(i, len(v.Tokens))
}

// Spells returns the last of the tokens from i on whose text is phrase, or -1.
func (v *View) Spells(i int, phrase string) int {
	if !v.Exists(i) || !text.HasAt(v.Text, v.Start(i), phrase) {
		return -1
	}
	end := v.Start(i) + len(phrase)
	for v.End(i) < end {
		i++
	}
	if v.End(i) != end || !v.Exists(i) {
		return -1
	}
	return i
}

// WholeFile returns the text of the file that the viewed text is from.
func (v *View) WholeFile() []byte {
	if v.File == nil {
		return v.Text
	}
	return v.File.Text
}

// Uses returns whether word stands in the file 0, 1 or at least 2 times. Of a
// huge file it reads only the text around the token near.
func (v *View) Uses(word string, near int) int {
	const reach = 64 << 10
	src := v.WholeFile()
	if len(src) > 2*reach {
		src = v.Text[max(v.Start(near)-reach, 0):min(v.Start(near)+reach, len(v.Text))]
	}
	return text.CountWord(src, word, 2)
}

// MayBeName reports whether the token i is a keyword that its author may have taken
// for a name. One that plainly starts a statement is not, and nor is a module's name,
// which no repair can change.
func (v *View) MayBeName(i int) bool {
	if !v.Is(i, Keyword) || v.Spelt(i-1, "import", "package") {
		return false
	}
	if !v.Is(i, Statement|Header) || !v.StartsLine(i) {
		return true
	}
	isClause := v.Offside != nil && v.Spelt(i+1, ":") && v.EndsLine(i+1)
	isHeader := v.Is(i, Header) && v.Is(i+1, Word) && v.Spelt(v.LineLast(i), "{", ":")
	return !isClause && !isHeader
}

// IsProse reports whether the tokens from first to last hold three words in a
// row, two of them names, or are just two names.
func (v *View) IsProse(first, last int) bool {
	words, pairs := 0, 0
	for i := first; i <= last; i++ {
		if !v.Is(i, Word) && !v.Spelt(i, "'") {
			words, pairs = 0, 0
			continue
		}
		if words > 0 && v.Is(i, Name) && v.Is(i-1, Name) {
			pairs++
		}
		words++
		if words >= 3 && pairs > 0 {
			return true
		}
	}
	return pairs == 1 && last == first+1
}

// LooksLikeCode reports whether a line, without its indentation, is more likely
// code than the text of a string or a comment.
func (s *Syntax) LooksLikeCode(line []byte) bool {
	const longest = 400 // bytes that are read
	line = line[:min(len(line), longest)]
	v := s.View(&language.Source{Text: line, Tokens: s.Read(string(line))})
	last := len(v.Tokens) - 1
	switch {
	case last < 0, v.Is(0, Closer):
		return true
	case v.Is(0, Invalid), v.Spelt(0, "*", "-"):
		return false
	case v.IsProse(0, last) && (!v.Is(0, Statement) || !v.Is(last, Opener|Closer)):
		return false
	case v.Is(0, Statement|Header), v.Spelt(0, "@"), s.Language.Data && v.Is(0, String|Opener):
		return true
	}
	for i := range v.Tokens {
		if v.Is(i, Assignment) || v.Spelt(i, "(") && v.Touches(i) {
			return true
		}
	}
	return v.Is(last, Opener)
}

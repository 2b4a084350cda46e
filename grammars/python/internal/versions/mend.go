package versions

// Most new forms have no short equal in older Python. These two do, and people write
// them by mistake.

import (
	"bytes"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// Mend returns the repairs of the form that [Check] finds.
func Mend(t Text) []language.Patch {
	switch r := read(t); r.found {
	case &bareExceptions:
		return []language.Patch{r.mendHandler()}
	case &reusedQuote:
		return r.swapQuotes()
	}
	return nil
}

// mendHandler puts the classes of a handler in parentheses, unless the last is the
// variable that Python 2 wrote after a comma.
func (r *reader) mendHandler() language.Patch {
	first, colon, comma := 1, r.headerEnd(), r.at
	if r.kind(first) == opStar {
		first++
	}
	if colon == comma+2 && r.isVariable(comma+1) {
		edit := text.Replace(int(r.tokens[comma-1].End), int(r.tokens[comma+1].Start), " as ")
		return language.Patch{Kind: "except-as", Title: "name the exception with 'as'", Edits: []language.Edit{edit}}
	}
	edits := []language.Edit{text.Insert(int(r.tokens[first].Start), "("), text.Insert(int(r.tokens[colon-1].End), ")")}
	return language.Patch{Kind: "except-tuple", Title: "put the classes in parentheses", Edits: edits}
}

// headerEnd returns the colon that ends the line's header.
func (r *reader) headerEnd() (colon int) {
	r.open = append(r.open[:0], bracket{})
	for r.kind(colon) != tokNewline && (r.kind(colon) != opColon || !r.inHeader()) {
		r.readToken(colon)
		colon++
	}
	return colon
}

// isVariable reports whether the token i, the last of a handler's header, names no class:
// it is not called like one, the text has not had it before, and the handler uses it.
func (r *reader) isVariable(i int) bool {
	const reach = 400 // bytes
	name, t := string(r.word(i)), r.tokens[i]
	isClass := slices.ContainsFunc([]string{"Error", "Exception", "Warning", "Exit", "Interrupt", "Iteration"}, func(end string) bool {
		return strings.HasSuffix(name, end) && name != end
	})
	isNew := text.CountWord(r.Source[:t.Start], name, 1) == 0
	isUsed := text.CountWord(r.Source[t.End:min(int(t.End)+reach, len(r.Source))], name, 1) > 0
	return isName(t.Kind) && !isClass && name != "Exception" && (len(name) == 1 || isNew && isUsed)
}

// swapQuotes gives the other quote to the strings in the fields of the line's
// f-strings, where they have the f-string's own: f"{a["b"]}" becomes f"{a['b']}".
func (r *reader) swapQuotes() []language.Patch {
	var edits []language.Edit
	var quotes [][]byte // of the open f-strings
	for i, t := range r.tokens {
		word := r.word(i)
		switch {
		case t.Kind == tokFstringStart || t.Kind == tokTstringStart:
			quotes = append(quotes, bytes.TrimLeft(word, "fFrRtT"))
		case t.Kind == tokStringEnd:
			quotes = quotes[:len(quotes)-1]
		case (t.Kind == tokString || t.Kind == tokBytes) && len(quotes) == 1 && bytes.HasSuffix(word, quotes[0]):
			opening, other := bytes.IndexAny(word, `"'`), map[string]string{`"`: "'", "'": `"`}[string(quotes[0])]
			isPlain := other != "" && !bytes.ContainsAny(word[opening+1:len(word)-1], `"'\`)
			if isPlain {
				opening += int(t.Start)
				edits = append(edits, text.Replace(opening, opening+1, other), text.Replace(int(t.End)-1, int(t.End), other))
			}
		}
	}
	return []language.Patch{{Kind: "quote/field", Title: "use the other quote inside the field", Edits: edits}}
}

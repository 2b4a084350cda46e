package words

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"github.com/darn/darn/grammars/language"
)

// A Change is what a repair does to the author's names and values.
type Change struct{ Discards, Invents bool }

// Compare says what sorted edits do to text, which is the lines round them.
func (r *Reader) Compare(text []byte, edits []language.Edit) Change {
	repaired := language.Apply(text, edits)
	before, after := r.lex(nil, text), r.lex(nil, repaired)
	// A backslash may start an escape, as in "one\ntwo", or stand for itself, as
	// in "C:\new". A repair keeps the words if it does so in either reading.
	remarks := slices.ContainsFunc(edits, func(e language.Edit) bool { return swapsCommentMarker(text, e) })
	change := compare(r.read(text, before, false), r.read(repaired, after, false), remarks)
	if change != (Change{}) && bytes.ContainsRune(repaired, '\\') {
		escaped := compare(r.read(text, before, true), r.read(repaired, after, true), remarks)
		change = Change{Discards: change.Discards && escaped.Discards, Invents: change.Invents && escaped.Invents}
	}
	var removed, inserted []word
	for _, e := range edits {
		before, after := text[:e.Start], text[e.End:]
		removed = append(removed, wordlessValue(before, string(text[e.Start:e.End]), after)...)
		inserted = append(inserted, wordlessValue(before, e.Text, after)...)
	}
	change.Discards = change.Discards || len(without(removed, inserted)) > 0
	change.Invents = change.Invents || len(without(inserted, removed)) > 0
	return change
}

// compare compares the words of two texts. Remarks says that those which end up
// in a comment were meant as one all along.
func compare(before, after []word, remarks bool) Change {
	lost, gained := without(before, after), without(after, before)
	lost, gained = excuseRespelling(lost, gained)
	// To join or to split names loses them, but the letters are the author's.
	letters := joined(lost)
	isRegrouped := letters != "" && letters == joined(gained)
	return Change{
		Discards: slices.ContainsFunc(lost, isOwn) || !remarks && commentsOut(before, after),
		Invents:  !isRegrouped && slices.ContainsFunc(gained, isOwn),
	}
}

// swapsCommentMarker reports whether an edit replaces the marker of a comment, as
// when '#' becomes '//'.
func swapsCommentMarker(text []byte, e language.Edit) bool {
	old := strings.TrimSpace(string(text[e.Start:e.End]))
	return e.Text != "" && slices.Contains([]string{"#", "//", "/*", "<!--"}, old)
}

// isOwn reports whether a word is the author's, and not the language's.
func isOwn(w word) bool { return !w.keyword }

// without returns the words that are left when each of others cancels one of its spelling.
func without(words, others []word) (rest []word) {
	counts := map[string]int{}
	for _, w := range others {
		counts[w.text]++
	}
	for _, w := range words {
		counts[w.text]--
		if counts[w.text] < 0 {
			rest = append(rest, w)
		}
	}
	return rest
}

// commentsOut reports whether a name or a value has moved into a comment.
func commentsOut(before, after []word) bool {
	code := func(words []word) []word {
		return slices.DeleteFunc(slices.Clone(words), func(w word) bool { return w.inComment })
	}
	goneFromCode := without(code(before), code(after))
	goneAltogether := without(before, after)
	return slices.ContainsFunc(without(goneFromCode, goneAltogether), isOwn)
}

// wordlessValue returns a piece of text if it is a value with no word in it, such
// as "", "-" or []. It must stand apart, as the () of "a or ()" does and that of
// "f()" does not.
func wordlessValue(before []byte, piece string, after []byte) []word {
	apart := len(before) == 0 || strings.IndexByte(" \t\n([,:=", before[len(before)-1]) >= 0 || strings.HasPrefix(piece, " ")
	piece = strings.Trim(piece, " \t\n,:")
	last := len(piece) - 1
	after = bytes.TrimLeft(after, " \t")
	ends := len(after) == 0 || strings.IndexByte("\n)]},:;", after[0]) >= 0
	switch {
	case last < 1 || !apart || !ends:
		return nil
	case piece == "[]" || piece == "()":
		return []word{{text: "[]"}}
	case !isQuote(piece[0]) || strings.IndexByte(piece[1:], piece[0]) != last-1:
		return nil
	case strings.ContainsFunc(piece, unicode.IsLetter) || strings.ContainsFunc(piece, unicode.IsNumber):
		return nil
	}
	return []word{{text: piece[1:last]}}
}

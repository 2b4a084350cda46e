package repair

// This file words a candidate that has no title of its own. One that turns ';'
// into ':' is titled "replace ';' with ':'", and if it is the best, the error
// reads "expected ':', found ';'".

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/layout"
	"github.com/darn/darn/models"
)

const lineBreak = "a line break"

// describe says in words what c, which changes the tokens in hunks, does to the
// site, and what its first change implies is wrong there.
func describe(site models.Reading, c *models.Candidate, hunks []models.Hunk) (title, expectation string) {
	if moved := movedText(site, c, hunks); moved != "" {
		return "move " + moved, moved + " is out of place"
	}
	var actions []string
	for _, h := range hunks {
		was, is := quote(site, h.Old), quote(c.Reading, h.New)
		if was == lineBreak && is != "" && !joinsLines(site.Text, c.Edits) {
			was = "" // the line break stays, though it is no longer a token
		} else if is == lineBreak && was != "" && !editsLines(site.Text, c.Edits) {
			is = ""
		}
		action, wrong := "replace "+was+" with "+is, "expected "+is+", found "+was
		switch {
		case was == is:
			continue
		case was == "":
			action, wrong = "insert "+is, "expected "+is
		case was == lineBreak && is == "":
			action, wrong = "join the lines", "unexpected line break"
		case is == "":
			action, wrong = "remove "+was, "unexpected "+was
		}
		if c.Invents {
			wrong = wrongAtInvention(site, h.Old.From, was)
		}
		actions = append(actions, action)
		// A change that shifts the quotes of a whole line says nothing useful.
		if len(actions) == 1 && !strings.HasSuffix(was, "…'") {
			expectation = wrong
		}
	}
	if len(actions) == 0 {
		return "change the spacing", ""
	}
	return enumerate(actions), expectation
}

// movedText returns the text that c removes in one place and inserts in another, if
// that is all that it does.
func movedText(site models.Reading, c *models.Candidate, hunks []models.Hunk) string {
	if len(hunks) != 2 {
		return ""
	}
	was := [2]string{quote(site, hunks[0].Old), quote(site, hunks[1].Old)}
	is := [2]string{quote(c.Reading, hunks[1].New), quote(c.Reading, hunks[0].New)}
	if moved := was[0] + was[1]; was == is && slices.Contains(was[:], "") && moved != lineBreak {
		return moved
	}
	return ""
}

// wrongAtInvention says what is wrong at a token where a repair makes up a name or
// a value, perhaps in place of some text. For "x = ", that is "something is missing
// after '='" and not "expected '0'".
func wrongAtInvention(site models.Reading, token int, replaced string) string {
	if replaced != "" && replaced != lineBreak {
		return "unexpected " + replaced
	}
	before := quote(site, models.Span{From: max(token-1, 0), To: token})
	if before != "" && before != lineBreak {
		return "something is missing after " + before
	}
	return ""
}

func editsLines(text []byte, edits []language.Edit) bool {
	return slices.ContainsFunc(edits, func(e language.Edit) bool {
		return strings.Count(e.Text, "\n") != bytes.Count(text[e.Start:e.End], []byte("\n"))
	})
}

func joinsLines(text []byte, edits []language.Edit) bool {
	return slices.ContainsFunc(edits, func(e language.Edit) bool {
		return strings.Count(e.Text, "\n") < bytes.Count(text[e.Start:e.End], []byte("\n"))
	})
}

// enumerate joins actions into one phrase, and counts those that repeat.
func enumerate(actions []string) string {
	var phrases []string
	for len(actions) > 0 {
		action, before := actions[0], len(actions)
		actions = slices.DeleteFunc(actions, func(other string) bool { return other == action })
		times := before - len(actions)
		if times > 1 {
			action += fmt.Sprintf(" in %d places", times)
		}
		phrases = append(phrases, action)
	}
	last := len(phrases) - 1
	if last == 0 {
		return phrases[0]
	}
	return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
}

// quote returns the text of a span of tokens for a message. It is empty if the
// span holds nothing to see.
func quote(r models.Reading, span models.Span) string {
	const longest = 32 // characters
	tokens := r.Tokens[span.From:span.To]
	solid := slices.DeleteFunc(slices.Clone(tokens), func(t language.Token) bool { return layout.Blank(r.Text, t) })
	if len(solid) == 0 {
		if slices.ContainsFunc(tokens, func(t language.Token) bool { return t.End > t.Start && r.Text[t.Start] == '\n' }) {
			return lineBreak
		}
		return ""
	}
	text := r.Text[solid[0].Start:solid[len(solid)-1].End]
	first, size := utf8.DecodeRune(text)
	if size == len(text) && !unicode.IsPrint(first) {
		return fmt.Sprintf("%U", first)
	}
	shown := []rune(strings.Join(strings.Fields(string(text[:min(len(text), 8*longest)])), " "))
	if len(shown) > longest {
		shown = append(shown[:longest-1], '…')
	}
	return "'" + string(shown) + "'"
}

// unexpected says what the parser met at r's error.
func unexpected(r models.Reading) string {
	for i := r.At; i < len(r.Tokens); i++ {
		found := quote(r, models.Span{From: i, To: i + 1})
		if found == lineBreak {
			return "unexpected end of line"
		}
		if found != "" {
			return "unexpected " + found
		}
	}
	return "unexpected end of file"
}

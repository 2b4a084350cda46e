package printer

import (
	"bytes"
	"slices"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// refusals lists the token edits that are never written, though they would parse.
var refusals = [...]func(v *syntax.View, changes []language.Change) bool{
	dropsDamagedText,
	addsIdleSeparator,
	strandsSemicolon,
	addsEmptyContainer,
}

func refused(v *syntax.View, changes []language.Change) bool {
	for _, refuses := range refusals {
		if refuses(v, changes) {
			return true
		}
	}
	return v.Refuses != nil && v.Refuses(v, changes)
}

// dropsDamagedText finds the removal of a string, a number or a comment that is damaged, or
// of words together with the stray quote that shows them to be a string's. The
// rules mend those and keep the text.
func dropsDamagedText(v *syntax.View, changes []language.Change) bool {
	const longestStray, longestData = 3, 120 // bytes
	quote, word := false, false
	for _, c := range changes {
		for i := c.From; i < c.To; i++ {
			token := v.Bytes(i)
			hasWord := bytes.ContainsFunc(token, text.IsWord)
			if v.Language.Data && len(token) > longestData {
				return true
			}
			word = word || hasWord && v.Is(i, syntax.Word)
			if !v.Is(i, syntax.Invalid) {
				continue
			}
			_, isString := v.QuotedAt(i)
			isText := len(token) > longestStray && (v.Language.Data || !text.StartsWord(token))
			dropsNumber := !slices.Contains(c.Insert, v.FirstOf(syntax.Number)) && v.SameNumber(v.Word(i)) != ""
			if hasWord && (isText || isString && len(token) > 1 || dropsNumber) {
				return true
			}
			quote = quote || v.Spelt(i, `"`, "'", "`")
		}
	}
	return quote && word
}

// addsIdleSeparator finds a new comma or semicolon that parts nothing from what
// follows on its line, as in "f(a,)" for "f(a".
func addsIdleSeparator(v *syntax.View, changes []language.Change) bool {
	if v.Lines != syntax.Terminated {
		return false // Python's (a,) and C's a; say something
	}
	for _, c := range changes {
		for n, kind := range c.Insert {
			closerFollows := v.Is(c.To, syntax.Closer) && !v.StartsLine(c.To)
			if n+1 < len(c.Insert) {
				closerFollows = v.Has(c.Insert[n+1], syntax.Closer) && !v.EndsLine(v.Previous(c.To))
			}
			if closerFollows && (v.Spelling(kind) == "," || v.Spelling(kind) == ";") {
				return true
			}
		}
	}
	return false
}

// strandsSemicolon finds the removal of all of a line but its semicolon.
func strandsSemicolon(v *syntax.View, changes []language.Change) bool {
	return slices.ContainsFunc(changes, func(c language.Change) bool {
		return len(c.Insert) == 0 && v.StartsLine(c.From) && v.Spelt(c.To, ";") && !v.StartsLine(c.To) && v.EndsLine(c.To)
	})
}

// addsEmptyContainer finds a made-up object or array where the language has a
// plain placeholder for a lost value.
func addsEmptyContainer(v *syntax.View, changes []language.Change) bool {
	if v.Language.Placeholder == 0 {
		return false
	}
	return slices.ContainsFunc(changes, func(c language.Change) bool {
		for n, kind := range c.Insert {
			if !v.Has(kind, syntax.Opener) {
				continue
			}
			closesAtOnce := n+1 < len(c.Insert) && v.Has(c.Insert[n+1], syntax.Closer)
			valueIsLost := v.Spelt(c.From-1, v.Pair) && (v.Spelt(c.From, ",") || v.Is(c.From, syntax.Closer) && v.StartsLine(c.From))
			if closesAtOnce || n == 0 && valueIsLost {
				return true
			}
		}
		return false
	})
}

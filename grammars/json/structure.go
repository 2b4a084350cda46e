package json

import (
	"bytes"
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// rendered returns the patch for changes, if they can be written.
func rendered(s *language.Source, kind, title string, changes ...language.Change) []language.Patch {
	patch, ok := render(s, changes)
	if !ok {
		return nil
	}
	patch.Kind, patch.Title = kind, title
	return []language.Patch{patch}
}

// truncated finishes a file that stops early, even in the middle of a string.
func (e site) truncated() []language.Patch {
	const deepest = 100
	if len(e.Tokens) == 0 {
		return []language.Patch{{Kind: "empty-object", Title: "insert '{}'", Edits: []language.Edit{text.Insert(0, "{}")}, Invents: true}}
	}
	if len(e.open) == 0 || len(e.open) > deepest || e.at < len(e.Tokens)-1 {
		return nil
	}
	end := text.Put(len(e.Tokens))
	c := *e.cursor
	cutString := e.at < len(e.Tokens)
	if cutString && (e.Text[e.start] != '"' || isClosed(e.token()) || !c.feed(language.Token{Kind: tokString})) {
		return nil
	}
	switch {
	case c.state == needColon:
		end.Insert = append(end.Insert, opColon, kwNull)
	case c.mayClose():
	case kindAt(e.Source, len(e.Tokens)-1) == opComma:
		end.From--
	default:
		end.Insert = append(end.Insert, kwNull)
	}
	for _, opener := range slices.Backward(c.open) {
		end.Insert = append(end.Insert, partner(opener.Kind))
	}
	patches := rendered(e.Source, "finish", "close what is still open", end)
	if cutString && len(patches) > 0 {
		closed := text.Patch("finish-string", "close the string and what is still open", text.Insert(e.end, `"`))
		for _, edit := range patches[0].Edits {
			text.Add(&closed, edit)
		}
		closed.Invents = patches[0].Invents
		return []language.Patch{closed}
	}
	return patches
}

// topLevel mends a file that is not one value: several values, bare members,
// or a value inside a line of JavaScript or a Markdown fence.
func (e site) topLevel() []language.Patch {
	if len(e.open) > 0 || e.at == len(e.Tokens) {
		return nil
	}
	last := len(e.Tokens)
	switch kind := kindAt(e.Source, e.at); {
	case e.at == 0:
		return e.unwrapped()
	case e.at == 1 && kind == opColon:
		if enclosing(e.Source, 0, 1) < last {
			return nil // the closer is there: one token mends it
		}
		return e.wrapped("wrap-in-object", "put the members in an object", opLeftBrace, nil)
	case kind == opComma || isOpener(kind) || isScalar(kind):
		var commas []language.Change
		for i := e.at; i < last; i++ {
			if (isOpener(kindAt(e.Source, i)) || isScalar(kindAt(e.Source, i))) && kindAt(e.Source, i-1) != opComma {
				commas = append(commas, text.Put(i, opComma))
			}
			if kindAt(e.Source, i) == opColon || isCloser(kindAt(e.Source, i)) {
				return nil
			} else if isOpener(kindAt(e.Source, i)) {
				i = enclosing(e.Source, i+1, 1)
			}
		}
		if e.at+1 == last && kind == opComma {
			return nil
		}
		return e.wrapped("wrap-in-array", "put the values in an array", opLeftBracket, commas)
	case e.at+1 < last:
		rest := text.Remove(e.Text, e.start, int(e.Tokens[last-1].End))
		return []language.Patch{text.Patch("delete-rest", "delete the text after the value", rest)}
	}
	return nil
}

// wrapped puts brackets around the whole text, with the changes inside it.
func (e site) wrapped(kind, title string, opener grammar.Terminal, inside []language.Change) []language.Patch {
	patch, _ := render(e.Source, inside)
	first, end := text.Offset(e.Source, 0), text.Offset(e.Source, len(e.Tokens))
	lineBreak := ""
	if bytes.ContainsRune(e.Text[first:end], '\n') {
		first, lineBreak = text.SkipBlanksBack(e.Text, first), "\n"
	}
	edits := append([]language.Edit{text.Insert(first, spelling(opener)+lineBreak)}, patch.Edits...)
	edits = append(edits, text.Insert(end, lineBreak+spelling(partner(opener))))
	return []language.Patch{text.Patch(kind, title, edits...)}
}

// unwrapped deletes what comes before the first opener, and what follows its closer.
func (e site) unwrapped() []language.Patch {
	opener := slices.IndexFunc(e.Tokens, func(t language.Token) bool { return isOpener(t.Kind) })
	if opener <= 0 || slices.ContainsFunc(e.Tokens[:opener], func(t language.Token) bool { return t.Kind == tokString }) {
		return nil
	}
	before := text.Delete(e.start, text.Offset(e.Source, opener))
	patches := []language.Patch{text.Patch("delete-prefix", "delete the text before the value", before)}
	if after := enclosing(e.Source, opener+1, 1) + 1; after < len(e.Tokens) && len(e.Tokens)-after <= 3 {
		rest := text.Remove(e.Text, text.Offset(e.Source, after), text.Offset(e.Source, len(e.Tokens)))
		patches = append(patches, text.Patch("unwrap", "delete the text around the value", before, rest))
	}
	return patches
}

// bracketPair changes both brackets of a pair, however far apart they are.
func (e site) bracketPair() []language.Patch {
	if string(e.token()) == "(" {
		return e.tuple()
	}
	opener, closer := enclosing(e.Source, e.at-1, -1), enclosing(e.Source, e.at, 1)
	if opener < 0 || closer >= len(e.Tokens) || e.at-opener > 2 {
		return nil
	}
	if !e.inObject() {
		if kindAt(e.Source, e.at) != opColon {
			return nil
		}
		return slices.Concat(
			rendered(e.Source, "array-to-object", "make the array an object", text.Swap(opener, opener, opLeftBrace), text.Swap(closer, closer, opRightBrace)),
			rendered(e.Source, "wrap-members", "put the members in an object", text.Put(opener+1, opLeftBrace), text.Put(closer, opRightBrace)))
	}
	patches := rendered(e.Source, "object-to-array", "make the object an array", text.Swap(opener, opener, opLeftBracket), text.Swap(closer, closer, opRightBracket))
	if isOpener(kindAt(e.Source, e.at)) {
		patches = append(patches, rendered(e.Source, "delete-pair", "delete the outer braces", text.Swap(opener, opener), text.Swap(closer, closer))...)
	}
	return patches
}

// tuple makes an array of what stands in parentheses.
func (e site) tuple() []language.Patch {
	patch := text.Patch("tuple-to-array", "replace the parentheses with brackets")
	for i, depth := e.at, 0; i < len(e.Tokens); i++ {
		switch start := text.Offset(e.Source, i); string(text.Of(e.Source, i)) {
		case "(":
			depth++
			text.Add(&patch, text.Replace(start, start+1, "["))
		case ")":
			text.Add(&patch, text.Replace(start, start+1, "]"))
			if depth--; depth == 0 {
				return []language.Patch{patch}
			}
		}
	}
	return nil
}

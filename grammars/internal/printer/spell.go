package printer

import (
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

// spell returns the text of the added word i, or nothing if it cannot be written.
// A name or a value is, if it can be, one that the changes remove elsewhere or the
// text that it replaces. Only then is it made up.
func (p *printer) spell(h *hunk, i int) string {
	kind := p.words[i].kind
	if literal := p.Write(kind); literal != "" {
		if p.is(i, syntax.Constant) && p.Language.Data && !p.respells(h, literal) {
			return p.madeUp(h, literal)
		}
		return literal
	}
	for _, c := range p.changes {
		for moved := c.From; moved < c.To; moved++ {
			if p.Kind(moved) == kind && !slices.Contains(p.reused, moved) {
				p.reused = append(p.reused, moved)
				return p.Word(moved)
			}
		}
	}
	if converted := p.convert(h, i); converted != "" {
		return converted
	}
	switch {
	case p.is(i, syntax.Name):
		return p.madeUp(h, p.newName(i))
	case p.Pair != "" && p.spelt(i+1, p.Pair) && p.is(i, syntax.String):
		return p.madeUp(h, p.QuoteNear(p.token(i))+"key"+p.QuoteNear(p.token(i)))
	case p.Language.Placeholder != 0:
		return ""
	case p.Samples[kind] == "" && kind == p.FirstOf(syntax.String):
		return p.madeUp(h, strings.Repeat(p.QuoteNear(p.token(i)), 2))
	}
	return p.madeUp(h, p.Samples[kind])
}

// madeUp returns a value that has no source. In a language for data it returns
// nothing if that would take the place of what the author wrote, or be all there is.
func (p *printer) madeUp(h *hunk, value string) string {
	p.patch.Invents = true
	holdsWord := func(t int) bool { return strings.ContainsFunc(p.Word(t), text.IsWord) }
	if p.Language.Data && (slices.ContainsFunc(h.removed, holdsWord) || len(p.Tokens) == 0) {
		return ""
	}
	return value
}

// respells reports whether h removes a word that looks like keyword.
func (p *printer) respells(h *hunk, keyword string) bool {
	return slices.ContainsFunc(h.removed, func(t int) bool {
		return text.OneSlipApart(strings.ToLower(p.Word(t)), strings.ToLower(keyword))
	})
}

// convert writes what the added word i replaces as a token of that word's kind:
// class as class_, or a b as "a b". It returns nothing if there is no such way.
func (p *printer) convert(h *hunk, i int) string {
	replaced := p.token(i)
	if !slices.Contains(h.removed, replaced) || slices.Contains(p.reused, replaced) {
		return ""
	}
	old := p.Word(replaced)
	var ways []string
	switch {
	case p.is(i, syntax.Name) && p.Is(replaced, syntax.Keyword):
		if p.MayBeName(replaced) {
			ways = []string{old + "_"}
		}
	case p.is(i, syntax.Name) && !p.Is(replaced, syntax.Number):
		ways = []string{strings.Trim(old, `"'`), "_" + old}
	case p.is(i, syntax.Number):
		ways = []string{p.SameNumber(old)}
	case p.is(i, syntax.String):
		ways = []string{p.quote(h, i)}
	}
	for _, way := range ways {
		class := p.ClassOf(p.words[i].kind)
		if p.Reads(way, class) && p.ReadAs(way, class)[0].Kind == p.words[i].kind {
			p.reused = append(p.reused, replaced)
			return way
		}
	}
	return ""
}

// quote returns in quotes what the added word i replaces.
func (p *printer) quote(h *hunk, i int) string {
	old := p.Word(p.token(i))
	if h.right == h.left+2 {
		old = p.Between(h.removed[0], h.removed[len(h.removed)-1])
	}
	isKey := p.Pair != "" && p.spelt(i+1, p.Pair)
	isValue := p.Reads(old, syntax.Number|syntax.Constant) || syntax.IsForeignConstant(old)
	isAlone := h.right == h.left+2 && !p.Language.Data
	isText := (isAlone || strings.ContainsFunc(old, text.IsWord)) && !strings.ContainsAny(old, "\"'\\\n")
	if !isText || p.Language.Data && isValue && !isKey || !p.Language.Data && p.SameNumber(old) != "" {
		return ""
	}
	quote := p.QuoteNear(p.token(i))
	return quote + old + quote
}

// newName returns a name that suits the place of the added word i.
func (p *printer) newName(i int) string {
	if p.NewName != nil {
		if name := p.NewName(p.View, p.token(i), p.joint(i-1)); name != "" {
			return name
		}
	}
	fallback := p.Samples[p.words[i].kind]
	switch {
	case p.is(i-1, syntax.Dot):
		return p.selectorPartner(i-2, 1, fallback)
	case p.is(i+1, syntax.Dot):
		return p.selectorPartner(i+2, -1, p.NameNear(p.token(i), p.words[i].kind, fallback))
	}
	return p.NameNear(p.token(i), p.words[i].kind, fallback)
}

// selectorPartner finds the nearest a.b in the source that has the word i on one
// side, and returns the other: b if side is 1, and a if it is -1 and a is no member itself.
func (p *printer) selectorPartner(i, side int, fallback string) string {
	if p.at(i).added {
		return fallback
	}
	known := p.token(i)
	for distance := 1; distance < len(p.Tokens); distance++ {
		for _, t := range [...]int{known - distance, known + distance} {
			if p.Is(t+side, syntax.Dot) && p.Is(t+2*side, syntax.Name) && p.Spelt(t, p.Word(known)) && (side > 0 || !p.Is(t-3, syntax.Dot)) {
				return p.Word(t + 2*side)
			}
		}
	}
	return fallback
}

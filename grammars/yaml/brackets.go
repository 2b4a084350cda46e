package yaml

// The shared rules mend brackets and commas. These add what is YAML's own: an element
// that needs quotes, and a closer whose loss lets the next lines pass as text.

import (
	"bytes"
	"slices"

	"github.com/darn/darn/grammars/internal/explain"
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var closeFlow = rules.Kind{Name: "close/flow", Title: "insert '%[2]s'", Cause: explain.UnclosedBracket}

func (p *page) mendBrackets() {
	if open := openBrackets(p.Tokens, p.At); len(open) > 0 {
		p.quoteElement(open)
		p.closeAtBlock(open)
	}
}

// openBrackets returns those that are open before the token at, outermost first.
func openBrackets(tokens []language.Token, at int) (open []int) {
	const reach = 2000 // tokens
	at = min(at, len(tokens))
	first := at
	for first > max(at-reach, 0) && tokens[first-1].Kind != tokKey {
		first--
	}
	for i := first; i < at; i++ {
		switch tokens[i].Kind {
		case opLeftBracket, opLeftBrace:
			open = append(open, i)
		case opRightBracket, opRightBrace:
			open = open[:max(len(open)-1, 0)]
		}
	}
	return open
}

// refuses keeps token edits to the lines that have brackets or are in them. Elsewhere
// a new mark would parse as text, and only a deletion makes sense.
func refuses(v *syntax.View, changes []language.Change) bool {
	return slices.ContainsFunc(changes, func(c language.Change) bool {
		if len(c.Insert) == 0 {
			return len(changes) > 1 && v.Kind(c.From) == opColon
		}
		for i := v.LineFirst(c.From); i <= v.LineLast(c.From); i++ {
			if v.Is(i, syntax.Closer) || v.Kind(i) == opComma {
				return false
			}
		}
		return len(openBrackets(v.Tokens, c.From)) == 0
	})
}

// quoteElement quotes the key or value in brackets that the error is in.
func (p *page) quoteElement(open []int) {
	inner, first := open[len(open)-1], p.At
	for first-1 > inner && !p.Among(first-1, opComma, opColon) && !p.StartsLine(first) {
		first--
	}
	if p.Kind(first) == opColon || !p.Exists(first) {
		return
	}
	start, depth := p.Start(first), 0
	end, stop := start, contentEnd(p.Text[:text.LineEnd(p.Text, start)], start)
	for ; end < stop; end++ {
		c := p.Text[end]
		if depth == 0 && (c == ',' || c == ']' || c == '}') {
			break
		}
		depth += once(c == '[' || c == '{') - once(c == ']' || c == '}')
	}
	if end = text.SkipBlanksBack(p.Text, end); start < end && !isQuote(p.Text[start]) {
		p.quote(start, end, "element")
	}
}

// closeAtBlock closes the brackets before the first line that is back in the block.
func (p *page) closeAtBlock(open []int) {
	opening := p.here
	for opening > 0 && p.lines[opening].start > p.Start(open[0]) {
		opening--
	}
	closers := ""
	for _, opener := range open {
		closers = p.Spelling(p.CloserOf(p.Kind(opener))) + closers
	}
	last := p.lines[p.valueEnd(opening)-1]
	kind := closeFlow.With(p.Word(open[len(open)-1]), closers)
	if p.EndsLine(open[0]) && last.start > p.Start(open[0]) {
		p.Add(kind.Variant("line"), text.Insert(last.stop, "\n"+spaces(p.lines[opening].column())+closers))
		return
	}
	end := len(bytes.TrimRight(p.Text[:last.end], ", "))
	p.Add(kind, text.Replace(end, last.end, spaces(once(text.ByteAt(p.Text, p.End(open[0])) == ' '))+closers))
}

// Package layout finds the lines, indentation and brackets of a token sequence,
// and the places where indentation and brackets disagree. People indent what
// they mean, so those are the places where a bracket was lost or added.
package layout

import (
	"slices"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// None stands for no token.
const None = -1

// A Place says where a token stands.
type Place struct {
	// Line counts from 0. Indent is that of the last line that a token began.
	Line, Indent int32
	// Parent is the opening bracket that the token is in. A closing bracket is
	// outside its own pair.
	Parent int32
	// Partner is the other bracket of the pair.
	Partner int32
	// First says that the token begins its line, and Blank that it is only
	// spacing, as a line break or a dedent is.
	First, Blank  bool
	Opens, Closes bool
}

// An Outline describes a token sequence. The zero value is ready to use.
type Outline struct {
	Places []Place
	// Misfits counts the lines whose indentation contradicts the brackets.
	Misfits int
	// Suspects lists the first tokens of those that no later, well-placed
	// closing bracket has shown to be mere style.
	Suspects []int
	// Open and Stray count the opening and closing brackets with no partner.
	Open, Stray int

	groups []group
}

type group struct {
	opener   int
	closer   grammar.Terminal
	body     int32 // the indentation of the first line inside
	suspects int   // how many there were before the opener
}

// Read makes o describe the tokens of src.
func (o *Outline) Read(src []byte, tokens []language.Token, l *language.Language) {
	*o = Outline{Places: slices.Grow(o.Places[:0], len(tokens))[:len(tokens)], Suspects: o.Suspects[:0], groups: o.groups[:0]}
	var line, indent int32
	lineStart, lineEnd, lastEnd := 0, text.LineEnd(src, 0), -1
	var brackets uint64 // a quick test that most kinds of token fail
	for _, b := range l.Brackets {
		brackets |= 1<<(b[0]%64) | 1<<(b[1]%64)
	}
	shut := None // a keyword whose block ends on this same line
	for i, t := range tokens {
		for int(t.Start) > lineEnd {
			line, lineStart = line+1, lineEnd+1
			lineEnd = text.LineEnd(src, lineStart)
		}
		p := &o.Places[i]
		*p = Place{Line: line, Parent: None, Partner: None, Blank: Blank(src, t)}
		if !p.Blank {
			if p.First = lastEnd <= lineStart; p.First {
				if indent = Width(src[lineStart:t.Start]); shut != None && o.hangsFrom(shut, indent) {
					o.misfit(i)
				}
				shut = None
			}
			lastEnd = int(t.End)
		}
		p.Indent = indent
		var closer grammar.Terminal
		for n := 0; brackets>>(t.Kind%64)&1 != 0 && n < len(l.Brackets); n++ {
			if b := l.Brackets[n]; t.Kind == b[0] || t.Kind == b[1] {
				closer, p.Opens, p.Closes = b[1], t.Kind == b[0], t.Kind == b[1]
			}
		}
		if p.Closes {
			if o.close(i, closer); text.IsWord(rune(src[t.Start])) && p.Partner != None && o.Places[p.Partner].Line == line {
				shut = int(p.Partner)
			}
		}
		if len(o.groups) > 0 {
			p.Parent = int32(o.groups[len(o.groups)-1].opener)
			if p.First && !p.Closes {
				o.enter(i, l.Dividers.Has(t.Kind))
			}
		}
		if p.Opens {
			o.groups = append(o.groups, group{opener: i, closer: closer, body: None, suspects: len(o.Suspects)})
		}
	}
	o.Open += len(o.groups)
}

// Blank reports whether a token is only spacing.
func Blank(src []byte, t language.Token) bool {
	return t.Start == t.End || src[t.Start] == '\n' || src[t.Start] == ' ' || src[t.Start] == '\t'
}

// Width returns the columns that the blanks at the start of margin take.
func Width(margin []byte) (columns int32) {
	for _, c := range margin {
		switch c {
		case ' ':
			columns++
		case '\t':
			columns += 8 - columns%8
		default:
			return columns
		}
	}
	return columns
}

func (o *Outline) misfit(i int) {
	o.Misfits++
	o.Suspects = append(o.Suspects, i)
}

// hangsFrom reports whether the next line, with that indentation, looks like the
// content of the block that opener has opened and closed on the line before.
func (o *Outline) hangsFrom(opener int, indent int32) bool {
	p := o.Places[opener]
	return indent > p.Indent && (len(o.groups) == 0 || o.Places[o.groups[len(o.groups)-1].opener].Line < p.Line)
}

// enter looks at a line that starts inside a pair of brackets.
func (o *Outline) enter(i int, divides bool) {
	g, indent := &o.groups[len(o.groups)-1], o.Places[i].Indent
	outer := o.Places[g.opener].Indent
	if divides && indent == outer {
		return
	}
	if g.body == None {
		g.body = indent
	}
	if indent < g.body && indent <= outer {
		g.body = indent // one misfit for all the lines that follow suit
		o.misfit(i)
	}
}

// close pairs a closing bracket with the nearest opening one of its kind.
func (o *Outline) close(i int, kind grammar.Terminal) {
	const reach = 3 // how many unclosed brackets a closing one may pass over
	top := len(o.groups) - 1
	for depth := top; depth >= max(0, top-reach); depth-- {
		g := o.groups[depth]
		if g.closer != kind {
			continue
		}
		o.Open += top - depth
		o.groups = o.groups[:depth]
		opener, closer := &o.Places[g.opener], &o.Places[i]
		opener.Partner, closer.Partner = int32(i), int32(g.opener)
		if !closer.First {
			return
		}
		// The opener may stand on a continuation line of its statement.
		continued := depth > 0 && closer.Indent < opener.Indent && closer.Indent == o.groups[depth-1].body && g.body == opener.Indent
		if closer.Indent == opener.Indent || continued {
			o.Suspects = o.Suspects[:g.suspects]
		} else {
			o.misfit(i)
		}
		return
	}
	o.Stray++
}

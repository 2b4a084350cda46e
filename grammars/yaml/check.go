package yaml

// No grammar can say that a key stands once in its mapping, or that an alias has an
// anchor. This file follows the tokens that the grammar has accepted to find out. It
// keeps only names, so no alias is ever expanded.

import (
	"bytes"
	"fmt"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// check returns the first fault of a text that neither libyaml nor YAML 1.2 allows.
func check(src []byte) *language.Fault {
	fault, chose := checkAs(src, false)
	if fault == nil {
		return nil
	}
	if chose {
		if other, _ := checkAs(src, true); other == nil {
			return nil
		}
	}
	if plain := withPlainBreaks(src); plain != nil {
		if other, _ := checkAs(plain, false); other == nil {
			return nil
		}
	}
	return fault
}

// withPlainBreaks returns src with "\n" for the other characters that end a line in
// libyaml, or nil if it has none.
func withPlainBreaks(src []byte) (plain []byte) {
	for _, other := range [...]string{"\u0085", "\u2028", "\u2029"} {
		if bytes.Contains(src, []byte(other)) {
			src = bytes.ReplaceAll(src, []byte(other), []byte("\n"))
			plain = src
		}
	}
	return plain
}

// checkAs makes one pass and keeps no tokens. It also reports whether bySpec mattered.
func checkAs(src []byte, bySpec bool) (fault *language.Fault, chose bool) {
	l, run, seen := newLexer(nil, src), table().Start(), names{src: src}
	l.bySpec = bySpec
	for more := true; more; l.tokens = l.tokens[:0] {
		more = l.step()
		for _, t := range l.tokens {
			if !run.Feed(t.Kind) {
				return &language.Fault{Offset: int(t.Start)}, l.chose
			}
			if fault := seen.read(t); fault != nil {
				return fault, l.chose
			}
		}
	}
	if !run.Accepts() {
		return &language.Fault{Offset: len(src)}, l.chose
	}
	return nil, l.chose
}

// names holds what a document has defined so far.
type names struct {
	src []byte
	// open holds the collections that are not closed, and keys their first keys.
	open []collection
	keys []key
	// wantsKey says that the next scalar is a key.
	wantsKey bool

	anchors map[string]bool
	// directives holds "%YAML" and the handles of %TAG: of this document, and of the next.
	directives, coming map[string]bool
}

type collection struct {
	inBraces bool
	firstKey int
	// many holds the offsets of the keys, once there are too many to search through.
	many map[string]int
}

type key struct {
	name   []byte
	offset int
}

func (n *names) read(t language.Token) *language.Fault {
	isKey := n.wantsKey
	n.wantsKey = false
	switch t.Kind {
	case tokName, tokString:
		if isKey {
			return n.defineKey(t)
		}
	case tokKey:
		n.wantsKey = true
	case opQuestion:
		n.wantsKey = n.open[len(n.open)-1].firstKey >= 0
	case opComma:
		n.wantsKey = n.open[len(n.open)-1].inBraces
	case opLeftBracket:
		n.open = append(n.open, collection{firstKey: -1})
	case tokIndent, opLeftBrace:
		n.wantsKey = t.Kind == opLeftBrace
		n.open = append(n.open, collection{inBraces: n.wantsKey, firstKey: len(n.keys)})
	case tokDedent, opRightBrace:
		n.keys = n.keys[:n.open[len(n.open)-1].firstKey]
		n.open = n.open[:len(n.open)-1]
	case opRightBracket:
		n.open = n.open[:len(n.open)-1]
	case tokAnchor:
		n.wantsKey = isKey
		n.anchors = with(n.anchors, n.src[t.Start+1:t.End])
	case tokAlias:
		if name := n.src[t.Start+1 : t.End]; !n.anchors[string(name)] {
			return n.unknownAlias(t, name)
		}
	case tokTag:
		if handle := handleOf(n.src[t.Start:t.End]); len(handle) > len("!!") && !n.directives[string(handle)] {
			return faultAt(t, "no %%TAG directive defines '%.80s'", handle)
		}
	case tokDirective:
		return n.declare(t)
	case opMinusMinusMinus, opDotDotDot:
		n.anchors, n.directives, n.coming = nil, n.coming, nil
	}
	return nil
}

func with(set map[string]bool, name []byte) map[string]bool {
	if set == nil {
		set = map[string]bool{}
	}
	set[string(name)] = true
	return set
}

// keyName returns what tells a key from the others: a is "a", but 1 is not "1".
func keyName(src []byte, t language.Token) []byte {
	if written := src[t.Start:t.End]; t.Kind == tokName && bytes.IndexByte(written, '\n') < 0 {
		return written
	}
	kind, name := plainest(src, t)
	if kind == tokString {
		return append([]byte{0}, name...)
	}
	return name
}

func (n *names) defineKey(t language.Token) *language.Fault {
	const few = 24
	c, name := &n.open[len(n.open)-1], keyName(n.src, t)
	if string(name) == "<<" { // each merges another mapping in
		return nil
	}
	if c.many != nil {
		if first, repeated := c.many[string(name)]; repeated {
			return n.definedTwice(first, t)
		}
		c.many[string(name)] = int(t.Start)
		return nil
	}
	for _, earlier := range n.keys[c.firstKey:] {
		if bytes.Equal(earlier.name, name) {
			return n.definedTwice(earlier.offset, t)
		}
	}
	n.keys = append(n.keys, key{name, int(t.Start)})
	if len(n.keys)-c.firstKey > few {
		c.many = map[string]int{}
		for _, k := range n.keys[c.firstKey:] {
			c.many[string(k.name)] = k.offset
		}
	}
	return nil
}

func (n *names) declare(t language.Token) *language.Fault {
	words := directiveWords(n.src[t.Start:t.End])
	name := words[0]
	if string(name) == "%TAG" {
		name = words[1]
	} else if string(name) != "%YAML" {
		return nil
	}
	if n.coming[string(name)] {
		return faultAt(t, "the document has two directives for '%.80s'", name)
	}
	n.coming = with(n.coming, name)
	return nil
}

func (n *names) definedTwice(first int, t language.Token) *language.Fault {
	fault := faultAt(t, "the key '%.80s' is defined twice: at %s and at %s", value(n.src, t), text.Place(n.src, first), text.Place(n.src, int(t.Start)))
	fault.AfterParsing = true
	return fault
}

// unknownAlias also says where the anchor is, if it is out of the alias's reach.
func (n *names) unknownAlias(alias language.Token, name []byte) *language.Fault {
	l := newLexer(nil, n.src)
	for ; l.step(); l.tokens = l.tokens[:0] {
		t := l.tokens[len(l.tokens)-1]
		if t.Kind != tokAnchor || !bytes.Equal(n.src[t.Start+1:t.End], name) {
			continue
		}
		where := "comes later"
		if t.Start < alias.Start {
			where = "is in another document"
		}
		return faultAt(alias, "the alias '*%.80s' at %s has no anchor: the one at %s %s", name, text.Place(n.src, int(alias.Start)), text.Place(n.src, int(t.Start)), where)
	}
	return faultAt(alias, "the alias '*%.80s' has no anchor", name)
}

func faultAt(t language.Token, format string, arguments ...any) *language.Fault {
	return &language.Fault{Offset: int(t.Start), Message: fmt.Sprintf(format, arguments...)}
}

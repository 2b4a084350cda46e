package features

import (
	"bytes"
	"unicode"

	"github.com/darn/darn/models/internal/table"
)

// content returns what a string token holds, or nil if token i is none.
func (v *view) content(i int) []byte {
	text := v.text(i)
	open := bytes.IndexAny(text[:min(len(text), 3)], "\"'`")
	if open < 0 || open+1 >= len(text) || text[len(text)-1] != text[open] {
		return nil
	}
	return text[open+1 : len(text)-1]
}

// placeholders counts the "%s" and the "{}" in a string token.
func (v *view) placeholders(i int) (verbs, fields int) {
	const longest = 200
	content := v.content(i)
	content = content[:min(len(content), longest)]
	for at := 0; at+1 < len(content); at++ {
		switch c, next := content[at], content[at+1]; {
		case c == next && (c == '%' || c == '{'):
			at++
		case c == '%' && next != ' ':
			verbs++
		case c == '{' && (next == '}' || next == ':' || '0' <= next && next <= '9'):
			fields++
		}
	}
	return verbs, fields
}

// flavor is the key of a token's kind and, for a string, of what suggests how
// it is joined to its neighbours: its placeholders and its two ends.
func (v *view) flavor(i int) key {
	content := v.content(i)
	if len(content) == 0 {
		return v.kind(i)
	}
	end := func(c byte) key { return key(1 + bytes.IndexByte([]byte(" /.:=,'\""), c)) }
	verbs, fields := v.placeholders(i)
	if verbs+fields > 0 {
		return v.kind(i).With(flag(verbs > 0))
	}
	return v.kind(i).With(end(content[0])).With(end(content[len(content)-1]))
}

// newString adds the features of a string token that a repair makes. A quote in
// the wrong place leaves code inside: a lone bracket, a mark before a comma, or
// a known name at the end.
func (l *List) newString(b *bag, i int, kind key) {
	const longest = 2000
	content := l.new.content(i)
	if content == nil || len(content) > longest {
		return
	}
	count := func(marks ...string) (n int) {
		for _, mark := range marks {
			n += bytes.Count(content, []byte(mark))
		}
		return n
	}
	lone, odd := count("(", "[", "{")-count(")", "]", "}"), count(":,", " ,", "=,", ".,", "!,", "?,", `\n,`)
	head := bytes.TrimRightFunc(content, func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) })
	known, joint := l.site.Habits.count(table.Hash(content[len(head):])), bytes.TrimRight(head, " ")
	b.add("new flavor", l.new.flavor(i), kind)
	b.add("new flavor before", l.new.flavor(i), l.new.kind(i+1))
	b.add("lone bracket", bucket(max(-2, min(lone, 2))))
	b.add("lone marks", key(count("`")%2), key(count(`"`)%2), key(count("'")%2))
	b.add("string size", bucket(min(len(content), 4)), bucket(min(count("\n"), 4)), l.new.gap(i+1), flag(l.new.content(i+1) != nil))
	b.add("odd comma", flag(odd > 0))
	b.add("looks like code", flag(lone != 0 || odd > 0), l.new.family, kind)
	b.add("string ends", table.Hash(joint[max(0, len(joint)-1):]), flag(len(head) < len(content)), bucket(min(known, 4)), l.new.family)
}

// unfilled returns how many more placeholders a format has than the pair at
// opener, which has that many items, has values for it.
func (v *view) unfilled(opener, items int) (count int, ok bool) {
	if verbs, _ := v.placeholders(opener - 2); verbs > 0 && string(v.text(opener-1)) == "%" {
		return verbs - items, true
	}
	if _, fields := v.placeholders(opener - 3); fields > 0 && v.kind(opener-2) == v.dot {
		return fields - items, true
	}
	if verbs, _ := v.placeholders(opener + 1); verbs > 0 && string(v.text(opener+2)) != "%" {
		return verbs - (items - 1), true
	}
	return 0, false
}

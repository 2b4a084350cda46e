package features

// This file describes a repair by its characters, whichever rule proposed it:
// what it types and cuts, and how much of the author's text it discards, makes
// up, or turns into a string or a comment.

import (
	"bytes"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"
)

// class stands for the characters that are alike to a repair.
func class(r rune) rune {
	switch {
	case r == '_' || unicode.IsLetter(r):
		return 'a'
	case unicode.IsDigit(r):
		return '0'
	case r == '\t':
		return ' '
	case r >= utf8.RuneSelf:
		return '§'
	}
	return r
}

// sketch is the key of the classes in text, with a run of letters, digits or
// blanks as one: "foo  =" and "x =" have the same.
func sketch(text []byte) (k key) {
	const longest = 4
	var last rune
	length := 0
	for _, r := range string(text) {
		r = class(r)
		if r == last && strings.ContainsRune("a0 ", r) {
			continue
		}
		if length == longest {
			return 1
		}
		k, last, length = k.With(key(r)), r, length+1
	}
	return k
}

func countLetters(text []byte) (count int) {
	for _, r := range string(text) {
		if c := class(r); c == 'a' || c == '0' {
			count++
		}
	}
	return count
}

// keystrokes adds the features of c's first edits.
func (l *List) keystrokes(b *bag, c *Candidate) {
	old := &l.old
	for _, e := range c.Edits[:min(len(c.Edits), mostHunks)] {
		before, _ := utf8.DecodeLastRune(old.Text[:e.Start])
		after, _ := utf8.DecodeRune(old.Text[e.End:])
		left, right := key(class(before)), key(class(after))
		stroke := sketch(old.Text[e.Start:e.End]).With(sketch([]byte(e.Text)))
		token := sort.Search(len(old.Tokens), func(i int) bool { return int(old.Tokens[i].End) > e.Start })
		inside := flag(old.offset(token) < e.Start)
		b.add("stroke", stroke, flag(c.Steps > 0))
		b.add("stroke after", stroke, left)
		b.add("stroke before", stroke, right)
		b.add("stroke between", stroke, left, right)
		b.add("stroke in", stroke, old.kind(token), inside, old.family)
	}
}

// weight counts the letters and digits in the code and in the strings of a span.
func (v *view) weight(span Span) (code, quoted int) {
	const longest = 400 // bytes of a token
	for i := span.From; i < span.To; i++ {
		text := v.text(i)
		letters := countLetters(text[:min(len(text), longest)])
		if v.tokens[v.Tokens[i].Kind].Literal || !bytes.ContainsAny(text, "\"'` ") {
			code += letters
		} else {
			quoted += letters
		}
	}
	return code, quoted
}

// substance adds the features of what c does to the author's letters and digits.
// It measures how many it discards, makes up, puts in quotes and comments out.
func (l *List) substance(b *bag, c *Candidate) [4]float32 {
	var typed, code, quoted int
	for _, e := range c.Edits {
		typed += countLetters([]byte(e.Text)) - countLetters(l.old.Text[e.Start:e.End])
	}
	for _, h := range c.Hunks {
		oldCode, oldQuoted := l.old.weight(h.Old)
		newCode, newQuoted := l.new.weight(h.New)
		code += newCode - oldCode
		quoted += newQuoted - oldQuoted
	}
	commented := typed - code - quoted
	size := func(letters int) key { return bucket(max(-64, min(letters, 64))) }
	data, patch := flag(l.old.language.Data), flag(c.Steps == 0)
	b.add("letters typed", size(typed), data, patch)
	b.add("letters quoted", size(quoted), flag(code < 0), data)
	b.add("letters commented", size(commented), data)
	measure := func(letters int) float32 { return squash(max(-200, min(letters, 200))) / 3 }
	return [4]float32{measure(max(-typed, 0)), measure(max(typed, 0)), measure(quoted), measure(commented)}
}

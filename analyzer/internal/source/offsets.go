package source

import (
	"bytes"
	"iter"
	"sort"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

// An offsetMap carries offsets from one form of a text to another. It lists,
// in order, the places at which the distance between the two changes.
type offsetMap []anchor

type anchor struct{ from, to int }

// pin records that from corresponds to to. It overrides an earlier pin of from.
func (m *offsetMap) pin(from, to int) {
	var last anchor
	if len(*m) > 0 {
		last = (*m)[len(*m)-1]
	}
	if to-from != last.to-last.from {
		*m = append(*m, anchor{from, to})
	}
}

func (m offsetMap) forward(from int) int {
	next := sort.Search(len(m), func(i int) bool { return m[i].from > from })
	if next == 0 {
		return from
	}
	return m[next-1].to + from - m[next-1].from
}

func (m offsetMap) backward(to int) int {
	next := sort.Search(len(m), func(i int) bool { return m[i].to > to })
	from := to
	if next > 0 {
		from = m[next-1].from + to - m[next-1].to
	}
	if next < len(m) {
		return min(from, m[next].from)
	}
	return from
}

func (t *Text) index() {
	t.indexLineEnds()
	if t.encoding != nil {
		t.indexCharacters()
	}
	t.indexPositions()
}

func (t *Text) indexLineEnds() {
	dropped := 0
	if bytes.HasPrefix(t.decoded, []byte(byteOrderMark)) {
		dropped = len(byteOrderMark)
		t.toDecoded.pin(0, dropped)
	}
	for offset := 0; ; {
		next := bytes.Index(t.decoded[offset:], []byte("\r\n"))
		if next < 0 {
			return
		}
		offset += next + 2
		dropped++
		t.toDecoded.pin(offset-dropped, offset)
	}
}

// indexCharacters counts a shift sequence as part of the non-ASCII character
// beside it, so that both ends of an ASCII character lie in the ASCII state.
func (t *Text) indexCharacters() {
	decoded, raw := 0, 0
	for size, character := range characters(t.raw, t.encoding) {
		decoded += len(character)
		raw += size
		if len(character) == 0 {
			t.stateful = true
			if decoded < len(t.decoded) && t.decoded[decoded] >= utf8.RuneSelf {
				continue
			}
		}
		t.toRaw.pin(decoded, raw)
	}
}

// characters yields the raw size and the UTF-8 form of each character of raw.
// The form is empty for a shift sequence, and is valid until the next one.
func characters(raw []byte, enc encoding.Encoding) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		decoder := enc.NewDecoder()
		var buffer [64]byte
		for rest, offered := raw, 1; len(rest) > 0; {
			last := offered == len(rest)
			written, read, err := decoder.Transform(buffer[:], rest[:offered], last)
			if read == 0 && err == transform.ErrShortSrc && !last {
				offered++
				continue
			}
			if read == 0 {
				written, read = utf8.EncodeRune(buffer[:], utf8.RuneError), 1
			}
			if !yield(read, buffer[:written]) {
				return
			}
			rest, offered = rest[read:], 1
		}
	}
}

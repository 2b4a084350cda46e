package versions

// Before 3.12 an f-string was first read as any string is, and only then were its
// fields parsed. So a field could not hold what would have ended or changed a string.

import "bytes"

// An fstring is one that is open.
type fstring struct {
	quote []byte
	// fields counts its open fields, which are more than one inside a format.
	fields int
	// code is the first token of the expression that is being read, or 0.
	code int
}

func (r *reader) readFString(i int) {
	kind := r.kind(i)
	if kind == tokTstringStart {
		r.meet(&templateString, i)
	}
	if kind == tokFstringStart || kind == tokTstringStart {
		r.strings = append(r.strings, fstring{quote: bytes.TrimLeft(r.word(i), "fFrRtT")})
	}
	if len(r.strings) == 0 {
		return
	}
	s := &r.strings[len(r.strings)-1]
	switch kind {
	case tokStringEnd:
		r.strings = r.strings[:len(r.strings)-1]
	case tokFieldStart:
		s.fields, s.code = s.fields+1, i+1
		if s.fields > 2 {
			r.meet(&deepFormat, i)
		}
	case tokConversion:
		r.endCode(s, i)
		if r.tokens[i].End < r.tokens[i+1].Start {
			r.meet(&spacedConversion, i)
		}
	case tokFormat:
		r.endCode(s, i)
	case tokFieldEnd:
		r.endCode(s, i)
		s.fields--
	}
}

// endCode reads the expression of a field, if the token end is the first after one.
func (r *reader) endCode(s *fstring, end int) {
	if s.code == 0 {
		return
	}
	if r.kind(end-1) == opEqual {
		r.meet(&selfDocumenting, end-1)
	}
	for i := s.code; i <= end; i++ {
		gap, start := int(r.tokens[i-1].End), int(r.tokens[i].Start)
		stop := int(r.tokens[i].End)
		find := func(f *form, within int, mark []byte) {
			if at := bytes.Index(r.Source[gap:within], mark); at >= 0 {
				r.meetAt(f, i, gap+at)
			}
		}
		find(&fieldComment, start, []byte("#"))
		find(&reusedQuote, stop, s.quote)
		find(&fieldBackslash, stop, []byte(`\`))
		if len(s.quote) == 1 {
			find(&fieldLineBreak, stop, []byte("\n"))
		}
	}
	s.code = 0
}

package repair

import (
	"slices"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

// A repair that these limits keep from being verified is not listed.
const (
	maxVerified     = 48 << 20 // bytes parsed for a file
	maxCombinations = 100      // of other findings' repairs, for one repair
)

// A settler makes sure that any one listed repair of each finding gives a file
// that parses. The anchors together are known to. Each other repair has to
// parse in place of its anchor, and with every choice of repairs for the earlier
// findings that the parser has not yet forgotten where it starts.
type settler struct {
	*mender
	// sound says that the anchors mend the whole file. If not, a repair has to
	// parse as far as they do.
	sound    bool
	verified int
	// felt holds, for each finding, the offset from which the parser is in the
	// same state whichever of its repairs is applied.
	felt     []int
	anchored trial
}

// A trial is the file with one repair of each finding.
type trial struct {
	models.Reading
	edits      script
	signatures []uint64
}

// begin readies s for the repairs of the finding of that index.
func (s *settler) begin(index int) {
	s.anchored = s.try(s.anchors(nil))
	s.felt[index] = s.findings[index].anchor.Edits[0].Start
}

func (s *settler) try(edits script) trial {
	t, text := trial{edits: edits}, language.Apply(s.file.Text, edits)
	var signatures *[]uint64
	if len(s.findings) > 1 {
		signatures = &t.signatures
	}
	t.Reading = s.kit.recognize(text, s.kit.Lex(make([]language.Token, 0, len(s.current.Tokens)+8), text), signatures)
	return t
}

// verify reports whether the file, with one script for each finding, is as
// sound as with the anchors.
func (s *settler) verify(choice []script) (trial, bool) {
	edits, apart := join(choice...)
	if !apart || s.verified >= maxVerified {
		return trial{}, false
	}
	t := s.try(edits)
	s.verified += len(t.Text) + 1000
	far := edits.back(errorOffset(t.Reading)) >= s.applied.back(errorOffset(s.current))
	return t, far && (!s.sound || s.kit.judgeReading(t.Reading) == nil)
}

// fits reports whether edits can stand for the anchor of the finding of that
// index, and returns the key of the tokens that result.
func (s *settler) fits(index int, edits script) (kinds uint64, ok bool) {
	anchor := s.findings[index].anchor.Edits
	if slices.Equal(edits, anchor) {
		return kindsKey(s.anchored.Tokens), true
	}
	choice := make([]script, len(s.findings))
	for i, f := range s.findings {
		choice[i] = f.anchor.Edits
	}
	choice[index] = edits
	t, ok := s.verify(choice)
	if !ok {
		return 0, false
	}
	involved, combinations := s.involved(index, min(edits[0].Start, anchor[0].Start))
	if combinations > maxCombinations {
		return 0, false
	}
	for n := 1; n < combinations; n++ {
		digits := n
		for _, i := range involved {
			repairs := s.findings[i].Repairs
			choice[i], digits = repairs[digits%len(repairs)].Edits, digits/len(repairs)
		}
		if _, ok := s.verify(choice); !ok {
			return 0, false
		}
	}
	s.felt[index] = max(s.felt[index], edits[len(edits)-1].End, anchor[len(anchor)-1].End, s.rejoins(t))
	return kindsKey(t.Tokens), true
}

// involved returns the findings before index whose choice of repair may matter
// at offset, and how many choices they make together.
func (s *settler) involved(index, offset int) (findings []int, combinations int) {
	combinations = 1
	for i, f := range slices.Backward(s.findings[:index]) {
		if len(f.Repairs) > 1 && s.felt[i] >= offset && combinations <= maxCombinations {
			findings, combinations = append(findings, i), combinations*len(f.Repairs)
			for _, r := range f.Repairs {
				offset = min(offset, r.Edits[0].Start)
			}
		}
	}
	return findings, combinations
}

// rejoins returns the offset from which t is parsed just as the anchors are.
func (s *settler) rejoins(t trial) int {
	a, offset := s.anchored, len(t.Text)
	for i, j := len(t.signatures)-1, len(a.signatures)-1; i >= 0 && j >= 0; i, j = i-1, j-1 {
		if t.signatures[i] != a.signatures[j] || t.Tokens[i].Kind != a.Tokens[j].Kind ||
			len(t.Text)-int(t.Tokens[i].Start) != len(a.Text)-int(a.Tokens[j].Start) {
			break
		}
		offset = int(t.Tokens[i].End)
	}
	return t.edits.back(offset)
}

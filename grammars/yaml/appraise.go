package yaml

// Many wrong repairs parse in YAML. Indent a key too far and it is a part of the text
// above it; not far enough, and it belongs to another parent. So a repair is judged by
// the data that results: this file names what is odd or familiar about that, and
// doubts.go says how much each of those traits counts.

import (
	"bytes"
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// An appraiser compares the results of patches with the text that they change.
type appraiser struct {
	habits  *habits
	source  *language.Source
	refused int // the offset of the error
	// inBrackets says that the error is in brackets, or at one that closes.
	inBrackets bool
	entries    []entry
	answers    []answers
	rareForms  int
	flaws      tally
}

// A tally counts traits by name.
type tally map[string]int

// appraise implements [language.Language.Appraise].
func appraise(whole *language.Source, wholeAt int, excerpt *language.Source, at int) language.Appraiser {
	a := &appraiser{habits: readHabits(whole, wholeAt), source: excerpt, refused: offsetOf(excerpt, at)}
	a.inBrackets = len(openBrackets(excerpt.Tokens, at)) > 0 || strings.IndexByte("]}", text.ByteAt(excerpt.Text, a.refused)) >= 0
	a.rareForms = rareFormsApart(excerpt, at)
	a.entries = readOutline(nil, excerpt.Text, excerpt.Tokens)
	for i := range a.entries {
		a.answers = append(a.answers, ask(a.entries, i))
	}
	a.flaws = a.survey(excerpt, a.entries, func(i int) int { return i })
	return a.appraise
}

func offsetOf(s *language.Source, token int) int {
	if token < len(s.Tokens) {
		return int(s.Tokens[token].Start)
	}
	return len(s.Text)
}

func (a *appraiser) appraise(p language.Patch, result *language.Source, at int) language.Appraisal {
	entries := readOutline(make([]entry, 0, len(a.entries)+2), result.Text, result.Tokens)
	origins := a.origins(entries, p.Edits)
	traits := a.survey(result, entries, func(i int) int { return origins[i] })
	for name, count := range a.flaws {
		traits[name] -= count
	}
	a.compare(traits, result, entries, origins, p.Edits)
	a.measure(traits, p, result, at)

	appraisal := language.Appraisal{Doubt: doubtOfKind(p.Kind), Refused: a.refuses(p, result, traits)}
	for name, count := range traits {
		if count = max(-mostCounted, min(count, mostCounted)); count != 0 {
			appraisal.Traits = append(appraisal.Traits, name+" "+strconv.Itoa(count))
			appraisal.Doubt += doubts[name] * count
		}
	}
	slices.Sort(appraisal.Traits)
	return appraisal
}

// refuses reports whether a patch does what no repair may: it deletes a comment, needs
// more than libyaml reads, or loses other entries in the text of a value.
func (a *appraiser) refuses(p language.Patch, result *language.Source, traits tally) bool {
	swallows := isShift(p) && (traits["folded"] > 0 || traits["item-in-text"] > 0)
	if strings.HasPrefix(p.Kind, "quote") || strings.HasPrefix(p.Kind, makeBlock.Name) {
		swallows = traits["lost-entry"] > 1 && traits["known-key-in-text"] > 1
	}
	return traits["lost-comment"] > 0 || swallows || len(rareForms(result)) > a.rareForms
}

func isShift(p language.Patch) bool {
	return strings.HasPrefix(p.Kind, indentLines.Name) || strings.HasPrefix(p.Kind, dedentLines.Name)
}

// mostCounted is how often one trait counts.
const mostCounted = 3

// origins returns for each of a result's entries the one that it was, or -1.
func (a *appraiser) origins(entries []entry, edits []language.Edit) []int {
	origins, shift := slices.Repeat([]int{-1}, len(entries)), 0
	for old, e := range a.entries {
		for ; len(edits) > 0 && edits[0].End <= e.offset; edits = edits[1:] {
			shift += edits[0].Growth()
		}
		// A quote may have come before the key.
		i := sort.Search(len(entries), func(i int) bool { return entries[i].offset > e.offset+shift }) - 1
		if i >= 0 && entries[i].offset >= e.offset+shift-1 && entries[i].isItem == e.isItem {
			origins[i] = old
		}
	}
	return origins
}

var questionNames = [questions]string{"parent", "sibling", "shape", "column", "step"}

// survey counts what is odd or familiar in a text. An entry is not its own precedent,
// so origin says which of the source's it is.
func (a *appraiser) survey(s *language.Source, entries []entry, origin func(int) int) tally {
	traits := tally{}
	var usual, unusual, common [questions]int
	for i, e := range entries {
		var own answers
		if old := origin(i); old >= 0 && !a.entries[old].adrift {
			own = a.answers[old]
		}
		for q, asked := range ask(entries, i) {
			if asked.subject == 0 || e.adrift {
				continue
			}
			all := a.habits.counts[asked.subject] - once(own[q].subject == asked.subject)
			alike := a.habits.counts[asked.answer] - once(own[q].answer == asked.answer)
			usual[q] += once(alike > 0 && 8*alike >= all)
			unusual[q] += once(alike <= 0 && all > 0)
			if q < whichColumn {
				common[q] += once(familiar().counts[asked.answer] > 0)
			}
		}
		a.surveyEntry(traits, s.Text, entries, i)
	}
	for q, name := range questionNames {
		traits["usual-"+name], traits["unusual-"+name], traits["familiar-"+name] = usual[q], unusual[q], common[q]
	}
	for _, t := range s.Tokens {
		a.surveyScalar(traits, s.Text, t)
	}
	return traits
}

func (a *appraiser) surveyEntry(traits tally, src []byte, entries []entry, i int) {
	const nearSiblings = 40
	e := entries[i]
	note := func(name string, holds bool) {
		if holds {
			traits[name]++
		}
	}
	note("adrift", e.adrift && e.sibling < 0)
	note("empty", e.shape == empty && i+1 < len(entries))
	note("indented-root", e.parent < 0 && e.sibling < 0 && e.column > 0)
	if e.parent >= 0 && e.sibling < 0 {
		step := e.column - entries[e.parent].column
		note("odd-step", step%2 == 1)
		note("wide-step", step > 4 || step > len("- ") && entries[e.parent].isItem)
	}
	note("unlike-items", e.isItem && e.sibling >= 0 && entries[e.sibling].shape != e.shape)
	if e.isItem || len(e.key) == 0 {
		note("no-key", !e.isItem)
		return
	}
	if e.sibling >= 0 {
		note("unlike-keys", isVariable(string(e.key)) != isVariable(string(entries[e.sibling].key)))
		note("stranger", !e.adrift && isStranger(entries, i))
	}
	note("phrase-key", bytes.Count(e.key, []byte(" ")) >= 2)
	note("sentence-key", bytes.Count(e.key, []byte(" ")) >= 6)
	note("marked-key", e.key[0] == '-' || !isQuote(e.key[0]) && bytes.ContainsAny(e.key, `:"=;([`))
	for j, n := e.sibling, 0; j >= 0 && n < nearSiblings; j, n = entries[j].sibling, n+1 {
		if bytes.Equal(entries[j].key, e.key) && string(e.key) != "<<" {
			traits["repeated-key"]++
			break
		}
	}
	note("value-below", e.value.Kind == tokName && text.StartsLine(src, int(e.value.Start)))
}

// isStranger reports whether a key is the first unfamiliar one in a mapping whose keys
// are all known, as those of a workflow's step are.
func isStranger(entries []entry, i int) bool {
	under := placeOf(entries, i)
	isFamiliar := func(key []byte) bool { return familiar().counts[nameOf(key).and(whichParent).and(int(under))] > 0 }
	return entries[i].parent >= 0 && !isFamiliar(entries[i].key) && isFamiliar(entries[entries[i].sibling].key) && !isFamiliar([]byte("x"))
}

// surveyScalar looks for lines of a scalar that were meant as entries, and for marks
// that were meant as syntax.
func (a *appraiser) surveyScalar(traits tally, src []byte, t language.Token) {
	if t.Kind != tokName && t.Kind != tokString && t.Kind != tokText {
		return
	}
	written := src[t.Start:t.End]
	if t.Kind == tokName && (bytes.Count(written, []byte(`"`))%2 == 1 || hasLoneSingleQuote(written)) {
		traits["lone-quote"]++
	}
	if t.Kind != tokText && !isBalanced(written) {
		traits["lone-bracket"]++
	}
	start := text.LineEnd(src[:t.End], int(t.Start)) + 1
	if start < int(t.End) && t.Kind != tokText {
		traits["folded"]++
	}
	for ; start < int(t.End); start = text.LineEnd(src, start) + 1 {
		ln := readLine(src, start)
		switch {
		case ln.hasKey() && a.habits.knows(src[ln.head:ln.colon]):
			traits["known-key-in-text"]++
		case ln.hasKey() && skipName(src, ln.head, ".") == ln.colon:
			traits["key-in-text"]++
		case t.Kind != tokText && (ln.isItem() || text.ByteAt(src, ln.first) == '-'):
			traits["item-in-text"]++
		case t.Kind == tokString && text.ByteAt(src, ln.first) == '#':
			traits["comment-in-text"]++
		}
	}
}

// hasLoneSingleQuote reports whether a text has just one, and not within a word.
func hasLoneSingleQuote(written []byte) bool {
	return bytes.Count(written, []byte("'")) == 1 && isSpaceAt(written, bytes.IndexByte(written, '\'')+1)
}

func isBalanced(written []byte) bool {
	depth := 0
	for _, c := range written {
		depth += once(c == '[' || c == '{') - once(c == ']' || c == '}')
	}
	return depth == 0
}

// compare counts the entries that a patch takes away, and those on other lines whose
// parent or value it changes.
func (a *appraiser) compare(traits tally, result *language.Source, entries []entry, origins []int, edits []language.Edit) {
	src, kept := a.source.Text, 0
	isEdited := func(from, to int) bool {
		from, to = text.LineStart(src, from), text.LineEnd(src, to)
		return slices.ContainsFunc(edits, func(e language.Edit) bool { return e.Start <= to && e.End >= from })
	}
	for i, e := range entries {
		if origins[i] < 0 {
			traits["new-entry"]++
			if !e.isItem && a.habits.uses(e.key)+familiar().uses(e.key) > 0 {
				traits["new-known-key"]++
			}
			continue
		}
		kept++
		old, parent := a.entries[origins[i]], -1
		if e.parent >= 0 {
			parent = origins[e.parent]
		}
		if parent != old.parent && !old.adrift {
			switch {
			case old.offset < text.LineStart(src, a.refused):
				traits["earlier-parent"]++
			case isEdited(old.offset, old.offset):
				traits["moved-parent"]++
			default:
				traits["other-parent"]++
			}
		}
		if old.value.Kind == tokText && e.value.Kind == tokText && !bytes.HasPrefix(value(result.Text, e.value), bytes.TrimSpace(value(src, old.value))) {
			traits["other-text"]++
		}
		if old.shape != e.shape && old.shape != empty && !isEdited(old.offset, old.offset) {
			traits["other-value"]++
		}
	}
	traits["lost-entry"] = len(a.entries) - kept
}

// measure describes the edits themselves, and how far the result parses.
func (a *appraiser) measure(traits tally, p language.Patch, result *language.Source, at int) {
	src, lines, lastLine, growth := a.source.Text, 0, -1, 0
	var cut, typed strings.Builder
	for _, e := range p.Edits {
		if start := text.LineStart(src, e.Start); start != lastLine {
			lines, lastLine = lines+1, start
		}
		growth += e.Growth()
		cut.Write(src[e.Start:e.End])
		typed.WriteString(e.Text)
	}
	gain := func(marks string) (n int) {
		for _, mark := range marks {
			n += strings.Count(typed.String(), string(mark)) - strings.Count(cut.String(), string(mark))
		}
		return n
	}
	traits["lines"] = once(lines > 1) + once(lines > 4) + once(lines > 16)
	traits["lost-letters"] = min(max(letters(cut.String())-letters(typed.String()), 0), 1+once(len(cut.String()) > 3))
	traits["lost-marks"] = max(-gain(":[]{}()<>@%*&!|`\\-"), 0)
	traits["new-brackets"] = max(gain("[{"), 0)
	traits["new-comment"] = max(gain("#"), 0)
	traits["lost-comment"] = once(gain("#") < 0 && strings.Contains(" "+strings.ReplaceAll(cut.String(), "\n", " "), " #"))
	traits["in-brackets"] = once(a.inBrackets && p.Kind == "")
	first := p.Edits[0]
	if by := first.Growth(); isShift(p) {
		by = max(by, -by)
		traits["far-shift"] = once(by > 1) + once(by > 2) + once(by > 4)
	}
	above := bytes.Count(src[min(first.Start, a.refused):a.refused], []byte("\n"))
	traits["far-above"] = once(above > 0) + once(above > 3) + once(above > 12)

	// An error soon after the edits is more likely a part of this one than another.
	if at < len(result.Tokens) {
		end := max(p.Edits[len(p.Edits)-1].End, a.refused) + growth
		next := offsetOf(result, at)
		between := bytes.Count(result.Text[max(min(end, next), 0):next], []byte("\n"))
		traits["next-error"] = 1 + once(between <= 6) + once(between <= 1)
		traits["same-error"] = once(between == 0)
	} else if at == len(result.Tokens) {
		traits["next-error"] = 2
	}
}

func letters(s string) (count int) {
	for _, r := range s {
		count += once(unicode.IsLetter(r) || unicode.IsDigit(r))
	}
	return count
}

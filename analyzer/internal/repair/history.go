package repair

// If the last committed version of a file was sound, the error mostly lies where
// the file differs from it. The models have learned what that is worth. That
// version also knows names and values that no other repair could guess, so this
// file proposes to put a line back as it was, and hunks.go several.

import (
	"bytes"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

// A history is what a file's last committed version says of it. The zero value
// stands for none.
type history struct {
	past *models.Past
	text []byte
	// gone compares the two versions line by line, when the first patch needs that.
	gone func() [][]byte
}

// newHistory compares a file with its previous text, unless that was broken too.
func (e *Engine) newHistory(l *Language, previous []byte, file models.Reading) history {
	if previous == nil {
		return history{}
	}
	var past *models.Past
	var fault *language.Fault
	e.together(func() {
		tokens := l.Lex(make([]language.Token, 0, withSpare(len(file.Tokens))), previous)
		past = models.NewPast(models.Reading{Text: previous, Tokens: tokens}, file)
	}, func() { fault = l.Judge(previous) })
	if fault != nil {
		return history{}
	}
	return history{past, previous, sync.OnceValue(func() [][]byte { return goneLines(previous, file.Text) })}
}

// goneLines returns the lines of previous that file has no more, each once and
// without its indentation.
func goneLines(previous, file []byte) (gone [][]byte) {
	const mostGone = 2000
	head, tail := sharedLines(previous, file)
	changed, lost := previous[head:len(previous)-tail], map[string]bool{}
	for line := range strings.Lines(string(changed)) {
		lost[strings.TrimSpace(line)] = true
	}
	for line := range bytes.Lines(file) {
		if line = bytes.TrimSpace(line); lost[string(line)] {
			delete(lost, string(line))
		}
	}
	for line := range bytes.Lines(changed) {
		if line = bytes.TrimSpace(line); lost[string(line)] && len(gone) < mostGone {
			gone = append(gone, line)
			delete(lost, string(line))
		}
	}
	return gone
}

// had reports whether the last committed version has a line, however indented.
func (h history) had(line []byte) bool {
	for rest := h.text; ; {
		at := bytes.Index(rest, line)
		if at < 0 {
			return false
		}
		var whole []byte
		whole, rest, _ = bytes.Cut(rest[bytes.LastIndexByte(rest[:at], '\n')+1:], []byte("\n"))
		if bytes.Equal(bytes.TrimSpace(whole), line) {
			return true
		}
	}
}

// patches proposes to undo what has changed near an error at offset.
func (h history) patches(text []byte, offset int) []language.Patch {
	if h.text == nil {
		return nil
	}
	return append(h.linePatches(text, offset), h.hunkPatches(text, offset)...)
}

// linePatches proposes to restore the line of the error, or the one above.
func (h history) linePatches(text []byte, offset int) (patches []language.Patch) {
	const lines = 2
	start := bytes.LastIndexByte(text[:offset], '\n') + 1
	for range lines {
		line, _, _ := bytes.Cut(text[start:], []byte("\n"))
		margin := len(line) - len(bytes.TrimLeft(line, " \t"))
		if edit, ok := h.restoration(bytes.TrimSpace(line)); ok {
			patches = append(patches, language.Patch{
				Kind:  "history/restore-line",
				Title: "put the line back as it was in the last commit",
				Edits: []language.Edit{edit.Shifted(start + margin)},
			})
		}
		above := bytes.TrimRight(text[:start], " \t\n")
		if len(above) == 0 {
			break
		}
		start = bytes.LastIndexByte(above, '\n') + 1
	}
	return patches
}

// restoration returns the edit that makes a new line the most similar of those
// that are gone. It has to be a slip: a few characters, and under half of the line.
func (h history) restoration(line []byte) (best language.Edit, ok bool) {
	const mostCut, mostTyped = 12, 32 // bytes
	longest := 0
	for _, old := range h.gone() {
		head, tail := sharedEnds(line, old)
		shared := head + tail
		if shared > longest && 2*shared >= len(line) && len(line)-shared <= mostCut && len(old)-shared <= mostTyped {
			longest = shared
			best = language.Edit{Start: head, End: len(line) - tail, Text: string(old[head : len(old)-tail])}
		}
	}
	return best, longest > 0 && !revertsOnPurpose(line[best.Start:best.End], best.Text) && !h.had(line)
}

// revertsOnPurpose reports whether typing a text in place of cut would undo what
// looks like a deliberate change: another number, or another word.
func revertsOnPurpose(cut []byte, typed string) bool {
	const slip = 2 // letters
	letters := 0
	for _, r := range string(cut) {
		letters += once(unicode.IsLetter(r))
	}
	return typed != "" && (letters > slip || bytes.ContainsFunc(cut, unicode.IsDigit))
}

// sharedLines is like [sharedEnds] for whole lines. It leaves out the last few that
// are shared on each side, which a comparison needs to place what differs.
func sharedLines(a, b []byte) (head, tail int) {
	const context = 1000 // bytes
	head, tail = sharedEnds(a, b)
	_, lines, _ := bytes.Cut(a[len(a)-max(0, tail-context):], []byte("\n"))
	return bytes.LastIndexByte(a[:max(0, head-context)], '\n') + 1, len(lines)
}

// sharedEnds returns how many bytes of whole characters a and b share at their
// start, and how many more at their end.
func sharedEnds(a, b []byte) (head, tail int) {
	shorter := min(len(a), len(b))
	for head < shorter && a[head] == b[head] {
		head++
	}
	for head > 0 && head < len(a) && !utf8.RuneStart(a[head]) {
		head--
	}
	for head+tail < shorter && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	for tail > 0 && !utf8.RuneStart(a[len(a)-tail]) {
		tail--
	}
	return head, tail
}

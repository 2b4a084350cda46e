package golang

import (
	"sort"
	"strings"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const (
	maxPatches = 80
	// nearby is how many words to either side of an error count as its line.
	nearby = 48
)

// patches proposes the repairs that no few token edits make, or that spelling
// and layout single out, for an error at the token at.
func patches(s *language.Source, at int) []language.Patch {
	p := newProposer(s, at)
	p.packageClause()
	p.characters()
	p.literals()
	p.layout()
	p.brackets()
	p.operators()
	p.keywords()
	p.declarations()
	p.comments()
	p.rawStrings()
	return p.found[:min(len(p.found), maxPatches)]
}

// A proposer gathers the patches for one error.
type proposer struct {
	*draft
	// token is the token that the grammar refuses.
	token int
	// at is that token's word, or for NEWLINE the word before. head and tail are
	// the first and last words near it on its line.
	at, head, tail int
	found          []language.Patch
}

func newProposer(s *language.Source, token int) *proposer {
	d, _ := newDraft(s, nil)
	at := sort.Search(len(d.words), func(i int) bool { return int(d.words[i].token) > token }) - 1
	at = max(at, 1)
	return &proposer{
		draft: d, token: token, at: at,
		head: max(d.lineHead(at), at-nearby), tail: min(d.lineTail(at), at+nearby),
	}
}

// add proposes a patch, unless it does nothing or was proposed before.
func (p *proposer) add(kind, title string, edits ...language.Edit) {
	p.addAll(text.Patch(kind, title, edits...))
}

func (p *proposer) addAll(patches ...language.Patch) {
	for _, patch := range patches {
		p.found = text.Propose(p.found, p.Text, patch)
	}
}

// word returns the text of the word i.
func (p *proposer) word(i int) string {
	return string(p.source(i))
}

// span returns the text from the word first to the word last.
func (p *proposer) span(first, last int) string {
	return string(p.Text[p.start(first):p.end(last)])
}

// replace returns the edit that puts s in place of the words from first to last.
func (p *proposer) replace(first, last int, s string) language.Edit {
	return text.Replace(p.start(first), p.end(last), s)
}

// removeLines returns the edit that deletes the lines from that of the word first
// to that of the word last, and a blank line if two would meet.
func (p *proposer) removeLines(first, last int) language.Edit {
	e := text.Remove(p.Text, text.LineStart(p.Text, p.start(first)), text.LineEnd(p.Text, p.end(last)))
	if e.Start > 0 && (text.ByteAt(p.Text, e.Start-1) != '\n' || text.ByteAt(p.Text, e.Start-2) != '\n') {
		return e
	}
	if text.ByteAt(p.Text, e.End) == '\n' {
		e.End++
	} else if e.End == len(p.Text) && e.Start > 0 {
		e.Start--
	}
	return e
}

// touches reports whether nothing stands between the words i and i+1.
func (p *proposer) touches(i int) bool {
	return i > 0 && i+1 < p.last() && p.end(i) == p.start(i+1)
}

// closer returns the word that closes the bracket opener, or 0.
func (p *proposer) closer(opener int) int {
	for i, depth := opener, 0; i < p.last(); i++ {
		if isOpener(p.kind(i)) {
			depth++
		} else if isCloser(p.kind(i)) {
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return 0
}

// characters mends typographic, full-width and invisible characters.
func (p *proposer) characters() {
	for i := p.at; i <= min(p.at+1, p.tail); i++ {
		p.addAll(text.CharacterPatches(p.Source, int(p.words[i].token))...)
	}
	// A byte-order mark or a NUL is refused even within a literal or a comment.
	if at, size := forbidden(p.source(p.at)); size > 0 {
		at += p.start(p.at)
		p.add("delete-invisible", "delete the invisible character", text.Delete(at, at+size))
	}
	if word := p.word(p.at); word == `\` && p.endsLine(p.at) {
		p.add("delete-continuation", "delete the backslash", text.Remove(p.Text, p.start(p.at), p.end(p.at)))
	} else if strings.HasPrefix(word, "$") && p.touches(p.at) {
		p.add("delete-sigil", "delete '$'", p.replace(p.at, p.at, ""))
	}
}

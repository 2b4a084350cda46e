package triage

// This file tells prose from code. It errs towards code, since prose gets deleted.

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	// markdownLead starts a heading, an item of a list or a quotation.
	markdownLead = pattern(`^\s*(?:#{1,6} +|[-*•>] +|\d+[.)] +)`)
	inlineCode   = pattern("`[^`]+`")
	// caption is a rule, a line in bold, or the name of a file.
	caption = pattern("^(?:---+|\\*\\*\\*+|\\*\\*.+\\*\\*:?|(?:File(?:name)?: *)?`?[\\w./-]+\\.(?:py|go|jsonl?|toml|ya?ml|[jt]sx?)`?:?)$")
)

// isProse reports whether the lines from first up to end hold no code, but for
// blocks that show how to run it.
func (f *file) isProse(first, end int) bool {
	inAside, hasSentence := false, f.hasSentence(first, end)
	for i := first; i < end; i++ {
		switch text := f.lines[i].text; {
		case len(text) < longLine && fenceLine().MatchString(text):
			isOutput := f.fenceLabel(i) == "" && first > 0 && f.announcesOutput(f.previousFilled(i-1))
			if !inAside && !isAside(f.fenceLabel(i)) && !isOutput && f.fenceLabel(i) != "text" {
				return false
			}
			inAside = !inAside
		case inAside, f.lines[i].isBlank(), f.isSentence(text), strings.HasPrefix(text, f.commentMark()):
		case !hasSentence || !markdownLead().MatchString(text) && strings.TrimSpace(text) != "---":
			return false
		}
	}
	return !inAside
}

var announcement = pattern(`(?i)\b(?:output|prints?|run|install|result)\b`)

func (f *file) announcesOutput(i int) bool { return announcement().MatchString(f.lines[i].text) }

// hasSentence reports whether one of the lines from first up to end can only be prose.
func (f *file) hasSentence(first, end int) bool {
	for i := first; i < end; i++ {
		text := f.lines[i].text
		if !strings.HasPrefix(text, f.commentMark()) {
			text = markdownLead().ReplaceAllString(text, "")
		}
		if f.isSentence(text) && text != "---" {
			return true
		}
	}
	return false
}

// isSentence reports whether a line reads as prose, such as "Here is the file:" or "Enjoy!".
func (f *file) isSentence(text string) bool {
	if len(text) > longLine || text == "" || indentOf(text) > 0 {
		return false
	}
	text = strings.TrimSpace(text)
	if caption().MatchString(text) {
		return text != "---"
	}
	text = strings.ReplaceAll(inlineCode().ReplaceAllString(text, "X"), "**", "")
	first, _ := utf8.DecodeRuneInString(text)
	last, _ := utf8.DecodeLastRuneInString(text)
	words := strings.Fields(text)
	if !unicode.IsLetter(first) || strings.ContainsAny(text, "={}") || strings.ContainsAny(words[0], "([_") {
		return false
	}
	isEnded := strings.ContainsRune(".!?:。！？：", last) || unicode.Is(unicode.So, last)
	if f.is("yaml") && strings.HasSuffix(words[0], ":") && (len(words) < 5 || !isEnded || unicode.IsLower(first)) {
		return len(words) == 1 && announcement().MatchString(text) || words[0] == "Explanation:" // otherwise a key
	}
	if unicode.IsLower(first) {
		return len(words) >= 3 && !f.isKeyword(words[0]) && !strings.ContainsAny(text, "()[];\"")
	}
	return isEnded || len(words) >= 3 && !strings.ContainsRune(";,([", last)
}

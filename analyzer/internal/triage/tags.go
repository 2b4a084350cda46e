package triage

// This file finds the tags of template languages in a text.

import (
	"regexp"
	"strings"
)

// A tag is a piece of a template that its tool replaces.
type tag struct {
	span
	// statement says that the tag writes no value: it is an "if", a loop or a comment.
	statement bool
}

// A tagForm is how one template language writes tags. The patterns are for the
// text between the marks, so that the JSON {{"a": 1}} is no tag.
type tagForm struct {
	open, close      string
	statement, value func() *regexp.Regexp
	// weak says that a slip may well look like this, so the path must agree.
	weak bool
}

const (
	// jinjaValue is like user.name, items[0] | upper, or "a" if b else "c".
	jinjaValue = `[A-Za-z_][\w.-]*(?:[(\[].*)?(?:\s*[|~+*/%].*|\s+(?:if|or|and|is|in|-|==|!=)\s.*)?|(?:"[^"]*"|'[^']*'|\d+|[(\[].*[)\]])\s*(?:[|~]|if\s).*`
	// goValue is like .Name, $x, toYaml .Values, or a raw string.
	goValue = `\x60.*|(?:[\w(].*[\s(])?(?:\.[A-Za-z_]|\$[\w.]|[.$](?:[\s)]|$)).*|[A-Za-z]\w*\s+"[^"]*"[^,:]*`
	// goStatement includes those of Handlebars.
	goStatement = `(?:if|range|with|define|block)\s.*|(?:else|end)(?:\s.*)?|\$\w+\s*:?=.*|/\*.*\*/|[#/^>]\s*[\w.-]+(?:\s.*)?|!(?:--|\s).*`
	jinjaWords  = `(?:end)?(?:if|for|set|macro|block|raw|with|filter|call|unless|case|capture|comment|autoescape|verbatim)|` +
		`el(?:se|if|sif)|when|include\w*|import\w*|from|extends|load\w*|do|assign`
)

// inside returns a pattern for the whole inside of a tag, with its spaces and trimming marks.
func inside(expression string) func() *regexp.Regexp {
	return pattern(`(?s)^[-+~]?\s*(?:` + expression + `)\s*[-+~]?$`)
}

var (
	mustacheStatement = inside(goStatement)
	mustacheValue     = inside(jinjaValue + "|" + goValue)
	jinjaStatement    = inside(`(?:` + jinjaWords + `)\b.*`)
	plainName         = pattern(`^[A-Za-z_][\w.-]*$`)

	tagForms = [...]tagForm{
		{open: "${{", close: "}}", value: mustacheValue},
		{open: "{{", close: "}}", statement: mustacheStatement, value: mustacheValue},
		{open: "{%", close: "%}", statement: jinjaStatement},
		{open: "[%", close: "%]", statement: jinjaStatement},
		{open: "{#", close: "#}", statement: pattern(`(?s)^[-\s].*[-\s]$`)},
		{open: "<%", close: "%>", statement: pattern(`(?s)^[_#]?\s|^-\s+(?:if|else|end|unless)\b`), value: pattern(`^[=-]`)},
		{open: "<?", close: "?>", statement: pattern(`^php\s`), value: pattern(`^=`)},
		{open: "%{", close: "}", statement: inside(`(?:if|for)\s.*|else|endif|endfor`)},
		{open: "${", close: "}", value: inside(`[A-Za-z_][\w.]*(?:[-(\[:|?! ].*)?`)},
		{open: "#{", close: "}#", value: plainName},
		{open: "@", close: "@", value: plainName},
		{open: "%(", close: ")s", value: plainName, weak: true},
		{open: "%", close: "%", value: pattern(`^[A-Z][A-Z_\d]+$`), weak: true},
		{open: "$", close: "$", value: plainName, weak: true},
	}
	variable = pattern(`^\$[A-Za-z_]\w*`)
)

// tags returns the tags of the file, in order.
func (f *file) tags() (tags []tag) {
	const most = 10_000 // tries, so that a file of marks costs little
	weakToo := f.inTemplateFolder()
	for at, tries := 0, 0; tries < most; tries++ {
		skipped := strings.IndexAny(f.text[at:], "{%<$#@")
		if skipped < 0 {
			break
		}
		at += skipped
		t, found := f.tagAt(at, weakToo)
		if !found && f.text[at] == '%' && at > 0 && f.text[at-1] == '[' {
			t, found = f.tagAt(at-1, weakToo)
		}
		switch {
		case !found:
			at++
			if f.text[at-1] == '{' {
				tries-- // data is full of these, and each is refused at once
			}
		case f.ownsTag(t):
			at = t.end
		default:
			tags, at = append(tags, t), t.end
		}
	}
	return tags
}

func (f *file) tagAt(start int, weakToo bool) (tag, bool) {
	rest := f.text[start:min(start+longLine, len(f.text))]
	for _, form := range tagForms {
		if !strings.HasPrefix(rest, form.open) || form.weak && !weakToo {
			continue
		}
		content, _, closed := strings.Cut(rest[len(form.open):], form.close)
		t := tag{span: span{start, start + len(form.open) + len(content) + len(form.close)}}
		t.statement = closed && form.statement != nil && form.statement().MatchString(content)
		if t.statement || closed && form.value != nil && form.value().MatchString(content) {
			return t, true
		}
	}
	if rest[0] == '$' { // in capitals, it is hardly a name from PHP
		name := variable().FindString(rest)
		return tag{span: span{start, start + len(name)}}, name != "" && (weakToo || len(name) > 2 && name == strings.ToUpper(name))
	}
	return tag{}, false
}

// ownsTag reports whether what looks like a tag is usual in the language itself:
// ${{ github.ref }} and ${HOME} in YAML, and `${name}` in JavaScript.
func (f *file) ownsTag(t tag) bool {
	l := f.lines[f.lineAt(t.start)]
	switch {
	case f.is("yaml") && strings.HasSuffix(f.text[:t.start], "$"):
		return true // ${{ if … }} in a pipeline of Azure
	case f.text[t.start] != '$':
		return false
	case f.is("yaml"):
		return l.trimmed() != f.text[t.start:t.end] || strings.HasPrefix(f.text[t.start:], "${{")
	case f.isJavaScript():
		return !f.inTemplateFolder() || f.text[t.start+1] != '{' || len(l.text) > longLine || strings.Contains(l.text, "`")
	}
	return false
}

package triage

// These files have the name of a language, and hold something else altogether.

import (
	"bytes"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/language"
)

// cipherMarks are how the tools that keep secrets in git start their files.
var cipherMarks = [...]string{
	"$ANSIBLE_VAULT;", "\x00GITCRYPT\x00", "Salted__", "U2FsdGVkX1", "age-encryption.org/v1",
	"-----BEGIN PGP MESSAGE-----", "-----BEGIN AGE ENCRYPTED FILE-----", "-----BEGIN PKCS7-----", "-----BEGIN CMS-----",
	"# STRONGBOX ENCRYPTED RESOURCE", "vault:v",
}

// IsCiphertext reports whether the bytes of a file, which need not be text, start
// with the mark of a tool that has encrypted them.
func IsCiphertext(content []byte) bool {
	content = bytes.TrimLeft(content, " \t\r\n")
	return slices.ContainsFunc(cipherMarks[:], func(mark string) bool { return bytes.HasPrefix(content, []byte(mark)) })
}

var (
	encodedLine = pattern(`^(?:[A-Za-z0-9+/_-]*={0,2}|-----(?:BEGIN|END) [A-Z0-9 ]+-----)$`)
	sealedValue = pattern(`^(?:ENC\[|ENC\(|\{cipher\})\S+$`)
)

// ciphertext knows encrypted files, and those that are binary or all base64.
func ciphertext(f *file) Verdict {
	const shortest, sample = 32, 20 // bytes of the first line, and lines
	first := f.lines[min(f.nextFilled(0), len(f.lines)-1)]
	head := func(l line) string { return strings.TrimSpace(l.text[:min(len(l.text), longLine)]) }
	isText := func(l line) bool { return !encodedLine().MatchString(head(l)) }
	switch {
	case IsCiphertext(f.Text):
		return Verdict{Action: Pass}
	case isBinary(f.text):
		return leave(span{}, "the file holds binary data", "it is not source text")
	case len(f.lines) == 1 && sealedValue().MatchString(head(first)),
		(len(first.text) >= shortest && strings.ContainsAny(first.text, "0123456789") || strings.HasPrefix(first.text, "-----")) && !slices.ContainsFunc(f.lines[:min(len(f.lines), sample)], isText):
		return leave(span{first.start, first.start}, "the file holds encrypted or encoded data", "decode it, or exclude it in .darn.toml")
	}
	return Verdict{}
}

// isBinary reports whether a text starts with too many control characters for a slip.
func isBinary(text string) bool {
	head, controls := text[:min(len(text), 512)], 0
	for _, c := range []byte(head) {
		if c < ' ' && !strings.ContainsRune("\t\n\r\f\x1b", rune(c)) {
			controls++
		}
	}
	return controls >= 3 && controls*20 >= len(head)
}

var (
	otherProgram = pattern(`^#!.*?[/ ](python2[.\d]*|pypy2[.\d]*|jython|ipython\d?|xonsh|sage|hy|coconut|snakemake|scons|` +
		`(?:ba|da|z|k|c|tc|fi)?sh|pwsh|perl|ruby|php|lua|Rscript|awk|jq|osascript|expect|node|deno|bun|python[.\d]*)(?:\s|$)`)
	sourceLine = pattern(`(?m)^(?:import \w|from [\w.]+ import |def \w|class \w|const \w|package \w)`)
)

// script knows a file whose "#!" line names the interpreter of another language, or
// one that passes over that line for a language that does not.
func script(f *file) Verdict {
	first := f.lines[0]
	if !strings.HasPrefix(first.text, "#!") {
		return Verdict{}
	}
	const reason = "darn does not change a script for another interpreter"
	match := otherProgram().FindStringSubmatch(first.text)
	if match == nil && f.Fault <= first.end {
		fault := f.faultAfter([]language.Edit{first.replace("")})
		return leave(span{fault, fault}, "invalid syntax in a script", reason).passIf(fault == Sound)
	}
	if match == nil {
		return Verdict{}
	}
	program := match[1]
	isPython3 := strings.HasPrefix(program, "python") && !strings.HasPrefix(program, "python2")
	isOwn := f.is("python") && isPython3 || f.isJavaScript() && slices.Contains([]string{"node", "deno", "bun"}, program)
	// A line such as "#!/bin/bash" above Python is the mistake, and no sign of a shell script.
	isMislabelled := strings.HasSuffix(program, "sh") && program != "xonsh" && sourceLine().MatchString(f.text[:f.faultLine().end])
	if isOwn || isMislabelled {
		return Verdict{}
	}
	return Verdict{Action: Pass}
}

var siteKey = pattern(`(?m)^(?:layout|permalink|sitemap|eleventy\w+|pagination) *[:=]`)

// frontMatter knows a file that starts with settings for a site generator, between
// two lines of "---" or "+++".
func frontMatter(f *file) Verdict {
	rule := strings.TrimRight(f.lines[0].text, " \t")
	if rule != "---" && rule != "+++" {
		return Verdict{}
	}
	closing := 1 + slices.IndexFunc(f.lines[1:], func(l line) bool { return strings.TrimRight(l.text, " \t") == rule })
	if closing == 0 {
		return Verdict{}
	}
	matter := f.text[f.lines[1].start:f.lines[closing].start]
	isForSite := siteKey().MatchString(matter) || strings.TrimSpace(matter) == ""
	if f.is("yaml") && rule == "---" { // two documents, unless the second is a page
		isPage := siteKey().MatchString(matter) && f.Fault > f.lines[closing].end
		if !isPage {
			return Verdict{}
		}
	}
	isForSite = isForSite || f.hasAbove("_config.yml _config.yaml _config.toml .eleventy.js eleventy.config.* config.rb")
	return leave(f.lines[0].span, "the file starts with front matter", "remove it, or exclude the file in .darn.toml").passIf(isForSite)
}

var (
	markup = pattern(`(?i)^(?:<!doctype\s|<\?xml\s|<(?:html|head|body|title|h1|error)[\s>]|<!--.*-->\s*<(?:!doctype|html))`)
	answer = pattern(`(?i)^(?:HTTP/[\d.]+ \d{3}\b|curl: \(\d+\)|Traceback \(most recent call last\):|` +
		`(?:error:? *(?:code:? *)?)?(?:[345]\d\d\b[ :.-]*)?(?:(?:page |file )?not found|forbidden|unauthorized|access denied|bad request|bad gateway|` +
		`too many requests|rate limit exceeded|internal server error|service (?:temporarily )?unavailable|gateway time-?out|invalid request|` +
		`moved permanently|found\. redirecting|no healthy upstream|upstream connect error|cannot get /|couldn't find the requested)|error code: \d+)`)
)

// errorPage knows what a server or a program has sent in place of the file.
func errorPage(f *file) Verdict {
	first := f.lines[min(f.nextFilled(0), len(f.lines)-1)]
	start := first.content().start
	head := f.text[start:min(start+longLine, len(f.text))]
	const reason = "fetch or make the file again"
	switch {
	case strings.HasPrefix(head, "<") && markup().MatchString(head):
		return leave(span{start, start}, "the file holds an HTML or XML page", reason)
	case (f.Fault <= first.end || len(f.lines) <= 3 || f.is("yaml") && strings.HasPrefix(head, "HTTP/")) && answer().MatchString(head):
		return leave(span{start, start}, "the file holds the answer of a server or a program", reason)
	}
	return Verdict{}
}

// otherFormat knows a JSON file that holds something like YAML or prose, which edits
// could turn into JSON only by deleting it bit by bit.
func otherFormat(f *file) Verdict {
	const fewestTokens = 2
	code := strings.TrimSpace(f.text)
	if !f.is("json", "json5") || f.Language.PerLine || code == "" || strings.ContainsAny(code[:1], `{["'/`) {
		return Verdict{}
	}
	tokens := f.tokens()
	if len(tokens) < fewestTokens {
		return Verdict{}
	}
	first := f.lineAt(int(tokens[0].Start))
	for _, t := range tokens {
		if !strings.ContainsRune(`{["`, rune(f.text[t.Start])) {
			continue
		}
		if i := f.lineAt(int(t.Start)); i == first || f.lines[i].content().start == int(t.Start) {
			return Verdict{}
		}
	}
	if strings.ContainsAny(code[len(code)-1:], "}]") && !strings.ContainsAny(f.lines[f.lineAt(int(tokens[len(tokens)-1].Start))].text, "[{") {
		return Verdict{}
	}
	start := int(tokens[0].Start)
	return leave(span{start, start}, "the file holds text in some other format than JSON", "convert it, or give it another name")
}

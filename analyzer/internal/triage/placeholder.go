package triage

// Some YAML is filled in by a script, which replaces words such as <server>, %TOKEN%
// or EXTRA_LABELS. No tag marks those, and a slip can look the same. So the word must
// be the fault, and either the path or the word's place must show a template.

import "strings"

var (
	// anyPlaceholder ends a line.
	anyPlaceholder = pattern(`^\s*<[\w-]+>\s*$|(?:^\s*|["'])[A-Z][A-Z\d]*(?:_[A-Z\d]+)+\s*$`)
	// angledLine is a whole line, and no tag of HTML.
	angledLine = pattern(`^\s*<[A-Za-z][a-z\d]*(?:[A-Z_-]+[a-z\d]*)+>\s*$`)
	// capitalLine is a whole line with no indentation.
	capitalLine = pattern(`^[A-Z][A-Z\d]*(?:_[A-Z\d]+)+\s*$`)
	// percentValue is the value of a key, and no command or path of Windows.
	percentValue = pattern(`^[\s-]*[\w./-]+: +%([A-Z][A-Z\d_]{2,})%[^\s\\]*(?:\s+#.*|\s*)$`)
	// windowsVariable is meant to stay in the file, in quotes.
	windowsVariable = pattern(`^(?:(?:LOCAL)?APPDATA|(?:ALLUSERS|USER)PROFILE|USER(?:NAME|DOMAIN)|COMPUTERNAME|HOME(?:DRIVE|PATH)?|PROGRAM(?:FILES|DATA)|` +
		`SYSTEM(?:ROOT|DRIVE)|WINDIR|COMSPEC|TE?MP|PATH|DATE|TIME|ERRORLEVEL|JAVA_HOME)$`)
)

func placeholder(f *file) Verdict {
	if !f.is("yaml") {
		return Verdict{}
	}
	at := f.lineAt(f.Fault)
	if at > 0 && angledLine().MatchString(f.lines[at-1].text) {
		at-- // as the first thing under a key, it passes for the value
	}
	text := f.lines[at].text
	switch {
	case len(text) > longLine:
	case strings.Contains(strings.ToLower(f.Path), "template") && anyPlaceholder().MatchString(text):
		return Verdict{Action: Pass}
	case angledLine().MatchString(text), f.isPercentValue(text), capitalLine().MatchString(text) && f.awaitsNestedValue(at-1):
		return Verdict{}.passIf(!f.wasSound() && !f.quotesItsTags())
	}
	return Verdict{}
}

func (f *file) isPercentValue(text string) bool {
	match := percentValue().FindStringSubmatch(text)
	return match != nil && !windowsVariable().MatchString(match[1]) && !f.pathHas("appveyor")
}

// awaitsNestedValue reports whether the line i is an indented key with no value.
func (f *file) awaitsNestedValue(i int) bool {
	return i >= 0 && f.lines[i].indent() > 0 && strings.HasSuffix(f.lines[i].trimmed(), ":")
}

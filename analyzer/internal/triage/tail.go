package triage

import "strings"

// oldTail knows JSON that was written over a longer file, whose end still follows it.
// It is no mere closer too many: what follows starts in the middle of something.
func oldTail(f *file) Verdict {
	if !f.is("json", "json5") || f.Language.PerLine {
		return Verdict{}
	}
	value, tail := strings.TrimRight(f.text[:f.Fault], " \t\n"), strings.TrimSpace(f.text[f.Fault:])
	if value == "" || len(tail) < 2 || tail[len(tail)-1] != value[len(value)-1] || strings.Trim(tail, " \t\n]},") == "" {
		return Verdict{}
	}
	closerLine := f.lines[f.lineAt(len(value)-1)]
	if closerLine.indent() > 0 || wholeMember().MatchString(tail) || f.Judge([]byte(value)) != Sound {
		return Verdict{}
	}
	return leave(span{f.Fault, f.Fault}, "the end of an older, longer file seems to follow the value", "only you can say whether the value is whole")
}

var wholeMember = pattern(`^,?\s*(?:"[^"\n]*"\s*:|[{\[]|/[/*])`)

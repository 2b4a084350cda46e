package triage

// These files are named as JSON, and are read as something a little different.

import (
	"bytes"
	"path"
	"strings"

	"github.com/darn/darn/grammars/language"
)

// jsonLines knows a file with a record on each line. It passes if all records are
// sound, and its path says that it holds data.
func jsonLines(f File) Verdict {
	if f.Language.Family != "json" || f.Language.PerLine {
		return Verdict{}
	}
	sound, broken, offset, second := 0, 0, 0, 0
	for text := range bytes.Lines(f.Text) {
		switch {
		case len(bytes.TrimSpace(text)) == 0:
		case (text[0] == '{' || text[0] == '[') && f.Judge(text) == Sound:
			sound++
		case sound == 0 && broken > 0:
			return Verdict{}
		default:
			broken++
		}
		offset += len(text)
		if sound+broken == 1 {
			second = offset
		}
	}
	if sound < 2 || broken*2 > sound {
		return Verdict{}
	}
	isData := f.pathHas(`data dataset datasets train test dev valid validation val eval events log logs dump dumps export
		records rows samples corpus bulk stream jsonl ndjson lines testdata fixtures`)
	return leave(span{second, second}, "the file holds JSON Lines", "name it .jsonl, or put the records in an array").passIf(isData && broken == 0)
}

// These show that a file's reader allows comments. Names that show it are in grammars/json.
var (
	lenientSchema = pattern(`(?i)"\$schema"\s*:\s*"[^"]*(?:vscode://|[tj]sconfig|turbo|biome|deno|renovate|wrangler|oxlint|oxfmt|eslintrc|` +
		`devcontainer|api-extractor|/rush|/nx/|cspell|typedoc|dprint|knip|pyright|markdownlint|terminal-profiles|fastfetch|opencode|` +
		`appsettings|launchsettings|\.jsonc)`)
	lenientKeys = pattern(`"(?:tokenColors|ConnectionStrings|AllowedHosts|LogLevel|(?:editor|workbench|files)\.[a-zA-Z.]+)"\s*:|` +
		`"prefix"\s*:[^{}]*"body"\s*:|"request"\s*:\s*"(?:launch|attach)"|(?://|/\*).*(?:mode: *|f(?:ile)?t(?:ype)?=)jsonc`)
	azureTemplate = pattern(`(?i)"\$schema"\s*:\s*"[^"]*schema\.management\.azure\.com|"contentVersion"\s*:`)
)

// lenientReader knows strict JSON whose content shows that its reader is not strict.
func lenientReader(f *file) Verdict {
	const head = 64 << 10 // bytes that are searched
	name, text := strings.ToLower(path.Base(f.Path)), f.text[:min(len(f.text), head)]
	if !f.is("json") || f.Language.PerLine || name == "package.json" || name == "package-lock.json" || name == "composer.json" {
		return Verdict{}
	}
	comments, breaks := f.commentsAndBreaks()
	isAzure := strings.HasPrefix(name, "azuredeploy") || azureTemplate().MatchString(text)
	// Browsers and Minecraft take comments, but no trailing comma.
	takesOnlyComments := strings.Contains(text, `"manifest_version"`) || strings.Contains(text, `"format_version"`)
	switch {
	case isAzure && len(breaks) > 0 && f.faultAfter(language.Merged(comments, breaks)) > breaks[0].Start:
		return f.passBut(language.Merged(comments, breaks)) // its strings may run over lines
	case f.Language.Name != "json":
	case takesOnlyComments && len(comments) > 0:
		return f.passBut(comments)
	case isAzure, lenientSchema().MatchString(text), strings.Contains(text, `"compilerOptions"`), len(comments) > 0 && lenientKeys().MatchString(text):
		return Verdict{Action: ReadAs, Language: "jsonc"}
	}
	return Verdict{}
}

// passBut passes the file unless it has a fault beside those that its reader allows.
func (f *file) passBut(allowed []language.Edit) Verdict {
	fault := f.faultAfter(allowed)
	if fault == Sound {
		return Verdict{Action: Pass}
	}
	return leave(span{fault, fault}, "invalid syntax", "a repair could harm the comments or strings that the file's reader allows")
}

// commentsAndBreaks returns the edits that blank the comments of JSON, and those
// that blank the line breaks and tabs in its strings.
func (f *file) commentsAndBreaks() (comments, breaks []language.Edit) {
	inString := false
	for at := 0; at < len(f.text); at++ {
		closer := ""
		switch rest := f.text[at:]; {
		case rest[0] == '"':
			inString = !inString
		case inString && rest[0] == '\\':
			at++
		case inString && (rest[0] == '\n' || rest[0] == '\t'):
			breaks = append(breaks, span{at, at + 1}.replace(" "))
		case !inString && strings.HasPrefix(rest, "//"):
			closer = "\n"
		case !inString && strings.HasPrefix(rest, "/*"):
			closer = "*/"
		}
		if closer == "" {
			continue
		}
		body, _, closed := strings.Cut(f.text[at+2:], closer)
		if !closed && closer != "\n" {
			break
		}
		end := min(at+2+len(body)+len(closer), len(f.text))
		comments, at = append(comments, span{at, end}.replace(" ")), end-1
	}
	return comments, breaks
}

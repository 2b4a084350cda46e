package report

import (
	"encoding/base64"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/owenrumney/go-sarif/v2/sarif"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/hook/internal/terminal"
)

const (
	sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
	homePage    = "https://github.com/darn/darn"
)

// A ruleText describes a class of error to the readers of a SARIF log.
type ruleText struct {
	id                      analyzer.Rule
	name, short, full, help string
}

var rules = []ruleText{{
	analyzer.RuleSyntax, "SyntaxError", "Syntax error",
	"The file does not parse, so no tool can run or read it.",
	"The message names the likeliest repair. Run `darn check --fix FILE` to apply it unless it is reckless, or `darn check --interactive FILE` " +
		"to choose another. If the file is broken on purpose, list it under `exclude` in `.darn.toml`.",
}, {
	analyzer.RuleEncoding, "WrongEncoding", "Wrong encoding",
	"The file's bytes are not valid in an encoding that its language accepts.",
	"Save the file as UTF-8, or declare its encoding if the language has a way to.",
}, {
	analyzer.RuleConflict, "MergeConflict", "Unresolved merge conflict",
	"The file holds the markers that git leaves around a merge conflict.",
	"Keep the lines that belong and delete the markers. Only you know which side is right, so `darn --fix` leaves the file alone.",
}}

func (r *Run) sarif() *sarif.Report {
	run := sarif.NewRunWithInformationURI("darn", homePage)
	run.Tool.Driver.FullName, run.Tool.Driver.Version = new("darn "+r.Version), new(r.Version)
	run.ColumnKind = "utf16CodeUnits"
	for _, rule := range rules {
		run.Tool.Driver.Rules = append(run.Tool.Driver.Rules, &sarif.ReportingDescriptor{
			ID: string(rule.id), Name: new(rule.name),
			ShortDescription:     sarif.NewMultiformatMessageString(rule.short),
			FullDescription:      sarif.NewMultiformatMessageString(rule.full),
			Help:                 sarif.NewMultiformatMessageString(rule.help).WithMarkdown(rule.help),
			DefaultConfiguration: &sarif.ReportingConfiguration{Level: "error"},
		})
	}
	invocation := run.AddInvocation(len(r.Failures) == 0)
	for _, failure := range r.Failures {
		invocation.ToolExecutionNotifications = append(invocation.ToolExecutionNotifications,
			&sarif.Notification{Level: "error", Message: plainMessage(terminal.Escape(failure.Error()))})
	}
	for _, f := range r.Broken {
		run.Results = append(run.Results, f.sarifResults()...)
	}
	return &sarif.Report{Schema: sarifSchema, Version: string(sarif.Version210), Runs: []*sarif.Run{run}}
}

func (f *File) sarifResults() []*sarif.Result {
	lines := map[int]bool{}
	for _, e := range f.Errors {
		lines[f.Position(e.Start).Line] = true
	}
	fingerprints := lineFingerprints(f.Content, lines)
	var results []*sarif.Result
	for i, e := range f.Errors {
		region := f.region(e.Start, e.End)
		result := &sarif.Result{
			RuleID:  new(string(e.Rule)),
			Level:   new("error"),
			Message: *plainMessage(f.summarize(i)),
			Locations: []*sarif.Location{{
				PhysicalLocation: &sarif.PhysicalLocation{ArtifactLocation: f.artifact(), Region: region},
			}},
		}
		if fingerprint, ok := fingerprints[*region.StartLine]; ok {
			result.PartialFingerprints = map[string]any{"primaryLocationLineHash": fingerprint}
		}
		if why := f.left(i); why != "" {
			result.Properties = sarif.Properties{"left": why}
		}
		if index := slices.IndexFunc(rules, func(rule ruleText) bool { return rule.id == e.Rule }); index >= 0 {
			result.RuleIndex = new(uint(index))
		}
		for _, repair := range e.Repairs {
			result.Fixes = append(result.Fixes, f.sarifFix(repair))
		}
		results = append(results, result)
	}
	return results
}

func (f *File) sarifFix(repair analyzer.Repair) *sarif.Fix {
	change := &sarif.ArtifactChange{ArtifactLocation: *f.artifact()}
	for _, edit := range repair.Edits {
		deleted := f.region(edit.Start, edit.End).WithByteOffset(edit.Start).WithByteLength(edit.End - edit.Start)
		inserted := &sarif.ArtifactContent{Text: new(edit.Text)}
		if decoded := f.Decode(edit); decoded != strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(edit.Text) {
			// The file is not in UTF-8.
			inserted = &sarif.ArtifactContent{Text: new(decoded), Binary: new(base64.StdEncoding.EncodeToString([]byte(edit.Text)))}
		}
		change.Replacements = append(change.Replacements, &sarif.Replacement{DeletedRegion: *deleted, InsertedContent: inserted})
	}
	return &sarif.Fix{
		Description:     plainMessage(terminal.Escape(repair.Title)),
		ArtifactChanges: []*sarif.ArtifactChange{change},
		PropertyBag: sarif.PropertyBag{Properties: sarif.Properties{
			"confidence": repair.Confidence, "invents": repair.Invents, "discards": repair.Discards, "reckless": repair.Reckless(),
		}},
	}
}

func (f *File) region(from, to int) *sarif.Region {
	start, end := f.Position(from), f.Position(to)
	return &sarif.Region{StartLine: &start.Line, StartColumn: &start.UTF16Column, EndLine: &end.Line, EndColumn: &end.UTF16Column}
}

// artifact names the file from the project's root or, outside it, in full.
func (f *File) artifact() *sarif.ArtifactLocation {
	if f.Input.Name == "" {
		path := "/" + strings.TrimPrefix(filepath.ToSlash(f.Input.Path), "/")
		return &sarif.ArtifactLocation{URI: new((&url.URL{Scheme: "file", Path: path}).String())}
	}
	steps := strings.Split(f.Input.Name, "/")
	for i, step := range steps {
		// A colon would make the first step a scheme.
		steps[i] = strings.ReplaceAll(url.PathEscape(step), ":", "%3A")
	}
	return &sarif.ArtifactLocation{URI: new(strings.Join(steps, "/")), URIBaseId: new("%SRCROOT%")}
}

// plainMessage keeps text from being read as SARIF's links or placeholders.
func plainMessage(text string) *sarif.Message {
	if strings.Contains(text, "](") { // other brackets, as in most repairs, are harmless
		text = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`).Replace(text)
	}
	return sarif.NewTextMessage(strings.NewReplacer("{", "{{", "}", "}}").Replace(text))
}

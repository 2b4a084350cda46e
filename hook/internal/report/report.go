// Package report writes what a run found, for people and for programs.
//
// Whatever comes from the user (paths, source text, and messages that quote
// them) is escaped for the place where the report will be read.
package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/hook/internal/config"
	"github.com/darn/darn/hook/internal/fix"
	"github.com/darn/darn/hook/internal/input"
	"github.com/darn/darn/hook/internal/terminal"
)

// A Run is all that one run of darn found and did.
type Run struct {
	// Version is darn's own.
	Version string
	// Broken lists the files with errors.
	Broken []*File
	// Failures lists the files that could not be checked or written.
	Failures []input.Failure
	// Fixing says that repairs were to be applied.
	Fixing bool
	// Commit says that the errors block a commit.
	Commit bool
	// FixHint says how to have the repairs applied.
	FixHint string
	// Config is the configuration in which a file can be excluded.
	Config *config.Config
}

// A File is a file with errors.
type File struct {
	Input input.File
	analyzer.Result
	// UserChooses says that --min-confidence or --interactive picks the repairs,
	// so that none is left for being reckless.
	UserChooses bool
	// Patched holds, for each error, the repair that a patch includes or nil.
	Patched []*analyzer.Repair
	// Applied holds, for each error, the repair that was written or nil. It is nil
	// if nothing was written.
	Applied []*analyzer.Repair
	// Change is what writing those repairs did.
	Change fix.Change
	// LeftAlone says why nothing was written although fixing was asked for.
	LeftAlone string
}

// Render returns the report in one of the formats text, json, sarif, github and patch.
func (r *Run) Render(format string, color terminal.Color) (string, error) {
	switch format {
	case "json":
		return encodeJSON(r.json())
	case "sarif":
		return encodeJSON(r.sarif())
	case "github":
		return r.annotations(), nil
	case "patch":
		return r.patch()
	default:
		return r.text(color), nil
	}
}

// IsReport reports whether content is an earlier report as JSON or SARIF, or is
// empty, as a clean run leaves the other formats.
func IsReport(content []byte) bool {
	var own jsonReport
	strict := json.NewDecoder(bytes.NewReader(content))
	strict.DisallowUnknownFields()
	if len(content) == 0 || strict.Decode(&own) == nil && own.Version > 0 && own.Files != nil {
		return true
	}
	var log struct {
		Schema string `json:"$schema"`
	}
	return json.Unmarshal(content, &log) == nil && log.Schema == sarifSchema
}

// applied returns the repair that was written for the error with this index, or nil.
func (f *File) applied(index int) *analyzer.Repair {
	if f.Applied == nil {
		return nil
	}
	return f.Applied[index]
}

// rootPath returns the path by which tools that work from the project's root
// know the file.
func (f *File) rootPath() string {
	if f.Input.Name != "" {
		return f.Input.Name
	}
	return f.Input.Shown
}

// guessBelow is the confidence under which the best repair is called a guess.
const guessBelow = 0.5

const inventsNote = "makes up a name or a value"

// percent writes a confidence, which is never quite certain either way.
func percent(confidence float64) string {
	switch {
	case confidence >= 0.995:
		return ">99%"
	case confidence < 0.005:
		return "<1%"
	default:
		return fmt.Sprintf("%.0f%%", 100*confidence)
	}
}

// summarize says in plain words what is wrong and what the best repair is, for
// readers who will see nothing else.
func (f *File) summarize(index int) string {
	e := f.Errors[index]
	summary := strings.TrimSuffix(e.Message, ".") + "."
	switch {
	case len(e.Repairs) > 0:
		best := e.Repairs[0]
		label := "Repair"
		if best.Confidence < guessBelow {
			label = "Repair (guessing)"
		}
		summary += fmt.Sprintf(" %s: %s (%s%s).", label, best.Title, percent(best.Confidence), risks(best))
		if why := f.left(index); why != "" {
			summary += " Left by --fix: " + why + ". " + f.howToApply()
		}
	case e.Reason != "":
		summary += " No repair: " + e.Reason + "."
	}
	if e.Next != "" {
		summary += " Left after the repair: " + e.Next + "."
	}
	return terminal.Escape(summary)
}

func encodeJSON(value any) (string, error) {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(value)
	return terminal.EscapeJSON(text.String()), err
}

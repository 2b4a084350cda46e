package report

import (
	"bytes"
	"unicode/utf8"

	"github.com/darn/darn/analyzer"
)

// Within version 1 of the JSON report, fields are only ever added.
type jsonReport struct {
	Version  int           `json:"version"`
	Files    []jsonFile    `json:"files"`
	Failures []jsonFailure `json:"failures,omitempty"`
}

type jsonFailure struct {
	Path    string `json:"path"`
	Message string `json:"message"`
}

type jsonFile struct {
	Path      string      `json:"path"`
	Language  string      `json:"language"`
	Errors    []jsonError `json:"errors"`
	LeftAlone string      `json:"left_alone,omitempty"`
}

type jsonError struct {
	Line      int           `json:"line"`
	Column    int           `json:"column"`
	EndLine   int           `json:"end_line"`
	EndColumn int           `json:"end_column"`
	Rule      analyzer.Rule `json:"rule"`
	Message   string        `json:"message"`
	Repairs   []jsonRepair  `json:"repairs"`
	Reason    string        `json:"reason,omitempty"`
	Left      string        `json:"left,omitempty"`
	Next      string        `json:"next,omitempty"`
	Fixed     bool          `json:"fixed,omitempty"`
	Cell      *jsonCell     `json:"cell,omitempty"`
}

type jsonCell struct {
	Number int    `json:"number"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Text   string `json:"text"`
}

type jsonRepair struct {
	Title      string     `json:"title"`
	Confidence float64    `json:"confidence"`
	Invents    bool       `json:"invents,omitempty"`
	Discards   bool       `json:"discards,omitempty"`
	Reckless   bool       `json:"reckless,omitempty"`
	Edits      []jsonEdit `json:"edits"`
}

type jsonEdit struct {
	Start int    `json:"start"`
	End   int    `json:"end"`
	Text  string `json:"text"`
	// Bytes is set where a JSON string cannot hold the bytes to insert.
	Bytes []byte `json:"base64,omitempty"`
}

func (r *Run) json() jsonReport {
	report := jsonReport{Version: 1, Files: []jsonFile{}}
	for _, f := range r.Broken {
		file := jsonFile{Path: f.Input.Shown, Language: f.Language, LeftAlone: f.LeftAlone}
		for i, e := range f.Errors {
			start, end := f.Position(e.Start), f.Position(e.End)
			file.Errors = append(file.Errors, jsonError{
				Line: start.Line, Column: start.Column, EndLine: end.Line, EndColumn: end.Column,
				Rule: e.Rule, Message: e.Message, Repairs: f.jsonRepairs(e), Reason: e.Reason, Left: f.left(i), Fixed: f.applied(i) != nil,
				Next: e.Next, Cell: cellOf(e),
			})
		}
		report.Files = append(report.Files, file)
	}
	for _, failure := range r.Failures {
		report.Failures = append(report.Failures, jsonFailure{Path: failure.Shown, Message: failure.Cause()})
	}
	return report
}

// cellOf returns an error's place in a notebook with the line of code there, or nil.
func cellOf(e analyzer.Error) *jsonCell {
	if e.Cell == nil {
		return nil
	}
	lines := bytes.SplitN(e.Cell.Source, []byte("\n"), e.Cell.Line+1)
	return &jsonCell{Number: e.Cell.Number, Line: e.Cell.Line, Column: e.Cell.Column, Text: string(lines[e.Cell.Line-1])}
}

func (f *File) jsonRepairs(e analyzer.Error) []jsonRepair {
	repairs := make([]jsonRepair, len(e.Repairs))
	for i, repair := range e.Repairs {
		edits := make([]jsonEdit, len(repair.Edits))
		for j, edit := range repair.Edits {
			edits[j] = jsonEdit{Start: edit.Start, End: edit.End, Text: edit.Text}
			if !utf8.ValidString(edit.Text) {
				edits[j].Text, edits[j].Bytes = f.Decode(edit), []byte(edit.Text)
			}
		}
		repairs[i] = jsonRepair{
			Title: repair.Title, Confidence: repair.Confidence, Edits: edits,
			Invents: repair.Invents, Discards: repair.Discards, Reckless: repair.Reckless(),
		}
	}
	return repairs
}

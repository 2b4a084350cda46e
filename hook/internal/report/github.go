package report

import (
	"fmt"
	"strings"

	"github.com/darn/darn/hook/internal/terminal"
)

// annotations returns a workflow command for each error, which GitHub Actions
// shows on the line.
func (r *Run) annotations() string {
	inMessage := strings.NewReplacer("%", "%25")
	var out strings.Builder
	for _, f := range r.Broken {
		for i, e := range f.Errors {
			start, end := f.Position(e.Start), f.Position(e.End)
			place := fmt.Sprintf("line=%d,endLine=%d", start.Line, end.Line)
			if start.Line == end.Line { // GitHub takes columns only then
				place = fmt.Sprintf("line=%d,col=%d,endLine=%d,endColumn=%d", start.Line, start.Column, end.Line, end.Column)
			}
			// The log shows only the message, so that names the place too.
			message := fmt.Sprintf("%s:%d:%d: %s", terminal.Escape(f.rootPath()), start.Line, start.Column, f.summarize(i))
			fmt.Fprintf(&out, "::error file=%s,%s,title=darn (%s)::%s\n", property(f.rootPath()), place, e.Rule, inMessage.Replace(message))
		}
	}
	for _, failure := range r.Failures {
		fmt.Fprintf(&out, "::error title=darn::%s\n", inMessage.Replace(terminal.Escape(failure.Error())))
	}
	return out.String()
}

// property escapes the value of a workflow command's property.
func property(value string) string {
	return terminal.Escape(strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C").Replace(value))
}

package report

import (
	"encoding/json"
	"errors"

	"github.com/owenrumney/go-sarif/v2/sarif"
)

// Join returns one report that holds all of two in the same format, which are
// about different files.
func Join(format, first, second string) (string, error) {
	switch format {
	case "json":
		all, more, err := decodeBoth[jsonReport](first, second)
		if err != nil {
			return "", err
		}
		all.Files = append(all.Files, more.Files...)
		all.Failures = append(all.Failures, more.Failures...)
		return encodeJSON(all)
	case "sarif":
		all, more, err := decodeBoth[sarif.Report](first, second)
		if err != nil {
			return "", err
		}
		joinRuns(all.Runs[0], more.Runs[0])
		return encodeJSON(all)
	}
	if format == "text" && first != "" && second != "" {
		first += "\n"
	}
	return first + second, nil
}

func decodeBoth[T any](first, second string) (a, b *T, err error) {
	err = errors.Join(json.Unmarshal([]byte(first), &a), json.Unmarshal([]byte(second), &b))
	return a, b, err
}

func joinRuns(all, more *sarif.Run) {
	all.Results = append(all.Results, more.Results...)
	invocation := all.Invocations[0]
	invocation.ToolExecutionNotifications = append(invocation.ToolExecutionNotifications, more.Invocations[0].ToolExecutionNotifications...)
	invocation.ExecutionSuccessful = new(len(invocation.ToolExecutionNotifications) == 0)
}

package text

import (
	"regexp"
	"sync"
)

// Pattern compiles a regular expression when it is first used, and not at start-up.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

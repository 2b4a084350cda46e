package fix

import (
	"strings"
	"testing"

	"github.com/darn/darn/analyzer"
)

func TestMoveEdits(t *testing.T) {
	const refused = "refused"
	for name, test := range map[string]struct{ staged, insert, working, want string }{
		// In staged, the edit replaces what is between « and ».
		"lines added above":     {"a\nb«»\nc\n", ":", "new\na\nb\nc\n", "new\na\nb:\nc\n"},
		"lines removed above":   {"a\nb\n«c»\n", "d", "c\n", "d\n"},
		"neighbours changed":    {"a\nb«»\nc\n", ":", "A\nb\nC\n", "A\nb:\nC\n"},
		"its line changed":      {"a\nb«»\nc\n", ":", "a\nB\nc\n", refused},
		"its line removed":      {"a\nb«»\nc\n", ":", "a\nc\n", refused},
		"joined lines":          {"a«\n»b\n", " ", "new\na\nb\n", "new\na b\n"},
		"joined lines parted":   {"a«\n»b\n", " ", "a\nnew\nb\n", refused},
		"a new line":            {"a\n«»b\n", "}\n", "new\na\nb\n", "new\na\n}\nb\n"},
		"its gap was filled":    {"a\n«»b\n", "}\n", "a\nnew\nb\n", refused},
		"the end has moved":     {"a\n«»", "}\n", "a\nnew\n", refused},
		"to CRLF":               {"a«»\nb\n", "\n}", "a\r\nb\r\n", "a\r\n}\r\nb\r\n"},
		"to CRLF at the end":    {"a\n«»", "}\n", "a\r\n", "a\r\n}\r\n"},
		"from CRLF":             {"a\r\nb«\r\n»c\r\n", "\r\n\r\n", "a\nb\nc\n", "a\nb\n\nc\n"},
		"CR alone":              {"a\r«»b\r", "}\r", "new\ra\rb\r", "new\ra\r}\rb\r"},
		"its CR gap was filled": {"a\r«»b\r", "}\r", "a\rnew\rb\r", refused},
		"to CR":                 {"a«»\nb\n", "\n}", "a\rb\r", "a\r}\rb\r"},
		"a final newline added": {"a\nb«»", ")", "a\nb\n", "a\nb)\n"},
	} {
		before, rest, _ := strings.Cut(test.staged, "«")
		deleted, after, _ := strings.Cut(rest, "»")
		edit := analyzer.Edit{Start: len(before), End: len(before) + len(deleted), Text: test.insert}
		got := refused
		if moved, ok := moveEdits(before+deleted+after, test.working, []analyzer.Edit{edit}); ok {
			got = string(analyzer.Apply([]byte(test.working), moved))
		}
		if got != test.want {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}

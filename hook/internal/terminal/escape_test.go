package terminal

import (
	"encoding/json"
	"testing"
)

func TestEscapes(t *testing.T) {
	for _, test := range []struct{ got, want string }{
		{Escape("plain é 日本 \\n 😀"), `plain é 日本 \n 😀`},
		{Escape("\x1b]0;title\a\r\n\t\x7f"), `\x1b]0;title\x07\r\n\t\x7f`},
		{Escape("\u009b\u202e\u200b\u00a0\U000e0041\xff"), `\u009b\u202e\u200b\u00a0\U000e0041\xff`},
		{Escape("a[0] ##[error] ##vso[task"), `a[0] ##\x5berror] ##vso\x5btask`},
		{EscapePath("::error::a.py"), "./::error::a.py"},
		{EscapeLines("\ta[::2]\n  ::error::x\r\n"), "\ta[::2]\n  \\x3a:error::x\\r\n"},
	} {
		if test.got != test.want {
			t.Errorf("got %q, want %q", test.got, test.want)
		}
	}
}

func TestEscapeJSONKeepsTheMeaning(t *testing.T) {
	const text = "\u009b\x7f\u202e\U000e0041##[error]é"
	escaped := EscapeJSON(`["` + text + `"]`)
	var decoded []string
	if err := json.Unmarshal([]byte(escaped), &decoded); err != nil || decoded[0] != text || escaped != Escape(escaped) {
		t.Errorf("%s decodes to %q (%v)", escaped, decoded, err)
	}
}

package glob

import "testing"

func TestCovers(t *testing.T) {
	for _, test := range []struct {
		pattern, file string
		want          bool
	}{
		{"*.py", "a/b/c.py", true},
		{"gen", "a/gen/c.py", true},
		{"gen", "a/general/c.py", false},
		{"gen/", "a/gen", false},
		{"gen/", "a/gen/c.py", true},
		{"gen/**", "gen/a/c.py", true},
		{"gen/**", "gen", false},
		{"gen/**", "a/gen/c.py", false},
		{"**/gen/**", "a/gen/c.py", true},
		{"/a.py", "a.py", true},
		{"./a.py", "b/a.py", false},
		{"a/*.py", "a/b/c.py", false},
		{"*.{py,go}", ".hidden/c.go", true},
		{Literal("[a]{b}*.py"), "[a]{b}*.py", true},
		{Literal("a.py"), "b/a.py", false},
	} {
		pattern, err := Parse(test.pattern)
		if err != nil || pattern.Covers(test.file, false) != test.want {
			t.Errorf("%q covers %q: want %v (%v)", test.pattern, test.file, test.want, err)
		}
	}
}

func TestIgnore(t *testing.T) {
	ignore := Ignore{}.
		With("/top", []byte("# note\r\n*.log \r\n!keep.log\n/build/\n{a,b}\n\\#hash\n[!x]y\n[\nout/**\n!out/a\nv[[:digit:]_][![:punct:]]\n")).
		With("/top/sub", []byte("!*.log\n/only\n"))
	for name, want := range map[string]bool{
		"/top/a/x.log": true, "/top/a/keep.log": false, "/top/sub/x.log": false, "/elsewhere/x.log": false,
		"/top/build/": true, "/top/build": false, "/top/a/build/": false,
		"/top/sub/only": true, "/top/only": false, "/top/subway/only": false,
		"/top/{a,b}": true, "/top/a": false, "/top/#hash": true, "/top/# note": false,
		"/top/v1a": true, "/top/v_a": true, "/top/vda": false, "/top/v1{": false,
		"/top/ay": true, "/top/xy": false, "/top/out/": false, "/top/out/a": false, "/top/out/b": true,
	} {
		isFolder := name[len(name)-1] == '/'
		if isFolder {
			name = name[:len(name)-1]
		}
		if got := ignore.Matches(name, isFolder); got != want {
			t.Errorf("%s (a folder: %v) is ignored: %v", name, isFolder, got)
		}
	}
}

package python

import (
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/python/internal/versions"
)

// KeepTo returns Python or IPython as it is for one version, which refuses newer syntax.
// minor returns that version, such as 9 for 3.9, and is called only if it matters.
func KeepTo(l *language.Language, minor func() int) *language.Language {
	older := *l
	older.Check = func(src []byte) *language.Fault {
		if fault := l.Check(src); fault != nil {
			return fault
		}
		return versions.Check(versionedText(src, minor))
	}
	older.Mend = func(s *language.Source, fault *language.Fault) []language.Patch {
		if l.Check(s.Text) != nil {
			return l.Mend(s, fault)
		}
		return versions.Mend(versionedText(s.Text, minor))
	}
	return &older
}

func versionedText(src []byte, minor func() int) versions.Text {
	lines := func(yield func([]language.Token) bool) {
		l := lexer{src: src}
		for more := true; more; {
			l.tokens = l.tokens[:0]
			more = l.nextLine()
			if !yield(l.tokens) {
				return
			}
		}
	}
	return versions.Text{Source: src, Lines: lines, Minor: minor}
}

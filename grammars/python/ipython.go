package python

import (
	"iter"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/python/internal/magics"
)

// IPython returns the description of Python as IPython runs it: in a cell of a
// notebook, or in a script that holds such cells.
func IPython() *language.Language {
	l := Language()
	l.Name, l.Claims, l.Runs, l.Dialect = "ipython", nil, nil, nil
	l.Regions = func(src []byte) iter.Seq[language.Region] { return magics.Regions(src, parses) }
	return l
}

// dialect implements [language.Language.Dialect].
func dialect(file *language.File) string {
	if magics.IsScript(file.Text) {
		return "ipython"
	}
	return "python"
}

func parses(src []byte) bool { return check(src) == nil }

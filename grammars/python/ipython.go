package python

import (
	"iter"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/python/internal/magics"
	"github.com/darn/darn/grammars/python/internal/scopes"
)

// IPython returns the description of Python as IPython runs it: in a cell of a
// notebook, or in a script that holds such cells.
func IPython() *language.Language {
	l := Language()
	l.Name, l.Claims, l.Runs, l.Dialect = "ipython", nil, nil, nil
	l.Check, l.Mend = checkCell, mendCell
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

func checkCell(src []byte) *language.Fault {
	fault, _ := judgeAs(src, true)
	return fault
}

func mendCell(s *language.Source, fault *language.Fault) []language.Patch {
	if !parses(s.Text) {
		return nil
	}
	return (&scopes.Pass{InCell: true}).Mend(s.Text, fault.Offset, lex)
}

func parses(src []byte) bool {
	_, ok := judge(src)
	return ok
}

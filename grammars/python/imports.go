package python

// These rules mend imports that are unfinished, or have their parts in the wrong order.

import (
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

const nothingImported = "the import names nothing"

var (
	reorderImport  = rules.Kind{Name: "reorder-import", Title: "put 'from' before 'import'", Cause: "'from' comes before 'import'"}
	importUnbound  = rules.Kind{Name: "bind-unbound-import", Title: "import '%[1]s'", Cause: nothingImported, Invents: true}
	importModule   = rules.Kind{Name: "import-module", Title: "import the module itself", Cause: nothingImported, Evident: true}
	importLast     = rules.Kind{Name: "import-last-part", Title: "import '%[1]s' from its package", Cause: nothingImported}
	deleteImport   = rules.Kind{Name: "delete-import", Title: "delete the line", Cause: nothingImported}
	relativeImport = rules.Kind{Name: "relative-import", Title: "import it with 'from'", Cause: "a relative import starts with 'from'"}
	continueImport = rules.Kind{Name: "continue-import", Title: "continue the line with a backslash", Cause: "the line break ends the import", Evident: true}
	dotInModule    = rules.Kind{Name: "dot-in-module", Title: "insert '.'", Cause: "expected '.'"}
)

func mendImports(s *rules.Site) {
	first, end := s.LogicalFirst(s.Near), s.LogicalEnd(s.Near)
	switch {
	case s.Kind(first) == kwImport && s.Kind(s.At) == kwFrom:
		s.Add(reorderImport, s.Rewrite(first, end-1, s.Between(s.At, end-1)+" "+s.Between(first, s.At-1)))
	case s.Kind(first) == kwImport && s.At == first+1 && s.Among(s.At, opDot, opDotDotDot):
		importRelative(s, first, end)
	case s.Kind(first) == kwImport && s.At == first+1 && end <= first+2:
		nameModule(s, first, end)
	case s.Kind(first) == kwFrom && s.At == end:
		finishImport(s, first, end)
	case s.Kind(first) == kwFrom && s.Kind(s.At) == tokName && s.Kind(s.At-1) == tokName && s.Kind(s.At+1) == kwImport:
		path := s.Between(first+1, s.At-1) + "." + s.Word(s.At)
		s.Add(dotInModule.EvidentIf(text.Index(s.Text, 0, "from "+path) >= 0), s.Gap(s.At, "."))
	case s.Kind(first) == tokName && s.Kind(s.ScanTo(first, "import")) == kwImport && s.Indentation(first) != s.BlockIndentation(s.At):
		restoreFrom(s, first)
	case s.Kind(s.At) == tokIndent && s.Kind(s.LogicalFirst(s.At-1)) == kwFrom && s.Kind(s.At-2) == tokName && holdsOnlyNames(s, first, end):
		s.Add(continueImport, text.Insert(s.End(s.At-2), `, \`))
	}
}

// restoreFrom mends " a.b import c", where the "from" went and the space after it stayed.
func restoreFrom(s *rules.Site, first int) {
	last := first
	for s.Kind(last+1) == opDot {
		last += 2
	}
	if s.Kind(last+1) == kwImport && s.Kind(s.Previous(first)) != opColon {
		s.Add(lostKeyword.With("from").Variant("from"), text.Replace(text.LineStart(s.Text, s.Start(first)), s.Start(first), s.BlockIndentation(s.At)+"from "))
	}
}

// holdsOnlyNames reports whether the tokens from first up to end are names with commas between.
func holdsOnlyNames(s *rules.Site, first, end int) bool {
	for i := first; i < end; i++ {
		if !s.Among(i, tokName, opComma) {
			return false
		}
	}
	return true
}

// importRelative turns "import .a.b as c" into "from .a import b as c".
func importRelative(s *rules.Site, first, end int) {
	name := s.ScanTo(first, "as", ",") - 1
	if s.Kind(name) != tokName || s.ScanTo(first, ",") < end {
		return
	}
	parent := name - 1
	if s.Kind(parent-1) == tokName {
		parent--
	}
	s.Add(relativeImport, text.Replace(s.Start(first), s.Start(name), "from "+s.Between(first+1, parent)+" import "))
}

// nameModule mends an "import" of nothing, or of a keyword, with a module that the file uses and never imports.
func nameModule(s *rules.Site, first, end int) {
	c := takeCensus(s.View)
	names := slices.DeleteFunc(c.unbound(end, len(s.Tokens)), func(name string) bool {
		return !isOnlyOwner(c, name) || !strings.HasPrefix(name, s.Between(first+1, end-1))
	})
	for _, name := range names[:min(len(names), mostNames)] {
		s.Add(importUnbound.With(name).Variant("module").EvidentIf(len(names) == 1 && end > first+1), s.OverBlanks(s.Rewrite(first, end-1, "import "+name)))
	}
}

// finishImport mends a "from" that ends too soon, by what the file reads and never binds.
func finishImport(s *rules.Site, first, end int) {
	c, keyword, next := takeCensus(s.View), s.ScanTo(first, "import"), s.Next(end)
	if syntax.Width(s.Indentation(next)) > syntax.Width(s.Indentation(first)) || s.Kind(next) == kwImport && keyword == end && !isOnlyOwner(c, s.Word(next+1)) {
		return // The import goes on in the next line.
	}
	names := c.unbound(end, len(s.Tokens))
	if keyword >= end-1 && slices.Contains(names, s.Word(first+1)) && isOnlyOwner(c, s.Word(first+1)) {
		s.Add(importModule, s.OverBlanks(s.Rewrite(first, end-1, "import "+s.Between(first+1, keyword-1))))
		return
	}
	if keyword == end && s.Kind(end-2) == opDot && slices.Contains(names, s.Word(end-1)) {
		isClass := s.Word(end-1) != strings.ToLower(s.Word(end-1))
		s.Add(importLast.With(s.Word(end-1)).EvidentIf(isClass), s.Rewrite(end-2, end-2, " import "))
		if isClass {
			return
		}
	}
	// A name that is used like a module is rather that of another import.
	names = slices.DeleteFunc(names, func(name string) bool { return name == strings.ToLower(name) && isOnlyOwner(c, name) && len(names) > 1 })
	if len(names) == 0 && s.Kind(end-1) != opComma {
		s.Add(deleteImport.If(c.hasStar, "star"), s.Remove(first, end-1))
	}
	// A module is often named after what it holds.
	plain := func(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }
	namesake := slices.IndexFunc(names, func(name string) bool { return plain(name) == plain(s.Word(keyword-1)) })
	if namesake >= 0 {
		names = names[namesake : namesake+1]
	}
	before := " "
	if keyword == end {
		before = " import "
	}
	kind := importUnbound.If(c.hasStar, "star").If(len(names) == 1, "sole").EvidentIf(namesake >= 0)
	for n, name := range names[:min(len(names), mostNames)] {
		s.Add(kind.With(name).If(n > 0, "further"), s.OverBlanks(text.Insert(s.End(end-1), before+name)))
	}
	if all := strings.Join(names, ", "); len(names) > 1 && len(names) <= mostNames {
		s.Add(kind.With(all).Variant("all"), s.OverBlanks(text.Insert(s.End(end-1), before+all)))
	}
}

// isOnlyOwner reports whether a dot follows name wherever it is read.
func isOnlyOwner(c *census, name string) bool {
	return !slices.ContainsFunc(c.reads[name], func(i int) bool { return c.Kind(i+1) != opDot })
}

package toml

// These rules mend what is written as in another format: a requirement as pip has
// it, a date as a shell prints it, or a list with no brackets.

import (
	"fmt"
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	quoteRange      = rules.Kind{Name: "quote-range", Title: "write the version as a string", Cause: "a version is a string after '='", Evident: true}
	mendDate        = rules.Kind{Name: "date", Title: "write the date as '%[1]s'", Cause: "TOML writes this date as '%[1]s'", Evident: true}
	wrapValue       = rules.Kind{Name: "wrap-value", Title: "put the value in '%[1]s' and '%[2]s'", Cause: "the value needs '%[1]s' and '%[2]s'"}
	wrapTable       = rules.Kind{Name: "wrap-table", Title: "put the pairs in '{' and '}'", Cause: "an array cannot hold pairs", Evident: true}
	quoteMarked     = rules.Kind{Name: "quote-marked", Title: "add quotes", Cause: "a string needs quotes", Evident: true}
	listRequirement = rules.Kind{Name: "quote-range-listed", Title: "make one string of it", Cause: "a requirement in an array is one string", Evident: true}
	arrayOfLines    = rules.Kind{Name: "array-of-lines", Title: "make an array of the lines", Cause: "a list needs brackets, quotes and commas", Evident: true}
	setFlag         = rules.Kind{Name: "usual-value-true", Title: "insert '= true'", Cause: "the key has no value", Invents: true}
	nameVersion     = rules.Kind{Name: "usual-key-version", Title: "insert '%[1]s'", Cause: "the value has no key", Evident: true}
	yesOrNo         = rules.Kind{Name: "translate-answer", Title: "replace '%[1]s' with '%[2]s'", Cause: "TOML writes '%[1]s' as '%[2]s'"}
)

var (
	// requirement matches the `>= 1.2` of `numpy >= 1.2`, and the `= ^"1.2"` of `numpy = ^"1.2"`.
	requirement = text.Pattern(`^ *(?:= *)??(==|[<>~!]=|[<>^~]) *["']?(\d[\w.*+, <>=!-]*?)["']? *$`)
	// markedValue matches a colour or a port, whose first mark reads as a comment or as a slip.
	markedValue = text.Pattern(`^ +(#[[:xdigit:]]{3}|#[[:xdigit:]]{6}|#[[:xdigit:]]{8}|:\d{2,5})("?) *$`)
	// listedRequirement matches a package and its versions, however quotes and "=" part them.
	listedRequirement = text.Pattern(`^"?([A-Za-z][\w.\[\]-]*)"? *(?:= *)??"?(==|[<>~!]=|[<>]) *"?(\d[\w.*+,<>=!-]*?)"?(,?)$`)
	// looseDate matches a date whose parts are not padded, or whose zone has no colon.
	looseDate = text.Pattern(`^(\d{4})-(\d\d?)-(\d\d?)(?:([T ])(\d\d?):(\d\d?)((?::\d\d)?(?:\.\d+)?Z?)(?: ?([+-]\d\d):?(\d\d))?)?$`)
)

func mendHabits(s *rules.Site) {
	mark := s.NextOnLine(s.First, "=")
	quoteRequirement(s)
	moveRequirement(s)
	if s.Kind(s.Enclosing(s.At)) == opLeftBrace && s.Among(s.At, opComma, opRightBrace) && s.Kind(s.At-1) == tokName && s.Among(s.At-2, opComma, opLeftBrace) {
		s.Add(setFlag, text.Insert(s.End(s.At-1), " = true"))
	}
	if mark < 0 || mark > s.At {
		return
	}
	padDate(s, mark+1)
	listLines(s, mark)
	if end := s.End(mark); s.At == mark+1 {
		if at := markedValue().FindSubmatchIndex(s.Text[end:text.LineEnd(s.Text, end)]); at != nil {
			s.Add(quoteMarked, text.Insert(end+at[2], `"`), text.Replace(end+at[4], end+at[5], `"`))
		}
	}
	wrapPairs(s, mark+1)
	answers := map[string]string{"yes": "true", "no": "false", "on": "true", "off": "false"}
	if constant := answers[strings.ToLower(s.Word(s.At))]; constant != "" && s.At == mark+1 && s.At == s.Last {
		s.Add(yesOrNo.With(s.Word(s.At), constant), s.Rewrite(s.At, s.At, constant))
	}
}

// quoteRequirement makes a pair of a package and a range of its versions.
func quoteRequirement(s *rules.Site) {
	start, end := s.End(s.First), s.End(s.Last)
	found := requirement().FindSubmatch(s.Text[start:end])
	if found == nil || !s.Is(s.First, syntax.Name) || s.Enclosing(s.First) >= 0 {
		return
	}
	operator, version := string(found[1]), string(found[2])
	if operator == "==" {
		operator = "" // A bare version means the same.
	}
	isPlain := operator == "" && (s.Reads(version, syntax.Number) || s.Is(s.Last, syntax.String))
	s.Add(quoteRange.EvidentIf(!isPlain), text.Replace(start, end, ` = "`+operator+version+`"`))
}

// moveRequirement mends a requirement that was moved from a table to an array, or the other way.
func moveRequirement(s *rules.Site) {
	parts := listedRequirement().FindStringSubmatch(s.Between(s.First, s.Last))
	switch {
	case parts == nil:
	case s.Kind(s.Enclosing(s.First)) == opLeftBracket && (parts[4] != "" || s.Kind(s.Next(s.Last)) == opRightBracket):
		s.Add(listRequirement, s.Rewrite(s.First, s.Last, `"`+parts[1]+parts[2]+parts[3]+`"`+parts[4]))
	case s.Kind(s.First) == tokString && s.Last <= s.First+1 && s.Kind(s.LineFirst(s.Previous(s.First))+1) == opEqual:
		s.Add(quoteRange, s.Rewrite(s.First, s.Last, parts[1]+` = "`+parts[2]+parts[3]+`"`))
	}
}

// listedLine matches a line break and an item of a list as INI or YAML writes it.
var listedLine = text.Pattern(`^\n[ \t]+(?:- )?([\w.*/][^"\\#\n]*?) *(?m:$)`)

// listLines mends a key whose "=" ends its line, with bare items on the deeper lines below.
func listLines(s *rules.Site, mark int) {
	if mark != s.Last || s.Indentation(mark) != "" {
		return
	}
	end, items := text.SkipBlanks(s.Text, s.End(mark)), 0
	edits := []language.Edit{text.Replace(s.End(mark), end, " [")}
	for at := listedLine().FindSubmatchIndex(s.Text[end:]); at != nil; at = listedLine().FindSubmatchIndex(s.Text[end:]) {
		item := string(s.Text[end+at[2] : end+at[3]])
		if strings.Contains(item, " = ") {
			break
		}
		start := text.SkipBlanks(s.Text, end+1)
		edits = append(edits, text.Replace(start, end+at[1], `"`+strings.TrimSuffix(item, ",")+`",`))
		end, items = end+at[1], items+1
	}
	if items > 1 {
		edits[items].Text += "\n]"
		s.Add(arrayOfLines, edits...)
	}
}

// padDate writes the date that starts with the token first, and ends the line, in full.
func padDate(s *rules.Site, first int) {
	parts := looseDate().FindStringSubmatch(s.Between(first, s.Last))
	if parts == nil {
		return
	}
	date := fmt.Sprintf("%s-%02s-%02s", parts[1], parts[2], parts[3])
	if parts[4] != "" {
		date += fmt.Sprintf("%s%02s:%02s%s", parts[4], parts[5], parts[6], parts[7])
	}
	if parts[8] != "" {
		date += parts[8] + ":" + parts[9]
	}
	s.Add(mendDate.With(date), s.Rewrite(first, s.Last, date))
}

// wrapPairs puts braces around the pairs that stand for the value at the token first, or in its array.
func wrapPairs(s *rules.Site, first int) {
	isPair := func(i int) bool { return s.Is(i, syntax.Name) && s.Kind(i+1) == opEqual && i+1 < s.Last }
	isVersionAt := func(i int) bool { return s.Is(i, syntax.String) && isVersion(s.Word(i)) }
	isVersionAndMore := func(i int) bool { return isVersionAt(i) && s.Kind(i+1) == opComma && isPair(i+2) }
	wrapVersion := wrapValue.With("{", "}").Variant("version").EvidentIf(true)
	switch {
	case isPair(first) && s.Word(first) != s.Word(s.First):
		s.Add(wrapValue.With("{", "}").EvidentIf(true), s.Wrap(first, s.Last, "{ ", " }")...)
	case s.Kind(first) == opLeftBracket && isPair(first+1) && s.Kind(s.Last) == opRightBracket:
		// A key in the plural, such as "authors", is that of an array.
		s.Add(wrapTable.EvidentIf(strings.HasSuffix(s.Word(s.First), "s")), s.Wrap(first+1, s.Last-1, "{", "}")...)
	case isVersionAndMore(first) && s.Kind(s.Last) == opRightBrace && s.Partner(s.Last) < 0:
		s.Add(nameVersion.With("{ version ="), text.Insert(s.Start(first), "{ version = "))
	case isVersionAndMore(first):
		s.Add(wrapVersion, s.Wrap(first, s.Last, "{ version = ", " }")...)
	case isVersionAt(first) && s.Spelt(first+1, "features", "default-features", "optional") && isPair(first+1):
		table := "{ version = " + s.Word(first) + ", " + s.Between(first+1, s.Last) + " }"
		s.Add(wrapVersion, s.Rewrite(first, s.Last, table))
	case s.Kind(first) == opLeftBrace && isVersionAndMore(first+1):
		s.Add(nameVersion.With("version ="), text.Insert(s.Start(first+1), "version = "))
	}
}

// isVersion reports whether a string, with its quotes, is a version or a range of them.
func isVersion(quoted string) bool {
	return strings.Trim(quoted, `"'0123456789.^~*<>=, `) == "" && len(quoted) > 2
}

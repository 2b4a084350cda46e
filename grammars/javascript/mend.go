package javascript

// This file mends what the grammar accepts and the verdict does not.

import (
	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

var (
	exportValue   = rules.Kind{Name: "export-value", Title: "insert '%[1]s'", Invents: true}
	makeAsync     = rules.Kind{Name: "async", Title: "make the function async"}
	makeGenerator = rules.Kind{Name: "generator", Title: "make the function a generator"}
	returnInstead = rules.Kind{Name: "return-for-continue", Title: "replace 'continue' with 'return'"}
	prefixOctal   = rules.Kind{Name: "octal", Title: "replace '%[1]s' with '%[2]s'"}
)

// mendFault implements [language.Language.Mend] for the faults that have a message.
func (d *dialect) mendFault(v *syntax.View, fault *language.Fault) []language.Patch {
	v.Source = &language.Source{Text: v.Text, Tokens: d.lex(nil, v.Text), File: v.File}
	at := 0
	for v.Exists(at) && v.Start(at) < fault.Offset {
		at++
	}
	switch fault.Message {
	case bareObject:
		return []language.Patch{
			exportValue.With("export default").Patch(text.Insert(fault.Offset, "export default ")),
			exportValue.With("module.exports =").Patch(text.Insert(fault.Offset, "module.exports = ")),
		}
	case strayAwait:
		if start := functionAround(v, at); start >= 0 {
			return []language.Patch{makeAsync.Patch(text.Insert(v.Start(start), "async "))}
		}
	case strayYield:
		if start := functionAround(v, at); v.Kind(start) == kwFunction {
			return []language.Patch{makeGenerator.Patch(text.Insert(v.End(start), "*"))}
		}
	case strayBreak:
		// In the function that forEach calls, a return goes on with the next element.
		if start := functionAround(v, at); v.Kind(at) == kwContinue && v.Kind(start-1) == opLeftParen && v.Spelt(start-2, "forEach") {
			return []language.Patch{returnInstead.Patch(text.Replace(v.Start(at), v.End(at), "return"))}
		}
	case strictOctal:
		if old := v.Word(at); v.SameNumber(old) != "" {
			return []language.Patch{prefixOctal.With(old, v.SameNumber(old)).Patch(text.Replace(v.Start(at), v.End(at), v.SameNumber(old)))}
		}
	}
	return nil
}

// functionAround returns the first token of the function whose braces hold the token
// at. It returns -1 for a function that cannot be async, such as a constructor.
func functionAround(v *syntax.View, at int) int {
	for body := v.Enclosing(at); body >= 0; body = v.Enclosing(body) {
		isArrow, end := v.Kind(body-1) == opEqualGreater, body-1
		if isArrow {
			end--
		}
		parameters := v.Partner(end)
		switch {
		case v.Kind(body) != opLeftBrace:
		case isArrow && v.Kind(end) == tokName:
			return end
		case v.Kind(end) != opRightParen || parameters < 0 || startsHeader(v.Kind(parameters-1)):
		case isArrow:
			return parameters
		case v.Kind(parameters-2) == kwFunction:
			return parameters - 2
		case v.Spelt(parameters-1, "constructor") || v.Among(parameters-2, kwGet, kwSet):
			return -1
		default:
			return parameters - 1
		}
	}
	return -1
}

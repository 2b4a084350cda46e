package breaker

import (
	"strings"
	"sync"
)

// The names of the languages whose habits are known.
const (
	python = "python"
	golang = "go"
	json   = "json"
	toml   = "toml"
	yaml   = "yaml"
	script = "javascript"
)

// A rate is a number for each language, by its name. One that is left out has 0.
type rate map[string]float64

// of returns the weight of a habit. JavaScript has those of Python and Go: it has
// the strings of the one and the blocks of the other.
func (r rate) of(language string) float64 {
	if language == script {
		return r[script] + (r[python]+r[golang])/2
	}
	return r[language]
}

// several is the percentage of broken files with errors in more than one place.
var several = rate{python: 7, golang: 12, json: 17, toml: 10, yaml: 15, script: 12}

// A kind is a sort of error, with its percentage of the errors that people commit.
type kind struct {
	name   string
	share  rate
	habits []habit
	// once says that a file has room for only one.
	once bool
}

// A habit is one way to make an error. Its weight is an estimate, relative to
// the other habits of its kind.
type habit struct {
	name   string
	weight rate
	where  where
	slip   slip
}

var kinds = sync.OnceValue(func() []kind {
	return []kind{
		{name: "indentation", share: rate{python: 21, yaml: 39}, habits: append(indentation(), yamlIndentation()...)},
		{name: "missing-closer", share: rate{python: 11, golang: 25, json: 5, toml: 5, yaml: 1, script: 14}, habits: missingCloser()},
		{name: "extra-closer", share: rate{python: 6, golang: 8, json: 2, toml: 3, yaml: 1, script: 11}, habits: extraCloser()},
		{name: "other-bracket", share: rate{python: 5, golang: 5, json: 4, toml: 4, script: 6}, habits: otherBracket()},
		{name: "missing-comma", share: rate{python: 6, golang: 20, json: 33, toml: 8, script: 12}, habits: missingComma()},
		{name: "extra-comma", share: rate{python: 2, golang: 2, json: 40, toml: 3, script: 2}, habits: extraComma()},
		{name: "stray", share: rate{python: 9, golang: 12, json: 3, toml: 6, yaml: 9, script: 10}, habits: stray()},
		{name: "quote", share: rate{python: 12, golang: 6, json: 7, toml: 50, yaml: 19, script: 14}, habits: append(quote(), yamlQuote()...)},
		{name: "wrong-operator", share: rate{python: 2, golang: 2, json: 1, toml: 4, yaml: 2, script: 2}, habits: wrongOperator()},
		{name: "missing-operator", share: rate{python: 5, golang: 5, json: 1, toml: 6, yaml: 5, script: 10}, habits: missingOperator()},
		{name: "missing-colon", share: rate{python: 5, json: 1, yaml: 6, script: 1}, habits: missingColon()},
		{name: "missing-package", share: rate{golang: 2}, habits: missingPackage(), once: true},
		{name: "keyword", share: rate{python: 7, golang: 3, json: 1, toml: 2, script: 5}, habits: keyword()},
		{name: "line-break", share: rate{python: 2, golang: 4, toml: 3, yaml: 13, script: 3}, habits: append(lineBreak(), yamlSpacing()...)},
		{name: "comment", share: rate{python: 1, golang: 1, toml: 3, yaml: 2, script: 6}, habits: comment()},
		{name: "encoding", share: rate{python: 1, golang: 1, json: 2, toml: 12, script: 1}, habits: encoding()},
		{name: "other", share: rate{python: 5, golang: 4, toml: 3, script: 3}, habits: other()},
	}
})

func indentation() []habit {
	line := where(statement)
	nested, header := line.and(indented), is(":").last().onLine(headers)
	return []habit{
		{"space too many", rate{python: 18}, line, reindent(spaceMore)},
		{"space too few", rate{python: 16}, nested, reindent(spaceLess)},
		{"level too deep", rate{python: 12}, line, reindent(stepMore)},
		{"level too shallow", rate{python: 6}, nested, reindent(stepLess)},
		{"first line not indented", rate{python: 8}, nested.after(":"), reindent(stepLess)},
		{"body not indented", rate{python: 12}, nested.after(":"), block(20, stepLess)},
		{"flush left", rate{python: 3}, nested, reindent(flushLeft)},
		{"tabs among spaces", rate{python: 12}, nested, reindent(otherBlanks)},
		{"lines with tabs", rate{python: 7}, nested, block(3, otherBlanks)},
		{"lines pasted too deep", rate{python: 5}, line, block(3, stepMore)},
		{"lines a space too deep", rate{python: 4}, line, block(4, spaceMore)},
		{"lines a space too shallow", rate{python: 3}, nested, block(2, spaceLess)},
		{"block left too deep", rate{python: 3}, line, block(20, stepMore)},
		{"header too deep", rate{python: 5}, line.onLine(headers), reindent(stepMore)},
		{"header too shallow", rate{python: 5}, nested.onLine(headers), reindent(stepLess)},
		{"lines pasted too shallow", rate{python: 3}, nested, block(6, stepLess)},
		{"lines pasted at the margin", rate{python: 3}, nested, block(12, flushLeft)},
		{"body gone", rate{python: 4}, header, withoutBody(nothing)},
		{"body commented out", rate{python: 4}, header, withoutBody(asComments)},
		{"body yet to be written", rate{python: 2}, header, withoutBody(reminder)},
		{"no body", rate{python: 2}, nested.and(is("pass")), omitLine},
		{"no body on the line", rate{python: 2}, is("pass").after(":").unless(place.startsLine), omit},
	}
}

func missingCloser() []habit {
	return []habit{
		{"last of nested closers", rate{python: 40, golang: 12, json: 2, toml: 10}, is(closers).after(closers).last(), omit},
		{"closer at line end", rate{python: 18, golang: 10, json: 8, toml: 30, yaml: 30}, is(closers).last().and(short), omit},
		{"closer inside a line", rate{python: 22, golang: 8, json: 8, toml: 10}, is(closers).unless(place.endsLine).unless(place.startsLine), omit},
		{"closer of a block", rate{python: 12, golang: 38, json: 40, toml: 40}, is(closers).first(), omit},
		{"closer of a call around a block", rate{python: 2, golang: 10}, is(")").after("}").onLine("}"), omit},
		{"closer with its comma", rate{python: 2, golang: 3, json: 14, toml: 3}, is(closers).first().before(","), omitNext},
		{"last closer of the file", rate{python: 2, golang: 16, json: 25}, is(closers).and(endsFile), omit},
		{"closer with its colon", rate{python: 3}, is(closers).before(":").onLine(headers), omitNext},
		{"closer with no shift key", rate{python: 1, golang: 1}, is(")").after("NAME"), write("0")},
		{"two closers", rate{python: 3, golang: 2, json: 3}, is(closers).before(closers), omitNext},
	}
}

func extraCloser() []habit {
	return []habit{
		{"doubled closer", rate{python: 55, golang: 25, json: 15, toml: 40, yaml: 10}, is(closers).last(), double},
		{"doubled closer inside a line", rate{python: 20, golang: 10, json: 8}, is(closers).unless(place.endsLine), double},
		{"closer after an operand", rate{python: 15, golang: 10, json: 8, toml: 25, yaml: 10}, is(operands), suffix(")", ")", ")", "]", "}")},
		{"closer of another sort", rate{python: 6, golang: 5, json: 5, toml: 8}, is(closers).last(), suffix(")", "]", "}")},
		{"repeated closing line", rate{python: 4, golang: 32, json: 35, toml: 20}, is(closers).first(), repeatLine},
		{"closer left from a deleted block", rate{golang: 10, json: 10}, where(indented).first(), lineAbove("}")},
		{"closer after the end", rate{python: 1, golang: 10, json: 20}, is("}").and(endsFile), suffix("\n}", "\n}", "}", "\n\n}")},
	}
}

func otherBracket() []habit {
	return []habit{
		{"missing opener", rate{python: 28, golang: 16, json: 8, toml: 30}, is(openers).unless(place.endsLine), omit},
		{"missing opener of a block", rate{python: 3, golang: 26, json: 35, toml: 8}, is(openers).last(), omit},
		{"opener with no shift key", rate{python: 1, golang: 1}, is("(").after("NAME").before("NAME"), write("9")},
		{"doubled opener", rate{python: 14, golang: 10, json: 12, toml: 12}, is(openers), double},
		{"opener before an operand", rate{python: 10, golang: 5, json: 3}, is(operands), prefix("(", "(", "[", "{")},
		{"wrong closer", rate{python: 22, golang: 16, json: 25, toml: 15}, is(closers), translate(map[string]string{")": "]|}", "]": ")|)|}", "}": ")|]"})},
		{"wrong opener", rate{python: 6, golang: 6, json: 6, toml: 5}, is(openers), translate(map[string]string{"(": "[|{", "[": "(|{", "{": "(|["})},
		{"closers swapped", rate{python: 6, golang: 5, json: 3}, is(closers).before(closers), swapNext},
		{"closer too late", rate{python: 3, golang: 2}, is(closers).unless(place.endsLine), closeLate},
		{"square brackets for braces", rate{python: 6, golang: 2, json: 8, toml: 6}, is("{"), both(write("["), write("]"))},
		{"braces for square brackets", rate{json: 4, toml: 6}, is("["), both(write("{"), write("}"))},
		{"parentheses for brackets", rate{python: 3, golang: 4, toml: 4}, is("[ {"), both(write("("), write(")"))},
		{"no brackets at all", rate{python: 6, golang: 8, json: 4, toml: 10}, is(openers).and(short), both(omit, omit)},
		{"no brackets round the file", rate{json: 4}, is(openers).and(startsFile), both(omit, omit)},
		{"no braces round a body", rate{golang: 2}, hanging(1).onLine("if for"), both(omit, omit)},
		{"no parentheses round results", rate{golang: 4}, is("(").after(")").onLine("func"), both(omit, omit)},
		{"no empty pair", rate{python: 3, golang: 6}, is("( {").before(") }"), omitNext},
		{"no braces after interface", rate{golang: 2}, is("{").after("interface struct").before("}"), omitNext},
		{"braces for a group", rate{golang: 2}, is("(").after("import const var"), both(write("{"), write("}"))},
		{"parentheses round a header", rate{golang: 2}, is("for if"), reword(`(for|if) (.*) \{$`, "$1 ($2) {")},
		{"comprehension without brackets", rate{python: 2}, is("[ ("), reword(`.(.* for .*)[)\]]$`, "$1")},
		{"tuple without parentheses", rate{python: 2}, is("(").and(func(p place) bool { return p.partner().next().is("for") }).after(openers), both(omit, omit)},
		{"list for a slice", rate{golang: 2}, is("["), reword(`\[\](?:int|string)\{([^{}]+)\}`, "[$1]")},
		{"brackets after the type", rate{golang: 2}, is("["), reword(`\[\]([\w.]+)`, "$1[]")},
	}
}

func missingComma() []habit {
	return []habit{
		{"comma at line end", rate{python: 35, golang: 15, json: 50, toml: 40}, is(",").last(), omit},
		{"comma before a new last member", rate{python: 15, golang: 3, json: 32, toml: 35}, is(",").last().and(beforeLastMember), omit},
		{"comma after a block", rate{python: 5, golang: 7, json: 13, toml: 5}, is(",").last().after(closers), omit},
		{"comma inside a line", rate{python: 42, golang: 30, json: 5, toml: 25}, is(",").unless(place.endsLine), omit},
		{"trailing comma", rate{golang: 45}, is(",").last().before(closers), omit},
		{"key beside the comma", rate{python: 1, golang: 1}, is(",").after("NAME"), write("m")},
		{"every comma of a list", rate{python: 4, golang: 1, json: 2, toml: 3}, is(openers), throughout(omit, is(","))},
	}
}

func extraComma() []habit {
	value := is(operands + " " + closers)
	return []habit{
		{"trailing comma", rate{json: 82}, value.last().before(closers), suffix(",")},
		{"trailing comma inside a line", rate{json: 6}, value.before(closers).unless(place.endsLine), suffix(",")},
		{"doubled comma", rate{python: 40, golang: 30, json: 7, toml: 15}, is(","), double},
		{"comma after the end", rate{golang: 5, json: 3}, value.and(endsFile), suffix(",")},
		{"comma after an opener", rate{python: 12, golang: 8, json: 2, toml: 3}, is(openers), suffix(",")},
		{"comma at line end", rate{python: 25, golang: 45, toml: 40}, anywhere.last(), suffix(",")},
		{"comma after a word", rate{python: 23, golang: 12, json: 1, toml: 5}, is(operands + " :"), suffix(",")},
		{"commas between declarations", rate{golang: 10}, is("( {").after("struct import const var"), throughout(suffix(","), anywhere.last().unless(is(openers)))},
	}
}

func stray() []habit {
	// Keys that editors take as commands, and those beside Enter and Escape.
	keys := []string{"s", "s", "w", "i", "a", "x", "q", "c", "v", "z", "j", "o", "n", "d", "e", "f", "1", "2", "0", ":w", ":wq", "jj"}
	marks := []string{"`", "`", ".", ".", "\\", ":", ";", "/", "*", "-", "+", "=", ">", "<", "?", "!", "~", "|", "$", "@", "%", "&", "^", "§"}
	return []habit{
		{"letter at line end", rate{python: 14, golang: 16, json: 25, toml: 20}, is(closers + " STRING : , {").last(), suffix(keys...)},
		{"letter at line start", rate{python: 6, golang: 6, json: 10, toml: 5, yaml: 10}, anywhere.first(), prefix(keys...)},
		{"letter inside a line", rate{python: 4, golang: 4, json: 6, toml: 4}, is(closers + " STRING NUMBER"), suffix(keys...)},
		{"mark at line end", rate{python: 18, golang: 16, json: 20, toml: 30, yaml: 15}, anywhere.last(), suffix(marks...)},
		{"mark at line start", rate{python: 7, golang: 6, json: 8, toml: 8, yaml: 15}, anywhere.first(), prefix(marks...)},
		{"mark inside a line", rate{python: 10, golang: 10, json: 8, toml: 6}, anywhere, suffix(marks...)},
		{"dot before a bracket", rate{python: 4, golang: 2}, is("( [").after("NAME"), prefix(".")},
		{"colon after a statement", rate{python: 5, golang: 1}, is(")").last(), suffix(":")},
		{"line commented out", rate{json: 12}, is("STRING").first(), commentOut},
		{"comment after a value", rate{json: 8}, anywhere.last(), suffix(" // see above", " # optional", " /* old */")},
		{"colon before a type", rate{golang: 2}, is("NAME").before("NAME * [ map"), suffix(":")},
		{"colons before the types", rate{golang: 1}, is("( {").onLine("func type"), throughout(suffix(":"), is("NAME").before("NAME * [ map"))},
		{"mark before the results", rate{golang: 1}, is(")").before("NAME * [").onLine("func"), suffix(":", " ->")},
		{"doubled mark", rate{python: 5, golang: 6, json: 4, toml: 8, yaml: 15}, is(". : = := + == STRING"), double},
		{"doubled word", rate{python: 6, golang: 7}, is(keywords + " NAME"), respell(func(_ *file, word string) string { return word + " " + word })},
		{"word left over", rate{python: 7, golang: 9, json: 2, toml: 4}, is("NAME STRING"), leftOver},
		{"keyword left over", rate{python: 3, golang: 3}, is("NAME").after("= := ( return"), prefix("return ", "if ", "in ", "for ", "var ", "new ")},
		{"diff marker", rate{python: 3, golang: 4, json: 6, toml: 5, yaml: 10}, anywhere.first(), diffMarker},
		{"prompt", rate{python: 3}, statement, prefix(">>> ", ">>> ", "> ", "$ ")},
		{"emphasis", rate{python: 2}, anywhere.first(), emphasize},
		{"line of its own", rate{python: 5, golang: 8, json: 8, toml: 8, yaml: 15}, anywhere.first(), lineAbove(".", "`", "---", "\\", ":wq", "EOF", "~", "...", "git status")},
		{"text after the end", rate{python: 2, golang: 4, json: 8, toml: 3}, endsFile, suffix("\nEOF", "\n.", ";", "%", "\n:wq", "\n\\")},
	}
}

func quote() []habit {
	text := where(quoted)
	return []habit{
		{"no closing quote", rate{python: 26, golang: 28, json: 26, toml: 26}, text, requote("=", "")},
		{"quote and mark swapped", rate{python: 1, golang: 1, json: 1, toml: 1}, text, transpose},
		{"quote lost with its mark", rate{python: 1, golang: 1, json: 1, toml: 1}, text, omitQuoteAndMark},
		{"no opening quote", rate{python: 9, golang: 10, json: 12, toml: 12}, text, requote("", "=")},
		{"doubled closing quote", rate{python: 6, golang: 7, json: 7, toml: 7}, text, requote("=", "+")},
		{"doubled opening quote", rate{python: 3, golang: 3, json: 4, toml: 5}, text, requote("+", "=")},
		{"wrong closing quote", rate{python: 8, golang: 4, json: 3, toml: 5}, text, requote("=", "~")},
		{"wrong opening quote", rate{python: 4, golang: 2, json: 1, toml: 2}, text, requote("~", "=")},
		{"quote after the next mark", rate{python: 3, golang: 3, json: 3, toml: 2}, text.before(", : )"), swallowNext},
		{"stray quote", rate{python: 6, golang: 7, json: 3, toml: 3}, is(closers + " NAME NUMBER ,"), suffix(`"`, `"`, "'")},
		{"unescaped quotes", rate{python: 3, golang: 9, json: 22, toml: 10}, text, substitute(`\"`, `"`, -1)},
		{"one unescaped quote", rate{python: 1, golang: 2, json: 3, toml: 2}, text, substitute(`\"`, `"`, 1)},
		{"same quote inside", rate{python: 10, toml: 14}, text, quoteInside},
		{"single backslashes", rate{python: 2, golang: 7, json: 10, toml: 8}, text, substitute(`\\`, `\`, -1)},
		{"escaped apostrophe", rate{golang: 2, json: 3, toml: 2}, text, substitute(`'`, `\'`, -1)},
		{"line break for its escape", rate{python: 2, golang: 2, json: 3, toml: 1}, text, substitute(`\n`, "\n", -1)},
		{"line break in a string", rate{python: 3, golang: 2, json: 2, toml: 5}, text, substitute(" ", " \n", 1)},
		{"tab in a string", rate{json: 1}, text, substitute(`\t`, "\t", -1)},
		{"single quotes", rate{golang: 9, json: 5}, text, requote("'", "'")},
		{"single quotes throughout", rate{json: 2}, is("{ ["), throughout(requote("'", "'"), text)},
		{"no quotes", rate{python: 3, golang: 3, json: 5, toml: 26}, text.unless(anywhere.before(":")), requote("", "")},
		{"no quotes round digits", rate{python: 2, golang: 1, json: 2}, text, reword(`["'](\d[\w.-]*)["']`, "$1")},
		{"no quotes round a version", rate{python: 2, golang: 1, json: 2, toml: 6}, text, reword(`["'](\d+(?:\.\d+){2,})["']`, "$1")},
		{"no quotes round an import", rate{golang: 2}, text.and(func(p place) bool { return p.previous().is("import") || p.parent().previous().is("import") }), reword(`"([\w./-]+)"$`, "$1")},
		{"no raw prefix", rate{python: 2}, text, reword(`r`, "")},
		{"bare key", rate{json: 4}, text.before(":"), requote("", "")},
		{"bare keys throughout", rate{json: 1}, is("{"), throughout(requote("", ""), text.before(":"))},
		{"docstring a quote short", rate{python: 5, toml: 2}, tripleQuoted, requote("=", "")},
		{"docstring opened a quote short", rate{python: 2, toml: 1}, tripleQuoted, requote("", "=")},
		{"docstring a quote too long", rate{python: 2}, tripleQuoted, requote("=", "+")},
		{"docstring not closed", rate{python: 3, toml: 2}, tripleQuoted, respell(func(_ *file, text string) string { return text[:len(text)-3] })},
		{"field not closed", rate{python: 4}, where(formatted).and(holding("}")), dropLast("}")},
		{"bracket in a field not closed", rate{python: 1}, where(formatted).and(holding(")]")), dropLast(")]")},
		{"template's field not closed", rate{script: 8}, is("STRING").unless(quoted).and(holding("$")), dropLast("}")},
		{"template not closed", rate{script: 12}, is("STRING").unless(quoted), requote("=", "")},
		{"template not opened", rate{script: 5}, is("STRING").unless(quoted), requote("", "=")},
		{"template closed by a quote", rate{script: 5}, is("STRING").unless(quoted), requote("=", "'")},
		{"raw string not closed", rate{golang: 4}, is("STRING").unless(quoted), requote("=", "")},
		{"quotes for back quotes", rate{golang: 4}, is("STRING").unless(quoted), requote(`"`, `"`)},
		{"single quotes for back quotes", rate{golang: 1}, is("STRING").unless(quoted), requote("'", "'")},
		{"rune not closed", rate{golang: 1}, is("CHAR"), requote("=", "")},
		{"one quote for three", rate{python: 1, toml: 2}, tripleQuoted, respell(func(_ *file, text string) string { return strings.NewReplacer(`"""`, `"`, "'''", "'").Replace(text) })},
		{"brace not doubled", rate{python: 1}, formatted, substitute("}}", "}", 1)},
	}
}

func wrongOperator() []habit {
	return []habit{
		{"assignment as condition", rate{python: 20, golang: 12}, is("==").onLine("if elif while for } assert"), write("=")},
		{"declaration for assignment", rate{golang: 12}, is("=").onLine("var const type"), write(":=")},
		{"short declaration at top level", rate{golang: 8}, is("var").unless(indented), reword(`var (\w+) =`, "$1 :=")},
		{"equals in an entry", rate{yaml: 10}, is(":"), write("=", " =")},
		{"equals for colon", rate{python: 12, golang: 10, json: 25}, is(":").inside("{"), write("=", " =")},
		{"colon for equals", rate{python: 7, golang: 8, toml: 50}, is("= :="), write(":")},
		{"comma for colon", rate{python: 6, golang: 2, json: 15}, is(":"), write(",")},
		{"semicolon for colon", rate{python: 8, golang: 3, json: 10, yaml: 10}, is(":"), write(";")},
		{"dot for comma", rate{python: 12, golang: 9, json: 28, toml: 12}, is(","), write(".")},
		{"semicolon for comma", rate{python: 3, golang: 5, json: 18, toml: 10}, is(","), write(";")},
		{"colon for comma", rate{python: 6, golang: 3, json: 8}, is(","), write(":")},
		{"comma for dot", rate{python: 3, golang: 5}, is("."), write(",")},
		{"comma for semicolon", rate{golang: 7}, is(";"), write(",", ":")},
		{"comma for as", rate{python: 6}, is("as"), write(",")},
		{"assignment as comparison", rate{python: 6, golang: 3}, is("== is"), write("=")},
		{"colon for arrow", rate{python: 2}, is(")").before("->"), reword(`\) ->`, "):")},
		{"dot for plus", rate{python: 1}, is("+").before("STRING"), write(".")},
		{"comma before percent", rate{python: 2}, is("STRING").before("%"), suffix(",")},
		{"arrow for colon", rate{python: 1, golang: 1, json: 1}, is(":").inside("{"), write(" =>")},
		{"arrow for dot", rate{python: 1, golang: 2}, is(".").after("NAME"), write("->", "::")},
		{"equals for every colon", rate{python: 2, golang: 1, json: 1}, is("{"), throughout(write("="), is(":"))},
		{"colon for every equals", rate{python: 1}, is("(").after("NAME"), throughout(write(": "), is("="))},
		{"step before its operand", rate{golang: 1}, is("NAME").first(), reword(`([\w.]+)(\+\+|--)`, "$2$1")},
		{"ampersands for and", rate{python: 5}, is("and"), write("&&")},
		{"bars for or", rate{python: 4}, is("or"), write("||")},
		{"words for logic", rate{golang: 4}, is("&& ||"), translate(map[string]string{"&&": "and", "||": "or"})},
		{"operator of another language", rate{python: 8}, anywhere, translate(map[string]string{
			"not": "!", "==": "===", "!=": "<>|!==", "->": "=>",
		})},
		{"operator from elsewhere", rate{golang: 6}, anywhere, translate(map[string]string{
			"!": "not ", "==": "===", "!=": "<>|!==", "<-": "->", "...": "..",
		})},
		{"operator reversed", rate{python: 4, golang: 7}, anywhere, translate(map[string]string{">=": "=>", "<=": "=<", "!=": "=!", ":=": "=:|;="})},
		{"increment", rate{python: 4}, is("NAME"), reword(`(\w+) ([-+])= 1$`, "$1$2$2")},
	}
}

func missingOperator() []habit {
	return []habit{
		{"no assignment", rate{python: 35, golang: 18, toml: 45}, is("= := +="), omit},
		{"no operator", rate{python: 22, golang: 20}, is(operators), omit},
		{"no operator beside a string", rate{python: 12, golang: 6}, is("+ %").and(func(p place) bool { return p.next().is("STRING") || p.previous().is("STRING") }), omit},
		{"no times", rate{python: 2, golang: 1}, is("NUMBER"), reword(`(\d+) ?\* ?`, "$1")},
		{"no dot", rate{python: 10, golang: 8}, is(".").after(closers + " STRING"), omit},
		{"space for dot", rate{python: 3, golang: 4, toml: 5}, is("."), write(" ")},
		{"no colon or semicolon", rate{golang: 16}, is(": ;"), omit},
		{"no right operand", rate{python: 18, golang: 16, toml: 40}, is(operands).after(operators + " = :="), omit},
		{"no left operand", rate{python: 6, golang: 6}, is(operands).before(operators + " = := ."), omit},
		{"no name after a dot", rate{python: 3, golang: 5, toml: 3}, is("NAME").after("."), omit},
		{"no condition", rate{golang: 4}, is(";").onLine("if"), reword(`; (err != nil|ok) \{`, " {")},
		{"no dot after self", rate{python: 3}, is("NAME"), reword(`self\.`, "self ")},
		{"no value", rate{python: 5, golang: 7, json: 80}, is(operands).after(":").inside("{"), omit},
		{"no dash", rate{yaml: 10}, is("-"), write(" ", "")},
		{"no arrow", rate{script: 6}, is("=>"), omit},
		{"no key", rate{json: 20}, is("STRING").before(":"), omitNext},
	}
}

func missingColon() []habit {
	return []habit{
		{"after a header", rate{python: 85}, is(":").last().onLine(headers + " ) async"), omit},
		{"after a key", rate{python: 10, json: 100}, is(":").inside("{"), omit},
		{"after the key of an entry", rate{yaml: 100}, is(":"), omit},
		{"inside a line", rate{python: 5}, is(":").unless(place.endsLine), omit},
	}
}

func missingPackage() []habit {
	return []habit{
		{"no clause", rate{golang: 85}, is("package"), omitClause},
		{"clause commented out", rate{golang: 5}, is("package"), prefix("// ", "//")},
		{"no package name", rate{golang: 5}, is("NAME").after("package"), omit},
		{"no package keyword", rate{golang: 5}, is("package"), omit},
	}
}

func keyword() []habit {
	return []habit{
		{"misspelt keyword", rate{python: 30, golang: 38}, is(keywords), respell(mistype)},
		{"keyword misspelt twice", rate{python: 5, golang: 4}, is(keywords).and(func(p place) bool { return len(p.spelling()) > 4 }), respell(func(f *file, word string) string { return mistype(f, mistype(f, word)) })},
		{"misspelt keyword inside a line", rate{python: 4, golang: 2}, is("yield lambda await range func").unless(place.startsLine), respell(mistype)},
		{"capital keyword", rate{python: 12, golang: 6}, is(keywords).first(), respell(capitalize)},
		{"no keyword", rate{python: 30, golang: 28}, is(keywords), omit},
		{"keyword of another language", rate{python: 14}, anywhere, translate(map[string]string{
			"elif": "else if|else if|elseif|elsif|else", "except": "catch|catch|else", "def": "function|func|class", "class": "def",
			"raise": "throw", "from": "import", "import": "from|include", "in": "of", "if": "where|when", "for": "foreach",
		})},
		{"keyword from elsewhere", rate{golang: 16}, anywhere, translate(map[string]string{
			"func": "function|def|fn|fun", "for": "while|while|foreach", "var": "let", "type": "class|struct", "range": "in",
			"import": "include|using",
		})},
		{"one word for else if", rate{golang: 4}, is("else").before("if"), reword(`else if`, "elif")},
		{"keyword as a name", rate{python: 12}, is("NAME").before("= ,").after("( ,"), write("class", "from", "lambda", "in", "pass", "async", "global", "def")},
		{"reserved word as a name", rate{golang: 10}, is("NAME").before(":= NAME"), write("type", "type", "range", "default", "func", "map", "package", "interface")},
		{"case before default", rate{golang: 1}, is("default"), prefix("case ")},
		{"import for from", rate{python: 5}, is("from").first(), write("import")},
		{"from for import", rate{python: 2}, is("import").first(), write("from")},
		{"dot for import", rate{python: 1}, is("NAME").before("import"), reword(`(\w+) import (\w+)$`, "$1.$2")},
		{"delete for del", rate{python: 1}, is("del"), write("delete")},
		{"no with or class", rate{python: 4}, is("with class").first(), omit},
		{"func in an interface", rate{golang: 1}, is("NAME").first().before("(").and(func(p place) bool { return p.parent().previous().is("interface") }), prefix("func ")},
		{"loop of another language", rate{golang: 4}, is("for"), reword(`for _, (\w+) := range`, "for $1 in")},
		{"literal of another language", rate{json: 70, toml: 70}, anywhere, translate(map[string]string{
			"true": "True|True|TRUE", "false": "False|False|FALSE", "null": "None|NULL|nil|undefined|NaN",
		})},
		{"misspelt literal", rate{json: 30, toml: 30}, is("true false null"), respell(mistype)},
	}
}

func lineBreak() []habit {
	return []habit{
		{"else on the next line", rate{golang: 30}, is("else"), breakBefore},
		{"brace on the next line", rate{golang: 22}, is("{").last(), breakBefore},
		{"operator starts the next line", rate{golang: 10}, is(operators + " . ,").last(), leadNextLine},
		{"line wrapped", rate{python: 20, golang: 6, toml: 30}, anywhere.after(operators + " NAME = , in import"), breakBefore},
		{"line wrapped before an operator", rate{python: 4, golang: 8}, is(operators + " .").after("NAME STRING )"), breakBefore},
		{"line wrapped and indented", rate{python: 12, golang: 8}, anywhere.after(operators + " NAME = , in import"), wrapBefore},
		{"operator starts a continuation", rate{python: 5, golang: 8}, is(operators).after("NAME STRING NUMBER ) ]"), wrapBefore},
		{"method on the next line", rate{python: 4, golang: 8}, is(".").after(")"), wrapBefore},
		{"lines joined", rate{python: 25, golang: 10, toml: 40}, anywhere.first(), joinPrevious("", " ", " ", "    ")},
		{"line joined with its indentation", rate{python: 6}, anywhere.first().and(indented).unless(startsFile), joinWithIndentation},
		{"no space after a keyword", rate{python: 18, golang: 8}, is("NAME").after(keywords), joinPrevious("")},
		{"space in a name", rate{python: 17, golang: 5, toml: 30}, is("NAME"), splitWord(" ")},
		{"space in an operator", rate{python: 6, golang: 4}, is("== != <= >= += := -> ** && ||"), splitWord(" ")},
		{"no line continuation", rate{python: 6}, anywhere.first(), remark("\\", "", "\\ ")},
	}
}

func comment() []habit {
	return []habit{
		{"slashes for hash", rate{python: 50, toml: 50, yaml: 30}, anywhere, remark("#", "//", "//", "//", "--", "%")},
		{"no hash", rate{python: 50, toml: 50, yaml: 70}, anywhere, remark("# ", "")},
		{"hash for slashes", rate{golang: 25}, anywhere, remark("//", "#")},
		{"one slash", rate{golang: 28}, anywhere, remark("//", "/", "/", "/ /", `\\`)},
		{"no slashes", rate{golang: 30}, anywhere, remark("// ", "")},
		{"no marker after code", rate{python: 15, golang: 8, toml: 20}, anywhere.last(), reword(`(\S+ +)(?:#|//) `, "$1")},
		{"comment not closed", rate{golang: 12}, anywhere, remark("*/", "", "*", "/")},
		{"end of a comment left over", rate{golang: 5}, anywhere.first(), lineAbove("*/")},
	}
}

func encoding() []habit {
	text := where(quoted)
	return []habit{
		{"typographic quotes", rate{python: 28, golang: 28, json: 34, toml: 44}, text, requote("“", "”")},
		{"typographic single quotes", rate{python: 12, toml: 4}, text, requote("‘", "’")},
		{"typographic closing quote", rate{python: 6, golang: 8, json: 14, toml: 20}, text, requote("=", "”")},
		{"typographic opening quote", rate{python: 3, golang: 4, json: 7, toml: 10}, text, requote("“", "=")},
		{"typographic quotes throughout", rate{python: 3, golang: 2, json: 8}, is(openers), throughout(requote("“", "”"), text)},
		{"full-width punctuation", rate{python: 20, golang: 22, json: 18, toml: 8}, anywhere, translate(map[string]string{
			",": "，|，|，|、", ":": "：", "(": "（", ")": "）", ";": "；", "-": "–|−",
		})},
		{"special space", rate{python: 16, golang: 18, json: 10, toml: 8}, anywhere.after(", : = :=").unless(place.startsLine), joinPrevious("\u00A0", "\u00A0", "\u3000")},
		{"indented with no-break spaces", rate{python: 5, golang: 5, json: 5}, where(indented).first(), reindent(noBreakSpaces)},
		{"invisible character", rate{python: 10, golang: 14, json: 8, toml: 6}, anywhere, prefix("\u200B", "\u200B", "\uFEFF", "\u200E", "\x1b", "\x08")},
	}
}

func other() []habit {
	return []habit{
		{"print statement", rate{python: 30}, is("(").and(callsPrint), printStatement},
		{"call without parentheses", rate{python: 6, golang: 5}, is("(").after("NAME").and(short), printStatement},
		{"line lost", rate{python: 14, golang: 20, toml: 10}, anywhere.first(), omitLine},
		{"line repeated", rate{python: 8, golang: 15}, anywhere.first(), repeatLine},
		{"end of a line pasted twice", rate{python: 3, golang: 3, toml: 5}, is("NAME STRING"), repeatRest},
		{"line begun", rate{python: 5, golang: 6}, is(". = := ( if for import return"), begun},
		{"earlier version of a line", rate{python: 3}, where(statement).and(is(headers)), redrafted},
		{"import after a declaration", rate{golang: 2}, declaration, lateImport},
		{"try with no handler", rate{python: 6}, is("try"), withoutHandler},
		{"line left unfinished", rate{python: 12, golang: 16, toml: 20}, anywhere.unless(place.startsLine), omitRest},
		{"words swapped", rate{python: 8, golang: 12}, is(keywords + " NAME * ]").before(keywords + " NAME"), swapNext},
		{"hyphen in a name", rate{python: 5, golang: 6}, is("NAME").after("def class import func type package"), splitWord("-", ".")},
		{"name starts with a digit", rate{python: 3, golang: 3}, is("NAME"), prefix("1", "2", "3")},
		{"bad number", rate{python: 4, golang: 3, toml: 15}, is("NUMBER"), respell(func(f *file, n string) string { return f.pick("0"+n, n+"L", n+"s", n+".0.1") })},
		{"type before a name", rate{python: 4, golang: 4}, is("NAME").first().before("= :="), prefix("int ", "var ", "let ", "const ", "string ")},
		{"type before a parameter", rate{python: 2}, is("NAME").after("( ,").onLine("def"), prefix("int ", "str ", "String ", "float ")},
		{"type before its variable", rate{golang: 2}, is("var"), reword(`var (\w+) (\w+)`, "$2 $1")},
		{"type without its keyword", rate{golang: 2}, is("type"), reword(`type (\w+) (struct|interface)`, "$2 $1")},
		{"function inside a function", rate{golang: 3}, is("NAME").first(), reword(`(\w+) := func`, "func $1")},
		{"dots on the wrong side", rate{golang: 1}, is("NAME").before("..."), swapNext},
		{"star on the wrong side", rate{python: 1, golang: 1}, is("* **").after("( ,").before("NAME"), swapNext},
		{"import back to front", rate{python: 2}, is("from").first(), reword(`from (\S+) import (\w+)$`, "import $2 from $1")},
		{"raise with a comma", rate{python: 2}, is("(").after("NAME").onLine("raise").and(short), both(write(", "), omit)},
		{"old octal", rate{python: 1}, is("NUMBER"), substitute("0o", "0", 1)},
		{"condition after else", rate{python: 3, golang: 4}, is("if").after("else"), omit},
		{"placeholder", rate{python: 3, golang: 6, toml: 15}, is("NAME STRING NUMBER").after("= := ( , :"), write("<value>", "???", "$VALUE", "{{ value }}")},
		{"file cut short", rate{python: 3, golang: 6, toml: 4}, anywhere, truncate},
	}
}

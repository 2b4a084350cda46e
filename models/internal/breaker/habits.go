package breaker

import (
	"strings"
	"sync"
)

// A family indexes a [rate].
type family int

const (
	python family = iota
	golang
	json
)

// A rate is a number for each of Python, Go and JSON.
type rate [3]float64

func (r rate) of(f family) float64 { return r[f] }

// several is the percentage of broken files with errors in more than one place.
var several = rate{7, 12, 17}

// A kind is a sort of error, with how often it was counted.
type kind struct {
	name   string
	count  rate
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
		{name: "indentation", count: rate{61, 0, 0}, habits: indentation()},
		{name: "missing-closer", count: rate{18, 53, 11}, habits: missingCloser()},
		{name: "extra-closer", count: rate{12, 21, 5}, habits: extraCloser()},
		{name: "other-bracket", count: rate{9, 22, 4}, habits: otherBracket()},
		{name: "missing-comma", count: rate{11, 10, 73}, habits: missingComma()},
		{name: "extra-comma", count: rate{2, 3, 57}, habits: extraComma()},
		{name: "stray", count: rate{31, 38, 6}, habits: stray()},
		{name: "quote", count: rate{28, 26, 35}, habits: quote()},
		{name: "wrong-operator", count: rate{9, 20, 5}, habits: wrongOperator()},
		{name: "missing-operator", count: rate{5, 16, 2}, habits: missingOperator()},
		{name: "missing-colon", count: rate{10, 0, 1}, habits: missingColon()},
		{name: "missing-package", count: rate{0, 19, 0}, habits: missingPackage(), once: true},
		{name: "keyword", count: rate{11, 18, 1}, habits: keyword()},
		{name: "line-break", count: rate{6, 11, 0}, habits: lineBreak()},
		{name: "comment", count: rate{2, 6, 0}, habits: comment()},
		{name: "encoding", count: rate{2, 6, 9}, habits: encoding()},
		{name: "other", count: rate{12, 24, 0}, habits: other()},
	}
})

func indentation() []habit {
	line := where(statement)
	nested, header := line.and(indented), is(":").last().onLine(headers)
	return []habit{
		{"space too many", rate{18}, line, reindent(spaceMore)},
		{"space too few", rate{16}, nested, reindent(spaceLess)},
		{"level too deep", rate{12}, line, reindent(stepMore)},
		{"level too shallow", rate{6}, nested, reindent(stepLess)},
		{"first line not indented", rate{8}, nested.after(":"), reindent(stepLess)},
		{"body not indented", rate{6}, nested.after(":"), block(20, stepLess)},
		{"flush left", rate{3}, nested, reindent(flushLeft)},
		{"tabs among spaces", rate{12}, nested, reindent(otherBlanks)},
		{"lines with tabs", rate{7}, nested, block(3, otherBlanks)},
		{"lines pasted too deep", rate{5}, line, block(3, stepMore)},
		{"lines a space too deep", rate{4}, line, block(4, spaceMore)},
		{"lines a space too shallow", rate{3}, nested, block(2, spaceLess)},
		{"block left too deep", rate{3}, line, block(20, stepMore)},
		{"body gone", rate{4}, header, withoutBody(nothing)},
		{"body commented out", rate{4}, header, withoutBody(asComments)},
		{"body yet to be written", rate{2}, header, withoutBody(reminder)},
		{"no body", rate{2}, nested.and(is("pass")), omitLine},
		{"no body on the line", rate{2}, is("pass").after(":").unless(place.startsLine), omit},
	}
}

func missingCloser() []habit {
	return []habit{
		{"last of nested closers", rate{40, 12, 2}, is(closers).after(closers).last(), omit},
		{"closer at line end", rate{18, 10, 8}, is(closers).last().and(short), omit},
		{"closer inside a line", rate{22, 8, 8}, is(closers).unless(place.endsLine).unless(place.startsLine), omit},
		{"closer of a block", rate{12, 38, 40}, is(closers).first(), omit},
		{"closer of a call around a block", rate{2, 10, 0}, is(")").after("}").onLine("}"), omit},
		{"closer with its comma", rate{2, 3, 14}, is(closers).first().before(","), omitNext},
		{"last closer of the file", rate{2, 16, 25}, is(closers).and(endsFile), omit},
		{"two closers", rate{3, 2, 3}, is(closers).before(closers), omitNext},
	}
}

func extraCloser() []habit {
	return []habit{
		{"doubled closer", rate{55, 25, 15}, is(closers).last(), double},
		{"doubled closer inside a line", rate{20, 10, 8}, is(closers).unless(place.endsLine), double},
		{"closer after an operand", rate{15, 10, 8}, is(operands), suffix(")", ")", ")", "]", "}")},
		{"closer of another sort", rate{6, 5, 5}, is(closers).last(), suffix(")", "]", "}")},
		{"repeated closing line", rate{4, 32, 35}, is(closers).first(), repeatLine},
		{"closer left from a deleted block", rate{0, 10, 10}, where(indented).first(), lineAbove("}")},
		{"closer after the end", rate{1, 10, 20}, is("}").and(endsFile), suffix("\n}", "\n}", "}", "\n\n}")},
	}
}

func otherBracket() []habit {
	return []habit{
		{"missing opener", rate{28, 16, 8}, is(openers).unless(place.endsLine), omit},
		{"missing opener of a block", rate{3, 26, 35}, is(openers).last(), omit},
		{"doubled opener", rate{14, 10, 12}, is(openers), double},
		{"opener before an operand", rate{10, 5, 3}, is(operands), prefix("(", "(", "[", "{")},
		{"wrong closer", rate{22, 16, 25}, is(closers), translate(map[string]string{")": "]|}", "]": ")|)|}", "}": ")|]"})},
		{"wrong opener", rate{6, 6, 6}, is(openers), translate(map[string]string{"(": "[|{", "[": "(|{", "{": "(|["})},
		{"closers swapped", rate{6, 5, 3}, is(closers).before(closers), swapNext},
		{"closer too late", rate{3, 2, 0}, is(closers).unless(place.endsLine), closeLate},
		{"square brackets for braces", rate{6, 2, 8}, is("{"), both(write("["), write("]"))},
		{"braces for square brackets", rate{0, 0, 4}, is("["), both(write("{"), write("}"))},
		{"parentheses for brackets", rate{3, 4, 0}, is("[ {"), both(write("("), write(")"))},
		{"no brackets at all", rate{6, 8, 4}, is(openers).and(short), both(omit, omit)},
		{"no brackets round the file", rate{0, 0, 4}, is(openers).and(startsFile), both(omit, omit)},
		{"no braces round a body", rate{0, 2, 0}, hanging(1).onLine("if for"), both(omit, omit)},
		{"no parentheses round results", rate{0, 4, 0}, is("(").after(")").onLine("func"), both(omit, omit)},
		{"no empty pair", rate{3, 6, 0}, is("( {").before(") }"), omitNext},
		{"no braces after interface", rate{0, 2, 0}, is("{").after("interface struct").before("}"), omitNext},
		{"braces for a group", rate{0, 2, 0}, is("(").after("import const var"), both(write("{"), write("}"))},
		{"parentheses round a header", rate{0, 2, 0}, is("for if"), reword(`(for|if) (.*) \{$`, "$1 ($2) {")},
		{"comprehension without brackets", rate{2, 0, 0}, is("[ ("), reword(`.(.* for .*)[)\]]$`, "$1")},
		{"tuple without parentheses", rate{2, 0, 0}, is("(").and(func(p place) bool { return p.partner().next().is("for") }).after(openers), both(omit, omit)},
		{"list for a slice", rate{0, 2, 0}, is("["), reword(`\[\](?:int|string)\{([^{}]+)\}`, "[$1]")},
		{"brackets after the type", rate{0, 2, 0}, is("["), reword(`\[\]([\w.]+)`, "$1[]")},
	}
}

func missingComma() []habit {
	return []habit{
		{"comma at line end", rate{35, 15, 50}, is(",").last(), omit},
		{"comma before a new last member", rate{15, 3, 32}, is(",").last().and(beforeLastMember), omit},
		{"comma after a block", rate{5, 7, 13}, is(",").last().after(closers), omit},
		{"comma inside a line", rate{42, 30, 5}, is(",").unless(place.endsLine), omit},
		{"trailing comma", rate{0, 45, 0}, is(",").last().before(closers), omit},
		{"every comma of a list", rate{4, 1, 2}, is(openers), throughout(omit, is(","))},
	}
}

func extraComma() []habit {
	value := is(operands + " " + closers)
	return []habit{
		{"trailing comma", rate{0, 0, 82}, value.last().before(closers), suffix(",")},
		{"trailing comma inside a line", rate{0, 0, 6}, value.before(closers).unless(place.endsLine), suffix(",")},
		{"doubled comma", rate{40, 30, 7}, is(","), double},
		{"comma after the end", rate{0, 5, 3}, value.and(endsFile), suffix(",")},
		{"comma after an opener", rate{12, 8, 2}, is(openers), suffix(",")},
		{"comma at line end", rate{25, 45, 0}, anywhere.last(), suffix(",")},
		{"comma after a word", rate{23, 12, 1}, is(operands + " :"), suffix(",")},
		{"commas between declarations", rate{0, 10, 0}, is("( {").after("struct import const var"), throughout(suffix(","), anywhere.last().unless(is(openers)))},
	}
}

func stray() []habit {
	// Keys that editors take as commands, and those beside Enter and Escape.
	keys := []string{"s", "s", "w", "i", "a", "x", "q", "c", "v", "z", "j", "o", "n", "d", "e", "f", "1", "2", "0", ":w", ":wq", "jj"}
	marks := []string{"`", "`", ".", ".", "\\", ":", ";", "/", "*", "-", "+", "=", ">", "<", "?", "!", "~", "|", "$", "@", "%", "&", "^", "§"}
	return []habit{
		{"letter at line end", rate{14, 16, 25}, is(closers + " STRING : , {").last(), suffix(keys...)},
		{"letter at line start", rate{6, 6, 10}, anywhere.first(), prefix(keys...)},
		{"letter inside a line", rate{4, 4, 6}, is(closers + " STRING NUMBER"), suffix(keys...)},
		{"mark at line end", rate{18, 16, 20}, anywhere.last(), suffix(marks...)},
		{"mark at line start", rate{7, 6, 8}, anywhere.first(), prefix(marks...)},
		{"mark inside a line", rate{10, 10, 8}, anywhere, suffix(marks...)},
		{"dot before a bracket", rate{4, 2, 0}, is("( [").after("NAME"), prefix(".")},
		{"colon after a statement", rate{5, 1, 0}, is(")").last(), suffix(":")},
		{"line commented out", rate{0, 0, 12}, is("STRING").first(), commentOut},
		{"comment after a value", rate{0, 0, 8}, anywhere.last(), suffix(" // see above", " # optional", " /* old */")},
		{"colon before a type", rate{0, 2, 0}, is("NAME").before("NAME * [ map"), suffix(":")},
		{"colons before the types", rate{0, 1, 0}, is("( {").onLine("func type"), throughout(suffix(":"), is("NAME").before("NAME * [ map"))},
		{"mark before the results", rate{0, 1, 0}, is(")").before("NAME * [").onLine("func"), suffix(":", " ->")},
		{"doubled mark", rate{5, 6, 4}, is(". : = := + == STRING"), double},
		{"doubled word", rate{6, 7, 0}, is(keywords + " NAME"), respell(func(_ *file, word string) string { return word + " " + word })},
		{"word left over", rate{7, 9, 2}, is("NAME STRING"), leftOver},
		{"keyword left over", rate{3, 3, 0}, is("NAME").after("= := ( return"), prefix("return ", "if ", "in ", "for ", "var ", "new ")},
		{"diff marker", rate{3, 4, 6}, anywhere.first(), diffMarker},
		{"prompt", rate{3, 0, 0}, statement, prefix(">>> ", ">>> ", "> ", "$ ")},
		{"emphasis", rate{2, 0, 0}, anywhere.first(), emphasize},
		{"line of its own", rate{5, 8, 8}, anywhere.first(), lineAbove("```", "```", ".", "`", "---", "\\", ":wq", "EOF", "~", "...", "git status")},
		{"text after the end", rate{2, 4, 8}, endsFile, suffix("\n```", "\nEOF", "\n.", ";", "%", "\n:wq", "\n\\")},
	}
}

func quote() []habit {
	text := where(quoted)
	return []habit{
		{"no closing quote", rate{26, 28, 26}, text, requote("=", "")},
		{"no opening quote", rate{9, 10, 12}, text, requote("", "=")},
		{"doubled closing quote", rate{6, 7, 7}, text, requote("=", "+")},
		{"doubled opening quote", rate{3, 3, 4}, text, requote("+", "=")},
		{"wrong closing quote", rate{8, 4, 3}, text, requote("=", "~")},
		{"wrong opening quote", rate{4, 2, 1}, text, requote("~", "=")},
		{"quote after the next mark", rate{3, 3, 3}, text.before(", : )"), swallowNext},
		{"stray quote", rate{6, 7, 3}, is(closers + " NAME NUMBER ,"), suffix(`"`, `"`, "'")},
		{"unescaped quotes", rate{3, 9, 22}, text, substitute(`\"`, `"`, -1)},
		{"one unescaped quote", rate{1, 2, 3}, text, substitute(`\"`, `"`, 1)},
		{"same quote inside", rate{10, 0, 0}, text, quoteInside},
		{"single backslashes", rate{2, 7, 10}, text, substitute(`\\`, `\`, -1)},
		{"escaped apostrophe", rate{0, 2, 3}, text, substitute(`'`, `\'`, -1)},
		{"line break for its escape", rate{2, 2, 3}, text, substitute(`\n`, "\n", -1)},
		{"line break in a string", rate{3, 2, 2}, text, substitute(" ", " \n", 1)},
		{"tab in a string", rate{0, 0, 1}, text, substitute(`\t`, "\t", -1)},
		{"single quotes", rate{0, 9, 5}, text, requote("'", "'")},
		{"single quotes throughout", rate{0, 0, 2}, is("{ ["), throughout(requote("'", "'"), text)},
		{"no quotes", rate{3, 3, 5}, text.unless(anywhere.before(":")), requote("", "")},
		{"no quotes round digits", rate{2, 1, 2}, text, reword(`["'](\d[\w.-]*)["']`, "$1")},
		{"no quotes round a version", rate{2, 1, 2}, text, reword(`["'](\d+(?:\.\d+){2,})["']`, "$1")},
		{"no quotes round an import", rate{0, 2, 0}, text.and(func(p place) bool { return p.previous().is("import") || p.parent().previous().is("import") }), reword(`"([\w./-]+)"$`, "$1")},
		{"no raw prefix", rate{2, 0, 0}, text, reword(`r`, "")},
		{"bare key", rate{0, 0, 4}, text.before(":"), requote("", "")},
		{"bare keys throughout", rate{0, 0, 1}, is("{"), throughout(requote("", ""), text.before(":"))},
		{"docstring a quote short", rate{5, 0, 0}, tripleQuoted, requote("=", "")},
		{"docstring opened a quote short", rate{2, 0, 0}, tripleQuoted, requote("", "=")},
		{"docstring a quote too long", rate{2, 0, 0}, tripleQuoted, requote("=", "+")},
		{"docstring not closed", rate{3, 0, 0}, tripleQuoted, respell(func(_ *file, text string) string { return text[:len(text)-3] })},
		{"field not closed", rate{4, 0, 0}, where(formatted).and(holding("}")), dropLast("}")},
		{"bracket in a field not closed", rate{1, 0, 0}, where(formatted).and(holding(")]")), dropLast(")]")},
		{"raw string not closed", rate{0, 4, 0}, is("STRING").unless(quoted), requote("=", "")},
		{"quotes for back quotes", rate{0, 4, 0}, is("STRING").unless(quoted), requote(`"`, `"`)},
		{"single quotes for back quotes", rate{0, 1, 0}, is("STRING").unless(quoted), requote("'", "'")},
		{"rune not closed", rate{0, 1, 0}, is("CHAR"), requote("=", "")},
		{"one quote for three", rate{1, 0, 0}, tripleQuoted, respell(func(_ *file, text string) string { return strings.NewReplacer(`"""`, `"`, "'''", "'").Replace(text) })},
		{"brace not doubled", rate{1, 0, 0}, formatted, substitute("}}", "}", 1)},
	}
}

func wrongOperator() []habit {
	return []habit{
		{"assignment as condition", rate{20, 12, 0}, is("==").onLine("if elif while for } assert"), write("=")},
		{"declaration for assignment", rate{0, 12, 0}, is("=").onLine("var const type"), write(":=")},
		{"short declaration at top level", rate{0, 8, 0}, is("var").unless(indented), reword(`var (\w+) =`, "$1 :=")},
		{"equals for colon", rate{12, 10, 25}, is(":").inside("{"), write("=", " =")},
		{"colon for equals", rate{7, 8, 0}, is("= :="), write(":")},
		{"comma for colon", rate{6, 2, 15}, is(":"), write(",")},
		{"semicolon for colon", rate{8, 3, 10}, is(":"), write(";")},
		{"dot for comma", rate{12, 9, 28}, is(","), write(".")},
		{"semicolon for comma", rate{3, 5, 18}, is(","), write(";")},
		{"colon for comma", rate{6, 3, 8}, is(","), write(":")},
		{"comma for dot", rate{3, 5, 0}, is("."), write(",")},
		{"comma for semicolon", rate{0, 7, 0}, is(";"), write(",", ":")},
		{"comma for as", rate{6, 0, 0}, is("as"), write(",")},
		{"assignment as comparison", rate{6, 3, 0}, is("== is"), write("=")},
		{"colon for arrow", rate{2, 0, 0}, is(")").before("->"), reword(`\) ->`, "):")},
		{"dot for plus", rate{1, 0, 0}, is("+").before("STRING"), write(".")},
		{"comma before percent", rate{2, 0, 0}, is("STRING").before("%"), suffix(",")},
		{"arrow for colon", rate{1, 1, 1}, is(":").inside("{"), write(" =>")},
		{"arrow for dot", rate{1, 2, 0}, is(".").after("NAME"), write("->", "::")},
		{"equals for every colon", rate{2, 1, 1}, is("{"), throughout(write("="), is(":"))},
		{"colon for every equals", rate{1, 0, 0}, is("(").after("NAME"), throughout(write(": "), is("="))},
		{"step before its operand", rate{0, 1, 0}, is("NAME").first(), reword(`([\w.]+)(\+\+|--)`, "$2$1")},
		{"ampersands for and", rate{5, 0, 0}, is("and"), write("&&")},
		{"bars for or", rate{4, 0, 0}, is("or"), write("||")},
		{"words for logic", rate{0, 4, 0}, is("&& ||"), translate(map[string]string{"&&": "and", "||": "or"})},
		{"operator of another language", rate{8, 0, 0}, anywhere, translate(map[string]string{
			"not": "!", "==": "===", "!=": "<>|!==", "->": "=>",
		})},
		{"operator from elsewhere", rate{0, 6, 0}, anywhere, translate(map[string]string{
			"!": "not ", "==": "===", "!=": "<>|!==", "<-": "->", "...": "..",
		})},
		{"operator reversed", rate{4, 7, 0}, anywhere, translate(map[string]string{">=": "=>", "<=": "=<", "!=": "=!", ":=": "=:|;="})},
		{"increment", rate{4, 0, 0}, is("NAME"), reword(`(\w+) ([-+])= 1$`, "$1$2$2")},
	}
}

func missingOperator() []habit {
	return []habit{
		{"no assignment", rate{35, 18, 0}, is("= := +="), omit},
		{"no operator", rate{22, 20, 0}, is(operators), omit},
		{"no operator beside a string", rate{12, 6, 0}, is("+ %").and(func(p place) bool { return p.next().is("STRING") || p.previous().is("STRING") }), omit},
		{"no times", rate{2, 1, 0}, is("NUMBER"), reword(`(\d+) ?\* ?`, "$1")},
		{"no dot", rate{10, 8, 0}, is(".").after(closers + " STRING"), omit},
		{"space for dot", rate{3, 4, 0}, is("."), write(" ")},
		{"no colon or semicolon", rate{0, 16, 0}, is(": ;"), omit},
		{"no right operand", rate{18, 16, 0}, is(operands).after(operators + " = :="), omit},
		{"no left operand", rate{6, 6, 0}, is(operands).before(operators + " = := ."), omit},
		{"no name after a dot", rate{3, 5, 0}, is("NAME").after("."), omit},
		{"no condition", rate{0, 4, 0}, is(";").onLine("if"), reword(`; (err != nil|ok) \{`, " {")},
		{"no dot after self", rate{3, 0, 0}, is("NAME"), reword(`self\.`, "self ")},
		{"no value", rate{5, 7, 80}, is(operands).after(":").inside("{"), omit},
		{"no key", rate{0, 0, 20}, is("STRING").before(":"), omitNext},
	}
}

func missingColon() []habit {
	return []habit{
		{"after a header", rate{85, 0, 0}, is(":").last().onLine(headers + " ) async"), omit},
		{"after a key", rate{10, 0, 100}, is(":").inside("{"), omit},
		{"inside a line", rate{5, 0, 0}, is(":").unless(place.endsLine), omit},
	}
}

func missingPackage() []habit {
	return []habit{
		{"no clause", rate{0, 85, 0}, is("package"), omitClause},
		{"clause commented out", rate{0, 5, 0}, is("package"), prefix("// ", "//")},
		{"no package name", rate{0, 5, 0}, is("NAME").after("package"), omit},
		{"no package keyword", rate{0, 5, 0}, is("package"), omit},
	}
}

func keyword() []habit {
	return []habit{
		{"misspelt keyword", rate{30, 38, 0}, is(keywords), respell(mistype)},
		{"keyword misspelt twice", rate{5, 4, 0}, is(keywords).and(func(p place) bool { return len(p.spelling()) > 4 }), respell(func(f *file, word string) string { return mistype(f, mistype(f, word)) })},
		{"misspelt keyword inside a line", rate{4, 2, 0}, is("yield lambda await range func").unless(place.startsLine), respell(mistype)},
		{"capital keyword", rate{12, 6, 0}, is(keywords).first(), respell(capitalize)},
		{"no keyword", rate{30, 28, 0}, is(keywords), omit},
		{"keyword of another language", rate{14, 0, 0}, anywhere, translate(map[string]string{
			"elif": "else if|else if|elseif|elsif|else", "except": "catch|catch|else", "def": "function|func|class", "class": "def",
			"raise": "throw", "from": "import", "import": "from|include", "in": "of", "if": "where|when", "for": "foreach",
		})},
		{"keyword from elsewhere", rate{0, 16, 0}, anywhere, translate(map[string]string{
			"func": "function|def|fn|fun", "for": "while|while|foreach", "var": "let", "type": "class|struct", "range": "in",
			"import": "include|using",
		})},
		{"one word for else if", rate{0, 4, 0}, is("else").before("if"), reword(`else if`, "elif")},
		{"keyword as a name", rate{12, 0, 0}, is("NAME").before("= ,").after("( ,"), write("class", "from", "lambda", "in", "pass", "async", "global", "def")},
		{"reserved word as a name", rate{0, 10, 0}, is("NAME").before(":= NAME"), write("type", "type", "range", "default", "func", "map", "package", "interface")},
		{"case before default", rate{0, 1, 0}, is("default"), prefix("case ")},
		{"import for from", rate{5, 0, 0}, is("from").first(), write("import")},
		{"from for import", rate{2, 0, 0}, is("import").first(), write("from")},
		{"dot for import", rate{1, 0, 0}, is("NAME").before("import"), reword(`(\w+) import (\w+)$`, "$1.$2")},
		{"delete for del", rate{1, 0, 0}, is("del"), write("delete")},
		{"no with or class", rate{4, 0, 0}, is("with class").first(), omit},
		{"func in an interface", rate{0, 1, 0}, is("NAME").first().before("(").and(func(p place) bool { return p.parent().previous().is("interface") }), prefix("func ")},
		{"loop of another language", rate{0, 4, 0}, is("for"), reword(`for _, (\w+) := range`, "for $1 in")},
		{"literal of another language", rate{0, 0, 70}, anywhere, translate(map[string]string{
			"true": "True|True|TRUE", "false": "False|False|FALSE", "null": "None|NULL|nil|undefined|NaN",
		})},
		{"misspelt literal", rate{0, 0, 30}, is("true false null"), respell(mistype)},
	}
}

func lineBreak() []habit {
	return []habit{
		{"else on the next line", rate{0, 30, 0}, is("else"), breakBefore},
		{"brace on the next line", rate{0, 22, 0}, is("{").last(), breakBefore},
		{"operator starts the next line", rate{0, 10, 0}, is(operators + " . ,").last(), leadNextLine},
		{"line wrapped", rate{20, 6, 0}, anywhere.after(operators + " NAME = , in import"), breakBefore},
		{"line wrapped before an operator", rate{4, 8, 0}, is(operators + " .").after("NAME STRING )"), breakBefore},
		{"line wrapped and indented", rate{12, 8, 0}, anywhere.after(operators + " NAME = , in import"), wrapBefore},
		{"operator starts a continuation", rate{5, 8, 0}, is(operators).after("NAME STRING NUMBER ) ]"), wrapBefore},
		{"method on the next line", rate{4, 8, 0}, is(".").after(")"), wrapBefore},
		{"lines joined", rate{25, 10, 0}, anywhere.first(), joinPrevious("", " ", " ", "    ")},
		{"no space after a keyword", rate{18, 8, 0}, is("NAME").after(keywords), joinPrevious("")},
		{"space in a name", rate{17, 5, 0}, is("NAME"), splitWord(" ")},
		{"space in an operator", rate{6, 4, 0}, is("== != <= >= += := -> ** && ||"), splitWord(" ")},
		{"no line continuation", rate{6, 0, 0}, anywhere.first(), remark("\\", "", "\\ ")},
	}
}

func comment() []habit {
	return []habit{
		{"slashes for hash", rate{50, 0, 0}, anywhere, remark("#", "//", "//", "//", "--", "%")},
		{"no hash", rate{50, 0, 0}, anywhere, remark("# ", "")},
		{"hash for slashes", rate{0, 25, 0}, anywhere, remark("//", "#")},
		{"one slash", rate{0, 28, 0}, anywhere, remark("//", "/", "/", "/ /", `\\`)},
		{"no slashes", rate{0, 30, 0}, anywhere, remark("// ", "")},
		{"no marker after code", rate{15, 8, 0}, anywhere.last(), reword(`(\S+ +)(?:#|//) `, "$1")},
		{"comment not closed", rate{0, 12, 0}, anywhere, remark("*/", "", "*", "/")},
		{"end of a comment left over", rate{0, 5, 0}, anywhere.first(), lineAbove("*/")},
	}
}

func encoding() []habit {
	text := where(quoted)
	return []habit{
		{"typographic quotes", rate{28, 28, 34}, text, requote("“", "”")},
		{"typographic single quotes", rate{12, 0, 0}, text, requote("‘", "’")},
		{"typographic closing quote", rate{6, 8, 14}, text, requote("=", "”")},
		{"typographic opening quote", rate{3, 4, 7}, text, requote("“", "=")},
		{"typographic quotes throughout", rate{3, 2, 8}, is(openers), throughout(requote("“", "”"), text)},
		{"full-width punctuation", rate{20, 22, 18}, anywhere, translate(map[string]string{
			",": "，|，|，|、", ":": "：", "(": "（", ")": "）", ";": "；", "-": "–|−",
		})},
		{"special space", rate{16, 18, 10}, anywhere.after(", : = :=").unless(place.startsLine), joinPrevious("\u00A0", "\u00A0", "\u3000")},
		{"indented with no-break spaces", rate{5, 5, 5}, where(indented).first(), reindent(noBreakSpaces)},
		{"invisible character", rate{10, 14, 8}, anywhere, prefix("\u200B", "\u200B", "\uFEFF", "\u200E", "\x1b", "\x08")},
	}
}

func other() []habit {
	return []habit{
		{"print statement", rate{30, 0, 0}, is("(").and(callsPrint), printStatement},
		{"call without parentheses", rate{6, 5, 0}, is("(").after("NAME").and(short), printStatement},
		{"line lost", rate{14, 20, 0}, anywhere.first(), omitLine},
		{"line repeated", rate{8, 15, 0}, anywhere.first(), repeatLine},
		{"line begun", rate{5, 6, 0}, is(". = := ( if for import return"), begun},
		{"earlier version of a line", rate{3, 0, 0}, where(statement).and(is(headers)), redrafted},
		{"import after a declaration", rate{0, 2, 0}, declaration, lateImport},
		{"try with no handler", rate{6, 0, 0}, is("try"), withoutHandler},
		{"line left unfinished", rate{12, 16, 0}, anywhere.unless(place.startsLine), omitRest},
		{"words swapped", rate{8, 12, 0}, is(keywords + " NAME * ]").before(keywords + " NAME"), swapNext},
		{"hyphen in a name", rate{5, 6, 0}, is("NAME").after("def class import func type package"), splitWord("-", ".")},
		{"name starts with a digit", rate{3, 3, 0}, is("NAME"), prefix("1", "2", "3")},
		{"bad number", rate{4, 3, 0}, is("NUMBER"), respell(func(f *file, n string) string { return f.pick("0"+n, n+"L", n+"s", n+".0.1") })},
		{"type before a name", rate{4, 4, 0}, is("NAME").first().before("= :="), prefix("int ", "var ", "let ", "const ", "string ")},
		{"type before a parameter", rate{2, 0, 0}, is("NAME").after("( ,").onLine("def"), prefix("int ", "str ", "String ", "float ")},
		{"type before its variable", rate{0, 2, 0}, is("var"), reword(`var (\w+) (\w+)`, "$2 $1")},
		{"type without its keyword", rate{0, 2, 0}, is("type"), reword(`type (\w+) (struct|interface)`, "$2 $1")},
		{"function inside a function", rate{0, 3, 0}, is("NAME").first(), reword(`(\w+) := func`, "func $1")},
		{"dots on the wrong side", rate{0, 1, 0}, is("NAME").before("..."), swapNext},
		{"star on the wrong side", rate{1, 1, 0}, is("* **").after("( ,").before("NAME"), swapNext},
		{"import back to front", rate{2, 0, 0}, is("from").first(), reword(`from (\S+) import (\w+)$`, "import $2 from $1")},
		{"raise with a comma", rate{2, 0, 0}, is("(").after("NAME").onLine("raise").and(short), both(write(", "), omit)},
		{"old octal", rate{1, 0, 0}, is("NUMBER"), substitute("0o", "0", 1)},
		{"condition after else", rate{3, 4, 0}, is("if").after("else"), omit},
		{"placeholder", rate{3, 6, 0}, is("NAME STRING NUMBER").after("= := ( , :"), write("<value>", "???", "$VALUE", "{{ value }}")},
		{"file cut short", rate{3, 6, 0}, anywhere, truncate},
	}
}

package triage

// People write what they know from another language. Where this one has nothing
// that means the same, the code must be restructured, and a few edits would only
// make it say something else. What has a plain translation is for the ranked repair.

import (
	"regexp"
	"strings"
)

// A construct is something that some families of language lack.
type construct struct {
	families string
	// pattern matches a line without its comment and the text of its strings.
	pattern         func() *regexp.Regexp
	message, advice string
}

const (
	scripts  = "javascript typescript"
	data     = "json json5 toml"
	valueEnd = `\s*(?:[,}\]]|$)`
	// value is where a value of JSON or TOML starts.
	value = `(?:"\s*:|^\s*[\w.-]+\s*[:=])\s*`
)

var constructs = [...]construct{
	{"go", pattern(`\?\.\w|\?\?`), "Go has no '?.' or '??'", "test for nil with 'if'"},
	{"go", pattern(`\S\s*\?[^:]*[^:\s][^:]*:\s*[^=\s]|^\s*\? \S|\S \?(?: .*:)?$`), "Go has no conditional expression", "write it with 'if'"},
	{"go", pattern(`^\s*(?:try\s*[{:]\s*$|\}?\s*(?:catch\b[^=]*|finally\s*)\{|(?:throw|raise)\s+[\w"])`), "Go has no exceptions", "return an error"},
	{"go", pattern(`^\s*(?:do\s*\{|\}\s*while\b)`), "Go has no 'do' loop", "write a 'for' that ends with a test"},
	{"go", pattern(`^\s*(?:(?:public|export|abstract)\s+)*class\s+\w+|^type\s+\w+\s+(?:struct\s+)?(?:extends|implements)\s`), "Go has no classes", "write a struct with methods"},
	{"go", pattern(`^\s*(?:enum\s+\w+|type\s+\w+\s+enum)\s*\{`), "Go has no enumerations", "write constants"},
	{"go", pattern(`^func\b[^{]*[(,]\s*\w+\s+[\w.*\[\]]+\s*=\s*[^=\s]`), "Go has no default values for parameters", "pass the value in each call"},
	{"go", pattern(`(?:[(,=]|return)\s*(?:\w+|\([\w\s,]*\))\s*=>\s*(?:\{|[\w.]+\s*[-+*/<>(!=]).*[){]$|\blambda\b[\w\s,]*:\s`), "Go has no short form of a function", "write 'func' with its types"},
	{"go", pattern(`\w\((?:[^(){}]*,\s*)?\w+=[^=\s][^{]*$`), "Go has no named arguments", "pass them in order, or in a struct"},
	{"go", pattern(`\basync\s+func\b|(?:^|[=(]|return)\s*await\s+\w`), "Go has no 'async' or 'await'", "use a goroutine and a channel"},
	{"go", pattern(`^\s*(?:\}\s*else\s+)?if\s+[\w."' ]+?\s(?:not\s+)?in\s+\S`), "Go has no operator 'in'", "use slices.Contains, or look in a map"},
	{"go", pattern(`^\s*with\s+\S.*\sas\s+\w+\s*[:{]`), "Go has no 'with'", "use 'defer'"},
	{"go", pattern(`(?:=|return|\()\s*[^=\s].*\sif\s.+\selse\s+[^{\s]`), "Go has no conditional expression", "write it with 'if'"},
	{"go " + scripts, pattern(`[\[(][^;{]*[\w)\]]\s+for\s+[\w, ]+\s(?:in|of)\s.*[\])]`), "the language has no comprehensions", "write a loop"},

	{"go python", pattern(`^\s*(?:return|(?:el|\} else )?if|while)\b[^;{]*[\w\]](?:\+\+|--)\s*(?:[<>!=)\],][^;]*)?$`), "'++' and '--' are no expressions", "change the variable on a line of its own"},

	{"python", pattern(`[\w)\]]\?\.[\w(\[]|[\w)\]"']\s*\?\?=?\s*[\w("'\[{]`), "Python has no '?.' or '??'", "test for None"},
	{"python", pattern(`^\s*do\s*[:{]\s*$`), "Python has no 'do' loop", "write 'while True:' with a test at its end"},
	{"python", pattern(`^\s*switch\b\s*[\w(][^=]*[:{]\s*$`), "Python has no 'switch'", "write 'match' or 'if', which do not fall through"},
	{"python", pattern(`\blambda\b[^:]*:\s*(?:[\w.\[\]]+\s*[-+*/]=|(?:raise|for|while|try|del|assert|import)\b)`), "a lambda cannot hold a statement", "write a 'def'"},
	{"python", pattern(`^\s*(?:break|continue)\s+\w+\s*$`), "Python has no labelled loops", "use a flag or a function"},
	{"python", pattern(`^\s*(?:interface|struct|enum)\s+\w+\s*[:{]\s*$`), "Python has no such declaration", "write a class"},
	{"python " + scripts, pattern(`^\s*goto\s+\.?\w+\s*;?$`), "the language has no 'goto'", "write a loop or a function"},
	{"python " + scripts, pattern(`^\s*defer\s+\w`), "the language has no 'defer'", "write 'try' and 'finally'"},
	{"python " + scripts, pattern(`[\w)\]]\s*\|>\s*\w`), "the language has no '|>'", "nest the calls"},

	{scripts, pattern(`^\s*with\s+\S.*\sas\s+\w+\s*[:{]`), "the language has no 'with … as'", "write 'try' and 'finally'"},
	{scripts, pattern(`(?:=|return)\s.*\w\[-?\w*:-?\w*(?::-?\w*)?\]`), "the language has no slices", "call slice()"},
	{"go " + scripts, pattern(`^\s*(?:[\w.]+ :?= |(?:const|let|var) \w+ = |return )?[\w.]+\([^(){}?]*,\s*\w+:\s*[\w"'][^(){}?]*\);?$`), "the language has no named arguments", "pass them in order"},
	{"javascript", pattern(`^\s*(?:export\s+)?(?:(?:const\s+)?enum|interface|namespace)\s+\w+[\w\s<>,]*\{`), "JavaScript has no such declaration", "make the file TypeScript"},

	{data, pattern(value + `(?:async\s+)?(?:function\b\s*\w*\s*\(|(?:\([\w\s,]*\)|\w+)\s*=>|lambda\b.*:)`), "data cannot hold a function", "move it to code"},
	{data, pattern(value + `\(?[\d.]+(?:\s*\*+\s*|\s+[-+/]\s+|\s*<<\s*)\(?[\d.]+[-+*/()\d.\s]*` + valueEnd), "data cannot hold arithmetic", "write the result"},
	{data, pattern(value + `(?:process\.env\b|os\.(?:environ|getenv)\b|import\.meta\b|require\(|new Date\(\)|Date\.now\(|datetime\.\w+\(\)|env\(|Math\.\w)`), "data cannot hold code", "write the value"},
	{data, pattern(value + `[\w.]+\s+\?\s.*\s:\s|` + value + `[A-Za-z_][\w.]* [+*] [\w."]|(?:^|[,{\[])\s*\.\.\.[A-Za-z_][\w.]*` + valueEnd), "data cannot hold code", "write the value"},
	{"toml", pattern(`[=,\[]\s*(?:null|nil|None|NULL|~)` + valueEnd), "TOML has no null", "leave the key out, or give it a value"},
}

// lacking knows a construct on the line of the fault. Go reads "try {" as the start
// of a literal, so there it may also be on the line above.
func lacking(f *file) Verdict {
	fault := f.lineAt(f.Fault)
	v := f.lackingAt(f.lines[fault], f.Fault)
	if above := f.previousFilled(fault - 1); v.Action == Repair && f.is("go") && above >= 0 && strings.HasSuffix(f.lines[above].text, "{") {
		return f.lackingAt(f.lines[above], f.lines[above].content().start)
	}
	return v
}

// lackingAt looks for a construct around an offset in a line.
func (f *file) lackingAt(l line, at int) Verdict {
	code := strings.TrimRight(f.codeOf(f.text[max(l.start, min(at, l.end)-longLine):min(l.end, at+longLine)]), " \t")
	if openQuote(code) != 0 { // a lost quote shows a string's text as code
		return Verdict{}
	}
	for _, c := range constructs {
		if f.is(strings.Fields(c.families)...) && c.pattern().MatchString(code) {
			return leave(span{at, at}, c.message, "only you can rewrite it: "+c.advice)
		}
	}
	return Verdict{}
}

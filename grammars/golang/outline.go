package golang

import (
	"path"
	"strconv"
	"strings"

	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// An outline lists the top-level declarations of a file. It comes from the tokens
// alone, which is several times faster than parsing and works on broken files.
type outline struct {
	src []byte
	// name is the name of the file's package.
	name string
	// header is the end of the package clause and the imports.
	header int
	// imports maps the name by which the file knows a package to its path.
	imports      map[string]string
	dotImports   []string
	declarations []*declaration
	// atoms counts the names and literals.
	atoms int
}

// A declaration is a function, a method, or a var, const or type with its group.
type declaration struct {
	file *outline
	span
	names []string
	// receiver is the name of the type that a method belongs to.
	receiver string
}

func newOutline(src []byte) *outline {
	o := &outline{src: src, imports: map[string]string{}}
	l := lexer{src: src, tokens: make([]language.Token, 0, 1024)}
	// head gathers the tokens of a declaration that lie outside its braces.
	var head []language.Token
	braces, depth := 0, 0
	for l.at < len(src) {
		l.tokens = l.tokens[:0]
		l.run(min(l.at+2048, len(src)))
		for i, t := range l.tokens {
			if t.Kind == kwFunc && depth > 0 && text.ByteAt(src, int(t.Start)-1) == '\n' && i+1 < len(l.tokens) && l.tokens[i+1].Kind == tokName {
				head, braces, depth = head[:0], 0, 0 // A bracket was left open.
			}
			switch t.Kind {
			case tokName, tokNumber, tokString, tokChar:
				o.atoms++
			case opLeftBrace:
				braces, depth = braces+1, depth+1
			case opRightBrace:
				braces, depth = max(braces-1, 0), max(depth-1, 0)
			case opLeftParen, opLeftBracket:
				depth++
			case opRightParen, opRightBracket:
				depth = max(depth-1, 0)
			}
			if depth == 0 && (t.Kind == tokNewline || t.Kind == opSemicolon) {
				o.add(head)
				head = head[:0]
			} else if braces == 0 {
				head = append(head, t)
			}
		}
	}
	return o
}

func (o *outline) text(t language.Token) string {
	return string(o.src[t.Start:t.End])
}

// add records the declaration whose tokens outside braces are head.
func (o *outline) add(head []language.Token) {
	if len(head) < 2 {
		return
	}
	d := &declaration{file: o, span: span{int(head[0].Start), int(head[len(head)-1].End)}}
	switch head[0].Kind {
	case kwPackage:
		o.name, o.header = o.text(head[1]), d.end
		return
	case kwImport:
		if len(o.declarations) == 0 {
			o.addImports(head)
			o.header = d.end
		}
		return
	case kwFunc:
		d.names, d.receiver = o.functionName(head)
	case kwVar, kwConst, kwType:
		d.names = o.specNames(head)
	default:
		return
	}
	o.declarations = append(o.declarations, d)
}

func (o *outline) addImports(head []language.Token) {
	for i, t := range head {
		if t.Kind != tokString {
			continue
		}
		switch path, _ := strconv.Unquote(o.text(t)); head[i-1].Kind {
		case opDot:
			o.dotImports = append(o.dotImports, path)
		case tokName:
			o.imports[o.text(head[i-1])] = path
		default:
			o.imports[assumedName(path)] = path
		}
	}
}

// assumedName returns the name that a package has by convention: its folder's,
// without a major version or a "go-" around it.
func assumedName(importPath string) string {
	name := path.Base(importPath)
	if isMajorVersion(name) && name != "v1" {
		name = path.Base(path.Dir(importPath))
	}
	name, _, _ = strings.Cut(strings.TrimSuffix(strings.TrimPrefix(name, "go-"), "-go"), ".")
	return strings.ToLower(strings.ReplaceAll(name, "-", ""))
}

// isMajorVersion reports whether a folder is named like "v2".
func isMajorVersion(name string) bool {
	return len(name) > 1 && name[0] == 'v' && strings.Trim(name[1:], "0123456789") == ""
}

func (o *outline) functionName(head []language.Token) (names []string, receiver string) {
	i := 1
	if head[i].Kind == opLeftParen {
		for inArguments := false; i < len(head) && head[i].Kind != opRightParen; i++ {
			if inArguments = inArguments || head[i].Kind == opLeftBracket; head[i].Kind == tokName && !inArguments {
				receiver = o.text(head[i])
			}
		}
		i++
	}
	if i < len(head) {
		names = []string{o.text(head[i])}
	}
	return names, receiver
}

// specNames returns the names that start each line of a var, const or type.
func (o *outline) specNames(head []language.Token) (names []string) {
	depth, level, naming := 0, 0, true
	if head[1].Kind == opLeftParen {
		level = 1
	}
	for i, t := range head[1:] {
		switch {
		case t.Kind == opLeftParen || t.Kind == opLeftBracket:
			depth++
			naming = i == 0
		case t.Kind == opRightParen || t.Kind == opRightBracket:
			depth--
		case t.Kind == tokNewline || t.Kind == opSemicolon:
			naming = depth == level
		case t.Kind == tokName && naming:
			names = append(names, o.text(t))
			naming = i+2 < len(head) && head[i+2].Kind == opComma
		}
	}
	return names
}

// whole returns the text of d.
func (d *declaration) whole() []byte {
	return d.file.src[d.start:d.end]
}

// summary returns as much of d as other declarations can see: the text without
// what stands in function bodies and composite literals. With exported, it also
// hides the types of the fields that another package cannot use.
func (d *declaration) summary(exported bool) []byte {
	src := d.whole()
	var kept []byte
	l := lexer{src: src}
	l.run(len(src))
	from, inStruct := 0, []bool{false}
	for i := 1; i < len(l.tokens); i++ {
		t, before := l.tokens[i], l.tokens[i-1].Kind
		switch {
		case t.Kind == opLeftBrace && (before == kwStruct || before == kwInterface):
			inStruct = append(inStruct, before == kwStruct)
		case t.Kind == opRightBrace && len(inStruct) > 1:
			inStruct = inStruct[:len(inStruct)-1]
		case t.Kind == opLeftBrace:
			i = endOfList(l.tokens, i+1, opRightBrace)
			kept, from = append(kept, src[from:t.End]...), int(l.tokens[i].Start)
		case exported && inStruct[len(inStruct)-1] && (before == tokNewline || before == opLeftBrace) && isPrivateField(src, l.tokens[i:]):
			i = endOfList(l.tokens, i+1, tokNewline) - 1
			kept, from = append(append(kept, src[from:t.End]...), " int"...), int(l.tokens[i].End)
		}
	}
	return append(kept, src[from:]...)
}

// isPrivateField reports whether tokens start with one unexported name and a type.
func isPrivateField(src []byte, tokens []language.Token) bool {
	if len(tokens) < 2 || tokens[0].Kind != tokName || src[tokens[0].Start]-'a' >= 26 {
		return false
	}
	next := tokens[1].Kind
	return next == tokName || next == opStar || isKeyword(next) || next == opLeftBracket && tokens[1].Start > tokens[0].End
}

// endOfList returns the first token from i on, outside brackets, that is of the
// given kind or a closer, or else the last token.
func endOfList(tokens []language.Token, i int, kind grammar.Terminal) int {
	for depth := 0; i < len(tokens); i++ {
		switch k := tokens[i].Kind; {
		case depth == 0 && (k == kind || isCloser(k)):
			return i
		case isOpener(k):
			depth++
		case isCloser(k):
			depth--
		}
	}
	return len(tokens) - 1
}

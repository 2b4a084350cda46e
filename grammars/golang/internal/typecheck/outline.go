package typecheck

import (
	"bytes"
	"go/token"
	"path"
	"strconv"
	"strings"

	"github.com/darn/darn/grammars/golang/internal/sources"
	"github.com/darn/darn/grammars/internal/text"
)

// An outline lists the top-level declarations of a file. It comes from the tokens
// alone, which is several times faster than parsing and works on broken files.
type outline struct {
	src []byte
	// fileName is empty for a version of the file under repair.
	fileName string
	// name is the name of the file's package.
	name string
	// header is the end of the package clause and the imports.
	header int
	// imports maps the name by which the file knows a package to its path.
	imports      map[string]string
	dotImports   []string
	declarations []*declaration
	// atoms counts the names and literals, unless the file was skimmed.
	atoms int
}

// A declaration is a function, a method, or a var, const or type with its group.
type declaration struct {
	file *outline
	text.Span
	names []string
	// receiver is the name of the type that a method belongs to.
	receiver string
}

func newOutline(src []byte) *outline {
	return outlineOf(src, src)
}

// skim is like newOutline, but passes over the bodies of functions unread.
func skim(src []byte) *outline {
	return outlineOf(src, blankBodies(src))
}

// blankBodies returns a copy of src with spaces in each body that plainly ends at
// the first "}" at the margin, as a formatted one does.
func blankBodies(src []byte) []byte {
	src = bytes.Clone(src)
	for rest := src; ; {
		_, function, found := bytes.Cut(rest, []byte("\nfunc "))
		if !found {
			return src
		}
		lineEnd := text.LineEnd(function, 0)
		rest = function[lineEnd:]
		if text.ByteAt(function, lineEnd-1) != '{' {
			continue
		}
		body, _, _ := bytes.Cut(rest, []byte("\nfunc "))
		body, _, found = bytes.Cut(body, []byte("\n}\n"))
		count := func(part string) int { return bytes.Count(body, []byte(part)) }
		if found && count("{") == count("}") && count("`") == 0 && count("/*")+count("*/") == 0 {
			for i := range body {
				body[i] = ' '
			}
		}
	}
}

// outlineOf outlines src by the tokens of scanned, which has the same offsets.
func outlineOf(src, scanned []byte) *outline {
	o := &outline{src: src, imports: map[string]string{}}
	// head gathers the tokens of a declaration that lie outside its braces.
	var head []lexeme
	var previous lexeme
	braces, depth := 0, 0
	for t := range scan(scanned) {
		startsFunction := previous.kind == token.FUNC && t.kind == token.IDENT && text.ByteAt(src, previous.Start-1) == '\n'
		if startsFunction && depth > 0 {
			head, braces, depth = append(head[:0], previous), 0, 0 // A bracket was left open.
		}
		previous = t
		switch t.kind {
		case token.IDENT, token.INT, token.FLOAT, token.IMAG, token.STRING, token.CHAR:
			o.atoms++
		case token.LBRACE:
			braces, depth = braces+1, depth+1
		case token.RBRACE:
			braces, depth = max(braces-1, 0), max(depth-1, 0)
		case token.LPAREN, token.LBRACK:
			depth++
		case token.RPAREN, token.RBRACK:
			depth = max(depth-1, 0)
		}
		if depth == 0 && t.kind == token.SEMICOLON {
			o.add(head)
			head = head[:0]
		} else if braces == 0 {
			head = append(head, t)
		}
	}
	return o
}

func (o *outline) text(t lexeme) string {
	return string(o.src[t.Start:t.End])
}

// add records the declaration whose tokens outside braces are head.
func (o *outline) add(head []lexeme) {
	if len(head) < 2 {
		return
	}
	d := &declaration{file: o, Span: text.Span{Start: head[0].Start, End: head[len(head)-1].End}}
	switch head[0].kind {
	case token.PACKAGE:
		o.name, o.header = o.text(head[1]), d.End
		return
	case token.IMPORT:
		if len(o.declarations) == 0 {
			o.addImports(head)
			o.header = d.End
		}
		return
	case token.FUNC:
		d.names, d.receiver = o.functionName(head)
	case token.VAR, token.CONST, token.TYPE:
		d.names = o.specNames(head)
	default:
		return
	}
	o.declarations = append(o.declarations, d)
}

func (o *outline) addImports(head []lexeme) {
	for i, t := range head {
		if t.kind != token.STRING {
			continue
		}
		path, _ := strconv.Unquote(o.text(t))
		switch head[i-1].kind {
		case token.PERIOD:
			o.dotImports = append(o.dotImports, path)
		case token.IDENT:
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
	if sources.IsMajorVersion(name) && name != "v1" {
		name = path.Base(path.Dir(importPath))
	}
	name, _, _ = strings.Cut(strings.TrimSuffix(strings.TrimPrefix(name, "go-"), "-go"), ".")
	return strings.ToLower(strings.ReplaceAll(name, "-", ""))
}

func (o *outline) functionName(head []lexeme) (names []string, receiver string) {
	i := 1
	if head[i].kind == token.LPAREN {
		for inArguments := false; i < len(head) && head[i].kind != token.RPAREN; i++ {
			inArguments = inArguments || head[i].kind == token.LBRACK
			if head[i].kind == token.IDENT && !inArguments {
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
func (o *outline) specNames(head []lexeme) (names []string) {
	depth, level, naming := 0, 0, true
	if head[1].kind == token.LPAREN {
		level = 1
	}
	for i, t := range head[1:] {
		switch {
		case t.kind == token.LPAREN || t.kind == token.LBRACK:
			depth++
			naming = i == 0
		case t.kind == token.RPAREN || t.kind == token.RBRACK:
			depth--
		case t.kind == token.SEMICOLON:
			naming = depth == level
		case t.kind == token.IDENT && naming:
			names = append(names, o.text(t))
			naming = i+2 < len(head) && head[i+2].kind == token.COMMA
		}
	}
	return names
}

// whole returns the text of d.
func (d *declaration) whole() []byte {
	return d.file.src[d.Start:d.End]
}

// summary returns as much of d as other declarations can see: the text without
// what stands in function bodies and composite literals. With exported, it also
// hides the types of the fields that another package cannot use.
func (d *declaration) summary(exported bool) []byte {
	src := d.whole()
	var kept []byte
	tokens := lex(src)
	from, inStruct := 0, []bool{false}
	for i := 1; i < len(tokens); i++ {
		t, before := tokens[i], tokens[i-1].kind
		switch {
		case t.kind == token.LBRACE && (before == token.STRUCT || before == token.INTERFACE):
			inStruct = append(inStruct, before == token.STRUCT)
		case t.kind == token.RBRACE && len(inStruct) > 1:
			inStruct = inStruct[:len(inStruct)-1]
		case t.kind == token.LBRACE:
			i = endOfList(tokens, i+1, token.RBRACE)
			kept, from = append(kept, src[from:t.End]...), tokens[i].Start
		case exported && inStruct[len(inStruct)-1] && (before == token.SEMICOLON || before == token.LBRACE) && isPrivateField(src, tokens[i:]):
			i = endOfList(tokens, i+1, token.SEMICOLON) - 1
			kept, from = append(append(kept, src[from:t.End]...), " int"...), tokens[i].End
		}
	}
	return append(kept, src[from:]...)
}

// isPrivateField reports whether tokens start with one unexported name and a type.
func isPrivateField(src []byte, tokens []lexeme) bool {
	if len(tokens) < 2 || tokens[0].kind != token.IDENT || src[tokens[0].Start]-'a' >= 26 {
		return false
	}
	next := tokens[1].kind
	return next == token.IDENT || next == token.MUL || next.IsKeyword() || next == token.LBRACK && tokens[1].Start > tokens[0].End
}

// endOfList returns the first token from i on, outside brackets, that is of the
// given kind or a closer, or else the last token.
func endOfList(tokens []lexeme, i int, kind token.Token) int {
	for depth := 0; i < len(tokens); i++ {
		switch k := tokens[i].kind; {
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

package golang

import (
	"go/types"
	"strings"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// declarations mends declarations in a form or a place that Go does not allow.
func (p *proposer) declarations() {
	head := p.head
	if head == p.last() {
		return
	}
	outer := p.enclosing(head)
	afterNames := head
	for p.kind(afterNames) == tokName && p.kind(afterNames+1) == opComma {
		afterNames += 2
	}
	afterNames++
	switch {
	case p.kind(head) == tokName && p.kind(afterNames) == opColonEqual && outer == 0:
		p.add("declare-with-var", "declare it with 'var'", text.Insert(p.start(head), "var "), p.replace(afterNames, afterNames, "="))
	case p.kind(head) == tokName && p.kind(afterNames) == opEqual && outer == 0:
		p.add("declare-with-var", "declare it with 'var'", text.Insert(p.start(head), "var "))
	case p.kind(head) == tokName && p.kind(head+1) == tokName && (p.kind(head+2) == opEqual || p.tail == head+1) && isPredeclaredType(p.word(head)):
		p.add("type-after-name", "put the type after the name", p.replace(head, head+1, "var "+p.word(head+1)+" "+p.word(head)))
	case p.kind(head+1) == tokName && p.kind(head+2) == opLeftBrace && (p.is(head, kwStruct, kwInterface) || p.word(head) == "class"):
		form := strings.Replace(p.word(head), "class", "struct", 1)
		p.add("declare-with-type", "declare it with 'type'", p.replace(head, head+1, "type "+p.word(head+1)+" "+form))
	case p.kind(head) == kwFunc && p.kind(head+1) == tokName && p.kind(outer-1) == kwInterface:
		p.add("foreign-keyword", "delete 'func'", text.Delete(p.start(head), p.start(head+1)))
	case p.kind(head) == kwFunc && p.kind(head+1) == tokName && outer > 0 && p.width(head) > 0:
		p.add("nested-function", "assign a function literal", p.replace(head, head+1, p.word(head+1)+" := func"))
	case p.kind(head) == kwImport && p.at == head:
		p.moveImport()
	}
	p.sliceForms()
	p.typeColons()
	for i := head; i <= p.at; i++ {
		if p.is(i, kwInterface, kwStruct) && p.kind(i+2) != opRightBrace && p.kind(head) != kwType {
			p.add("empty-braces", "insert '{}'", text.Insert(p.end(i), "{}"))
		}
	}
}

// typeColons deletes the colons that other languages put before the types of
// fields, parameters and results, and the commas that end such fields.
func (p *proposer) typeColons() {
	opener := p.enclosing(p.at)
	closer, fields := p.closer(opener), p.kind(opener-1) == kwStruct
	if p.kind(p.at) != opColon || !fields && (p.kind(opener) != opLeftParen || !p.hasFunc(p.clauseHead(opener), opener)) {
		return
	}
	var edits []language.Edit
	for i := p.at; i <= closer+1 && len(edits) < nearby; i++ {
		switch inside := p.enclosing(i) == opener; {
		case p.kind(i) == opColon && (inside || i > closer):
			edits = append(edits, text.Replace(p.end(i-1), p.start(i+1), " "))
		case p.kind(i) == opComma && inside && fields && p.endsLine(i):
			edits = append(edits, p.replace(i, i, ""))
		}
	}
	if len(edits) > 1 {
		p.add("type-colons", "delete the colons before the types", edits...)
	}
}

func isPredeclared(name string) bool {
	return types.Universe.Lookup(name) != nil
}

func isPredeclaredType(name string) bool {
	_, isType := types.Universe.Lookup(name).(*types.TypeName)
	return isType
}

// moveImport moves an import that follows a declaration up to the other imports.
func (p *proposer) moveImport() {
	last := p.lineTail(p.head)
	if p.kind(p.head+1) == opLeftParen {
		last = p.closer(p.head + 1)
	}
	after := 2
	for p.kind(1) == kwPackage && p.kind(after+1) == kwImport && after+1 < p.head {
		if after = p.lineTail(after + 1); p.kind(after) == opLeftParen {
			after = max(p.closer(after), after)
		}
	}
	if last > 0 && after+1 < p.head {
		p.add("move-import", "move the import to the top",
			text.Insert(text.LineEnd(p.Text, p.end(after)), "\n\n"+p.span(p.head, last)), p.removeLines(p.head, last))
	}
}

// sliceForms rewrites T[] and [1, 2] as Go has them.
func (p *proposer) sliceForms() {
	opener := p.enclosing(p.at)
	if p.kind(opener) != opLeftBracket {
		return
	}
	closer := p.closer(opener)
	if closer == opener+1 && p.kind(opener-1) == tokName && p.touches(opener-1) {
		first := opener - 1
		if p.kind(first-1) == opDot && p.kind(first-2) == tokName {
			first -= 2
		}
		p.add("brackets-before-type", "put '[]' before the type", text.Insert(p.start(first), "[]"), p.replace(opener, closer, ""))
		return
	}
	if closer <= opener+1 {
		return
	}
	if p.kind(opener-1) == tokName && p.kind(opener-2) == opRightBracket {
		p.add("literal-braces", "use braces for the elements", p.replace(opener, opener, "{"), p.replace(closer, closer, "}"))
	}
	element := "any"
	switch first := p.word(opener + 1); {
	case endsOperand(p.kind(opener - 1)):
		return
	case p.kind(opener+1) == tokString:
		element = "string"
	case p.kind(opener+1) == tokNumber && strings.Contains(first, "."):
		element = "float64"
	case p.kind(opener+1) == tokNumber:
		element = "int"
	}
	p.add("slice-literal", "make it a []"+element+" literal", p.replace(opener, opener, "[]"+element+"{"), p.replace(closer, closer, "}"))
}

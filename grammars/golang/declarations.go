package golang

// These rules mend declarations and types in a form or a place that Go does not allow.

import (
	"go/types"
	"strings"

	"github.com/darn/darn/grammars/internal/rules"
	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

var (
	declareWithVar     = rules.Kind{Name: "declare-with-var", Title: "declare it with 'var'", Cause: "outside a function, a variable needs 'var'"}
	declareLocal       = rules.Kind{Name: "declare-with-var-typed", Title: declareWithVar.Title, Cause: "a variable with a type needs 'var'", Evident: true}
	keywordInGroup     = rules.Kind{Name: "drop-keyword-in-group", Title: "delete '%[1]s'", Cause: "the group has its '%[1]s' already", Evident: true}
	blankImport        = rules.Kind{Name: "blank-import", Title: "replace '-' with '_'", Cause: "expected '_', found '-'", Evident: true}
	deleteUnfinished   = rules.Kind{Name: "delete-line-unfinished", Title: "delete the line", Cause: "the declaration is not finished"}
	declareConstant    = rules.Kind{Name: "declare-with-const", Title: "declare it with 'const'", Cause: "a constant needs 'const'"}
	declareWithType    = rules.Kind{Name: "declare-with-type", Title: "declare it with 'type'", Cause: "a type is declared with 'type'"}
	typeAfterName      = rules.Kind{Name: "type-after-name", Title: "put the type after the name", Cause: "the type comes after the name"}
	interfaceMethod    = rules.Kind{Name: "interface-method", Title: "delete 'func'", Cause: "an interface's method has no 'func'"}
	nestedFunction     = rules.Kind{Name: "nested-function", Title: "assign a function literal", Cause: "a function inside another has no name"}
	emptyBraces        = rules.Kind{Name: "empty-braces", Title: "insert '{}'", Cause: "expected '{}'"}
	deleteArrow        = rules.Kind{Name: "delete-arrow", Title: "delete '->'", Cause: "the result follows the parameters with no '->'"}
	aliasFirst         = rules.Kind{Name: "alias-first", Title: "put the name before the path", Cause: "an import's name comes before its path"}
	moveImport         = rules.Kind{Name: "move-import", Title: "move the import to the top"}
	bracketsBeforeType = rules.Kind{Name: "brackets-before-type", Title: "put '[]' before the type", Cause: "'[]' comes before the type"}
	sliceLiteral       = rules.Kind{Name: "slice-literal", Title: "make it a []%[1]s literal", Cause: "a slice needs its type and braces"}
	plainComment       = rules.Kind{Name: "plain-comment", Title: "make it a plain comment"}
)

func mendDeclarations(s *rules.Site) {
	head := s.First
	outer := s.Enclosing(head)
	afterNames := head + 1
	for s.Kind(afterNames) == opComma && s.Kind(afterNames+1) == tokName {
		afterNames += 2
	}
	named := s.Kind(head+1) == tokName
	switch {
	case s.Kind(head) == tokName && s.Among(afterNames, opColonEqual, opEqual) && outer < 0:
		declareAtTop(s, afterNames)
	case named && s.Kind(head) == tokName && s.Kind(head+2) == opColonEqual && isPredeclaredType(s.Word(head+1)):
		s.Add(declareLocal, text.Insert(s.Start(head), "var "), s.Rewrite(head+2, head+2, "="))
	case named && s.Kind(head) == kwFunc && s.Among(head+2, kwStruct, kwInterface) && s.Kind(head+3) == opLeftBrace:
		s.Add(declareWithType.EvidentIf(true), s.Rewrite(head, head, "type"))
	case named && isPredeclaredType(s.Word(head)) && (s.Kind(head+2) == opEqual || s.Last == head+1):
		s.Add(typeAfterName, s.Rewrite(head, head+1, "var "+s.Word(head+1)+" "+s.Word(head)))
	case named && s.Kind(head+2) == opLeftBrace && s.Spelt(head, "struct", "interface", "class"):
		form := strings.Replace(s.Word(head), "class", "struct", 1)
		s.Add(declareWithType, s.Rewrite(head, head+1, "type "+s.Word(head+1)+" "+form))
	case s.Kind(outer) == opLeftParen && s.At == head && s.Kind(outer-1) == s.Kind(head) && s.Indentation(head) != s.Indentation(outer):
		s.Add(keywordInGroup.With(s.Word(head)), text.Delete(s.Start(head), s.Start(head+1)))
	case s.Kind(outer-1) == kwImport && s.Spelt(head, "-") && s.Kind(head+1) == tokString && s.Spelt(s.Previous(head)-1, "_"):
		s.Add(blankImport, s.Rewrite(head, head, "_"))
	case named && s.Kind(head) == tokName && s.Last == head+1 && isPredeclaredType(s.Word(head+1)) && s.HoldsStatements(outer):
		s.Add(declareLocal, text.Insert(s.Start(head), "var "))
	case named && s.Kind(head) == kwFunc && s.Kind(outer-1) != kwInterface && outer >= 0 && s.Indentation(head) != "":
		s.Add(nestedFunction, s.Rewrite(head, head+1, s.Word(head+1)+" := func"))
	case named && s.Kind(head) == tokString && s.Last == head+1 && s.Kind(outer-1) == kwImport:
		s.Add(aliasFirst.EvidentIf(s.Uses(s.Word(head+1), head) > 1), s.Rewrite(head, head+1, s.Word(head+1)+" "+s.Word(head)))
	case s.Kind(head) == tokString && s.Spelt(head+1, "as") && s.Last == head+2 && s.Kind(outer-1) == kwImport:
		s.Add(aliasFirst.EvidentIf(true), s.Rewrite(head, head+2, s.Word(head+2)+" "+s.Word(head)))
	case s.Kind(head) == kwImport && s.At == head:
		raiseImport(s)
	case text.HasAt(s.Text, s.Start(s.At), "//line "):
		s.Add(plainComment, text.Insert(s.Start(s.At)+len("//"), " "))
	}
	for _, i := range s.Nearby(len(s.Tokens)) {
		if s.Among(i, kwInterface, kwStruct) && s.Kind(i+2) != opRightBrace && s.Kind(head) != kwType {
			s.Add(emptyBraces, text.Insert(s.End(i), "{}"))
		}
		if s.Spells(i, "->") > 0 && s.Kind(i-1) == opRightParen {
			s.Add(deleteArrow, s.Remove(i, i+1))
		}
	}
	mendSlice(s)
	// A name that stands nowhere else was only begun.
	isBegun := s.Last == head+1 && s.Among(head, kwFunc, kwType, kwVar, kwConst) || s.Last == head && s.Among(outer-1, kwVar, kwStruct)
	if isBegun && s.Kind(s.Last) == tokName && s.Uses(s.Word(s.Last), head) < 2 {
		s.Add(deleteUnfinished, text.RemoveLines(s.Text, s.Start(head), s.End(s.Last)))
	}
}

// declareAtTop mends an assignment outside a function, whose mark is the given token.
// A literal that follows a constant is one too.
func declareAtTop(s *rules.Site, mark int) {
	above := s.Previous(s.First)
	if s.Is(above, syntax.Closer) {
		above = s.Partner(above)
	}
	isConstant := s.Kind(s.LineFirst(above)) == kwConst && s.Last == mark+1 && s.Is(s.Last, syntax.String|syntax.Number)
	if isConstant && s.Kind(mark) == opEqual {
		s.Add(declareConstant.EvidentIf(s.Indentation(s.First) == "" || s.Kind(s.Previous(s.First)) != opRightParen), text.Insert(s.Start(s.First), "const "))
	}
	kind := declareWithVar.EvidentIf(s.Indentation(s.First) == "" && (!isConstant || s.Kind(mark) != opEqual))
	s.Add(kind, text.Insert(s.Start(s.First), "var "), s.Rewrite(mark, mark, "="))
}

func isPredeclaredType(name string) bool {
	_, isType := types.Universe.Lookup(name).(*types.TypeName)
	return isType
}

// raiseImport moves an import that follows a declaration up to the other imports.
func raiseImport(s *rules.Site) {
	end := s.ScanTo(s.First)
	above := s.ScanTo(0) // the end of the package clause
	for s.Kind(above+1) == kwImport && above+1 < s.First {
		above = s.ScanTo(above + 1)
	}
	if s.Kind(0) == kwPackage && above+1 < s.First && s.Kind(end) == tokNewline {
		moved := text.Insert(text.LineEnd(s.Text, s.Start(above)), "\n\n"+s.Between(s.First, end-1))
		s.Add(moveImport, moved, text.RemoveLines(s.Text, s.Start(s.First), s.End(end-1)))
	}
}

// mendSlice rewrites T[] and [1, 2] as Go has them.
func mendSlice(s *rules.Site) {
	opener := s.Enclosing(s.At)
	closer := s.Partner(opener)
	if s.Kind(opener) != opLeftBracket || closer < 0 {
		return
	}
	if closer == opener+1 && s.Kind(opener-1) == tokName && s.Touches(opener) {
		first := opener - 1
		if s.Kind(first-1) == opDot {
			first -= 2
		}
		s.Add(bracketsBeforeType, text.Insert(s.Start(first), "[]"), s.Rewrite(opener, closer, ""))
	}
	if closer == opener+1 || s.Is(opener-1, syntax.EndsOperand) {
		return
	}
	element := elementType(s.View, opener)
	s.Add(sliceLiteral.With(element), s.Rewrite(opener, opener, "[]"+element+"{"), s.Rewrite(closer, closer, "}"))
}

// Package strict finds the syntax errors that Go's compiler reports and go/parser
// leaves to the type checker, such as a method with no receiver.
//
// The grammar refuses those of this file too, so they are looked for in a tree,
// and only in the few files that the grammar refuses. Jumps with nowhere to go
// (jumps.go) are beyond a grammar. For them, screen.go picks from the tokens of
// every file the few functions that are worth parsing.
package strict

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// Find returns the first fault in a tree that go/parser has no complaint about, or nil.
func Find(tree *ast.File) *language.Fault {
	f := finder{tree: tree}
	ast.PreorderStack(tree, nil, func(node ast.Node, around []ast.Node) bool {
		f.inspect(node, around)
		return true
	})
	return f.found
}

// Mend implements [language.Language.Mend]. Only two of the faults have a plain repair.
func Mend(s *language.Source, fault *language.Fault) []language.Patch {
	at := fault.Offset
	switch text.ByteAt(s.Text, at) {
	case '~':
		return []language.Patch{{Kind: "complement", Title: "replace '~' with '^'", Edits: []language.Edit{text.Replace(at, at+1, "^")}}}
	case ':':
		return []language.Patch{{Kind: "assign-in-post", Title: "replace ':=' with '='", Edits: []language.Edit{text.Delete(at, at+1)}}}
	}
	return nil
}

type finder struct {
	tree  *ast.File
	found *language.Fault
	// labels holds the labels of each function that has a goto.
	labels map[ast.Node]map[string]bool
}

func (f *finder) refuse(at token.Pos, format string, args ...any) {
	offset := int(at - f.tree.FileStart)
	if f.found == nil || offset < f.found.Offset {
		f.found = &language.Fault{Offset: offset, Message: fmt.Sprintf(format, args...), BreaksRule: true}
	}
}

// inspect checks one node. around holds the nodes that contain it, the nearest last.
func (f *finder) inspect(node ast.Node, around []ast.Node) {
	switch n := node.(type) {
	case *ast.FuncDecl:
		f.receiver(n.Recv)
	case *ast.InterfaceType:
		for _, element := range n.Methods.List {
			if len(element.Names) == 0 && hasValueArgument(element.Type) {
				f.refuse(element.Pos(), "a type argument must be a type")
			}
		}
	case *ast.AssignStmt:
		if n.Tok != token.ASSIGN && n.Tok != token.DEFINE && len(n.Lhs)+len(n.Rhs) > 2 {
			f.refuse(n.TokPos, "'%s' takes one operand on each side", n.Tok)
		}
		f.declaresNames(n)
	case *ast.ForStmt:
		if post, ok := n.Post.(*ast.AssignStmt); ok && post.Tok == token.DEFINE {
			f.refuse(post.TokPos, "the last part of a 'for' header cannot declare a variable")
		}
	case *ast.TypeSwitchStmt:
		if guard, ok := n.Assign.(*ast.AssignStmt); ok && !isName(guard.Lhs[0]) {
			f.refuse(guard.Pos(), "a type switch can declare only a name")
		}
	case *ast.CompositeLit:
		if isValue(n.Type) {
			f.refuse(n.Lbrace, "a composite literal must start with a type")
		}
	case *ast.TypeAssertExpr:
		if n.Type == nil && !isGuard(around) {
			f.refuse(n.Lparen, "'.(type)' is allowed only in the header of a type switch")
		}
	case *ast.UnaryExpr:
		if n.Op == token.TILDE && !inConstraint(around) {
			f.refuse(n.OpPos, "'~' is allowed only in a type constraint; the bitwise complement is '^'")
		}
	case *ast.BranchStmt:
		f.jump(n, around)
	}
}

// declaresNames refuses "10 := n", and the "-n := 1" of a pasted diff. The grammar
// shows where the slip is, so it is repaired like any other.
func (f *finder) declaresNames(n *ast.AssignStmt) {
	for _, left := range n.Lhs {
		if n.Tok == token.DEFINE && isValue(left) && f.found == nil {
			f.found = &language.Fault{Offset: int(left.Pos() - f.tree.FileStart), Message: "only a name can stand before ':='"}
		}
	}
}

func (f *finder) receiver(list *ast.FieldList) {
	if list == nil {
		return
	}
	if list.NumFields() != 1 {
		f.refuse(list.Opening, "a method must have exactly one receiver")
	} else if dots, ok := list.List[0].Type.(*ast.Ellipsis); ok {
		f.refuse(dots.Pos(), "a receiver cannot have '...'")
	}
}

func isName(e ast.Expr) bool {
	_, ok := e.(*ast.Ident)
	return ok
}

// hasValueArgument reports whether a union starts with a type such as T[1].
func hasValueArgument(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.BinaryExpr:
		return hasValueArgument(e.X)
	case *ast.IndexExpr:
		return isValue(e.Index)
	case *ast.IndexListExpr:
		return isValue(e.Indices[0])
	}
	return false
}

// isValue reports whether e cannot be a type, whatever its names mean.
func isValue(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.BasicLit, *ast.CompositeLit, *ast.FuncLit, *ast.SliceExpr, *ast.TypeAssertExpr, *ast.CallExpr,
		*ast.UnaryExpr, *ast.BinaryExpr:
		return true
	case *ast.StarExpr:
		return isValue(e.X)
	case *ast.ParenExpr:
		return isValue(e.X)
	case *ast.IndexExpr:
		return isValue(e.X) || isValue(e.Index)
	case *ast.IndexListExpr:
		return isValue(e.X)
	}
	return false
}

// isGuard reports whether around are those of the x.(type) of a type switch.
func isGuard(around []ast.Node) bool {
	typeSwitch, ok := around[len(around)-2].(*ast.TypeSwitchStmt)
	return ok && typeSwitch.Assign == around[len(around)-1]
}

// inConstraint reports whether around are those of a term in a list of fields. Of
// such lists, go/parser lets only constraints have a '~'.
func inConstraint(around []ast.Node) bool {
	for _, node := range slices.Backward(around) {
		switch node.(type) {
		case *ast.BinaryExpr, *ast.ParenExpr:
		case *ast.Field:
			return true
		default:
			return false
		}
	}
	return false
}

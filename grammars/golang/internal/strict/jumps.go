package strict

// A break, continue, goto or fallthrough must have somewhere to go in its function.

import (
	"go/ast"
	"go/token"
	"slices"
)

func (f *finder) jump(jump *ast.BranchStmt, around []ast.Node) {
	around = inFunction(around)
	switch {
	case jump.Tok == token.FALLTHROUGH:
		if !fallsIntoCase(jump, around) {
			f.refuse(jump.Pos(), "'fallthrough' must end a case that another follows, in a switch on values")
		}
	case jump.Tok == token.GOTO:
		if jump.Label != nil && !f.labelsOf(around[0])[jump.Label.Name] {
			f.refuse(jump.Label.Pos(), "the function has no label '%s'", jump.Label.Name)
		}
	case hasTarget(jump, around):
	case jump.Label != nil:
		f.refuse(jump.Label.Pos(), "no %s around this '%s' has the label '%s'", targets[jump.Tok], jump.Tok, jump.Label.Name)
	default:
		f.refuse(jump.Pos(), "'%s' is outside a %s", jump.Tok, targets[jump.Tok])
	}
}

var targets = [...]string{token.BREAK: "loop, switch or select", token.CONTINUE: "loop"}

// inFunction returns the innermost function among around, and what follows it.
func inFunction(around []ast.Node) []ast.Node {
	for i, node := range slices.Backward(around) {
		switch node.(type) {
		case *ast.FuncDecl, *ast.FuncLit:
			return around[i:]
		}
	}
	return around
}

// hasTarget reports whether a break or a continue is in a statement that it can leave.
func hasTarget(jump *ast.BranchStmt, around []ast.Node) bool {
	for i, node := range slices.Backward(around) {
		fits := false
		switch node.(type) {
		case *ast.ForStmt, *ast.RangeStmt:
			fits = true
		case *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.SelectStmt:
			fits = jump.Tok == token.BREAK
		}
		if !fits {
			continue
		}
		labelled, ok := around[i-1].(*ast.LabeledStmt)
		if jump.Label == nil || ok && labelled.Label.Name == jump.Label.Name {
			return true
		}
	}
	return false
}

func fallsIntoCase(jump ast.Node, around []ast.Node) bool {
	statement, i := jump, len(around)-1
	for isLabel(around[i]) {
		statement, i = around[i], i-1
	}
	clause, ok := around[i].(*ast.CaseClause)
	if !ok {
		return false
	}
	last := len(clause.Body) - 1
	for isEmpty(clause.Body[last]) {
		last--
	}
	valueSwitch, ok := around[i-2].(*ast.SwitchStmt)
	return ok && clause.Body[last] == statement && valueSwitch.Body.List[len(valueSwitch.Body.List)-1] != clause
}

func isLabel(node ast.Node) bool {
	_, ok := node.(*ast.LabeledStmt)
	return ok
}

func isEmpty(node ast.Node) bool {
	_, ok := node.(*ast.EmptyStmt)
	return ok
}

// labelsOf returns the labels of a function, without those of the functions within.
func (f *finder) labelsOf(function ast.Node) map[string]bool {
	if labels, known := f.labels[function]; known {
		return labels
	}
	labels := map[string]bool{}
	ast.Inspect(function, func(node ast.Node) bool {
		if labelled, ok := node.(*ast.LabeledStmt); ok {
			labels[labelled.Label.Name] = true
		}
		_, isLiteral := node.(*ast.FuncLit)
		return !isLiteral || node == function
	})
	if f.labels == nil {
		f.labels = map[ast.Node]map[string]bool{}
	}
	f.labels[function] = labels
	return labels
}

// Package newest parses and formats the newest Go, whichever release built darn.
//
// The standard library knows only the syntax of its own release. Go 1.27 added
// type parameters to methods, and the letters of Unicode 17 to names. An older
// go/parser reads such parameters, complains and drops them, so this package
// drops the complaint and puts them back.
package newest

import (
	"bytes"
	"errors"
	"go/ast"
	"go/format"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
)

// Parse is like [parser.ParseFile]. It returns the errors in the order of their
// offsets, and a tree even then. In the tree, an older letter stands for each
// one that go/scanner does not know.
func Parse(fileSet *token.FileSet, src []byte) (*ast.File, scanner.ErrorList) {
	tree, faults := parse(fileSet, src, parser.SkipObjectResolution)
	if len(faults) == 0 {
		return tree, nil
	}
	if plain, changed := replaceNewLetters(src); changed {
		tree, faults = parse(fileSet, plain, parser.SkipObjectResolution)
	}
	// They come sorted by lines, which a line directive may have renumbered.
	slices.SortStableFunc(faults, func(a, b *scanner.Error) int { return a.Pos.Offset - b.Pos.Offset })
	return tree, faults
}

// Format is like [format.Source].
func Format(src []byte) ([]byte, error) {
	formatted, err := format.Source(src)
	if err == nil {
		return formatted, nil
	}
	fileSet := token.NewFileSet()
	tree, faults := parse(fileSet, src, parser.SkipObjectResolution|parser.ParseComments)
	if len(faults) > 0 {
		return nil, faults
	}
	var out bytes.Buffer
	err = format.Node(&out, fileSet, tree)
	return out.Bytes(), err
}

// parse is go/parser with generic methods.
func parse(fileSet *token.FileSet, src []byte, mode parser.Mode) (*ast.File, scanner.ErrorList) {
	tree, faults := parseAsBuilt(fileSet, src, mode)
	if !slices.ContainsFunc(faults, refusesGenericMethod) {
		return tree, faults
	}
	// By default the parser reports one error a line, and gives up after ten.
	tree, faults = parseAsBuilt(fileSet, src, mode|parser.AllErrors)
	restoreTypeParameters(tree, src)
	return tree, slices.DeleteFunc(faults, refusesGenericMethod)
}

func parseAsBuilt(fileSet *token.FileSet, src []byte, mode parser.Mode) (*ast.File, scanner.ErrorList) {
	tree, err := parser.ParseFile(fileSet, "", src, mode)
	faults, _ := errors.AsType[scanner.ErrorList](err)
	return tree, faults
}

func refusesGenericMethod(fault *scanner.Error) bool {
	return fault.Msg == "method must have no type parameters"
}

// restoreTypeParameters gives the methods in the tree of src their type
// parameters. It finds them by parsing src again with blanks for the receivers.
func restoreTypeParameters(tree *ast.File, src []byte) {
	methods := map[token.Pos]*ast.FuncDecl{}
	functions := slices.Clone(src)
	for _, declaration := range tree.Decls {
		method, ok := declaration.(*ast.FuncDecl)
		if !ok || method.Recv == nil || !method.Recv.Closing.IsValid() {
			continue
		}
		methods[method.Pos()] = method
		for at := method.Recv.Pos(); at < min(method.Recv.End(), tree.FileEnd); at++ {
			functions[at-tree.FileStart] = ' '
		}
	}
	// The second tree must have the positions of the first.
	fileSet := token.NewFileSet()
	if before := int(tree.FileStart) - fileSet.Base(); before > 0 {
		fileSet.AddFile("", -1, before-1)
	}
	second, _ := parseAsBuilt(fileSet, functions, parser.SkipObjectResolution|parser.AllErrors)
	for _, declaration := range second.Decls {
		if function, ok := declaration.(*ast.FuncDecl); ok && methods[function.Pos()] != nil {
			methods[function.Pos()].Type.TypeParams = function.Type.TypeParams
		}
	}
}

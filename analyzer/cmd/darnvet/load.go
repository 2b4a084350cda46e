package main

import (
	"cmp"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// A program is the packages to analyze. Each Go file is in just one of them.
type program struct {
	packages []*packages.Package
	// contents holds each file as it was before the analysis.
	contents map[string][]byte
}

// load asks the go command which files the patterns name. It resolves no imports,
// since they may be what is broken and the analyzer finds types for itself.
func load(patterns []string, tests bool) (*program, error) {
	listed, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedFiles, Tests: tests}, patterns...)
	if err != nil {
		return nil, err
	}
	if len(listed) == 0 {
		return nil, fmt.Errorf("%s matches no packages", strings.Join(patterns, " "))
	}
	p := &program{contents: map[string][]byte{}}
	fileSet := token.NewFileSet()
	slices.SortFunc(listed, func(a, b *packages.Package) int { return cmp.Compare(a.ID, b.ID) })
	for _, pkg := range listed {
		if strings.HasSuffix(pkg.ID, ".test") && pkg.Name == "main" && !slices.ContainsFunc(pkg.GoFiles, isGoFile) {
			continue // The go command has generated this package to run tests.
		}
		names := slices.DeleteFunc(slices.Concat(pkg.GoFiles, pkg.IgnoredFiles), func(name string) bool { return !isGoFile(name) })
		if len(names) == 0 && len(pkg.Errors) > 0 {
			return nil, errors.New(pkg.Errors[0].Msg)
		}
		// The checker wants these filled in, though the analyzer reads only bytes.
		pkg.Name, pkg.IgnoredFiles = cmp.Or(pkg.Name, "_"), nil
		pkg.Fset, pkg.Types, pkg.TypesSizes = fileSet, types.NewPackage(pkg.PkgPath, pkg.Name), &types.StdSizes{}
		for _, name := range names {
			if _, seen := p.contents[name]; seen {
				continue
			}
			if p.contents[name], err = os.ReadFile(name); err != nil {
				return nil, err
			}
			// Even for a broken clause there is a tree that says where the file starts.
			tree, _ := parser.ParseFile(fileSet, name, p.contents[name], parser.PackageClauseOnly)
			pkg.Syntax = append(pkg.Syntax, tree)
		}
		p.packages = append(p.packages, pkg)
	}
	return p, nil
}

func isGoFile(name string) bool {
	return strings.HasSuffix(name, ".go")
}

package main

import (
	"fmt"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"strings"

	"golang.org/x/tools/go/packages"
)

// A program is the packages to analyze. Each Go file is in just one of them.
type program struct {
	packages []*packages.Package
	// contents holds each file as it was before the analysis.
	contents map[string][]byte
}

// load finds and reads the files that the patterns name. It resolves no imports,
// since they may be what is broken and the analyzer finds types for itself.
func load(patterns []string, tests bool) (*program, error) {
	groups, err := findFiles(patterns, tests)
	if err != nil {
		return nil, err
	}
	if len(groups) == 0 {
		return nil, fmt.Errorf("%s matches no packages", strings.Join(patterns, " "))
	}
	p := &program{contents: map[string][]byte{}}
	fileSet := token.NewFileSet()
	for _, g := range groups {
		// The checker wants these filled in, though the analyzer reads only bytes.
		pkg := &packages.Package{
			ID: g.id, PkgPath: g.id, Name: "_",
			Fset: fileSet, Types: types.NewPackage(g.id, "_"), TypesSizes: &types.StdSizes{},
		}
		for _, name := range g.files {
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

package analyzer

import (
	"go/build/constraint"
	"go/scanner"
	"go/token"
)

// constraintErrors returns the faults of the //go:build lines above a Go file's
// package clause. To the parser they are comments, but the go command refuses the file.
func constraintErrors(content []byte) (found []Error) {
	file := token.NewFileSet().AddFile("", -1, len(content))
	var s scanner.Scanner
	s.Init(file, content, nil, scanner.ScanComments)
	seen := false
	for {
		pos, kind, comment := s.Scan()
		if kind != token.COMMENT {
			return found
		}
		if !constraint.IsGoBuild(comment) {
			continue
		}
		e := Error{Rule: RuleSyntax, Start: file.Offset(pos), End: file.Offset(pos) + len(comment)}
		if _, err := constraint.Parse(comment); err != nil {
			e.Message = "invalid //go:build line: " + err.Error()
		} else if seen {
			e.Message = "a second //go:build line"
		}
		if e.Message != "" {
			found = append(found, e)
		}
		seen = true
	}
}

package analyzer_test

import (
	"context"
	"fmt"
	"log"

	"github.com/darn/darn/analyzer"
)

func ExampleChecker_Check() {
	checker, err := analyzer.New(analyzer.Options{Top: 1})
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = checker.Close() }()

	content := []byte("def double(x)\n    return 2 * x\n")
	result := checker.Check(context.Background(), analyzer.File{Path: "double.py", Content: content})
	if result.Err != nil {
		fmt.Println("not checked:", result.Err)
		return
	}
	for _, e := range result.Errors {
		at := result.Position(e.Start)
		fmt.Printf("%s:%d:%d: %s\n", result.Path, at.Line, at.Column, e.Message)
		for _, repair := range e.Repairs {
			fmt.Println("repair:", repair.Title)
		}
	}
	fmt.Printf("%s", analyzer.Apply(content, result.SafeFix()))
	// Output:
	// double.py:1:14: expected ':'
	// repair: insert ':'
	// def double(x):
	//     return 2 * x
}

func ExampleChecker_CheckAll() {
	checker, err := analyzer.New(analyzer.Options{CheckOnly: true})
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = checker.Close() }()

	files := []analyzer.File{
		{Path: "main.go", Content: []byte("package main\n")},
		{Path: "sizes.json", Content: []byte("[1 2]\n")},
		{Path: "notes.txt", Content: []byte("((\n")},
	}
	err = checker.CheckAll(context.Background(), files, func(result analyzer.Result) {
		fmt.Printf("%s %q %d %v\n", result.Path, result.Language, len(result.Errors), result.Err)
	})
	if err != nil {
		fmt.Println("stopped:", err)
	}
	// Output:
	// main.go "go" 0 <nil>
	// sizes.json "json" 1 <nil>
	// notes.txt "" 0 <nil>
}

func ExampleOptions_grammars() {
	checker, err := analyzer.New(analyzer.Options{
		Grammars: map[string]string{"schema": "../fixtures/schema/schema.grammar"},
	})
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = checker.Close() }()

	content := []byte("package pets\n")
	result := checker.Check(context.Background(), analyzer.File{Language: "schema", Content: content})
	fmt.Printf("%s", analyzer.Apply(content, result.Fix(0)))
	// Output:
	// package pets;
}

package core_test

import (
	"context"
	"fmt"
	"log"

	"github.com/darn/darn/core"
)

func ExampleGrammar_Repairs() {
	g, err := core.Parse("call.grammar", []byte(`
%token NAME
call: NAME '(' (NAME (',' NAME)*)? ')'
`))
	if err != nil {
		log.Fatal(err)
	}
	tokens := []string{"NAME", "(", "NAME", ",", "NAME"}
	for repair, err := range g.Repairs(context.Background(), tokens, 1) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%v %+v\n", repair.Tokens, repair.Edits)
	}
	// Output:
	// [NAME ( NAME , NAME )] [{From:5 To:5 Token:)}]
}

func ExampleGrammar_Near() {
	g, err := core.Parse("dyck.tidy", []byte("S -> S S | ( S ) | ( )"))
	if err != nil {
		log.Fatal(err)
	}
	words, err := g.Near(context.Background(), []string{"(", ")", ")"}, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(words.Count())
	for word := range words.Sample(7) {
		fmt.Println(word)
	}
	// Unordered output:
	// 3
	// [( )]
	// [( ( ) )]
	// [( ) ( )]
}

func ExampleGrammar_Complete() {
	g, err := core.Parse("sums.tidy", []byte("START -> N | START + N\nN -> 1 | - N"))
	if err != nil {
		log.Fatal(err)
	}
	words, err := g.Complete(context.Background(), []core.Slot{{Token: "1"}, {}, {Rule: "N", MaxLength: 2}})
	if err != nil {
		log.Fatal(err)
	}
	for word := range words.All() {
		fmt.Println(word)
	}
	// Output:
	// [1 + 1]
	// [1 + - 1]
}

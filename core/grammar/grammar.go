// Package grammar reads context-free grammars and compiles them to the normal
// form that the closure works on.
//
// Any grammar will do: ambiguous, left-recursive and empty rules all work.
package grammar

// A Terminal is a kind of token: an index into [Grammar.Terminals].
type Terminal uint16

// Every grammar starts with these terminals. No rule of a grammar file uses them.
const (
	// Unknown is the kind of text that is no token of the language.
	Unknown Terminal = iota
	// Gap stands where a token was deleted. The normal form allows it anywhere.
	Gap
	// Cut ends a fragment that stops before its file does.
	Cut
	// First is the first terminal that a grammar defines itself.
	First
)

// A Token describes a terminal.
type Token struct {
	// Name is the text of a literal, or the name of a class such as NUMBER.
	Name string
	// Literal says that Name is the token's only spelling.
	Literal bool
	// Pattern is the regular expression of a class, if the file gives one.
	Pattern string
}

// A Symbol is a terminal or a nonterminal in the body of a rule.
type Symbol struct {
	// Index is into [Grammar.Terminals] or [Grammar.Nonterminals].
	Index    int
	Terminal bool
}

// A Rule says that the nonterminal Head derives Body, which may be empty.
type Rule struct {
	Head int
	Body []Symbol
	// Line is where the rule stands in its file.
	Line int
}

// A Grammar is a context-free grammar with plain rules: groups, options and
// repetitions are already written out. It is immutable once built.
type Grammar struct {
	// Terminals is indexed by [Terminal], so its own tokens start at [First].
	Terminals    []Token
	Nonterminals []string
	Rules        []Rule
	// Start indexes Nonterminals.
	Start int
	// Classes lists the terminals that are not literals, as they were declared.
	Classes []Terminal
	// Skip holds regular expressions for the comments and spacing between tokens.
	Skip []string
	// Source is the text that [Parse] read.
	Source string
}

// Lookup returns the terminal with the given name, or [Unknown].
func (g *Grammar) Lookup(name string) Terminal {
	for t := int(First); t < len(g.Terminals); t++ {
		if g.Terminals[t].Name == name {
			return Terminal(t)
		}
	}
	return Unknown
}

// Package oracle gives tests random grammars and their words by brute force. It
// shares no code with the algorithms that it checks.
package oracle

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/darn/darn/core/grammar"
)

// Alphabet spells the terminals of a random grammar, from [grammar.First] on.
const Alphabet = "abc"

// Random returns the file of a small grammar over [Alphabet], with the rules A
// to at most D. It is often ambiguous, and may have empty, cyclic and useless rules.
func Random(rng *rand.Rand) string {
	heads := "ABCD"[:1+rng.IntN(4)]
	text := "%token a b c\n"
	for _, head := range heads {
		bodies := make([]string, 1+rng.IntN(4))
		for i := range bodies {
			bodies[i] = "()"
			for range rng.IntN(5) {
				symbols := Alphabet + heads
				bodies[i] += fmt.Sprintf(" %c", symbols[rng.IntN(len(symbols))])
			}
		}
		text += fmt.Sprintf("%c: %s\n", head, strings.Join(bodies, " | "))
	}
	return text
}

// Words returns for each nonterminal of g, a grammar over [Alphabet], its words
// of at most limit letters.
func Words(g *grammar.Grammar, limit int) []map[string]bool {
	return derive(g, func(word string) (string, bool) { return word, len(word) <= limit })
}

// Prefixes returns the first limit letters of each word of each nonterminal.
func Prefixes(g *grammar.Grammar, limit int) []map[string]bool {
	return derive(g, func(word string) (string, bool) { return word[:min(limit, len(word))], true })
}

// derive applies every rule to every word, as trim leaves it, until none is new.
func derive(g *grammar.Grammar, trim func(string) (string, bool)) []map[string]bool {
	words := make([]map[string]bool, len(g.Nonterminals))
	for i := range words {
		words[i] = map[string]bool{}
	}
	for changed := true; changed; {
		changed = false
		for _, rule := range g.Rules {
			made := map[string]bool{"": true}
			for _, s := range rule.Body {
				if s.Terminal {
					made = join(made, map[string]bool{g.Terminals[s.Index].Name: true}, trim)
				} else {
					made = join(made, words[s.Index], trim)
				}
			}
			for word := range made {
				changed = changed || !words[rule.Head][word]
				words[rule.Head][word] = true
			}
		}
	}
	return words
}

func join(lefts, rights map[string]bool, trim func(string) (string, bool)) map[string]bool {
	joined := map[string]bool{}
	for left := range lefts {
		for right := range rights {
			if word, keep := trim(left + right); keep {
				joined[word] = true
			}
		}
	}
	return joined
}

// Kinds returns the terminals that word spells.
func Kinds(word string) []grammar.Terminal {
	kinds := make([]grammar.Terminal, len(word))
	for i := range kinds {
		kinds[i] = grammar.First + grammar.Terminal(strings.IndexByte(Alphabet, word[i]))
	}
	return kinds
}

// Spell is the inverse of [Kinds].
func Spell(kinds []grammar.Terminal) string {
	word := make([]byte, len(kinds))
	for i, kind := range kinds {
		word[i] = Alphabet[kind-grammar.First]
	}
	return string(word)
}

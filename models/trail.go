package models

// The decoder's words differ from their fragment in a few tokens. A trail remembers how
// the models read the fragment, so that they read a word only where it differs.

import (
	"github.com/darn/darn/core/grammar"
	"github.com/darn/darn/models/internal/features"
)

// A trail is the reading of a fragment by the best model of the language.
type trail struct {
	word []grammar.Terminal
	// readers holds the reader before each token, and then after the last.
	readers []reader
	// costs holds what each token is charged.
	costs []float32
}

func (r *Ranker) newTrail(fragment []grammar.Terminal) *trail {
	t := &trail{word: withoutCut(fragment), readers: make([]reader, 0, len(fragment)+1)}
	reader := r.startReading()
	reader.plain = r.automaton == nil
	t.readers = append(t.readers, reader)
	for _, token := range t.word {
		t.costs = append(t.costs, total(reader.read(token)))
		t.readers = append(t.readers, reader)
	}
	return t
}

// fluency returns what the model charges for word.
func (t *trail) fluency(word []grammar.Terminal) float32 {
	word = withoutCut(word)
	shorter, head, tail := min(len(word), len(t.word)), 0, 0
	for head < shorter && word[head] == t.word[head] {
		head++
	}
	for head+tail < shorter && word[len(word)-1-tail] == t.word[len(t.word)-1-tail] {
		tail++
	}
	reader := t.readers[head]
	for i := head; i < len(word); i++ {
		left := len(word) - i
		if left > tail || !reader.remembersAs(&t.readers[len(t.word)-left]) {
			reader.read(word[i])
			continue
		}
		sum := total(reader.Fluency)
		for _, cost := range t.costs[len(t.word)-left:] {
			sum += cost // One by one, since the order changes the rounding.
		}
		return sum
	}
	return total(reader.Fluency)
}

func total(f features.Fluency) float32 { return f.Ngram + f.Automaton }

func withoutCut(word []grammar.Terminal) []grammar.Terminal {
	if last := len(word) - 1; last >= 0 && word[last] == grammar.Cut {
		return word[:last]
	}
	return word
}

package workbench

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/darn/darn/core"
	"github.com/darn/darn/core/grammar"
)

// A Question is a line of tokens, perhaps with holes, to be answered by a grammar.
type Question struct {
	// Foreign lists the words that are no token of the grammar.
	Foreign []string
	// HasHoles says that the question is a template.
	HasHoles bool

	bench *Bench
	slots []core.Slot
}

// Words is the answer to a question.
type Words = core.Words

// Ask reads tokens that are separated by spaces. Each is the name of a token, or
// text that the language reads as one.
func (b *Bench) Ask(tokens string) *Question {
	q, names := &Question{bench: b}, b.Tokens()
	for word := range strings.FieldsSeq(tokens) {
		q.addToken(word, names)
	}
	return q
}

// AskTemplate is like [Bench.Ask], but "_" is a hole for any one token and "<A>"
// one for a phrase of A with at most maxLength tokens. Back quotes make either
// a plain token.
func (b *Bench) AskTemplate(template string, maxLength int) (*Question, error) {
	q, names := &Question{bench: b}, b.Tokens()
	for word := range strings.FieldsSeq(template) {
		angled := len(word) > 2 && word[0] == '<' && word[len(word)-1] == '>'
		switch {
		case word == "_":
			q.slots, q.HasHoles = append(q.slots, core.Slot{}), true
		case angled && slices.Contains(b.rules.Nonterminals, word[1:len(word)-1]):
			q.slots, q.HasHoles = append(q.slots, core.Slot{Rule: word[1 : len(word)-1], MaxLength: maxLength}), true
		case angled && !slices.Contains(names, word):
			return nil, fmt.Errorf("the grammar has no rule for %s", word)
		default:
			q.addToken(word, names)
		}
	}
	return q, nil
}

// addToken adds the token that word stands for. names is [Bench.Tokens].
func (q *Question) addToken(word string, names []string) {
	if !slices.Contains(names, word) {
		word, _ = grammar.Unquote(word)
	}
	b, kind := q.bench, grammar.Unknown
	if i := slices.Index(names, word); i >= 0 {
		kind = grammar.First + grammar.Terminal(i)
	} else if l, err := b.language(); err == nil { // A grammar need not have patterns.
		if read := l.Lex(nil, []byte(word)); len(read) > 0 && read[0].Start == 0 && int(read[0].End) == len(word) {
			kind = read[0].Kind
		}
	}
	if kind >= grammar.First {
		word = b.rules.Terminals[kind].Name
	} else if !slices.Contains(q.Foreign, word) {
		q.Foreign = append(q.Foreign, word)
	}
	q.slots = append(q.slots, core.Slot{Token: word})
}

// Repairs yields the words within maxEdits of a question with no holes, nearest first.
func (q *Question) Repairs(ctx context.Context, maxEdits int) iter.Seq2[core.Repair, error] {
	return q.bench.core.Repairs(ctx, q.tokens(), maxEdits)
}

// Distance returns the fewest edits that give a word, or limit if more are needed.
func (q *Question) Distance(ctx context.Context, limit int) (int, error) {
	for repair, err := range q.Repairs(ctx, limit) {
		return len(repair.Edits), err
	}
	return limit, nil
}

// Words returns the words that fill the holes, or else those within maxEdits.
func (q *Question) Words(ctx context.Context, maxEdits int) (*Words, error) {
	switch {
	case !q.HasHoles:
		return q.bench.core.Near(ctx, q.tokens(), maxEdits)
	case maxEdits != 0:
		return nil, errors.New("a template with holes takes no edits; for a token called _ write `_`")
	}
	return q.bench.core.Complete(ctx, q.slots)
}

func (q *Question) tokens() []string {
	tokens := make([]string, len(q.slots))
	for i, slot := range q.slots {
		tokens[i] = slot.Token
	}
	return tokens
}

package repair

// The core knows only the kinds of token, and yields each word once. So for "a b"
// it finds one way to delete a name, though the two ways give different programs.
// This file finds the others.

import (
	"bytes"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models"
)

// slides returns the other deletions that leave the same kinds of token as the
// given one does, and other names or values: "a." for ".b" in "a.b".
func slides(r models.Reading, deletion language.Change) (others []language.Change) {
	const farthest = 4 // tokens
	text := func(i int) []byte { return r.Text[r.Tokens[i].Start:r.Tokens[i].End] }
	for _, step := range []int{-1, 1} {
		moved := deletion
		for range farthest {
			taken, spared := moved.To, moved.From
			if step < 0 {
				taken, spared = moved.From-1, moved.To-1
			}
			if taken < 0 || taken >= len(r.Tokens) || r.Tokens[taken].Kind != r.Tokens[spared].Kind {
				break
			}
			moved.From += step
			moved.To += step
			if !bytes.Equal(bytes.TrimSpace(text(taken)), bytes.TrimSpace(text(spared))) {
				others = append(others, moved)
			}
		}
	}
	return others
}

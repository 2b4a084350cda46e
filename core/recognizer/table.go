// Package recognizer decides in one pass whether tokens are a sentence of a
// grammar, and finds the first token that no sentence allows.
//
// It is a generalised LR recognizer that builds no tree. Any grammar works:
// where LALR(1) cannot decide, every choice is followed on a shared stack. That
// is linear on deterministic input and cubic at worst.
package recognizer

import (
	"encoding/binary"

	"github.com/darn/darn/core/grammar"
)

// A Table is a compiled grammar. It is immutable.
//
// It is a string of little-endian 32-bit words: the header, the lists of
// conflicting actions, and then the cells. The rows of all states overlap in
// the cells, and a state is named by where its row starts. A cell holds an
// action and the symbol it is for, so a row knows its own cells from those of
// its neighbours; its first cell is the action for every other symbol.
type Table struct {
	data, lists string
	cells       cells
	terminals   uint32
	start       action
}

// cells holds the rows of all states.
type cells string

// The words of the header.
const (
	headerTerminals = iota
	headerStart
	headerListWords
	headerWords
)

// An action is refuse, a state to shift or go to, a conflict or a reduction.
type action uint32

const (
	refuse action = 0
	// firstConflict plus n stands for the list at word n, which ends in refuse.
	firstConflict action = 0xE0000
	// From firstReduction on, an action holds a head and a number of states to pop.
	firstReduction action = 0xF0000

	symbolBits = 12
	maxSymbols = 1 << symbolBits
	lengthBits = 4
	maxLength  = 1<<lengthBits - 1
)

func reduction(head, length int) action {
	return firstReduction | action(head<<lengthBits|length)
}

func (a action) head() uint32   { return uint32(a-firstReduction) >> lengthBits }
func (a action) length() uint32 { return uint32(a) & maxLength }

// Load returns the table that [Table.Encode] wrote to data, without copying or
// checking it: it is meant for tables that are embedded in the program.
func Load(data string) *Table {
	rows := 4 * (headerWords + word(data, headerListWords))
	return &Table{
		data:      data,
		lists:     data[4*headerWords : rows],
		cells:     cells(data[rows:]),
		terminals: word(data, headerTerminals),
		start:     action(word(data, headerStart)),
	}
}

// Encode returns the table in the form that [Load] reads. The same grammar
// always gives the same bytes.
func (t *Table) Encode() []byte { return []byte(t.data) }

func word(data string, index uint32) uint32 {
	at := 4 * int(index)
	return binary.LittleEndian.Uint32([]byte(data[at : at+4]))
}

// knows reports whether kind is a terminal that a rule may have.
func (t *Table) knows(kind grammar.Terminal) bool {
	return kind >= grammar.First && uint32(kind) < t.terminals
}

// lookup returns what state does on a symbol.
func (c cells) lookup(state action, symbol uint32) action {
	cell := word(string(c), uint32(state)+symbol)
	if cell%maxSymbols != symbol {
		cell = word(string(c), uint32(state))
	}
	return action(cell >> symbolBits)
}

// after returns the state that follows a reduction to head on top of state.
func (c cells) after(state action, head uint32) action {
	return action(word(string(c), uint32(state)+head) >> symbolBits)
}

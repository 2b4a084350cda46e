package recognizer

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"math/bits"
	"slices"
	"strings"

	"github.com/darn/darn/core/grammar"
)

// Build compiles g. It fails only if the table would be too large.
func Build(g *grammar.Grammar) (*Table, error) {
	r, states, err := analyze(g)
	if err != nil {
		return nil, err
	}
	rows := make([]row, len(states))
	for n, s := range states {
		rows[n] = newRow(r, s)
	}
	return encode(r, rows)
}

// Conflicts describes, sorted, the choices that one token of lookahead does not
// decide in g. They cost time where the input meets them, and nothing else.
func Conflicts(g *grammar.Grammar) ([]string, error) {
	r, states, err := analyze(g)
	if err != nil {
		return nil, err
	}
	terminals := map[string][]string{}
	for _, s := range states {
		for _, e := range newRow(r, s).entries {
			if !e.conflicts() {
				continue
			}
			var choices []string
			if e.target != noTarget {
				choices = append(choices, "shift")
			}
			for _, a := range e.reductions {
				choices = append(choices, "end "+r.names[a.head()])
			}
			choice := strings.Join(choices, " or ")
			if !slices.Contains(terminals[choice], r.names[e.symbol]) {
				terminals[choice] = append(terminals[choice], r.names[e.symbol])
			}
		}
	}
	var conflicts []string
	for _, choice := range slices.Sorted(maps.Keys(terminals)) {
		conflicts = append(conflicts, choice+", before "+strings.Join(terminals[choice], " "))
	}
	return conflicts, nil
}

func analyze(g *grammar.Grammar) (*rules, []*state, error) {
	r := newRules(g)
	if len(r.names) > maxSymbols {
		return nil, nil, fmt.Errorf("the grammar is too large: it has %d symbols, and the limit is %d", len(r.names), maxSymbols)
	}
	states, err := findStates(r)
	if err != nil {
		return nil, nil, err
	}
	findLookaheads(r, states)
	return r, states, nil
}

// A row is what a state does, before it has its place in the table.
type row struct {
	// otherwise is the commonest reduction. Making it on a wrong token is
	// harmless, since that token is still never shifted.
	otherwise action
	// entries are sorted by symbol.
	entries []entry
}

type entry struct {
	symbol     int
	target     int
	reductions []action
}

// noTarget is the start state, to which nothing leads.
const noTarget = 0

func (e entry) conflicts() bool {
	return len(e.reductions) > 1 || len(e.reductions) == 1 && e.target != noTarget
}

func newRow(r *rules, s *state) row {
	var out row
	reductions, uses := s.reductions(r), map[action]int{}
	for _, choices := range reductions {
		if len(choices) == 1 {
			if uses[choices[0]]++; uses[choices[0]] > uses[out.otherwise] {
				out.otherwise = choices[0]
			}
		}
	}
	moves := s.moves
	for t, choices := range reductions {
		e := entry{symbol: t, reductions: choices}
		if len(moves) > 0 && moves[0].symbol == t {
			e.target, moves = moves[0].target, moves[1:]
		}
		if e.target != noTarget || len(choices) > 1 || len(choices) == 1 && choices[0] != out.otherwise {
			out.entries = append(out.entries, e)
		}
	}
	for _, m := range moves {
		out.entries = append(out.entries, entry{symbol: m.symbol, target: m.target})
	}
	return out
}

// place returns where each row starts, so that no two use the same cell. It
// takes the fullest rows first, and tries 64 places at a time.
func place(rows []row, symbols int) []action {
	// A row looks no further back than this for a gap, which bounds the time.
	const lookBack = 1 << 15
	order, starts := make([]int, len(rows)), make([]action, len(rows))
	for n := range order {
		order[n] = n
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(len(rows[b].entries), len(rows[a].entries)) })
	used := []uint64{1} // No state may be mistaken for refuse.
	last := 0
	for _, n := range order {
		for len(used) < (last+2*symbols)/64+4 {
			used = append(used, 0)
		}
		start := max(0, last-lookBack) / 64 * 64
		for ; ; start += 64 {
			free := ^used[start/64]
			for _, e := range rows[n].entries {
				if free == 0 {
					break
				}
				at := start + e.symbol
				free &^= used[at/64]>>(at%64) | used[at/64+1]<<(64-at%64)
			}
			if free != 0 {
				start += bits.TrailingZeros64(free)
				break
			}
		}
		starts[n], last = action(start), max(last, start)
		used[start/64] |= 1 << (start % 64)
		for _, e := range rows[n].entries {
			used[(start+e.symbol)/64] |= 1 << ((start + e.symbol) % 64)
		}
	}
	return starts
}

func encode(r *rules, rows []row) (*Table, error) {
	starts := place(rows, len(r.names))
	last := slices.Max(starts)
	cells := make([]uint32, int(last)+len(r.names))
	var lists []uint32
	listed := map[string]action{}
	for n, row := range rows {
		own := cells[starts[n]:]
		own[0] = uint32(row.otherwise) << symbolBits
		for _, e := range row.entries {
			choices := e.reductions
			if e.target != noTarget {
				choices = append(choices, starts[e.target])
			}
			a := choices[0]
			if e.conflicts() {
				key := fmt.Sprint(choices)
				if listed[key] == refuse {
					listed[key] = firstConflict + action(len(lists))
					for _, choice := range append(choices, refuse) {
						lists = append(lists, uint32(choice))
					}
				}
				a = listed[key]
			}
			own[e.symbol] = uint32(a)<<symbolBits | uint32(e.symbol)
		}
	}
	if last >= firstConflict || len(lists) > int(firstReduction-firstConflict) {
		return nil, errors.New("the grammar is too large: its parser has too many actions for one table")
	}
	header := []uint32{headerTerminals: uint32(r.terminals), headerStart: uint32(starts[0]), headerListWords: uint32(len(lists))}
	data, err := binary.Append(nil, binary.LittleEndian, slices.Concat(header, lists, cells))
	if err != nil {
		return nil, err
	}
	return Load(string(data)), nil
}

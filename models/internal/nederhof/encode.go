package nederhof

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"slices"
)

// An encoded automaton is magic, then little-endian: the numbers of states and
// terminals, the rows, the states to resume from, the targets, the costs, and a
// checksum of all before it.
const magic = "darn nederhof 1\n"

var errDamaged = errors.New("the weighted automaton is damaged")

// Encode returns a in the form that [Decode] reads.
func (a *Automaton) Encode() []byte {
	order := binary.LittleEndian
	states, _ := a.Size()
	data := order.AppendUint16(order.AppendUint16([]byte(magic), uint16(states)), uint16(len(a.resume)))
	for _, word := range a.rows {
		data = order.AppendUint64(data, word)
	}
	for _, s := range a.resume {
		data = order.AppendUint16(data, uint16(s))
	}
	data = slices.Concat(data, a.targets, a.costs)
	return order.AppendUint32(data, crc32.ChecksumIEEE(data))
}

// Decode reads what [Automaton.Encode] wrote. It uses the arcs in place, so data must not change.
func Decode(data []byte) (*Automaton, error) {
	order, end := binary.LittleEndian, len(data)-crc32.Size
	if end < len(magic)+4 || !bytes.HasPrefix(data, []byte(magic)) || crc32.ChecksumIEEE(data[:end]) != order.Uint32(data[end:]) {
		return nil, errDamaged
	}
	data = data[len(magic):end]
	states, terminals := order.Uint16(data), int(order.Uint16(data[2:]))
	if data = data[4:]; states == 0 || len(data)/8 < int(states)*(terminals/64+1) {
		return nil, errDamaged
	}
	a := newAutomaton(int(states), terminals)
	for i := range a.rows {
		a.rows[i], data = order.Uint64(data), data[8:]
	}
	arcs := a.numberArcs()
	if len(data) != 2*terminals+3*arcs {
		return nil, errDamaged
	}
	for t := range a.resume {
		a.resume[t], data = State(order.Uint16(data)), data[2:]
		if a.resume[t] >= State(states) && a.resume[t] != stay {
			return nil, errDamaged
		}
	}
	a.targets, a.costs = data[:2*arcs], data[2*arcs:]
	for rest := a.targets; len(rest) >= 2; rest = rest[2:] {
		if order.Uint16(rest) >= states {
			return nil, errDamaged
		}
	}
	return a, nil
}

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
	for _, s := range slices.Concat(a.resume, a.targets) {
		data = order.AppendUint16(data, uint16(s))
	}
	data = append(data, a.costs...)
	return order.AppendUint32(data, crc32.ChecksumIEEE(data))
}

// Decode reads what [Automaton.Encode] wrote. It keeps no reference to data.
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
	all := make([]State, terminals+arcs)
	for i := range all {
		all[i] = State(order.Uint16(data[2*i:]))
		if all[i] >= State(states) && (i >= terminals || all[i] != stay) {
			return nil, errDamaged
		}
	}
	a.resume, a.targets, a.costs = all[:terminals], all[terminals:], bytes.Clone(data[2*len(all):])
	return a, nil
}

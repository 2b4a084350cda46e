// Package table holds the learned numbers of a model in the form in which they
// are stored, so that loading one copies next to nothing.
package table

import (
	"encoding/binary"
	"errors"
	"maps"
	"math"
	"math/bits"
	"slices"
)

// ErrDamaged says that a model's bytes are not what was written.
var ErrDamaged = errors.New("the model is damaged")

// A Key names a row. It is a hash, and never 0.
type Key uint32

// Hash returns the key of a text.
func Hash[T string | []byte](text T) Key {
	h := uint32(2166136261)
	for i := range len(text) {
		h = (h ^ uint32(text[i])) * 16777619
	}
	return Key(h).With(0)
}

// With returns the key of the pair of k and other.
func (k Key) With(other Key) Key {
	h := (uint64(k)<<32 | uint64(other)) * 0x9e3779b97f4a7c15
	h = (h ^ h>>29) * 0xbf58476d1ce4e5b9
	return Key(h>>32) | 1<<31
}

// A Table maps keys to rows of numbers, which are stored as one signed byte
// each. It is stored as its width, slot count, row count and scale, the slots
// of an open-addressed hash table (a key and a row number each), and the rows.
// All numbers are little-endian and 32 bits wide.
type Table struct {
	Width int
	scale float32
	slots string
	rows  string
}

const slotSize = 8

// Add adds key's row to sum, if there is one.
func (t *Table) Add(sum []float32, key Key) {
	row := t.row(key)
	for i := range len(row) {
		sum[i] += float32(int8(row[i])) * t.scale
	}
}

// Get returns one number of key's row, and whether there is such a row.
func (t *Table) Get(key Key, column int) (float32, bool) {
	if row := t.row(key); row != "" {
		return float32(int8(row[column])) * t.scale, true
	}
	return 0, false
}

func (t *Table) row(key Key) string {
	count := len(t.slots) / slotSize
	for probe := range count {
		slot := t.slots[(int(key&math.MaxInt32)+probe)&(count-1)*slotSize:]
		switch Key(word(slot)) {
		case 0:
			return ""
		case key:
			if start := uint64(word(slot[4:])) * uint64(t.Width); start < uint64(len(t.rows)) {
				return t.rows[start:][:t.Width]
			}
			return ""
		}
	}
	return ""
}

func word(s string) uint32 {
	return uint32(s[0]) | uint32(s[1])<<8 | uint32(s[2])<<16 | uint32(s[3])<<24
}

// Append appends to data the stored form of a table with the given rows.
func Append(data []byte, width int, scale float32, rows map[Key][]float32) []byte {
	count := 1 << bits.Len(uint(len(rows)*5/4))
	for _, n := range []uint32{uint32(width), uint32(count), uint32(len(rows)), math.Float32bits(scale)} {
		data = binary.LittleEndian.AppendUint32(data, n)
	}
	slots, values := make([]byte, count*slotSize), []byte(nil)
	for row, key := range slices.Sorted(maps.Keys(rows)) {
		slot := int(key & Key(count-1))
		for binary.LittleEndian.Uint32(slots[slot*slotSize:]) != 0 {
			slot = (slot + 1) % count
		}
		binary.LittleEndian.PutUint64(slots[slot*slotSize:], uint64(row)<<32|uint64(key))
		for _, value := range rows[key] {
			values = append(values, byte(int8(max(-127, min(127, math.Round(float64(value/scale)))))))
		}
	}
	return slices.Concat(data, slots, values)
}

// A Reader takes the parts of a model off its stored form, in order. After a
// failure it returns empty parts, and Close reports it.
type Reader struct {
	rest   string
	failed bool
}

// NewReader returns a reader for data, which must start with magic.
func NewReader(data, magic string) *Reader {
	r := &Reader{rest: data}
	if r.take(uint64(len(magic))) != magic {
		r.failed = true
	}
	return r
}

func (r *Reader) take(size uint64) string {
	if r.failed = r.failed || size > uint64(len(r.rest)); r.failed {
		return ""
	}
	part := r.rest[:size]
	r.rest = r.rest[size:]
	return part
}

func (r *Reader) number() uint64 {
	if part := r.take(4); part != "" {
		return uint64(word(part))
	}
	return 0
}

// Table reads a table.
func (r *Reader) Table() *Table {
	width, count, rows := r.number(), r.number(), r.number()
	t := &Table{Width: int(width), scale: math.Float32frombits(uint32(r.number()))}
	t.slots, t.rows = r.take(count*slotSize), r.take(rows*width)
	r.failed = r.failed || count&(count-1) != 0
	return t
}

// Floats reads a count and that many numbers.
func (r *Reader) Floats() []float32 {
	part := r.take(r.number() * 4)
	values := make([]float32, len(part)/4)
	for i := range values {
		values[i] = math.Float32frombits(word(part[4*i:]))
	}
	return values
}

// Close returns [ErrDamaged] unless all was read well and fits holds.
func (r *Reader) Close(fits bool) error {
	if r.failed || r.rest != "" || !fits {
		return ErrDamaged
	}
	return nil
}

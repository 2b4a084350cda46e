// Package table holds the learned numbers of a model in the form in which they
// are stored, so that loading one copies next to nothing.
package table

import (
	"encoding/binary"
	"errors"
	"maps"
	"math"
	"slices"
	"sort"
)

// ErrDamaged says that a model's bytes are not what was written.
var ErrDamaged = errors.New("the model is damaged")

// A Key names a row. It is a hash with its top bit set.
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
// each. It is stored as its width, bucket count, row count and scale, the number
// of the first row of each bucket and of one more, the sorted keys, and the rows.
// Keys are hashes, so equal ranges of them make buckets of about equal size. All
// other numbers are little-endian and 32 bits wide.
type Table struct {
	Width              int
	scale              float32
	firsts, keys, rows string
}

// bucket returns which of count buckets a key belongs to.
func (k Key) bucket(count int) int { return int(uint64(k&math.MaxInt32) * uint64(count) >> 31) }

// Add adds key's row to sum, if there is one.
func (t *Table) Add(sum []float32, key Key) {
	row := t.row(key)
	for i := range len(row) {
		sum[i] += float32(int8(row[i])) * t.scale
	}
}

// AddAll adds the rows of many keys to sum. It is several times as quick as
// [Table.Add], since it looks up a few dozen keys before it needs any of their rows,
// and adds those as whole numbers, four in a word.
func (t *Table) AddAll(sum []float32, keys []Key) {
	const batch = 64 // Up to 256 bytes fit into 16 bits.
	var places [batch]uint32
	for some := range slices.Chunk(keys, batch) {
		for i, key := range some {
			places[i] = word(t.firsts[4*key.bucket(len(t.firsts)/4-1):])
		}
		found := 0
		for i, key := range some {
			place, exists := t.search(key, int(places[i]))
			places[found] = uint32(place)
			found += exists
		}
		t.addRows(sum, places[:found])
	}
}

// search returns the place of key, which is not before from, and 1 if it is there or
// else 0. Where a key lies in its bucket is random, so it counts and does not branch.
func (t *Table) search(key Key, from int) (place, exists int) {
	const stride = 8
	place, count := from, len(t.keys)/4
	for smaller := stride; smaller == stride && place+stride <= count; place += smaller {
		keys := t.keys[4*place:][:4*stride]
		below := func(i int) int { return int((uint64(word(keys[4*i:])) - uint64(key)) >> 63) }
		smaller = below(0) + below(1) + below(2) + below(3) + below(4) + below(5) + below(6) + below(7)
	}
	for place+stride > count && place < count && Key(word(t.keys[4*place:])) < key {
		place++
	}
	if place < count && Key(word(t.keys[4*place:])) == key {
		exists = 1
	}
	return place, exists
}

func (t *Table) addRows(sum []float32, places []uint32) {
	const signs, everyOther = 0x8080808080808080, 0x00ff00ff00ff00ff
	column, offset := 0, 128*len(places) // Turning a byte's sign adds 128.
	for ; column+8 <= t.Width; column += 8 {
		var even, odd uint64
		for _, place := range places {
			row := t.rows[int(place)*t.Width+column:][:8]
			eight := (uint64(word(row)) | uint64(word(row[4:]))<<32) ^ signs
			even += eight & everyOther
			odd += eight >> 8 & everyOther
		}
		for i := column; i < column+8; i, even, odd = i+2, even>>16, odd>>16 {
			sum[i] += float32(float32(int(uint16(even))-offset) * t.scale)
			sum[i+1] += float32(float32(int(uint16(odd))-offset) * t.scale)
		}
	}
	for ; column < t.Width; column++ {
		total := 0
		for _, place := range places {
			total += int(int8(t.rows[int(place)*t.Width+column]))
		}
		sum[column] += float32(float32(total) * t.scale)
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
	firsts := t.firsts[4*key.bucket(len(t.firsts)/4-1):]
	for i, end := uint64(word(firsts)), min(uint64(word(firsts[4:])), uint64(len(t.keys)/4)); i < end; i++ {
		if Key(word(t.keys[4*i:])) == key {
			return t.rows[i*uint64(t.Width):][:t.Width]
		}
	}
	return ""
}

func word(s string) uint32 {
	_ = s[3] // One check of bounds lets the compiler load all four at once.
	return uint32(s[0]) | uint32(s[1])<<8 | uint32(s[2])<<16 | uint32(s[3])<<24
}

// Append appends to data the stored form of a table with the given rows.
func Append(data []byte, width int, scale float32, rows map[Key][]float32) []byte {
	keys := slices.Sorted(maps.Keys(rows))
	count := len(keys)/4 + 1
	for _, n := range []uint32{uint32(width), uint32(count), uint32(len(keys)), math.Float32bits(scale)} {
		data = binary.LittleEndian.AppendUint32(data, n)
	}
	for bucket := range count + 1 {
		first := sort.Search(len(keys), func(i int) bool { return keys[i].bucket(count) >= bucket })
		data = binary.LittleEndian.AppendUint32(data, uint32(first))
	}
	for _, key := range keys {
		data = binary.LittleEndian.AppendUint32(data, uint32(key))
	}
	for _, key := range keys {
		for _, value := range rows[key] {
			data = append(data, byte(int8(max(-127, min(127, math.Round(float64(value/scale)))))))
		}
	}
	return data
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
	t.firsts, t.keys, t.rows = r.take(4*(count+1)), r.take(4*rows), r.take(rows*width)
	r.failed = r.failed || count == 0
	return t
}

// Text reads a count and that many bytes.
func (r *Reader) Text() string { return r.take(r.number()) }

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

// Package breaker damages sound files the way people do, to make pairs of
// broken and fixed code for training and for measuring.
//
// How often each kind of error occurs follows the commits that the models train
// on, labelled by rule; TOML has few, so its rarer kinds are estimates. The habits
// within a kind follow real Python errors, carried over to the other languages.
// Nothing here knows what darn can repair.
package breaker

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/models/internal/features"
)

// A Pair is a broken file and its fix, which nearly always is the original.
type Pair struct {
	Language string `json:"language"`
	// Kind names the kind of error at each place, joined by "+". Habit names
	// the variants of those kinds alike.
	Kind   string `json:"kind"`
	Habit  string `json:"habit"`
	Broken string `json:"broken"`
	Fixed  string `json:"fixed"`
	Path   string `json:"path"`
}

// Values of [Options.Places] beside 1 to [MostPlaces].
const (
	// AsCommitted damages several places as often as people's commits do.
	AsCommitted = 0
	// Uniform makes each number of places equally likely.
	Uniform = -1
)

// MostPlaces is the most places that are damaged in one file.
const MostPlaces = 3

// Options configure a [Breaker].
type Options struct {
	Seed uint64
	// Places is how many places to damage in each file.
	Places int
	// MaxLines, if not zero, cuts a longer file down to a part that still parses.
	MaxLines int
	// Even draws each habit by the square root of its frequency, so that a model
	// sees enough of the rare ones.
	Even bool
	// Kinds, if not empty, names the only kinds of error to make.
	Kinds []string
}

// A Breaker draws pairs from the files that were added to it. The same options
// and files give the same pairs.
type Breaker struct {
	language *language.Language
	name     string // in rates
	options  Options
	kinds    []kind
	rng      *rand.Rand
	samples  []sample
}

type sample struct {
	path string
	text []byte
}

// New returns a breaker for a language whose habits are known.
func New(l *language.Language, options Options) (*Breaker, error) {
	name := features.Kin(l.Family)
	if several[name] == 0 {
		return nil, fmt.Errorf("no habits are known for the language %s", l.Name)
	}
	if options.Places < Uniform || options.Places > MostPlaces {
		return nil, fmt.Errorf("cannot damage %d places a file: the most is %d", options.Places, MostPlaces)
	}
	stream := uint64(crc32.ChecksumIEEE([]byte(l.Name)))
	b := &Breaker{language: l, name: name, options: options, kinds: kinds(), rng: rand.New(rand.NewPCG(options.Seed, stream))}
	if len(options.Kinds) > 0 {
		b.kinds = nil
	}
	for _, wanted := range options.Kinds {
		i := slices.IndexFunc(kinds(), func(k kind) bool { return k.name == wanted && k.share[name] > 0 })
		if i < 0 {
			return nil, fmt.Errorf("%s has no kind of error called %q", l.Name, wanted)
		}
		b.kinds = append(b.kinds, kinds()[i])
	}
	if options.Even {
		b.kinds = even(b.kinds, name)
	}
	return b, nil
}

// even makes a kind of each habit, counted by the square root of its frequency.
func even(all []kind, name string) (split []kind) {
	for _, k := range all {
		total := 0.0
		for _, h := range k.habits {
			total += h.weight.of(name)
		}
		for _, h := range k.habits {
			if h.weight.of(name) > 0 && k.share[name] > 0 {
				one := kind{name: k.name, habits: []habit{h}, once: k.once}
				one.share = rate{name: math.Sqrt(k.share[name] * h.weight.of(name) / total)}
				split = append(split, one)
			}
		}
	}
	return split
}

// Add offers a file, and reports whether it may be used: it must be plain UTF-8
// with "\n" ending its lines. One that proves not to be sound is never drawn.
func (b *Breaker) Add(path string, text []byte) bool {
	if !utf8.Valid(text) || bytes.ContainsAny(text, "\r\uFEFF"+versus) {
		return false
	}
	b.samples = append(b.samples, sample{path, text})
	return true
}

// Next returns another pair. It picks the kinds first and then looks for a file
// with room for them, so that their proportions do not depend on the files.
func (b *Breaker) Next() (Pair, error) {
	const kindTries, fileTries = 50, 120
	for range min(kindTries, kindTries*len(b.samples)) {
		kinds := b.drawKinds()
		for range fileTries {
			s := b.samples[b.rng.IntN(len(b.samples))]
			if f := b.open(s.text); f != nil {
				if pair, ok := b.damage(f, kinds); ok {
					pair.Path = s.path
					return pair, nil
				}
			}
		}
	}
	return Pair{}, errors.New("found no sound " + b.language.Name + " file to damage")
}

func (b *Breaker) sound(text []byte) bool {
	return b.language.Check(text) == nil
}

// open returns text, cut down if need be, or nil if it is of no use.
func (b *Breaker) open(text []byte) *file {
	const fewestTokens, longestLine = 8, 200
	f := newFile(b.language, text, b.rng)
	if limit := b.options.MaxLines; limit > 0 {
		if bytes.Count(text, []byte("\n")) > limit {
			f = newFile(b.language, f.cut(limit), b.rng)
		}
		if len(f.text) > limit*longestLine {
			return nil
		}
	}
	if len(f.tokens) < fewestTokens || !b.sound(f.text) {
		return nil
	}
	return f
}

func (b *Breaker) drawKinds() []*kind {
	const repeated, third = 0.4, 0.3 // chances of the same slip again, and of a third
	places := b.options.Places
	switch {
	case places == Uniform:
		places = 1 + b.rng.IntN(MostPlaces)
	case places != AsCommitted:
	case b.rng.Float64() >= several[b.name]/100:
		places = 1
	case b.rng.Float64() >= third:
		places = 2
	default:
		places = 3
	}
	drawn := make([]*kind, places)
	for i := range drawn {
		if i > 0 && b.rng.Float64() < repeated && !drawn[i-1].once {
			drawn[i] = drawn[i-1]
		} else {
			drawn[i] = draw(b.rng, b.kinds, func(k *kind) float64 { return k.share[b.name] })
		}
	}
	return drawn
}

// draw picks one of items in proportion to its weight.
func draw[T any](rng *rand.Rand, items []T, weight func(*T) float64) *T {
	total := 0.0
	for i := range items {
		total += weight(&items[i])
	}
	last, rest := 0, rng.Float64()*total
	for i := 0; i < len(items) && rest >= 0; i++ {
		if w := weight(&items[i]); w > 0 {
			last, rest = i, rest-w
		}
	}
	return &items[last]
}

// damage makes an error of each kind in f.
func (b *Breaker) damage(f *file, kinds []*kind) (Pair, bool) {
	const habitTries = 3
	var edits []language.Edit
	var kindNames, habitNames []string
	for _, k := range kinds {
		var h *habit
		var made []language.Edit
		for try := 0; made == nil; try++ {
			if try == habitTries {
				return Pair{}, false
			}
			h = draw(b.rng, k.habits, func(h *habit) float64 { return h.weight.of(b.name) })
			made = b.commit(f, h, edits)
		}
		edits = append(edits, made...)
		kindNames, habitNames = append(kindNames, k.name), append(habitNames, h.name)
	}
	slices.SortStableFunc(edits, func(a, b language.Edit) int { return cmp.Compare(a.Start, b.Start) })
	broken, fixed := versions(f.text, edits)
	return Pair{
		Language: b.language.Name,
		Kind:     strings.Join(kindNames, "+"),
		Habit:    strings.Join(habitNames, "+"),
		Broken:   string(broken),
		Fixed:    string(fixed),
	}, !b.sound(broken) && b.sound(fixed)
}

// commit returns the edits of h at a random place where they alone break f and
// keep clear of the edits made so far, or nil.
func (b *Breaker) commit(f *file, h *habit, made []language.Edit) []language.Edit {
	const placeTries = 6
	tries := 0
	for _, i := range b.rng.Perm(len(f.tokens)) {
		at := place{f, i}
		if !h.where(at) {
			continue
		}
		edits := h.slip(at)
		if len(edits) == 0 || !language.Ordered(edits, len(f.text)) || slices.ContainsFunc(made, func(e language.Edit) bool { return f.near(e, edits) }) {
			continue
		}
		if broken, _ := versions(f.text, edits); !b.sound(broken) {
			return edits
		}
		if tries++; tries == placeTries {
			break
		}
	}
	return nil
}

// Package reranker runs the transformer that gives candidate repairs their
// final scores. The network is defined in models/train/reranker.py.
//
// One ONNX file serves two engines: ONNX Runtime, which is loaded at run time
// in builds with cgo, and a built-in evaluator that needs nothing.
package reranker

import (
	"errors"
	"fmt"
)

// The values of [Load]'s engine.
const (
	Builtin = "builtin"
	ONNX    = "onnx"
)

// A Model is a loaded reranker. Its methods are safe for concurrent use, but
// Close must come last.
type Model struct {
	network *network
	// session is nil when the built-in evaluator runs the network.
	session *session
}

// Load reads a model that reranker.py exported, and readies an engine for it.
// An engine that cannot run is an error.
func Load(onnx []byte, engine string) (*Model, error) {
	network, err := readNetwork(onnx)
	if err != nil {
		return nil, fmt.Errorf("the reranker's model is damaged: %w", err)
	}
	m := &Model{network: network}
	if engine == ONNX {
		if m.session, err = openSession(onnx); err != nil {
			return nil, fmt.Errorf("the onnx reranker cannot run: %w", err)
		}
	}
	return m, nil
}

// Describe names the engine in use.
func (m *Model) Describe() string {
	switch {
	case m.session != nil:
		return fmt.Sprintf("%s (%s)", ONNX, m.session.describe())
	case vectorized:
		return Builtin + " (AVX2 kernels)"
	}
	return Builtin + " (portable kernels)"
}

// Score returns the score of each of n candidates: its prior, which is the edit
// model's log-probability, plus the network's correction.
//
// A candidate is length cells, and a cell is fields ids; cells holds them all in
// that order. Cell 0 is the summary. A cell whose first id is 0 is padding,
// which comes last.
func (m *Model) Score(cells []int32, n, length, fields int, prior []float32) ([]float32, error) {
	if n == 0 && len(cells) == 0 && len(prior) == 0 {
		return nil, nil
	}
	b := batch{cells: cells, length: length, fields: fields, prior: prior}
	if err := b.check(n, m.network); err != nil {
		return nil, fmt.Errorf("bad input to the reranker: %w", err)
	}
	if m.session != nil {
		return m.session.score(b)
	}
	return m.network.score(b), nil
}

// Close releases the engine.
func (m *Model) Close() error {
	if m.session == nil {
		return nil
	}
	s := m.session
	m.session = nil
	return s.close()
}

// A batch is the input of one call of [Model.Score].
type batch struct {
	cells          []int32
	length, fields int
	prior          []float32
}

// window returns the ids of a candidate's cells, without the padding at their end.
func (b batch) window(candidate int) []int32 {
	ids := b.cells[candidate*b.length*b.fields:][:b.length*b.fields]
	for len(ids) > 0 && ids[len(ids)-b.fields] == 0 {
		ids = ids[:len(ids)-b.fields]
	}
	return ids
}

// check refuses what either engine would crash on, or the two would disagree on.
func (b batch) check(n int, net *network) error {
	if b.length < 1 || b.length > net.position.rows {
		return fmt.Errorf("a window has %d cells, not 1 to %d", b.length, net.position.rows)
	}
	if b.fields < 1 || len(b.prior) != n || len(b.cells) != n*b.length*b.fields {
		return fmt.Errorf("%d ids and %d priors do not make %d candidates of %d cells of %d fields",
			len(b.cells), len(b.prior), n, b.length, b.fields)
	}
	for _, id := range b.cells {
		if id < 0 || int(id) >= net.embedding.rows {
			return fmt.Errorf("id %d is outside the vocabulary of %d", id, net.embedding.rows)
		}
	}
	for candidate := range n {
		ids := b.window(candidate)
		if len(ids) == 0 {
			return errors.New("a candidate has no summary cell")
		}
		for first := 0; first < len(ids); first += b.fields {
			if ids[first] == 0 {
				return errors.New("padding comes before a cell")
			}
		}
	}
	return nil
}

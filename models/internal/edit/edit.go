// Package edit holds the two small networks that model how people slip.
//
// [Costs] prices every single edit at a position, so that the decoder retrieves
// likely repairs first. [Model] scores a whole repair in its context. Both sum
// the learned rows of their features and pass the sum through a hidden layer;
// models/train defines and fits them.
package edit

import (
	"slices"
	"strings"

	"github.com/darn/darn/models/internal/features"
	"github.com/darn/darn/models/internal/table"
)

// A layer maps in to weights·in + bias.
type layer struct{ weights, bias []float32 }

func readLayer(r *table.Reader) layer { return layer{r.Floats(), r.Floats()} }

func (l layer) takes(inputs int) bool { return len(l.weights) == inputs*len(l.bias) }

// activate returns the layer's output with the negative numbers set to 0.
func (l layer) activate(out, in []float32) []float32 {
	for i, bias := range l.bias {
		out = append(out, max(0, bias+dot(in, l.weights[i*len(in):])))
	}
	return out
}

// Costs prices single edits in one language.
type Costs struct {
	context, edits *table.Table
	hidden         layer
	slots          [2][][]float32 // by sort of edit and terminal
}

// LoadCosts reads the stored network and readies it for a language.
func LoadCosts(data string, x *features.Lexicon) (*Costs, error) {
	r := table.NewReader(data, "darn costs 1\n")
	c := &Costs{context: r.Table(), hidden: readLayer(r), edits: r.Table()}
	if err := r.Close(c.hidden.takes(c.context.Width) && c.edits.Width == len(c.hidden.bias)+1); err != nil {
		return nil, err
	}
	for _, slot := range x.Slots() {
		row := make([]float32, c.edits.Width)
		c.edits.AddAll(row, x.SlotKeys(slot))
		c.slots[slot.Op] = append(c.slots[slot.Op], row)
	}
	return c, nil
}

// Prices holds the cost in nats of each edit at a position, by its sort and
// terminal: minus the log-odds that the author's fix makes it.
type Prices [2][]float32

// Price returns the prices at p.
func (c *Costs) Price(p features.Position) Prices {
	sum := make([]float32, c.context.Width)
	c.context.AddAll(sum, p.Keys)
	state := append(c.hidden.activate(make([]float32, 0, c.edits.Width), sum), 1)
	var prices Prices
	for op, rows := range c.slots {
		prices[op] = make([]float32, len(rows))
		for t, row := range rows {
			prices[op][t] = -dot(state, row)
		}
	}
	row := make([]float32, c.edits.Width)
	for _, hint := range p.Hints {
		clear(row)
		c.edits.Add(row, hint.Key)
		prices[hint.Op][hint.Symbol] -= dot(state, row)
	}
	return prices
}

// A Model scores repairs.
type Model struct {
	rows           *table.Table // the first number of a row goes straight to the score
	hidden, output layer
	// families names those with a calibration, which takes four numbers each.
	// The first serves all others.
	families     []string
	calibrations []float32
}

// A Calibration makes a language's confidences mean what they say. Scale
// multiplies the final scores.
type Calibration struct{ Scale, trustScale, trustShift, shareWeight float32 }

// Trust calibrates a trust that [Model.Score] returned, given the logarithm of
// the candidate's share of its list.
func (c Calibration) Trust(trust, logShare float32) float32 {
	return float32(c.trustScale*trust) + c.trustShift + float32(c.shareWeight*logShare)
}

// Calibration returns that of a family of languages.
func (m *Model) Calibration(family string) Calibration {
	numbers := m.calibrations[4*max(0, slices.Index(m.families, family)):]
	return Calibration{numbers[0], numbers[1], numbers[2], numbers[3]}
}

// Load reads the stored network.
func Load(data string) (*Model, error) {
	r := table.NewReader(data, "darn edit model 2\n")
	m := &Model{rows: r.Table(), hidden: readLayer(r), output: readLayer(r)}
	m.families, m.calibrations = strings.Split(r.Text(), ","), r.Floats()
	inputs := m.rows.Width - 1 + features.Measures
	fits := m.hidden.takes(inputs) && len(m.output.bias) == 2 && m.output.takes(inputs+len(m.hidden.bias))
	if err := r.Close(fits && m.rows.Width > 0 && len(m.calibrations) == 4*len(m.families)); err != nil {
		return nil, err
	}
	return m, nil
}

// Score returns the log-odds of a repair against the others in its list. Trust
// is the log-odds that a list which it leads holds the author's fix at all.
func (m *Model) Score(r *features.Repair) (score, trust float32) {
	sum := make([]float32, m.rows.Width, len(m.output.weights)/2+1)
	m.rows.AddAll(sum, r.Keys)
	in := append(sum[1:], r.Measures[:]...)
	state := m.hidden.activate(in, in)
	return sum[0] + m.output.bias[0] + dot(state, m.output.weights), m.output.bias[1] + dot(state, m.output.weights[len(state):])
}

package reranker

import "math"

// An evaluator is the built-in engine's working memory for one candidate at a
// time. It never computes a padding cell, so it needs no mask, and a score does
// not depend on the rest of the batch.
type evaluator struct {
	*network
	// cells is the length of the window at hand.
	cells int
	// These have a row for each cell.
	states, normed, queries, values, mixed, expanded matrix
	// These have a column for each cell, rounded up to whole tiles. What the
	// spare columns hold is never read.
	across, keys, attention matrix
	// These have a row for each head.
	probes, blends matrix
	// features is the input of the final perceptron.
	features matrix
}

func (net *network) score(b batch) []float32 {
	perCell := func() matrix { return newMatrix(b.length, net.width) }
	e := evaluator{
		network: net,
		states:  perCell(), normed: perCell(), queries: perCell(), values: perCell(), mixed: perCell(),
		expanded:  newMatrix(b.length, net.hidden),
		across:    newMatrix(net.width, wholeTiles(b.length)),
		keys:      newMatrix(net.width, wholeTiles(b.length)),
		attention: newMatrix(max(b.length, net.heads), wholeTiles(b.length)),
		probes:    newMatrix(net.heads, net.width),
		blends:    newMatrix(net.heads, net.width),
		features:  newMatrix(1, net.width+1),
	}
	scores := make([]float32, len(b.prior))
	for i, prior := range b.prior {
		e.embed(b.window(i), b.fields)
		for j := range net.layers {
			e.attend(&net.layers[j])
			e.finish(&net.layers[j], e.cells)
		}
		e.summarize(&net.last)
		e.finish(&net.last, 1)
		scores[i] = prior + e.correction(prior)
	}
	return scores
}

// embed starts on a window: a cell's state is its position plus its ids.
func (e *evaluator) embed(ids []int32, fields int) {
	e.cells = len(ids) / fields
	for cell := range e.cells {
		state := e.states.row(cell)
		copy(state, e.position.row(cell))
		for _, id := range ids[cell*fields:][:fields] {
			if id != 0 {
				add(state, e.embedding.row(int(id)))
			}
		}
	}
}

// prepare normalizes the states for attention and returns them in both
// orientations. It also computes the queries of the first few cells.
func (e *evaluator) prepare(l *layer, askers int) (normed, across matrix) {
	normed, across = e.normed.top(e.cells), e.across.span(0, wholeTiles(e.cells))
	l.attentionNorm.apply(normed, e.states.top(e.cells))
	across.setTransposed(normed)
	l.query.apply(e.queries.top(askers), normed.top(askers))
	return normed, across
}

// attend sets each row of e.mixed to what that cell gathers from the others.
func (e *evaluator) attend(l *layer) {
	normed, across := e.prepare(l, e.cells)
	keys, values := e.keys.span(0, across.columns), e.values.top(e.cells)
	keys.setProduct(l.key, across)
	values.setProduct(normed, l.value)
	size := e.width / e.heads
	for from := 0; from < e.width; from += size {
		weights := e.weigh(e.queries.top(e.cells).span(from, size), keys.band(from, size))
		e.mixed.top(e.cells).span(from, size).setProduct(weights, values.span(from, size))
	}
}

// summarize is attend for cell 0 alone. Like its namesake in reranker.py, it
// projects one vector a head instead of every cell.
func (e *evaluator) summarize(l *layer) {
	normed, across := e.prepare(l, 1)
	size := e.width / e.heads
	for head := range e.heads {
		e.probes.band(head, 1).setProduct(e.queries.top(1).span(head*size, size), l.key.band(head*size, size))
	}
	e.blends.setProduct(e.weigh(e.probes, across), normed)
	for head := range e.heads {
		e.mixed.top(1).span(head*size, size).setProduct(e.blends.band(head, 1), l.value.span(head*size, size))
	}
}

// weigh returns the attention that each row of queries pays to each cell.
func (e *evaluator) weigh(queries, keys matrix) matrix {
	weights := e.attention.top(queries.rows).span(0, keys.columns)
	weights.setProduct(queries, keys)
	scale := float32(1 / math.Sqrt(float64(e.width/e.heads)))
	for i := range weights.rows {
		softmax(weights.row(i), e.cells, scale)
	}
	return weights.span(0, e.cells)
}

// finish adds e.mixed and then the feed-forward block to the first few states.
func (e *evaluator) finish(l *layer, cells int) {
	states, normed, expanded := e.states.top(cells), e.normed.top(cells), e.expanded.top(cells)
	l.merge.addTo(states, e.mixed.top(cells))
	l.feedNorm.apply(normed, states)
	l.expand.apply(expanded, normed)
	rectify(expanded.data[:cells*e.hidden])
	l.shrink.addTo(states, expanded)
}

// correction reads the summary cell.
func (e *evaluator) correction(prior float32) float32 {
	e.norm.apply(e.features, e.states.top(1))
	e.features.data[e.width] = float32(math.Tanh(float64(prior / priorScale)))
	hidden, result := e.expanded.top(1), e.features.span(0, 1)
	e.judge.apply(hidden, e.features)
	rectify(hidden.row(0))
	e.output.apply(result, hidden)
	return result.data[0]
}

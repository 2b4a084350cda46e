package reranker

import "math"

// The evaluator spends its time in the functions of this file. Each hands the
// whole tiles of its work to a vector kernel, if there is one, and does the rest
// in portable Go.

// tile is the number of values that a vector kernel takes at once.
const tile = 16

// wholeTiles rounds n up to a multiple of tile.
func wholeTiles(n int) int { return (n + tile - 1) / tile * tile }

// vectorPart returns how many of n values a vector kernel will take.
func vectorPart(n int) int {
	if !vectorized {
		return 0
	}
	return n / tile * tile
}

// addProduct adds a times b to m.
func (m matrix) addProduct(a, b matrix) {
	done := vectorPart(m.columns)
	if done > 0 {
		// The kernel checks no bounds, so reach for each matrix's last value here.
		_, _, _ = m.row(m.rows-1), a.row(m.rows-1), b.row(a.columns - 1)[done-1]
		addProductVector(&m.data[0], &a.data[0], &b.data[0], m.rows, a.columns, done, m.stride, a.stride, b.stride)
	}
	if done < m.columns {
		m.span(done, m.columns-done).addProductPortable(a, b.span(done, m.columns-done))
	}
}

// addProductPortable takes four rows of b at a time, to load and store m less often.
func (m matrix) addProductPortable(a, b matrix) {
	for i := range m.rows {
		sums, factors := m.row(i), a.row(i)
		k := 0
		for ; k+4 <= len(factors); k += 4 {
			f0, f1, f2, f3 := factors[k], factors[k+1], factors[k+2], factors[k+3]
			b0, b1, b2, b3 := b.row(k)[:len(sums)], b.row(k + 1)[:len(sums)], b.row(k + 2)[:len(sums)], b.row(k + 3)[:len(sums)]
			for j := range sums {
				sums[j] += f0*b0[j] + f1*b1[j] + f2*b2[j] + f3*b3[j]
			}
		}
		for ; k < len(factors); k++ {
			for j, x := range b.row(k) {
				sums[j] += factors[k] * x
			}
		}
	}
}

// add adds terms to sums.
func add(sums, terms []float32) {
	terms = terms[:len(sums)]
	done := vectorPart(len(sums))
	if done > 0 {
		addVector(&sums[0], &terms[0], done)
	}
	for i := done; i < len(sums); i++ {
		sums[i] += terms[i]
	}
}

// rectify sets negative values to zero.
func rectify(values []float32) {
	done := vectorPart(len(values))
	if done > 0 {
		rectifyVector(&values[0], done)
	}
	for i := done; i < len(values); i++ {
		values[i] = max(values[i], 0)
	}
}

// softmax turns the first n scores, times scale, into weights that sum to one.
// scores is a whole number of tiles, and the rest of it is overwritten.
func softmax(scores []float32, n int, scale float32) {
	if vectorized {
		for i := n; i < len(scores); i++ {
			scores[i] = -math.MaxFloat32
		}
		softmaxVector(&scores[0], vectorPart(len(scores)), scale*math.Log2E)
		return
	}
	scores = scores[:n]
	highest, sum := scores[0], float32(0)
	for _, x := range scores {
		highest = max(highest, x)
	}
	for i, x := range scores {
		scores[i] = float32(math.Exp(float64((x - highest) * scale)))
		sum += scores[i]
	}
	for i := range scores {
		scores[i] /= sum
	}
}

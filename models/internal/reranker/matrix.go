package reranker

// A matrix is a view of float32 values stored row by row.
type matrix struct {
	data []float32
	// stride is the distance from one row to the next.
	rows, columns, stride int
}

func newMatrix(rows, columns int) matrix {
	return matrix{make([]float32, rows*columns), rows, columns, columns}
}

func (m matrix) row(i int) []float32 { return m.data[i*m.stride:][:m.columns] }

// top returns a view of the first count rows.
func (m matrix) top(count int) matrix { return m.band(0, count) }

// band returns a view of count rows.
func (m matrix) band(from, count int) matrix {
	return matrix{m.data[from*m.stride:], count, m.columns, m.stride}
}

// span returns a view of count columns.
func (m matrix) span(from, count int) matrix {
	return matrix{m.data[from:], m.rows, count, m.stride}
}

func (m matrix) transposed() matrix {
	t := newMatrix(m.columns, m.rows)
	t.setTransposed(m)
	return t
}

// setTransposed writes each row of from to that column of m.
func (m matrix) setTransposed(from matrix) {
	for i := range from.rows {
		for j, x := range from.row(i) {
			m.data[j*m.stride+i] = x
		}
	}
}

// setProduct sets m to a times b.
func (m matrix) setProduct(a, b matrix) {
	for i := range m.rows {
		clear(m.row(i))
	}
	m.addProduct(a, b)
}

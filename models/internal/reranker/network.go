package reranker

import (
	"fmt"
	"math"
	"strconv"
)

// These match reranker.py and PyTorch's LayerNorm.
const (
	priorScale  = 8
	normEpsilon = 1e-5
)

// A network holds the weights, named as in reranker.py. It is immutable.
type network struct {
	width, hidden, heads int
	embedding, position  matrix
	layers               []layer
	last                 layer
	norm                 norm
	judge, output        linear
}

type layer struct {
	attentionNorm, feedNorm      norm
	query, merge, expand, shrink linear
	// key is [out, in], as it multiplies transposed states; value is [in, out].
	key, value matrix
}

// A linear is an affine map. Its weight is [in, out].
type linear struct {
	weight matrix
	bias   []float32
}

// A norm is a layer normalization.
type norm struct{ gain, bias []float32 }

// readNetwork takes the weights, and with them the dimensions, from an ONNX file.
func readNetwork(onnx []byte) (*network, error) {
	file := readONNX(onnx)
	net := &network{embedding: file.matrix("embedding", anySize, anySize)}
	net.width = net.embedding.columns
	net.hidden = file.matrix("judge.bias", 1, anySize).columns
	net.position = file.matrix("position", anySize, net.width)
	for i := 0; ; i++ {
		name := fmt.Sprintf("layers.%d", i)
		if !file.hasPart(name) {
			break
		}
		net.layers = append(net.layers, net.readLayer(file, name))
	}
	net.last = net.readLayer(file, "last")
	net.norm = readNorm(file, "norm", net.width)
	net.judge = readLinear(file, "judge", net.width+1, net.hidden)
	net.output = readLinear(file, "output", net.hidden, 1)

	heads, err := strconv.Atoi(file.metadata["heads"])
	if err != nil || heads < 1 || net.width%heads != 0 {
		file.fail("%q is no number of heads for a width of %d", file.metadata["heads"], net.width)
	}
	net.heads = heads
	return net, file.err
}

func (net *network) readLayer(file *onnxFile, name string) layer {
	return layer{
		attentionNorm: readNorm(file, name+".attention_norm", net.width),
		query:         readLinear(file, name+".query", net.width, net.width),
		key:           file.matrix(name+".key.weight", net.width, net.width),
		value:         file.matrix(name+".value.weight", net.width, net.width).transposed(),
		merge:         readLinear(file, name+".merge", net.width, net.width),
		feedNorm:      readNorm(file, name+".feed_norm", net.width),
		expand:        readLinear(file, name+".expand", net.width, net.hidden),
		shrink:        readLinear(file, name+".shrink", net.hidden, net.width),
	}
}

func readLinear(file *onnxFile, name string, in, out int) linear {
	return linear{file.matrix(name+".weight", out, in).transposed(), file.matrix(name+".bias", 1, out).data}
}

func readNorm(file *onnxFile, name string, width int) norm {
	return norm{file.matrix(name+".weight", 1, width).data, file.matrix(name+".bias", 1, width).data}
}

// apply sets each row of out to the image of that row of in.
func (l linear) apply(out, in matrix) {
	for i := range out.rows {
		copy(out.row(i), l.bias)
	}
	out.addProduct(in, l.weight)
}

// addTo adds the image of each row of in to that row of out.
func (l linear) addTo(out, in matrix) {
	for i := range out.rows {
		add(out.row(i), l.bias)
	}
	out.addProduct(in, l.weight)
}

// apply sets each row of out to that row of in, normalized.
func (n norm) apply(out, in matrix) {
	for i := range in.rows {
		from := in.row(i)
		to, gain, bias := out.row(i)[:len(from)], n.gain[:len(from)], n.bias[:len(from)]
		var sum, squares float64
		for _, x := range from {
			sum += float64(x)
			squares += float64(x) * float64(x)
		}
		mean := sum / float64(len(from))
		variance := max(squares/float64(len(from))-mean*mean, 0)
		shift, scale := float32(mean), float32(1/math.Sqrt(variance+normEpsilon))
		for j, x := range from {
			to[j] = (x-shift)*scale*gain[j] + bias[j]
		}
	}
}

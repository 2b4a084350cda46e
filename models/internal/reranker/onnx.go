package reranker

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strings"
)

// The numbers of the few fields of onnx.proto that hold weights and settings.
// They are read directly because even the smallest package of the protobuf
// module opens the executable at every start of the program.
const (
	modelGraph       = 7
	modelMetadata    = 14
	metadataKey      = 1
	metadataValue    = 2
	graphInitializer = 5
	tensorDimension  = 1
	tensorType       = 2
	tensorName       = 8
	tensorRawData    = 9

	typeFloat32 = 1
)

// An onnxFile is the named contents of a model. The first failure to find
// something in it is kept in err, and later look-ups return zeros.
type onnxFile struct {
	tensors  map[string]tensor
	metadata map[string]string
	err      error
}

// A tensor is little-endian float32 values, not yet decoded.
type tensor struct {
	shape []int
	data  []byte
}

// A field is one field of a protocol buffer: a number or some bytes.
type field struct {
	number uint64
	value  uint64
	bytes  []byte
}

func readONNX(data []byte) *onnxFile {
	file := &onnxFile{tensors: map[string]tensor{}, metadata: map[string]string{}}
	for _, f := range file.fields(data) {
		switch f.number {
		case modelGraph:
			for _, part := range file.fields(f.bytes) {
				if part.number == graphInitializer {
					file.addTensor(part.bytes)
				}
			}
		case modelMetadata:
			entry := map[uint64]string{}
			for _, part := range file.fields(f.bytes) {
				entry[part.number] = string(part.bytes)
			}
			file.metadata[entry[metadataKey]] = entry[metadataValue]
		}
	}
	return file
}

func (file *onnxFile) fail(format string, arguments ...any) {
	if file.err == nil {
		file.err = fmt.Errorf(format, arguments...)
	}
}

// fields splits a message into its fields.
func (file *onnxFile) fields(message []byte) []field {
	var fields []field
	for len(message) > 0 {
		f, size := readField(message)
		if size == 0 {
			file.fail("it is cut short or not an ONNX file")
			return nil
		}
		fields, message = append(fields, f), message[size:]
	}
	return fields
}

// readField returns the first field of a message and its size, or 0 if it is malformed.
func readField(message []byte) (field, int) {
	// The messages that are read here use no other wire types.
	const wireNumber, wireBytes = 0, 2
	tag, tagSize := binary.Uvarint(message)
	value, valueSize := binary.Uvarint(message[max(tagSize, 0):])
	size := tagSize + valueSize
	switch {
	case tagSize <= 0 || valueSize <= 0:
	case tag&7 == wireNumber:
		return field{number: tag >> 3, value: value}, size
	case tag&7 == wireBytes && value <= uint64(len(message)-size):
		return field{number: tag >> 3, bytes: message[size:][:value]}, size + int(value)
	}
	return field{}, 0
}

// addTensor keeps a tensor if it is of float32.
func (file *onnxFile) addTensor(message []byte) {
	var (
		t       tensor
		name    string
		isFloat bool
	)
	for _, f := range file.fields(message) {
		switch f.number {
		case tensorDimension:
			t.shape = append(t.shape, int(min(f.value, math.MaxInt32)))
		case tensorType:
			isFloat = f.value == typeFloat32
		case tensorName:
			name = string(f.bytes)
		case tensorRawData:
			t.data = f.bytes
		}
	}
	if isFloat {
		file.tensors[name] = t
	}
}

// hasPart reports whether any weight belongs to the named part of the network.
func (file *onnxFile) hasPart(part string) bool {
	for name := range file.tensors {
		if strings.HasPrefix(name, part+".") {
			return true
		}
	}
	return false
}

// anySize stands for a dimension that the file decides.
const anySize = -1

// matrix decodes a tensor of the given shape. One of rank 1 is a single row.
func (file *onnxFile) matrix(name string, rows, columns int) matrix {
	t, found := file.tensors[name]
	if !found {
		file.fail("it has no weight %q", name)
	}
	if file.err != nil {
		return matrix{}
	}
	m, err := t.decode(rows, columns)
	if err != nil {
		file.fail("weight %q of shape %v %w", name, t.shape, err)
	}
	return m
}

func (t tensor) decode(rows, columns int) (matrix, error) {
	shape := t.shape
	if len(shape) == 1 {
		shape = []int{1, shape[0]}
	}
	fits := func(got, want int) bool { return got > 0 && (got == want || want == anySize) }
	if len(shape) != 2 || !fits(shape[0], rows) || !fits(shape[1], columns) {
		return matrix{}, errors.New("does not fit the others")
	}
	if uint64(len(t.data)) != 4*uint64(shape[0])*uint64(shape[1]) {
		return matrix{}, fmt.Errorf("has %d bytes", len(t.data))
	}
	const exponent = 0xff << 23
	m := newMatrix(shape[0], shape[1])
	for i := range m.data {
		bits := binary.LittleEndian.Uint32(t.data[4*i:])
		if bits&exponent == exponent {
			return matrix{}, errors.New("is not finite")
		}
		m.data[i] = math.Float32frombits(bits)
	}
	return m, nil
}

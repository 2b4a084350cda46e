//go:build dev

package main

import (
	"bufio"
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
)

// columns holds the numbers for each file.
type columns map[string][]byte

func add[T ~int | ~int32 | ~uint32](c columns, name string, values ...T) {
	column := c[name]
	for _, value := range values {
		column = binary.LittleEndian.AppendUint32(column, uint32(value))
	}
	c[name] = column
}

// A writer appends to the files of a folder, which stay open until the end.
type writer struct {
	folder string
	files  map[string]*bufio.Writer
	err    error
}

func (w *writer) write(c columns) {
	for name, data := range c {
		if w.files[name] == nil {
			file, err := os.Create(filepath.Join(w.folder, name))
			if w.err = errors.Join(w.err, err); err != nil {
				return
			}
			w.files[name] = bufio.NewWriter(file)
		}
		_, _ = w.files[name].Write(data) // Flush reports the error
	}
}

func (w *writer) flush() error {
	for _, file := range w.files {
		w.err = errors.Join(w.err, file.Flush())
	}
	return w.err
}

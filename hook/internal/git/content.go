package git

// This file reads blobs. A blob may be gigabytes of something that is no source,
// so its size and first bytes are shown to the caller before the rest is read.

import (
	"errors"
	"io"
	"strings"
)

// A Gate looks at content before it is loaded, and stops that with an error.
type Gate struct {
	// Peek is how many of the first bytes Admit needs.
	Peek  int
	Admit func(size int64, start []byte) error
}

// A refusal is the error of a gate, as opposed to a failure to read.
type refusal struct{ error }

// read returns the size bytes that r holds, if g admits them.
func (g Gate) read(r io.Reader, size int64) ([]byte, error) {
	start := make([]byte, min(int64(g.Peek), size))
	if _, err := io.ReadFull(r, start); err != nil {
		return nil, err
	}
	if g.Admit != nil {
		if err := g.Admit(size, start); err != nil {
			return nil, refusal{err}
		}
	}
	content := make([]byte, size)
	_, err := io.ReadFull(r, content[copy(content, start):])
	return content, err
}

// Blob returns the content of an entry, or the error of the gate.
func (r *Repository) Blob(e Entry, gate Gate) ([]byte, error) {
	if content, ok := r.unchangedBlob(e, gate); ok {
		return content, nil
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	var content []byte
	err := errUnusual
	if !r.redirects {
		content, err = r.objects.blob(e.Hash, gate)
	}
	if err != nil && !isRefusal(err) {
		content, err = r.askForBlob(e.Hash, gate)
	}
	if refused, ok := errors.AsType[refusal](err); ok {
		return nil, refused.error
	}
	return content, err
}

// At returns the content of the file at path in a revision, or nil if it cannot
// be had or is larger than limit.
func (r *Repository) At(revision, path string, limit int64) []byte {
	if strings.ContainsAny(path, "\r\n") {
		return nil // the request would not be one line
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	content, err := r.askForBlob(revision+":"+path, upTo(limit))
	if err != nil {
		return nil
	}
	return content
}

// Before is [Repository.At] for HEAD and a staged entry, and seldom has to start git.
func (r *Repository) Before(e Entry, limit int64) []byte {
	if strings.Trim(e.Before, "0") == "" {
		return nil
	}
	content, err := r.Blob(Entry{Hash: e.Before}, upTo(limit))
	if err != nil {
		return nil
	}
	return content
}

func upTo(limit int64) Gate {
	return Gate{Admit: func(size int64, _ []byte) error {
		if size > limit {
			return errors.New("too large")
		}
		return nil
	}}
}

func isRefusal(err error) bool {
	_, refused := errors.AsType[refusal](err)
	return refused
}

package terminal

import (
	"fmt"
	"io"
	"sync/atomic"
	"time"
)

const (
	progressDelay    = 400 * time.Millisecond // a shorter run shows nothing
	progressInterval = 100 * time.Millisecond
	eraseLine        = "\r\x1b[K"
)

// A Progress keeps a count of files on one line of a terminal.
type Progress struct {
	done          atomic.Int64
	stop, stopped chan struct{}
}

// StartProgress counts up to total on w, if w is a terminal.
func StartProgress(w io.Writer, verb string, total int) *Progress {
	p := &Progress{}
	if canDraw(w) {
		p.stop, p.stopped = make(chan struct{}), make(chan struct{})
		go p.draw(w, verb, total)
	}
	return p
}

// Advance counts one more file.
func (p *Progress) Advance() { p.done.Add(1) }

// Stop erases the line.
func (p *Progress) Stop() {
	if p.stop != nil {
		close(p.stop)
		<-p.stopped
	}
}

func (p *Progress) draw(w io.Writer, verb string, total int) {
	defer close(p.stopped)
	for wait, drawn := progressDelay, false; ; wait, drawn = progressInterval, true {
		select {
		case <-time.After(wait):
			_, _ = fmt.Fprintf(w, "%sdarn: %s %d of %d files", eraseLine, verb, p.done.Load(), total)
		case <-p.stop:
			if drawn {
				_, _ = io.WriteString(w, eraseLine)
			}
			return
		}
	}
}

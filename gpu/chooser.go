package gpu

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/darn/darn/core/automaton"
	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/core/grammar"
)

const (
	// openAfter is how long the CPU works on charts before the GPU is tried: a
	// few times what a context and the shader take to make.
	openAfter = 2 * time.Second
	// trial is how long the GPU works before its pace is held against the CPU's.
	trial = 500 * time.Millisecond
)

// A Chooser is a [closure.Closer] that starts on the CPU and moves to a GPU once
// there has been enough work to repay opening one. It moves back for good if the
// GPU fails or proves slower. Both give the same words, so the choice, which goes
// by the clock, never shows in a result.
type Chooser struct {
	cpu  closure.Closer
	open func() (*Device, error)

	mutex sync.Mutex
	// device is nil until it is opened, and refusal until the CPU is chosen for good.
	device       *Device
	refusal      error
	onCPU, onGPU pace
}

// A pace is the time that some charts took, and their size in words.
type pace struct {
	time  time.Duration
	words int
}

func (p pace) perWord() float64 { return float64(p.time) / float64(p.words) }

// Auto returns a [Chooser] between cpu and the GPU.
func Auto(cpu closure.Closer) *Chooser {
	return &Chooser{cpu: cpu, open: Open}
}

// Close implements [closure.Closer].
func (c *Chooser) Close(ctx context.Context, g *grammar.Normal, a *automaton.Automaton) (*closure.Chart, error) {
	timed := func(closer closure.Closer, p *pace) (*closure.Chart, error) {
		began := time.Now()
		chart, err := closer.Close(ctx, g, a)
		c.record(p, time.Since(began), int(closure.Words(g, a)), err)
		return chart, err
	}
	if device := c.choose(); device != nil {
		if chart, err := timed(device, &c.onGPU); !errors.Is(err, errFailed) {
			return chart, err
		}
	}
	return timed(c.cpu, &c.onCPU)
}

// choose returns the device, or nil for the CPU.
func (c *Chooser) choose() *Device {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.onCPU.time < openAfter {
		return nil
	}
	if c.probe(); c.refusal != nil {
		return nil
	}
	return c.device
}

// probe opens the device, unless that was tried. The caller holds the mutex.
func (c *Chooser) probe() {
	if c.device != nil || c.refusal != nil {
		return
	}
	c.device, c.refusal = c.open()
	if c.refusal == nil && c.device.software() {
		c.refusal = fmt.Errorf("%s is a software renderer", c.device.Renderer())
		c.device.Release()
	}
}

// record adds a chart to a pace, and gives up on a GPU that fails or lags.
func (c *Chooser) record(p *pace, took time.Duration, words int, err error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if err == nil {
		p.time += took
		p.words += words
	}
	switch {
	case c.refusal != nil:
	case errors.Is(err, errFailed):
		c.refusal = err
	case c.onGPU.time >= trial && c.onGPU.perWord() > c.onCPU.perWord():
		c.refusal = fmt.Errorf("%s proved slower", c.device.Renderer())
	}
}

// Describe says where the closure runs and why. It opens a context to find out.
func (c *Chooser) Describe() string {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.probe(); c.refusal != nil {
		return fmt.Sprintf("cpu (%v)", c.refusal)
	}
	return fmt.Sprintf("cpu, then gpu (%s) after %v of work, for as long as it is faster", c.device.Renderer(), openAfter)
}

// Release frees the GPU, if one was opened. Later charts go to the CPU.
func (c *Chooser) Release() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.refusal == nil {
		c.refusal = errors.New("the GPU was released")
	}
	if c.device != nil {
		c.device.Release()
	}
}

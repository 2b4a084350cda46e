// Package gpu computes the closure in an OpenGL 4.3 compute shader.
//
// The shader is compiled in only with the build tag egl, since a program that
// links OpenGL does not start without it. The package's API is the same in
// every build: without the tag, [Open] fails and a [Chooser] stays on the CPU.
package gpu

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/darn/darn/core/automaton"
	"github.com/darn/darn/core/closure"
	"github.com/darn/darn/core/grammar"
)

// errFailed is wrapped by each error of [Device.Close] that is the device's
// fault, and not the input's or the context's.
var errFailed = errors.New("the GPU failed")

// A Device is an OpenGL context and the thread that owns it. It implements
// [closure.Closer]. Charts that are asked for while it is busy wait, and are
// then filled together.
type Device struct {
	renderer string
	jobs     chan *job
	// stop asks the thread to end, and stopped says that it has.
	stop, stopped chan struct{}
	stopOnce      sync.Once
}

// A job is one call of [Device.Close].
type job struct {
	ctx   context.Context
	chart *closure.Chart
	// done has room for the outcome, since the caller may have left.
	done chan error
}

// An engine fills charts. Only the thread that opened it may use it.
type engine interface {
	renderer() string
	// fill sends each job its outcome.
	fill(jobs []*job)
	release()
}

// Open makes a context, on hardware if there is any and otherwise on a software
// renderer. It needs no display.
func Open() (*Device, error) {
	return start(openEngine)
}

func start(open func() (engine, error)) (*Device, error) {
	d := &Device{jobs: make(chan *job), stop: make(chan struct{}), stopped: make(chan struct{})}
	opened := make(chan error)
	go func() {
		// The thread is never unlocked, so it ends with its context.
		runtime.LockOSThread()
		defer close(d.stopped)
		e, err := open()
		if err != nil {
			opened <- err
			return
		}
		defer e.release()
		d.renderer = e.renderer()
		close(opened)
		d.serve(e)
	}()
	if err := <-opened; err != nil {
		return nil, err
	}
	return d, nil
}

func (d *Device) serve(e engine) {
	for {
		select {
		case <-d.stop:
			return
		case first := <-d.jobs:
			e.fill(d.gather(first))
		}
	}
}

// gather returns first and all the jobs that are waiting.
func (d *Device) gather(first *job) []*job {
	jobs := []*job{first}
	for {
		select {
		case next := <-d.jobs:
			jobs = append(jobs, next)
		default:
			return jobs
		}
	}
}

// Close implements [closure.Closer]. It does not end the device; [Device.Release] does.
func (d *Device) Close(ctx context.Context, g *grammar.Normal, a *automaton.Automaton) (*closure.Chart, error) {
	chart, err := closure.NewChart(g, a)
	if err != nil {
		return nil, err
	}
	j := &job{ctx, chart, make(chan error, 1)}
	select {
	case d.jobs <- j:
		select {
		case err = <-j.done:
		case <-ctx.Done():
		}
	case <-d.stop:
		err = errors.New("it was released")
	case <-ctx.Done():
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errFailed, err)
	}
	return chart, nil
}

// Renderer returns the driver's name for the device.
func (d *Device) Renderer() string { return d.renderer }

// software reports whether the shader runs on the CPU.
func (d *Device) software() bool {
	names := []string{"llvmpipe", "softpipe", "lavapipe", "swrast", "swiftshader", "software", "basic render"}
	return slices.ContainsFunc(names, func(name string) bool {
		return strings.Contains(strings.ToLower(d.renderer), name)
	})
}

// Release waits for the charts in hand and frees the context.
func (d *Device) Release() {
	d.stopOnce.Do(func() { close(d.stop) })
	<-d.stopped
}

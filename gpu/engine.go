//go:build egl

package gpu

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/go-gl/gl/v4.3-core/gl"
	"golang.org/x/sys/cpu"

	"github.com/darn/darn/core/grammar"
)

// A glEngine runs closure.comp.
type glEngine struct {
	eglContext
	limits
	// programs holds the shader by the number of pages it addresses.
	programs map[int]uint32
	grammars map[*grammar.Normal]*uploadedGrammar
	// These buffers are filled anew for each batch.
	charts, seeds, arena uint32
	// dispatches counts those of the batch at hand.
	dispatches uint32
}

type uploadedGrammar struct {
	buffer               uint32
	pairs, mostAncestors int
}

func openEngine() (engine, error) {
	if cpu.IsBigEndian {
		return nil, errors.New("the shader's charts are little-endian, and this processor is not")
	}
	c, err := openContext()
	if err != nil {
		return nil, err
	}
	if err := loadFunctions(); err != nil {
		c.release()
		return nil, fmt.Errorf("the OpenGL driver lacks %w", err)
	}
	e := &glEngine{
		eglContext: c, limits: askLimits(),
		programs: map[int]uint32{}, grammars: map[*grammar.Normal]*uploadedGrammar{},
		charts: newBuffer(), seeds: newBuffer(), arena: newBuffer(),
	}
	if err := driverError(); err != nil {
		c.release()
		return nil, err
	}
	return e, nil
}

func (e *glEngine) renderer() string { return gl.GoStr(gl.GetString(gl.RENDERER)) }

func (e *glEngine) fill(jobs []*job) {
	for _, b := range batches(jobs, e.pageWords) {
		err := e.run(b)
		for _, j := range b.jobs {
			j.done <- err
		}
	}
}

// run fills the charts of a batch.
func (e *glEngine) run(b *batch) error {
	if len(b.seeds) == 0 {
		return nil // Nothing derives anything.
	}
	g, err := e.uploadOnce(b.grammar())
	if err != nil {
		return err
	}
	costsAtOnce, err := e.costsAtOnce(b, g)
	if err != nil {
		return err
	}
	if err := e.bind(b, g); err != nil {
		return err
	}
	e.sow(b.seeds)
	for step, jobs := 1, b.jobs; step < steps(b.jobs[0].chart); step++ {
		if b.abandoned() {
			return context.Canceled
		}
		for steps(jobs[len(jobs)-1].chart) <= step {
			jobs = jobs[:len(jobs)-1]
		}
		starts, costs := 0, 0
		for _, j := range jobs {
			a := j.chart.Automaton
			starts, costs = max(starts, min(a.States, steps(j.chart)-step)), max(costs, min(a.Radius, step)+1)
		}
		gl.MemoryBarrier(gl.SHADER_STORAGE_BARRIER_BIT)
		for cost := 0; cost < costs; cost += costsAtOnce {
			gl.Uniform3ui(waveUniform, uint32(step), uint32(cost), uint32(min(cost+costsAtOnce, costs)))
			e.dispatch(g.pairs, starts, len(jobs))
		}
	}
	return e.download(b)
}

func (e *glEngine) uploadOnce(g *grammar.Normal) (*uploadedGrammar, error) {
	if uploaded := e.grammars[g]; uploaded != nil {
		return uploaded, nil
	}
	table := newRuleTable(g)
	if len(table.words) > e.pageWords {
		return nil, errors.New("the grammar is too large for the driver's buffers")
	}
	uploaded := &uploadedGrammar{newBuffer(), table.pairs, table.mostAncestors}
	upload(uploaded.buffer, table.words)
	if err := driverError(); err != nil {
		gl.DeleteBuffers(1, &uploaded.buffer)
		return nil, err
	}
	e.grammars[g] = uploaded
	return uploaded, nil
}

// costsAtOnce returns how many costs one invocation can try within the limit on
// loop rounds. Each loop may take one round more than its body runs.
func (e *glEngine) costsAtOnce(b *batch, g *uploadedGrammar) (int, error) {
	rounds := 0
	for _, j := range b.jobs {
		search := (j.chart.Automaton.Radius + 2) * (2*j.chart.Width + 2)
		rounds = max(rounds, search+g.mostAncestors+2)
	}
	if rounds > e.iterations {
		return 0, errors.New("the shader would loop too long for this grammar, length and radius")
	}
	return e.iterations / rounds, nil
}

// bind readies the program and the buffers, with the arena cleared.
func (e *glEngine) bind(b *batch, g *uploadedGrammar) error {
	pages := (b.arenaWords + e.pageWords - 1) / e.pageWords
	if pages > e.pages || len(b.charts) > e.pageWords {
		return fmt.Errorf("a chart of %d MB is too large for the driver's buffers", b.arenaWords>>18)
	}
	if e.programs[pages] == 0 {
		program, err := compile(pages, e.pageWords)
		if err != nil {
			return err
		}
		e.programs[pages] = program
	}
	gl.UseProgram(e.programs[pages])
	gl.Uniform2ui(sizesUniform, uint32(b.grammar().Size), uint32(g.pairs))
	gl.Uniform1ui(twoUniform, 2)

	upload(e.charts, b.charts)
	gl.BindBufferBase(gl.SHADER_STORAGE_BUFFER, chartsBinding, e.charts)
	gl.BindBufferBase(gl.SHADER_STORAGE_BUFFER, grammarBinding, g.buffer)

	gl.BindBuffer(gl.SHADER_STORAGE_BUFFER, e.arena)
	gl.BufferData(gl.SHADER_STORAGE_BUFFER, 4*b.arenaWords, nil, gl.DYNAMIC_READ)
	gl.ClearBufferData(gl.SHADER_STORAGE_BUFFER, gl.R32UI, gl.RED_INTEGER, gl.UNSIGNED_INT, nil)
	for page := range pages {
		from := page * e.pageWords
		gl.BindBufferRange(gl.SHADER_STORAGE_BUFFER, uint32(firstPageBinding+page), e.arena, 4*from, 4*min(e.pageWords, b.arenaWords-from))
	}
	e.dispatches = 0
	return driverError()
}

// sow enters the facts that the arcs give.
func (e *glEngine) sow(seeds []uint32) {
	for some := range slices.Chunk(seeds, e.pageWords/seedWords*seedWords) {
		upload(e.seeds, some)
		gl.BindBufferBase(gl.SHADER_STORAGE_BUFFER, seedsBinding, e.seeds)
		gl.Uniform1ui(seedCountUniform, uint32(len(some)/seedWords))
		e.dispatch(len(some)/seedWords, 1, 1)
	}
	gl.Uniform1ui(seedCountUniform, 0)
}

// dispatch runs a grid of at least so many invocations, in as many pieces as the driver needs.
func (e *glEngine) dispatch(width, height, depth int) {
	groups := (width + groupSize - 1) / groupSize
	for z := 0; z < depth; z += e.groups[2] {
		for y := 0; y < height; y += e.groups[1] {
			for x := 0; x < groups; x += e.groups[0] {
				gl.Uniform3ui(originUniform, uint32(x*groupSize), uint32(y), uint32(z))
				gl.DispatchCompute(uint32(min(e.groups[0], groups-x)), uint32(min(e.groups[1], height-y)), uint32(min(e.groups[2], depth-z)))
				e.dispatches++
			}
		}
	}
}

// download reads the charts back, and then checks that all the work was done.
func (e *glEngine) download(b *batch) error {
	gl.MemoryBarrier(gl.BUFFER_UPDATE_BARRIER_BIT)
	gl.BindBuffer(gl.SHADER_STORAGE_BUFFER, e.arena)
	for i, j := range b.jobs {
		gl.GetBufferSubData(gl.SHADER_STORAGE_BUFFER, 4*b.sets[i], 4*setWords(j.chart), gl.Ptr(j.chart.Bits))
		dropStarts(j.chart)
	}
	status := make([]uint32, statusWords)
	gl.GetBufferSubData(gl.SHADER_STORAGE_BUFFER, 0, 4*statusWords, gl.Ptr(status))
	switch err := driverError(); {
	case err != nil:
		return err
	case status[cutShortWord] != 0:
		return errors.New("the driver cut a loop of the shader short")
	case status[dispatchesWord] != e.dispatches:
		return fmt.Errorf("the driver ran %d of %d dispatches", status[dispatchesWord], e.dispatches)
	}
	return nil
}

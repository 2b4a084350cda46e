//go:build egl

package gpu

import (
	_ "embed"
	"errors"
	"fmt"
	"math/bits"
	"strings"
	"sync"

	"github.com/go-gl/gl/v4.3-core/gl"
)

//go:embed closure.comp
var shaderSource string

// groupSize is the invocations in a work group; OpenGL 4.3 allows 1,024.
const groupSize = 128

// The shader's buffer bindings and uniform locations.
const (
	grammarBinding = iota
	chartsBinding
	seedsBinding
	firstPageBinding
)

const (
	originUniform = iota
	sizesUniform
	waveUniform
	seedCountUniform
	twoUniform
)

// loadFunctions fills go-gl's global table, which serves every context.
var loadFunctions = sync.OnceValue(gl.Init)

// limits say how much work the driver takes at once.
type limits struct {
	// pageWords is the size of a buffer binding: a power of two.
	pageWords int
	// pages is how many bindings are left for the arena.
	pages int
	// groups is the work groups of one dispatch along each axis.
	groups [3]int
	// iterations is the loop rounds of one invocation.
	iterations int
}

func askLimits() limits {
	// No query tells of llvmpipe's cap of 65,535 rounds. Staying well below it
	// everywhere also keeps dispatches short of a real driver's watchdog.
	l := limits{iterations: 60_000}
	var bytes int64
	gl.GetInteger64v(gl.MAX_SHADER_STORAGE_BLOCK_SIZE, &bytes)
	l.pageWords = 1 << bits.Len64(uint64(min(bytes, 1<<30))/8)
	var blocks, bindings int32
	gl.GetIntegerv(gl.MAX_COMPUTE_SHADER_STORAGE_BLOCKS, &blocks)
	gl.GetIntegerv(gl.MAX_SHADER_STORAGE_BUFFER_BINDINGS, &bindings)
	l.pages = int(min(blocks, bindings)) - firstPageBinding
	for axis := range l.groups {
		var count int32
		gl.GetIntegeri_v(gl.MAX_COMPUTE_WORK_GROUP_COUNT, uint32(axis), &count)
		l.groups[axis] = int(count)
	}
	return l
}

// driverError returns and clears the errors that OpenGL has recorded.
func driverError() error {
	first := gl.GetError()
	if first == gl.NO_ERROR {
		return nil
	}
	// There is a flag for each of eight kinds, and a lost context never clears.
	for range 8 {
		gl.GetError()
	}
	if first == gl.OUT_OF_MEMORY {
		return errors.New("it is out of memory")
	}
	return fmt.Errorf("OpenGL error %#04x", first)
}

// compile builds the shader for an arena of so many pages.
func compile(pages, pageWords int) (program uint32, err error) {
	var source strings.Builder
	fmt.Fprintf(&source, "#version 430\n#define GROUP_SIZE %d\n#define PAGE_WORDS %du\n#define PAGES %d\n#define EACH_PAGE(apply)",
		groupSize, pageWords, pages)
	for page := range pages {
		fmt.Fprintf(&source, " apply(%d)", page)
	}
	text, free := gl.Strs(source.String() + "\n#line 1\n" + shaderSource + "\x00")
	defer free()
	program = gl.CreateShaderProgramv(gl.COMPUTE_SHADER, 1, text)
	var linked int32
	gl.GetProgramiv(program, gl.LINK_STATUS, &linked)
	if linked == gl.FALSE {
		log := make([]byte, 4096)
		var length int32
		gl.GetProgramInfoLog(program, int32(len(log)), &length, &log[0])
		gl.DeleteProgram(program)
		return 0, errors.Join(fmt.Errorf("the shader does not compile: %s", log[:length]), driverError())
	}
	return program, driverError()
}

func newBuffer() (buffer uint32) {
	gl.GenBuffers(1, &buffer)
	return buffer
}

// upload replaces the contents of a buffer with words, of which there are some.
func upload(buffer uint32, words []uint32) {
	gl.BindBuffer(gl.SHADER_STORAGE_BUFFER, buffer)
	gl.BufferData(gl.SHADER_STORAGE_BUFFER, 4*len(words), gl.Ptr(words), gl.STATIC_DRAW)
}

package python

// A hole in a file often shows elsewhere in it, as a name that nothing binds or
// that nothing uses. This file finds those from the tokens alone, with no scopes.

import (
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/internal/text"
)

// builtins lists the built-in names, but for those that [isBuiltin] knows by their ends.
const builtins = ` abs aiter all anext any ascii bin bool breakpoint bytearray bytes callable chr classmethod compile complex
	delattr dict dir divmod enumerate eval exec exit filter float format frozenset getattr globals hasattr hash help hex id
	input int isinstance issubclass iter len list locals map max memoryview min next object oct open ord pow print property
	quit range repr reversed round set setattr slice sorted staticmethod str sum super tuple vars zip
	BaseException Ellipsis Exception ExceptionGroup GeneratorExit KeyboardInterrupt NotImplemented StopAsyncIteration
	StopIteration SystemExit
	ArithmeticError AssertionError AttributeError BlockingIOError BrokenPipeError ConnectionAbortedError ConnectionError
	ConnectionRefusedError ConnectionResetError EOFError EnvironmentError FileExistsError FileNotFoundError IOError
	ImportError IndentationError IndexError InterruptedError IsADirectoryError KeyError LookupError MemoryError
	ModuleNotFoundError NameError NotADirectoryError NotImplementedError OSError OverflowError PermissionError
	ProcessLookupError RecursionError RuntimeError SyntaxError SystemError TimeoutError TypeError UnboundLocalError
	UnicodeDecodeError UnicodeEncodeError UnicodeError ValueError ZeroDivisionError `

func isBuiltin(name string) bool {
	return strings.HasPrefix(name, "__") || strings.HasSuffix(name, "Warning") || text.CountWord([]byte(builtins), name, 1) > 0
}

// A census lists where a file binds and reads each variable.
type census struct {
	*syntax.View
	bindings, reads map[string][]int
	// hasStar says that an import of "*" may bind any name.
	hasStar bool
}

func takeCensus(v *syntax.View) *census {
	c := &census{View: v, bindings: map[string][]int{}, reads: map[string][]int{}}
	for first := v.Next(-1); v.Exists(first); {
		end := v.LogicalEnd(first)
		c.countLine(first, end)
		first = v.Next(end)
	}
	return c
}

// countLine counts the names of the logical line from the token first up to end.
func (c *census) countLine(first, end int) {
	targetsEnd := first // the names before it are assigned to
	for mark := c.ScanTo(first, "="); c.Kind(mark) == opEqual; mark = c.ScanTo(mark+1, "=") {
		targetsEnd = mark
	}
	if c.Kind(first+1) == opColon {
		targetsEnd = first + 1
	}
	if c.Kind(first) == kwFrom {
		first = c.ScanTo(first, "import")
		c.hasStar = c.hasStar || c.Kind(first+1) == opStar
	}
	declares := c.Among(first, kwImport, kwGlobal, kwNonlocal)
	for i := first; i < end; i++ {
		switch {
		case c.Kind(i) == kwFor:
			targetsEnd = c.ScanTo(i, "in")
		case c.Kind(i) == kwLambda:
			targetsEnd = c.ScanTo(i, ":")
		case c.Kind(i) != tokName, c.Among(i-1, opDot, tokConversion), declares && c.Kind(i+1) == kwAs:
		case declares, c.binds(i, targetsEnd):
			c.bindings[c.Word(i)] = append(c.bindings[c.Word(i)], i)
		case c.Kind(i+1) != opEqual: // not the keyword of an argument
			c.reads[c.Word(i)] = append(c.reads[c.Word(i)], i)
		}
	}
}

// binds reports whether the name i gets a value, where targets stand before the token targetsEnd.
func (c *census) binds(i, targetsEnd int) bool {
	opener := c.Enclosing(i)
	isParameter := c.Among(i-1, opLeftParen, opComma, opStar, opStarStar) && (c.Kind(opener-2) == kwDef || c.Kind(opener-1) == kwDef)
	inSubscript := opener >= 0 && c.Is(opener-1, syntax.EndsOperand) && c.Partner(opener) < targetsEnd
	isTarget := i < targetsEnd && !inSubscript && !c.Among(i+1, opDot, opLeftBracket, opLeftParen)
	return isParameter || isTarget || c.Among(i-1, kwDef, kwClass, kwAs) || c.Kind(i+1) == opColonEqual
}

// unbound returns the names that nothing binds and that are first read from the
// token first up to end, in that order.
func (c *census) unbound(first, end int) (names []string) {
	for name, reads := range c.reads {
		if first <= reads[0] && reads[0] < end && c.bindings[name] == nil && !isBuiltin(name) {
			names = append(names, name)
		}
	}
	slices.SortFunc(names, func(a, b string) int { return c.reads[a][0] - c.reads[b][0] })
	return names
}

// unboundHere returns the names that are read from the token first up to end, in that
// order, and that neither the module nor the function which starts with the token def binds.
func (c *census) unboundHere(def, first, end int) (names []string) {
	isInScope := func(binding int) bool {
		isParameter := c.Kind(c.Enclosing(binding)-2) == kwDef
		return def <= binding && binding < end || c.Indentation(c.LogicalFirst(binding)) == "" && !isParameter || c.Kind(c.LogicalFirst(binding)) == kwGlobal
	}
	for i := first; i < end; i++ {
		name := c.Word(i)
		if slices.Contains(c.reads[name], i) && !slices.Contains(names, name) && !isBuiltin(name) && !slices.ContainsFunc(c.bindings[name], isInScope) {
			names = append(names, name)
		}
	}
	return names
}

// unread returns the names that nothing reads and that are first bound before the
// token end, the nearest first. It leaves out functions and classes, which other files use.
func (c *census) unread(end int) (names []string) {
	for name, bindings := range c.bindings {
		if bindings[0] < end && c.reads[name] == nil && !c.Among(bindings[0]-1, kwDef, kwClass) && !strings.HasPrefix(name, "__") {
			names = append(names, name)
		}
	}
	slices.SortFunc(names, func(a, b string) int { return c.bindings[b][0] - c.bindings[a][0] })
	return names
}

// blockEnd returns the first token after the token i whose line is indented less than depth.
func blockEnd(v *syntax.View, i, depth int) int {
	for i = v.Next(v.LogicalEnd(i)); v.Exists(i) && syntax.Width(v.Indentation(i)) >= depth; {
		i = v.Next(v.LogicalEnd(i))
	}
	return i
}

package javascript

import (
	"bytes"
	"math"
	"slices"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

const (
	bareObject      = "the file is only an object, and a statement cannot start with one"
	errorAmongTypes = "invalid syntax in a JavaScript file that has types"
)

// check implements [language.Language.Check]. It tells a file that is one sound
// object from the rest, since edits of its tokens would make statements of the entries.
func (d *dialect) check(src []byte) *language.Fault {
	fault := d.refusal(src)
	if fault == nil {
		return nil
	}
	start, _ := spacingEnd(src, 0)
	if text.ByteAt(src, start) == '{' && d.refusal(slices.Concat([]byte("x = "), src)) == nil {
		return &language.Fault{Offset: start, Message: bareObject, BreaksRule: true}
	}
	return fault
}

// checkScript accepts what javascript.grammar or flow.grammar does.
func checkScript(src []byte) *language.Fault {
	fault := script.check(src)
	if fault == nil || fault.Message != "" || assignsToCall(src, fault.Offset) && isModule(src) {
		return fault
	}
	typedFault := flow.refusal(src)
	if typedFault == nil {
		return nil
	}
	if !text.StartsLine(src, fault.Offset) && hasTypesAt(src, fault.Offset) {
		// A repair by JavaScript's grammar would take the types for the error.
		return &language.Fault{Offset: typedFault.Offset, Message: errorAmongTypes, BreaksRule: true}
	}
	return fault
}

// hasTypesAt reports whether Flow's grammar reads on from an offset to a later statement.
func hasTypesAt(src []byte, offset int) bool {
	depth := math.MaxInt // the parentheses that stay open all the way from offset
	for l := flow.newLexer(src); l.next() && !l.stuck; {
		if l.at <= offset {
			continue
		}
		depth = min(depth, len(l.parens))
		if len(l.parens) == depth && (l.previous == opSemicolon || among(l.previous, kwConst, kwReturn, kwExport)) && l.previousAt > offset {
			return true
		}
	}
	return false
}

// assignsToCall reports whether the mark at an offset is the '=' of "f() = 1". Only
// a script may have that.
func assignsToCall(src []byte, offset int) bool {
	return text.ByteAt(src, offset) == '=' && bytes.HasSuffix(bytes.TrimRight(src[:offset], " "), []byte(")"))
}

// isModule reports whether src has an import or an export.
func isModule(src []byte) bool {
	for l := flow.newLexer(src); !l.stuck; {
		before := l.previous
		if !l.next() {
			break
		}
		if len(l.frames) == 0 && (l.previous == kwExport || l.previous == tokString && among(before, kwImport, kwFrom)) {
			return true
		}
	}
	return false
}

package python

// A third of all tokens are words. No processor can predict which are keywords, so
// a word is read as one number and looked up without a branch.

import (
	"encoding/binary"

	"github.com/darn/darn/core/grammar"
)

var keywords = [...]string{
	kwFalse: "False", kwNone: "None", kwTrue: "True", kwAnd: "and", kwAs: "as", kwAssert: "assert",
	kwAsync: "async", kwAwait: "await", kwBreak: "break", kwClass: "class", kwContinue: "continue", kwDef: "def",
	kwDel: "del", kwElif: "elif", kwElse: "else", kwExcept: "except", kwFinally: "finally", kwFor: "for",
	kwFrom: "from", kwGlobal: "global", kwIf: "if", kwImport: "import", kwIn: "in", kwIs: "is",
	kwLambda: "lambda", kwNonlocal: "nonlocal", kwNot: "not", kwOr: "or", kwPass: "pass", kwRaise: "raise",
	kwReturn: "return", kwTry: "try", kwWhile: "while", kwWith: "with", kwYield: "yield", kwMatch: "match",
	kwCase: "case", kwType: "type", kwLazy: "lazy", tokWildcard: "_",
}

// A packed word has up to eight bytes, the first of them lowest.
type packed uint64

const longestKeyword = 8

func pack(word []byte) packed {
	if cap(word) < longestKeyword {
		word = append(make([]byte, 0, longestKeyword), word...)
	}
	return packStart((*[longestKeyword]byte)(word[:longestKeyword]), len(word))
}

// packStart packs the first size bytes.
func packStart(start *[longestKeyword]byte, size int) packed {
	return packed(binary.LittleEndian.Uint64(start[:]) & (1<<(8*uint(size)) - 1))
}

// slot is a hash. Any factor will do that gives each keyword a slot of its own.
func (p packed) slot() uint8 { return uint8(p * 0xe901e35cd47d380d >> 56) }

type keywordSlot struct {
	word packed
	kind grammar.Terminal
}

var keywordSlots = func() (slots [256]keywordSlot) {
	for kind, keyword := range keywords {
		if word := pack([]byte(keyword)); keyword != "" {
			slots[word.slot()] = keywordSlot{word, grammar.Terminal(kind)}
		}
	}
	return slots
}()

// kind returns the keyword that p spells, or tokName.
func (p packed) kind() grammar.Terminal {
	slot := keywordSlots[p.slot()]
	kind := slot.kind
	if slot.word != p {
		kind = tokName
	}
	return kind
}

// wordKind is [packed.kind] for a word of any length.
func wordKind(word []byte) grammar.Terminal {
	if len(word) > longestKeyword {
		return tokName
	}
	return pack(word).kind()
}

package toml

// No grammar can say that a key is defined only once. This file follows the tokens
// that the grammar has accepted, and builds the tree of keys to find out.

import (
	"bytes"
	"fmt"

	gotoml "github.com/pelletier/go-toml/v2"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// An origin is how a key came to be. It decides what may be added to the key later.
type origin uint8

const (
	implied     origin = iota // a in [a.b], which may still be defined
	header                    // b in [a.b]
	arrayHeader               // b in [[a.b]]
	dotted                    // a in a.b = 1
	assigned                  // b in a.b = 1, to which nothing can be added
)

// A definition is a key, and the keys in it if it is a table. Of an array of tables
// it keeps only the last, since the others can no longer be named.
type definition struct {
	origin origin
	offset int
	keys   map[string]*definition
}

type definitions struct {
	src  []byte
	root *definition
	// scopes holds the table of the last header, and then the open inline tables.
	scopes []*definition
	// path holds the parts of the key that is being read.
	path []language.Token
}

// read takes the next token. A key is defined by the "=" or the bracket after it.
func (d *definitions) read(t language.Token, isKey bool) (fault *language.Fault) {
	switch {
	case isKey:
		d.path = append(d.path, t)
	case t.Kind == opLeftBrace:
		d.scopes = append(d.scopes, new(definition))
	case t.Kind == opRightBrace:
		d.scopes = d.scopes[:len(d.scopes)-1]
	case t.Kind == opEqual:
		_, fault = d.define(d.scopes[len(d.scopes)-1], dotted, assigned)
	case t.Kind == opRightBracket && len(d.path) > 0:
		d.scopes[0], fault = d.define(d.root, implied, header)
	case t.Kind == opRightBracketRightBracket:
		d.scopes[0], fault = d.define(d.root, implied, arrayHeader)
	}
	return fault
}

// define enters d.path into table, its last part as last and the others as leading.
func (d *definitions) define(table *definition, leading, last origin) (*definition, *language.Fault) {
	path := d.path
	d.path = d.path[:0]
	for i, part := range path {
		how := leading
		if i == len(path)-1 {
			how = last
		}
		name := keyName(d.src[part.Start:part.End])
		key := table.keys[name]
		switch {
		case key == nil:
			key = &definition{origin: how, offset: int(part.Start)}
			if table.keys == nil {
				table.keys = map[string]*definition{}
			}
			table.keys[name] = key
		case !mayFollow(key.origin, how):
			return nil, d.definedTwice(key, path[:i+1], how)
		case how == arrayHeader:
			key.keys = nil
		case key.origin == implied && how != implied:
			key.origin, key.offset = how, int(part.Start)
		}
		table = key
	}
	return table, nil
}

// mayFollow reports whether a key that came to be in one way may be named in another.
func mayFollow(earlier, later origin) bool {
	switch later {
	case implied:
		return earlier != assigned
	case header:
		return earlier == implied
	case dotted:
		return earlier == implied || earlier == dotted
	case arrayHeader:
		return earlier == arrayHeader
	}
	return false
}

// keyName returns a key without its quotes and escapes, so that a, 'a' and "\x61" are one.
func keyName(written []byte) string {
	if !isQuote(written[0]) {
		return string(written)
	}
	var pair struct{ Key string }
	if bytes.IndexByte(written, '\\') >= 0 && gotoml.Unmarshal(fmt.Appendf(nil, "key = %s", written), &pair) == nil {
		return pair.Key
	}
	return string(written[1 : len(written)-1])
}

func (d *definitions) definedTwice(first *definition, path []language.Token, how origin) *language.Fault {
	last := path[len(path)-1]
	what := "table"
	if first.origin == assigned || how == assigned {
		what = "key"
	}
	name := d.src[path[0].Start:last.End]
	message := fmt.Sprintf("the %s '%.80s' is defined twice: at %s and at %s", what, name, text.Place(d.src, first.offset), text.Place(d.src, int(last.Start)))
	return &language.Fault{Offset: int(last.Start), Message: message}
}

package javascript

// A brace in the wrong place may parse, and yet merge two scopes or end a function too
// soon. This file finds the errors that follow, which stop a program before it runs.
// Only a repaired text is asked, since the sound path keeps no names.

import (
	"fmt"

	"github.com/darn/darn/grammars/internal/syntax"
	"github.com/darn/darn/grammars/language"
)

const (
	declaredTwice  = "'%.80s' is declared twice"
	strayReturn    = "'return' is outside a function"
	secondExported = "the module has a default export already"
)

// audit implements [language.Language.Audit].
func (d *dialect) audit(v *syntax.View) *language.Fault {
	l := d.newLexer(v.Text)
	for l.keeps = true; l.next(); {
		if l.stuck { // it has Flow's types
			return nil
		}
	}
	v.Tokens = l.tokens
	isModule := showsModule(v)
	at, message := d.redeclaration(v, isModule)
	if at == none && isModule {
		at, message = d.misplacedStatement(v)
	}
	if at == none {
		return nil
	}
	return &language.Fault{Offset: v.Start(at), Message: message, AfterParsing: true}
}

// showsModule reports whether a text imports, exports, or waits outside any function.
func showsModule(v *syntax.View) bool {
	for i, t := range v.Tokens {
		switch t.Kind {
		case kwImport, kwExport:
			if v.Enclosing(i) == none && !v.Among(i+1, opLeftParen, opDot) {
				return true
			}
		case kwAwait:
			if startsOnlyOperand(v.Kind(i+1)) && functionScope(v, v.Enclosing(i)) == none && v.Kind(v.ScanBackTo(i, ";", "=>")) != opEqualGreater {
				return true
			}
		}
	}
	return false
}

// redeclaration returns the first name that its scope has had before, or none.
func (d *dialect) redeclaration(v *syntax.View, isModule bool) (at int, message string) {
	type binding struct {
		scope int
		name  string
	}
	// isAlone says of each that no other may be declared beside it.
	isAlone := map[binding]bool{}
	for _, each := range declarationsOf(v) {
		mayBeType := d.types && (each.by == byImport || each.by == byFunction) // or an overload
		if mayBeType || each.by == byGuess {
			continue
		}
		alone := each.by == byLet || each.by == byImport || each.by == byFunction && isModule && each.scope == none
		// A 'var' is declared in each block from its own out to its function's.
		for b := (binding{each.scope, v.Word(each.name)}); ; b.scope = v.Enclosing(b.scope) {
			if wasAlone, found := isAlone[b]; found && (alone || wasAlone) {
				return each.name, fmt.Sprintf(declaredTwice, b.name)
			}
			isAlone[b] = alone
			if each.by != byVar || b.scope == none || !isPlainBlock(v, b.scope) {
				break
			}
		}
	}
	return none, ""
}

// misplacedStatement returns the first token of one that a module cannot have, or none.
func (d *dialect) misplacedStatement(v *syntax.View) (at int, message string) {
	hasDefault := false
	for i, t := range v.Tokens {
		switch {
		case t.Kind == kwReturn && functionScope(v, v.Enclosing(i)) == none:
			return i, strayReturn
		case t.Kind != kwExport || v.Kind(i+1) != kwDefault || v.Enclosing(i) != none:
		case d.types && v.Among(i+2, kwFunction, kwAsync, kwInterface): // these may merge
		case hasDefault:
			return i, secondExported
		default:
			hasDefault = true
		}
	}
	return none, ""
}

package rules

import (
	"fmt"
	"strings"

	"github.com/darn/darn/grammars/language"
)

// A Kind is a sort of patch. It is the same in every language, so what the
// ranking learns of it in one carries over to the others.
type Kind struct {
	// Name is what the ranking knows it by.
	Name string
	// Title says what the patch does.
	Title string
	// Cause says what was wrong, if this patch is the best. Without one, the
	// message comes from the language or from the tokens that change.
	Cause string
	// Invents says that the patch makes up a name or a value.
	Invents bool
	// Evident is that of [language.Patch]. It is for mistakes that are plain to a
	// reader, but too rare in real commits for the ranking to learn.
	Evident bool
	// KeepsProse is that of [language.Patch].
	KeepsProse bool
}

// With fills the verbs of the title and the cause, which count their arguments
// alike: "replace '%[1]s' with '%[2]s'" and "expected '%[2]s'".
func (k Kind) With(arguments ...any) Kind {
	if strings.Contains(k.Title, "%[") {
		k.Title = fmt.Sprintf(k.Title, arguments...)
	}
	if strings.Contains(k.Cause, "%[") {
		k.Cause = fmt.Sprintf(k.Cause, arguments...)
	}
	return k
}

// Variant returns a form of k that people need at another rate, such as "far"
// for a place that is not the nearest.
func (k Kind) Variant(name string) Kind {
	if name != "" {
		k.Name += "-" + name
	}
	return k
}

// If returns that variant of k where a condition holds, and otherwise k.
func (k Kind) If(condition bool, variant string) Kind {
	if condition {
		return k.Variant(variant)
	}
	return k
}

// EvidentIf returns k, which is evident where a condition holds.
func (k Kind) EvidentIf(condition bool) Kind {
	k.Evident = condition
	return k
}

// Patch returns a patch of this kind.
func (k Kind) Patch(edits ...language.Edit) language.Patch {
	return language.Patch{Kind: k.Name, Title: k.Title, Cause: k.Cause, Invents: k.Invents, Evident: k.Evident, KeepsProse: k.KeepsProse, Edits: edits}
}

package syntax

import "github.com/darn/darn/grammars/language"

// An Oddity is something that a language allows, and that is hardly ever meant.
type Oddity struct {
	// Name is the trait by which the models know it.
	Name string
	// Doubt is that of a [language.Appraisal].
	Doubt int
}

// AddTo counts the oddity in an appraisal.
func (o Oddity) AddTo(a *language.Appraisal) {
	a.Traits = append(a.Traits, o.Name)
	a.Doubt += o.Doubt
}

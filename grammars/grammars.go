// Package grammars lists the built-in languages. Each is a folder here that
// fills in a [language.Language].
package grammars

import (
	"slices"
	"sync"

	"github.com/darn/darn/grammars/golang"
	"github.com/darn/darn/grammars/javascript"
	"github.com/darn/darn/grammars/json"
	"github.com/darn/darn/grammars/json5"
	"github.com/darn/darn/grammars/language"
	"github.com/darn/darn/grammars/notebook"
	"github.com/darn/darn/grammars/python"
	"github.com/darn/darn/grammars/toml"
	"github.com/darn/darn/grammars/yaml"
)

var all = sync.OnceValue(func() (languages []*language.Language) {
	languages = append(languages, python.Language())
	languages = append(languages, golang.Language())
	languages = append(languages, json5.Language(), notebook.Language()) // before JSON, which claims their files too
	languages = append(languages, json.Languages()...)
	languages = append(languages, python.IPython())
	languages = append(languages, toml.Language())
	languages = append(languages, yaml.Language())
	languages = append(languages, javascript.Languages()...)
	return languages
})

// All returns the built-in languages.
func All() []*language.Language { return slices.Clone(all()) }

// Named returns the built-in language of that name, or nil.
func Named(name string) *language.Language {
	if i := slices.IndexFunc(all(), func(l *language.Language) bool { return l.Name == name }); i >= 0 {
		return all()[i]
	}
	return nil
}

// IsReserved reports whether a user's language cannot have a name. The list never
// grows: a name that is built in later may be in use already, and then the user's wins.
func IsReserved(name string) bool {
	return slices.Contains([]string{"python", "go", "json", "jsonc", "jsonl"}, name)
}

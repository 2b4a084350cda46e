package config

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
	"github.com/spf13/pflag"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/hook/internal/glob"
)

// A parser fills in a Config from the values of a TOML document.
type parser struct {
	*Config
	flags *pflag.FlagSet
	lines map[key]int
}

// A key is a top-level key, or with inner a key of that table.
type key struct{ outer, inner string }

func parse(path string, content []byte) (*Config, error) {
	c := &Config{Path: path, Settings: Defaults(), grammars: map[string]string{}}
	if bytes.HasPrefix(content, []byte("\xff\xfe")) || bytes.HasPrefix(content, []byte("\xfe\xff")) {
		return nil, fmt.Errorf("%s is encoded in UTF-16; save it as UTF-8", path)
	}
	content = bytes.TrimPrefix(content, []byte("\uFEFF"))
	var document map[string]any
	if err := toml.Unmarshal(content, &document); err != nil {
		if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, _ := syntax.Position()
			return nil, c.errorAt(line, errors.New(syntaxMessage(syntax, content)))
		}
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	p := parser{Config: c, flags: c.Flags(), lines: keyLines(content)}
	for _, k := range p.inFileOrder(document, func(name string) key { return key{outer: name} }) {
		if err := p.set(k, document[k.outer]); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(c.overrides, func(a, b override) int {
		return cmp.Or(b.pattern.Specificity()-a.pattern.Specificity(), strings.Compare(a.pattern.String(), b.pattern.String()))
	})
	return c, nil
}

// syntaxMessage words the TOML library's error. The library names a character by
// its first byte, so that a no-break space would be "U+00C2 'Â'".
func syntaxMessage(syntax *toml.DecodeError, content []byte) string {
	message := strings.TrimPrefix(syntax.Error(), "toml: ")
	line, column := syntax.Position()
	lines := bytes.Split(content, []byte("\n"))
	if line < 1 || line > len(lines) {
		return message
	}
	for rest := lines[line-1][min(column-1, len(lines[line-1])):]; len(rest) > 0; rest = rest[1:] {
		misread := fmt.Sprintf("%#U", rest[0])
		if !strings.Contains(message, misread) {
			continue
		}
		character, size := utf8.DecodeRune(rest)
		name := fmt.Sprintf("%#U", character)
		switch {
		case character == utf8.RuneError && size == 1:
			name = fmt.Sprintf("the byte 0x%02X (save the file as UTF-8)", rest[0])
		case character == '\u00A0':
			name += " (a no-break space)"
		}
		return strings.Replace(message, misread, name, 1)
	}
	return message
}

func (p *parser) inFileOrder(table map[string]any, keyOf func(string) key) []key {
	var keys []key
	for _, name := range slices.Sorted(maps.Keys(table)) {
		keys = append(keys, keyOf(name))
	}
	slices.SortStableFunc(keys, func(a, b key) int { return p.line(a) - p.line(b) })
	return keys
}

func (p *parser) line(k key) int {
	return cmp.Or(p.lines[k], p.lines[key{outer: k.outer}])
}

// set takes in a top-level key.
func (p *parser) set(k key, value any) error {
	var err error
	switch k.outer {
	case "languages", "grammars":
		if table, ok := value.(map[string]any); ok {
			return p.setOverrides(k.outer, table)
		}
		err = fmt.Errorf("%s must be a table: write [%[1]s] and below it a line for each glob", k.outer)
	case "exclude":
		err = p.setExcludes(value)
	case "disable":
		err = p.setDisabled(value)
	default:
		err = p.setDefault(k.outer, value)
	}
	if err != nil {
		return p.errorAt(p.line(k), err)
	}
	return nil
}

func (p *parser) setExcludes(value any) error {
	wrongType := errors.New(`exclude must be a list of globs, such as ["generated/**"]`)
	list, ok := value.([]any)
	if !ok {
		return wrongType
	}
	for _, item := range list {
		text, ok := item.(string)
		if !ok {
			return wrongType
		}
		pattern, err := parseGlob(text)
		if err != nil {
			return err
		}
		p.excludes = append(p.excludes, pattern)
	}
	return nil
}

func (p *parser) setDisabled(value any) error {
	list, ok := value.([]any)
	if !ok {
		return errors.New(`disable must be a list of languages, such as ["go"]`)
	}
	builtIn := analyzer.BuiltInLanguages()
	for _, item := range list {
		name := fmt.Sprint(item)
		if !slices.Contains(builtIn, name) {
			return fmt.Errorf("cannot disable %q; the built-in languages are %s", name, strings.Join(builtIn, ", "))
		}
		p.disabled = append(p.disabled, name)
	}
	return nil
}

// parseGlob refuses what would otherwise be taken for part of a name, and so
// match nothing.
func parseGlob(text string) (glob.Pattern, error) {
	if strings.HasPrefix(text, "!") {
		return glob.Pattern{}, fmt.Errorf("%q: a glob cannot be negated", text)
	}
	steps := strings.Split(strings.TrimPrefix(text, "./"), "/")
	if text == "./" || slices.Contains(steps, ".") || slices.Contains(steps, "..") {
		return glob.Pattern{}, fmt.Errorf(`%q: a glob leads down from the root, with no "." or ".."`, text)
	}
	return glob.Parse(text)
}

func (p *parser) setDefault(name string, value any) error {
	flag := p.flags.Lookup(name)
	if flag == nil {
		return fmt.Errorf("unknown key %q; the keys are %s", name, strings.Join(p.keys(), ", "))
	}
	if _, isBool := value.(bool); !isBool && flag.Value.Type() == "bool" {
		return fmt.Errorf("%s must be true or false", name)
	}
	if value == 3.1 && name == "python-version" {
		return errors.New(`python-version needs quotes, as in "3.10": without them that is the number 3.1`)
	}
	if err := flag.Value.Set(fmt.Sprint(value)); err != nil {
		return fmt.Errorf("%s %w", name, err)
	}
	return nil
}

// keys lists the top-level keys that there are.
func (p *parser) keys() []string {
	names := []string{"exclude", "disable", "languages", "grammars"}
	p.flags.VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	return names
}

func (p *parser) setOverrides(name string, table map[string]any) error {
	for _, k := range p.inFileOrder(table, func(text string) key { return key{name, text} }) {
		if err := p.addOverride(k, table[k.inner]); err != nil {
			return p.errorAt(p.line(k), err)
		}
	}
	return nil
}

func (p *parser) addOverride(k key, value any) error {
	// With a string for its value, a key that is newer than the tables may be a file's name.
	_, isString := value.(string)
	if slices.Contains(p.keys(), k.inner) && (k.inner != "disable" || !isString) {
		return fmt.Errorf("%s belongs above the first table; here it would be a glob of [%s]", k.inner, k.outer)
	}
	language, ok := value.(string)
	if !ok {
		return fmt.Errorf(`each line of [%s] must be "glob" = "text", with both in quotes`, k.outer)
	}
	pattern, err := parseGlob(k.inner)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(p.overrides, func(o override) bool { return o.pattern.String() == k.inner }) {
		return fmt.Errorf("%q is in both [languages] and [grammars]", k.inner)
	}
	if k.outer == "grammars" {
		if language, err = p.addGrammar(language); err != nil {
			return err
		}
	}
	p.overrides = append(p.overrides, override{pattern: pattern, language: language, line: p.line(k)})
	return nil
}

// addGrammar notes a grammar file and returns the name of its language.
func (p *parser) addGrammar(file string) (string, error) {
	path := filepath.FromSlash(file)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(p.Path), path)
	}
	if info, err := os.Stat(path); err != nil || info.IsDir() {
		return "", fmt.Errorf("there is no grammar file %s", path)
	}
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	if other, taken := p.grammars[name]; taken && other != path {
		return "", fmt.Errorf("%s and %s would both define the language %q", other, path, name)
	}
	p.grammars[name] = path
	return name, nil
}

// keyLines returns the line on which each key of a valid document first stands.
func keyLines(content []byte) map[key]int {
	lines := map[key]int{}
	var syntax unstable.Parser
	var table []string
	for syntax.Reset(content); syntax.NextExpression(); {
		expression := syntax.Expression()
		var path []string
		if expression.Kind == unstable.KeyValue {
			path = slices.Clone(table)
		}
		for parts := expression.Key(); parts.Next(); {
			path = append(path, string(parts.Node().Data))
			k := key{outer: path[0]}
			if len(path) > 1 {
				k.inner = path[1]
			}
			if lines[k] == 0 {
				lines[k] = syntax.Shape(parts.Node().Raw).Start.Line
			}
		}
		if expression.Kind != unstable.KeyValue {
			table = path
		}
	}
	return lines
}

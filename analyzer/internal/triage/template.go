package triage

// A file is a template if tags such as {{ name }} are what breaks it: with a
// stand-in for each, its first fault is gone. So a stray "{{" makes no template,
// nor does a tag in a string. A template passes if it lies where a tool fills it in.

import (
	"path"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/language"
)

func template(f *file) Verdict {
	tags := f.tags()
	bare := slices.DeleteFunc(slices.Clone(tags), func(t tag) bool { return !f.isBare(t.span) })
	atStatement := slices.ContainsFunc(bare, func(t tag) bool { return t.statement && t.holds(f.Fault) })
	if len(tags) == 0 {
		return Verdict{}
	}
	if f.quotesItsTags() {
		if atStatement && f.faultLine().indent() == 0 && f.text[f.faultLine().start] == '{' {
			return leave(f.faultLine().span, "the file's tool fills in only strings", "only you can rewrite it without this tag")
		}
		return Verdict{}
	}
	atHome := f.isTemplateHome(tags) || f.is("yaml") && f.showsTemplate(bare)
	isReached := len(bare) > 0 && bare[0].start <= f.faultLine().end
	switch {
	case atStatement:
	case atHome && slices.ContainsFunc(bare, func(t tag) bool { return t.statement }): // what it writes cannot be known
	case atHome && f.isBrokenBy(tags), isReached && f.isBrokenBy(bare):
	default:
		return Verdict{}
	}
	// In YAML, a tag such as {{ name }} may be a string that has lost its quotes.
	isOther := func(t tag) bool { return !jinjaTag().MatchString(f.text[t.start:t.end]) }
	switch {
	case atHome, f.is("yaml") && slices.ContainsFunc(bare, isOther):
		return Verdict{Action: Pass}
	case f.is("yaml") && f.wasSound():
		return Verdict{}
	case f.is("yaml"), f.Language.Data && f.wasSound():
		return Verdict{Action: Doubt, Message: "the file may be a template"}
	}
	return leave(bare[0].span, "the file is a template", "fill in its tags, or exclude it in .darn.toml")
}

// wasSound reports whether the file's last commit parsed, and so was no template.
func (f *file) wasSound() bool {
	previous := f.previous()
	return previous != "" && f.Judge([]byte(previous)) == Sound
}

var jinjaTag = pattern(`(?s)^\{\{\s*(?:` + jinjaValue + `)\s*\}\}$`)

// showsTemplate reports whether YAML has tags that only a template has. Such a file is
// named like any YAML and may lie anywhere, so its path cannot decide.
func (f *file) showsTemplate(bare []tag) bool {
	isStructure := func(t tag) bool {
		return t.statement && strings.HasPrefix(f.lines[f.lineAt(t.start)].trimmed(), f.text[t.start:t.start+2]) && t.start <= f.faultLine().end
	}
	return slices.ContainsFunc(bare, isStructure) || goCall().MatchString(f.faultLine().text)
}

// isBare reports whether a span starts outside strings and comments.
func (f *file) isBare(t span) bool {
	before := f.text[max(f.lines[f.lineAt(t.start)].start, t.start-longLine):t.start]
	return f.isCode(t.start) && openQuote(before) == 0
}

// isBrokenBy reports whether some stand-ins for the tags take the first fault away.
func (f *file) isBrokenBy(tags []tag) bool {
	// Each pair is for a tag that has a line to itself, and for one that has not.
	for _, standIns := range [][2]string{{"", "x"}, {"x", "x"}, {"", "1"}, {"1", "1"}, {"", `"x"`}, {"", ""}} {
		var edits []language.Edit
		for _, t := range tags {
			switch {
			case t.statement:
				edits = append(edits, f.blank(t.span))
			case f.lines[f.lineAt(t.start)].trimmed() == f.text[t.start:t.end]:
				edits = append(edits, t.replace(standIns[0]))
			default:
				edits = append(edits, t.replace(standIns[1]))
			}
		}
		after := f.faultAfter(edits)
		if after > f.Fault && !slices.ContainsFunc(tags, func(t tag) bool { return t.holds(f.Fault) && t.holds(after) }) {
			return true
		}
	}
	return false
}

// inTemplateFolder reports whether the path says that the file is a template.
func (f *file) inTemplateFolder() bool {
	return strings.Contains(f.Path, "{{") || strings.Contains(f.Path, "{%") || strings.Contains(f.Path, "${") ||
		strings.Contains(strings.ToLower(path.Base(f.Path)), "template.") ||
		f.pathHas(`template templates tpl tpls tmpl tmpls gotmpl j2 jinja jinja2 mustache erb cookiecutter skeleton skeletons
			skel scaffold scaffolds scaffolding boilerplate blueprints schematics archetypes layouts partials includes helmfile`)
}

var goCall = pattern(`\{\{-? *[A-Za-z]\w* +"[^"]*" *-?\}\}`)

var saltLookup = pattern(`\b(?:salt|pillar|grains)(?:\[|\.get\()`)

// isTemplateHome reports whether some tool fills in these tags in a file at this path.
func (f *file) isTemplateHome(tags []tag) bool {
	anyTag := func(match func(text string) bool) bool {
		return slices.ContainsFunc(tags, func(t tag) bool { return match(f.text[t.start:t.end]) })
	}
	has := func(part string) bool { return anyTag(func(text string) bool { return strings.Contains(text, part) }) }
	name := strings.ToLower(path.Base(f.Path))
	isConda := name == "meta.yaml" || name == "meta.yml" || name == "construct.yaml"
	isSalt := path.Ext(name) == ".sls" || f.is("yaml") && (f.pathHas("salt saltstack pillar pillars states") || anyTag(saltLookup().MatchString))
	isRails := has("<%") && f.is("yaml") && f.pathHas("config fixtures kitchen")
	isMaven := has("@") && f.pathHas("resources")
	isHelm := (has(".Values") || has(".Release")) && name != "values.yaml" && name != "chart.yaml" && f.pathHas("chart charts helm")
	return f.inTemplateFolder() || isConda || isSalt || isRails || isMaven || isHelm ||
		has("cookiecutter") && f.pathHas("hooks") ||
		has("${") && f.hasBeside("*.tf") ||
		has("@") && f.hasBeside("CMakeLists.txt meson.build configure.ac") ||
		f.hasAbove("copier.yml copier.yaml cargo-generate.toml")
}

var (
	homeAssistant = pattern(`\b(?:(?:value|data|icon)_template:|states\(['"]|is_state\(|state_attr\(|entity_id:)`)
	playbook      = pattern(`(?m)^(?:- +|  )(?:hosts|tasks|become|register|when|with_items|set_fact|include_tasks|ansible\.builtin\.\w+):`)
)

// quotesItsTags reports whether the file is for a tool that reads the YAML first,
// and then fills in its strings. A tag outside quotes is an ordinary error there.
func (f *file) quotesItsTags() bool {
	switch {
	case !f.is("yaml"):
		return false
	case homeAssistant().MatchString(f.text):
		return true
	case f.inTemplateFolder():
		return false
	}
	return f.pathHas("ansible playbook playbooks roles tasks handlers vars taskfile goreleaser dbt workflows") || playbook().MatchString(f.text)
}

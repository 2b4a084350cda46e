package json

import (
	"path"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// dialectOf tells a file's dialect from its path. It leaves alone the names
// that may also hold YAML or JSON5, such as .prettierrc and .babelrc.
func dialectOf(file string) dialect {
	folder, name := path.Split(strings.ToLower(file))
	switch name {
	case "composer.lock", "pipfile.lock", "flake.lock", "deno.lock", "package.resolved",
		".watchmanconfig", ".bowerrc", ".all-contributorsrc":
		return strict
	case "bun.lock", ".swcrc", ".jshintrc", ".hintrc", ".ember-cli", ".luaurc":
		return relaxed
	}
	switch path.Ext(name) {
	case ".json":
		if allowsComments("/"+folder, strings.TrimSuffix(name, ".json")) {
			return relaxed
		}
		return strict
	case ".geojson", ".topojson", ".jsonld", ".webmanifest", ".ipynb", ".har", ".sarif", ".gltf", ".xcstrings":
		return strict
	case ".jsonc", ".code-workspace", ".code-snippets", ".sublime-settings", ".sublime-project",
		".sublime-keymap", ".sublime-build", ".sublime-commands", ".sublime-menu", ".sublime-completions":
		return relaxed
	case ".jsonl", ".ndjson":
		return perLine
	}
	return unclaimed
}

// allowsComments reports whether the tool that reads folder/stem.json is known
// to take comments or trailing commas. Both arguments are in lower case.
func allowsComments(folder, stem string) bool {
	switch strings.TrimPrefix(stem, ".") {
	case "angular", "babel.config", "babelrc", "biome", "cspell", "cspell.config", "deno", "dprint", "firebase",
		"knip", "lerna", "markdownlint", "mocharc", "nx", "oxfmtrc", "oxlintrc", "project", "renovate",
		"renovaterc", "rush", "tsdoc", "tsdoc-metadata", "tslint", "turbo", "typedoc", "wrangler", "heft", "rig", "database.rules",
		"bicepconfig", "global", "launchsettings", "omnisharp", "local.settings", "azuredeploy",
		"azuredeploy.parameters", "c_cpp_properties", "cmakesettings", "cppproperties", "launch.vs", "tasks.vs",
		"basedpyrightconfig", "pyrightconfig", "coc-settings", "keybindings", "luarc", "devbox":
		return true
	}
	for _, part := range [...]string{
		"tsconfig", "jsconfig", "eslintrc", "devcontainer", "api-extractor", "api-documenter", "appsettings",
		"language-configuration", "color-theme", "icon-theme",
	} {
		if strings.Contains(stem, part) {
			return true
		}
	}
	for _, part := range [...]string{
		"/.vscode/", "/.devcontainer/", "/.cursor/", "/.theia/", "/.zed/", "/.config/zed/", "/code/user/",
		"/vscodium/user/", "/config/rush/", "/tsconfig/", "/tsconfigs/", "/typescript-config/",
	} {
		if strings.Contains(folder, part) {
			return true
		}
	}
	return false
}

// detectEncoding takes what is not UTF-16 or UTF-32 for UTF-8 in which strings
// may hold any bytes, as they may for encoding/json.
func detectEncoding(raw []byte) (encoding.Encoding, *language.Fault) {
	if _, wide := text.Wide(raw); wide != nil {
		return wide, nil
	}
	return encoding.Nop, nil
}

package json

import (
	"bytes"
	"io/fs"
	"path"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/darn/darn/grammars/internal/text"
	"github.com/darn/darn/grammars/language"
)

// dialectOf tells a file's dialect from its path. It leaves alone the names
// that may also hold YAML, such as .prettierrc.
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
	case "package", "package-lock", "composer":
		return false // in whatever folder
	case "babel.config", "babelrc", "cspell", "cspell.config", "deno", "dprint", "knip", "lerna", "markdownlint",
		"mocharc", "nx", "oxfmtrc", "oxlintrc", "renovate", "renovaterc", "tsdoc", "tsdoc-metadata", "tslint", "turbo",
		"typedoc", "wrangler", "database.rules", "bicepconfig", "launchsettings", "omnisharp", "local.settings",
		"azuredeploy", "azuredeploy.parameters", "c_cpp_properties", "cmakesettings", "cppproperties", "launch.vs",
		"tasks.vs", "basedpyrightconfig", "pyrightconfig", "coc-settings", "luarc", "devbox":
		return true
	case "settings", "keybindings", "tasks", "launch", "mcp":
		if strings.HasSuffix(folder, "/code/user/") || strings.HasSuffix(folder, "/vscodium/user/") {
			return true
		}
	}
	// These count at the start of a word: "app.tsconfig", but not "assetsconfig".
	words := "." + strings.ReplaceAll(strings.ReplaceAll(stem, "-", "."), "_", ".")
	return containsAny(words, `.tsconfig .jsconfig .eslintrc .devcontainer .api.extractor .api.documenter .appsettings
			.language.configuration .color.theme .icon.theme`) ||
		containsAny(folder, `/.vscode/ /.devcontainer/ /.cursor/ /.theia/ /.zed/ /.config/zed/ /config/rush/
			/code/user/snippets/ /code/user/profiles/ /vscodium/user/snippets/ /vscodium/user/profiles/`)
}

// dialectName returns "jsonc" for a file whose name only may be a tool's, if its
// keys or the files beside it agree. Otherwise it returns the name it is given.
func dialectName(claimed string, file *language.File) string {
	keys, neighbours := evidence(strings.ToLower(file.Path))
	if claimed != "json" || keys == "" {
		return claimed
	}
	for key := range strings.FieldsSeq(keys) {
		if bytes.Contains(file.Text, []byte(`"`+key+`"`)) {
			return "jsonc"
		}
	}
	if file.Folder == nil {
		return claimed
	}
	for pattern := range strings.FieldsSeq(neighbours) {
		if found, _ := fs.Glob(file.Folder, pattern); len(found) > 0 {
			return "jsonc"
		}
	}
	return claimed
}

// evidence lists the keys and the neighbours of which one shows that a file with
// an everyday name is a tool's: global.json is .NET's, or a list of translations.
func evidence(file string) (keys, neighbours string) {
	switch path.Base(file) {
	case "package.json", "package-lock.json", "composer.json":
		return "", ""
	case "global.json":
		return "sdk msbuild-sdks", "*.sln *.slnx *.*proj Directory.*.props"
	case "project.json":
		return "projectType sourceRoot targets implicitDependencies frameworks", "nx.json tsconfig*.json"
	case "angular.json":
		return "newProjectRoot projectType architect", "package.json"
	case "biome.json":
		return "linter formatter extends vcs", "package.json .git"
	case "firebase.json":
		return "hosting functions firestore emulators", ".firebaserc package.json"
	case "keybindings.json":
		return "command", "settings.json"
	case "rush.json", "heft.json", "rig.json":
		return "rushVersion rigPackageName phasesByName eventActions heftPlugins extends", ""
	}
	if containsAny("/"+file, "/tsconfig/ /tsconfigs/ /typescript-config/") {
		return "compilerOptions extends include exclude", ""
	}
	return "", ""
}

// containsAny reports whether text holds one of the words in list.
func containsAny(text, list string) bool {
	for part := range strings.FieldsSeq(list) {
		if strings.Contains(text, part) {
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

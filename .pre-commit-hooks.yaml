# darn picks the files itself, because .darn.toml can give any file a language.
# It runs its own workers, so pre-commit need not start it several times at once.
# The stages are those that pass a list of files.
#
# Building darn takes Go 1.26, as go.mod says. There is no language_version, since
# with one pre-commit downloads a Go even where a good one is installed.
- id: darn
  name: darn
  description: Block a commit with a syntax error, and show the repair. Needs Go 1.26 or later.
  entry: darn check --from-hook
  language: golang
  require_serial: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0
- id: darn-fix
  name: darn-fix
  description: Repair syntax errors in the work tree, and stop the commit so that you can review them. Needs Go 1.26 or later.
  entry: darn check --fix --from-hook
  language: golang
  require_serial: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0

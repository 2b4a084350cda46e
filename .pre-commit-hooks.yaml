# darn picks the files itself, because .darn.toml can give any file a language.
# It runs its own workers, so pre-commit need not start it several times at once.
- id: darn
  name: darn
  description: Block a commit with a syntax error in Python, Go or JSON, and show the repair.
  entry: darn check --from-hook
  language: golang
  require_serial: true
- id: darn-fix
  name: darn-fix
  description: Repair syntax errors in the work tree, and stop the commit so that you can review them.
  entry: darn check --fix --from-hook
  language: golang
  require_serial: true

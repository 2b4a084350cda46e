package core

// FromRules lets the tests use random grammars, which have no text.
var FromRules = fromRules

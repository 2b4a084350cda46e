// Package repair finds the syntax errors of a text and their repairs.
//
// It works on a draft: the file with the best repair of each error so far. A
// round takes the draft's first error through these files:
//
//	mend.go       the loop over the errors, and when to give up
//	excerpt.go    cuts a short text with the same error, round the places of suspects.go
//	fragment.go   picks the excerpt's tokens that the core sees, with thin.go
//	decode.go     intersects a fragment with the grammar
//	search.go     parses the words of that, and the language's patches, as candidates
//	rank.go       has the models rate them, and adjust.go makes confidences of that
//	lookahead.go  finishes a likely repair that leaves a second error
//	finding.go    records the error, adopts its best repair, and so makes the next draft
//
// A draft that the grammar accepts and the language still refuses goes through
// rules.go instead. When no error is left, settle.go picks the repairs to list:
// verify.go parses each in the whole file, and review.go asks the language.
//
// Fragments and the languages' patches only propose. Whether a candidate is
// right is always decided by lexing and parsing its text again.
//
// Each of these texts has its own type of offset, which offsets.go explains.
package repair

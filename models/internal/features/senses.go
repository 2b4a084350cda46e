package features

import "strings"

// A sense is a set of things that a keyword does. It goes by the spelling, which
// most languages share.
type sense uint8

const (
	binder        sense = 1 << iota // of the name after it
	declarer                        // of the names on its line
	jump                            // nothing after it in its block runs
	function                        // its block is one
	loop                            // its block is one
	needsFunction                   // round it
	needsLoop                       // round it
)

var spellings = [...]struct {
	sense sense
	words string
}{
	{binder, "as class const def fn for func function import lambda let local type var"},
	{declarer, "async def fn from func function global import"},
	{jump, "break continue goto raise return throw"},
	{function, "async def fn func function"},
	{loop, "for loop repeat switch select case default while"},
	{needsFunction, "await return yield"},
	{needsLoop, "break continue"},
}

// senseOf returns what a keyword does.
func senseOf(keyword string) (s sense) {
	for _, group := range spellings {
		for word := range strings.FieldsSeq(group.words) {
			if word == keyword {
				s |= group.sense
			}
		}
	}
	return s
}

func (v *view) sense(i int) sense {
	if !v.has(i) {
		return 0
	}
	return v.senses[v.Tokens[i].Kind]
}

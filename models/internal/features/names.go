package features

// This file asks what a reader asks of the names that a repair touches: whether
// the file binds them, and whether it uses them in the same way elsewhere. It
// knows no scopes, and goes by the neighbouring tokens, so it serves any language.

import (
	"math"

	"github.com/darn/darn/grammars/layout"
	"github.com/darn/darn/models/internal/table"
)

// A role is how a name is used. It goes by the next token, and an attribute has
// roles of its own.
type role int

const (
	plain role = iota
	called
	indexed
	owner // of an attribute
	assigned
	attribute // added to one of the above
	roleCount = 2 * attribute
)

// A usage counts how a file uses one name.
type usage struct {
	roles        [roleCount]int32
	total, bound int32
}

func (v *view) isName(i int) bool {
	return v.has(i) && !v.tokens[v.Tokens[i].Kind].Literal && isWord(v.text(i)) && v.content(i) == nil
}

func (v *view) role(i int) role {
	r := plain
	switch string(v.text(i + 1)) {
	case "(":
		r = called
	case "[":
		r = indexed
	case ".":
		r = owner
	case "=", ":=":
		r = assigned
	}
	if v.kind(i-1) == v.dot {
		r += attribute
	}
	return r
}

// binds reports whether the name at i seems to be given its meaning there.
func (v *view) binds(i int) bool {
	if r := v.role(i); r == assigned || r >= attribute {
		return r == assigned && !v.inCall(i) || r == attribute+assigned
	}
	return v.sense(i-1)&binder != 0 || v.sense(v.lineStart(i))&declarer != 0
}

func (v *view) inCall(i int) bool {
	return string(v.text(v.parent(i))) == "(" && v.sense(v.lineStart(i))&declarer == 0
}

// countNames returns the usage of each name in v.
func (v *view) countNames() map[key]*usage {
	names := map[key]*usage{}
	for i := range v.Tokens {
		if !v.isName(i) {
			continue
		}
		name := table.Hash(v.text(i))
		u := names[name]
		if u == nil {
			u = &usage{}
			names[name] = u
		}
		u.total++
		u.roles[v.role(i)]++
		u.bound += int32(flag(v.binds(i)))
	}
	return names
}

// usage returns how the file uses a name, apart from the site's token own.
func (l *List) usage(name []byte, own int) (u usage) {
	if known := l.site.Habits.names[table.Hash(name)]; known != nil {
		u = *known
	}
	if own != layout.None && u.total > 0 {
		r := l.old.role(own)
		u.total--
		u.roles[r] = max(0, u.roles[r]-1)
		u.bound = max(0, u.bound-int32(flag(l.old.binds(own))))
	}
	return u
}

// fit returns the logarithm of how usual a role is for the name, from −3 to 0.
func (u usage) fit(r role) float32 {
	return float32(max(-3, math.Log((float64(u.roles[r])+0.5)/(float64(u.total)+1))))
}

func few(count int32) key { return bucket(int(min(count, 4))) }

// names adds the features of the names that c makes, drops or uses anew. It
// measures how many more names then occur only once, how many well-known ones
// go, and how much better the roles fit.
func (l *List) names(b *bag, c *Candidate) [3]float32 {
	const most = 4 // tokens of a hunk
	old, new := &l.old, &l.new
	var strangers, dropped int
	var fit float32
	for _, h := range c.Hunks[:min(len(c.Hunks), mostHunks)] {
		for i := h.Old.From; i < min(h.Old.To, h.Old.From+most); i++ {
			if !old.isName(i) {
				continue
			}
			u := l.usage(old.text(i), i)
			b.add("name goes", key(old.role(i)), few(u.total), flag(u.bound > 0), flag(old.binds(i)))
			b.add("name goes for", few(u.total), flag(u.bound > 0), bucket(min(len(old.text(i)), 4)), bucket(min(h.New.To-h.New.From, 3)))
			b.add("name goes with fame", l.fame(old, i), few(u.total), flag(u.bound > 0))
			strangers -= int(flag(u.total == 0))
			dropped += int(flag(u.total > 0))
		}
		for i := h.New.From - 1; i <= min(h.New.To, h.New.From+most); i++ {
			if !new.isName(i) {
				continue
			}
			own := int(c.origin[i])
			u, is := l.usage(new.text(i), own), new.role(i)
			b.add("name with fame", l.fame(new, i), few(u.total), flag(u.bound > 0 || new.binds(i)), flag(is >= attribute), flag(own == layout.None))
			if own == layout.None {
				b.add("name comes", key(is), few(u.total), few(u.roles[is]), flag(u.bound > 0), flag(c.Invents))
				b.add("name comes known", few(u.total), flag(new.binds(i)))
				strangers += int(flag(u.total == 0))
				continue
			}
			was := old.role(own)
			b.add("name stays", key(is), flag(is == was), few(u.total), flag(u.roles[is] > 0), flag(u.bound > 0))
			if binds := new.binds(i); binds != old.binds(own) {
				b.add("name is bound", flag(binds), few(u.total), flag(u.bound > 0))
			}
			if is != was {
				b.add("name turns", key(was), key(is), flag(u.roles[was] > 0), flag(u.roles[is] > 0), flag(u.total > 0))
				fit += u.fit(is) - u.fit(was)
			}
		}
	}
	return [3]float32{squash(strangers), squash(dropped), fit / 3}
}

// acquaintance says whether token i of a candidate is a name that the file has
// nowhere else, only uses, or binds.
func (l *List) acquaintance(c *Candidate, i int) key {
	if !l.new.isName(i) {
		return 0
	}
	u := l.usage(l.new.text(i), int(c.origin[i]))
	return 1 + flag(u.total > 0) + flag(u.bound > 0)
}

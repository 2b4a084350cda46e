package features

// This file asks whether names are used where they can be seen. A block that ends
// too soon leaves its names behind, and two blocks that run together declare one
// name twice:
//
//	with open(path) as f:
//	    header = f.readline()
//	rows = f.readlines()    # f has escaped from its header

import "slices"

// The ways in which a name can be out of place.
const (
	outOfFunction = iota
	outOfHeader   // such as a loop's variable after the loop
	outOfBlock
	declaredTwice
	misplacements
)

// A binding is a name that is given its meaning in the block under the line home.
type binding struct {
	home     int
	inHeader bool
	declared bool // by a keyword or by ":="
}

// A reach finds the names of a view that are out of place. It keeps its buffers.
type reach struct {
	*view
	bindings map[key][]binding
	counted  map[key]bool
}

// misplaced counts the names of v that are out of place in each way.
func (r *reach) misplaced(v *view) (counts [misplacements]int) {
	if r.view = v; r.bindings == nil {
		r.bindings, r.counted = map[key][]binding{}, map[key]bool{}
	}
	clear(r.counted)
	for name, bindings := range r.bindings {
		r.bindings[name] = bindings[:0]
	}
	for n, l := range v.lines {
		for i := l.first; i <= l.last; i++ {
			if !v.isName(i) || v.kind(i-1) == v.dot {
				continue
			}
			name := v.spelt(i)
			if way, ok := r.visit(name, i, n); ok && !r.counted[name] {
				r.counted[name] = true
				counts[way]++
			}
		}
	}
	return counts
}

// visit takes note of the name at token i of a line, and says if it is out of place.
func (r *reach) visit(name key, i, line int) (way int, misplaced bool) {
	known := r.bindings[name]
	if r.binds(i) {
		b := r.bindingAt(i, line)
		if slices.Contains(known, b) {
			return declaredTwice, b.declared
		}
		r.bindings[name] = append(known, b)
		return 0, false
	}
	seen := func(b binding) bool { return r.isUnder(line, b.home) }
	if len(known) == 0 || r.role(i) == assigned || slices.ContainsFunc(known, seen) {
		return 0, false
	}
	latest := known[len(known)-1]
	for home := latest.home; !r.isUnder(line, home); home = r.lines[home].holder {
		if r.sense(r.lines[home].first)&function != 0 {
			return outOfFunction, true
		}
	}
	if latest.inHeader {
		return outOfHeader, true
	}
	return outOfBlock, true
}

func (v *view) bindingAt(i, line int) binding {
	l := v.lines[line]
	declared := v.sense(i-1)&binder != 0 || string(v.text(i+1)) == ":="
	hasBody := line+1 < len(v.lines) && v.lines[line+1].holder == line
	// The "f" of "def f(x):" and of "const f = {" lives outside the body.
	namesWhole := v.sense(i-1)&binder != 0 && v.sense(i-1)&loop == 0 && i <= l.first+2
	if hasBody && !v.isName(l.first) && !namesWhole {
		return binding{home: line, inHeader: true}
	}
	return binding{home: l.holder, declared: declared}
}

// isUnder reports whether a line is the line home, or stands in its block.
func (v *view) isUnder(line, home int) bool {
	for line > home {
		line = v.lines[line].holder
	}
	return line == home
}

// reachOfNames adds the features of the names that a candidate puts out of place,
// or in place, by changing what stands inside what.
func (l *List) reachOfNames(b *bag, rehomed []move) (measures [misplacements]float32) {
	if len(rehomed) == 0 || l.old.language.Data {
		return measures
	}
	for way, count := range l.sight.misplaced(&l.new) {
		change := max(-3, min(count-l.misplaced[way], 3))
		b.add("misplaced", key(way), bucket(change))
		b.add("own misplaced", key(way), bucket(change), l.old.family)
		measures[way] = squash(change)
	}
	return measures
}

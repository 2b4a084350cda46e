package typecheck

import (
	"go/ast"
	"go/token"
	"maps"
	"slices"
	"strings"

	"github.com/darn/darn/grammars/internal/text"
)

const (
	// namesNear is how many of the names around an invented one are tried in its place.
	namesNear = 20
	// maxTried limits the bytes that one review checks in order to try names.
	maxTried = 512 << 10
)

// An invention is a name that a patch has made up.
type invention struct {
	name string
	// edit indexes the edit that writes the name, and inEdit says where in its text.
	edit, inEdit int
	// within is the declaration that holds the name, at the offset inDeclaration.
	within        *declaration
	inDeclaration int
	// others holds the names that may do better, likeliest first.
	others []string
}

// findInvention finds the first name that the patch of v has made up, and selects
// what the names that could replace it need.
func (t *trial) findInvention(v *version) {
	if !v.patch.Invents {
		return
	}
	for edit, written := range text.Placed(v.patch.Edits) {
		n := slices.IndexFunc(v.focus, func(d *declaration) bool { return d.Meets(written) })
		if n < 0 {
			continue
		}
		d := v.focus[n]
		src := d.whole()
		tokens := lex(src)
		i := slices.IndexFunc(tokens, func(t lexeme) bool {
			return t.kind == token.IDENT && d.Start+t.Start >= written.Start && d.Start+t.End <= written.End
		})
		if i < 1 {
			continue
		}
		start := tokens[i].Start
		v.invention = &invention{
			name: string(src[start:tokens[i].End]), edit: edit, inEdit: d.Start + start - written.Start,
			within: d, inDeclaration: start,
		}
		if tokens[i-1].kind == token.PERIOD {
			v.invention.others = t.membersNear(v, d.Start+start)
			return
		}
		v.invention.others = namesAround(src, tokens, i)
		if i+2 < len(tokens) && tokens[i+1].kind == token.PERIOD {
			v.invention.others = append(v.invention.others, t.packagesWith(v, string(src[tokens[i+2].Start:tokens[i+2].End]))...)
		} else {
			v.invention.others = append(v.invention.others, "nil", "_", "true", "string", "int", "error", "bool", "any", "len")
		}
		return
	}
}

// packagesWith returns the names of the imports of v that declare member.
func (t *trial) packagesWith(v *version, member string) (names []string) {
	for _, name := range slices.Sorted(maps.Keys(v.imports)) {
		if imported := t.open(v.imports[name]); imported != nil && len(imported.named[member]) > 0 {
			names = append(names, name)
			t.wantName(imported, member)
		}
	}
	return names
}

// namesAround returns the names nearest to the token i that are not selected from
// something. It looks back twice as far as ahead.
func namesAround(src []byte, tokens []lexeme, i int) (names []string) {
	order := make([]int, 0, 3*len(tokens))
	for step := 1; step < len(tokens); step++ {
		order = append(order, i-2*step+1, i-2*step, i+step)
	}
	for _, j := range order {
		if j < 1 || j >= len(tokens) || tokens[j].kind != token.IDENT || tokens[j-1].kind == token.PERIOD {
			continue
		}
		if name := string(src[tokens[j].Start:tokens[j].End]); len(names) < namesNear && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// membersNear returns the names that the file of v selects, for a selector at
// offset: first those that it selects from the same name, and the nearest first.
func (t *trial) membersNear(v *version, offset int) (names []string) {
	type use struct {
		owner, name string
		distance    int
	}
	var uses []use
	owner := ""
	tokens := lex(v.src)
	for i := 2; i < len(tokens); i++ {
		if tokens[i].kind != token.IDENT || tokens[i-1].kind != token.PERIOD {
			continue
		}
		u := use{v.text(tokens[i-2]), v.text(tokens[i]), max(tokens[i].Start-offset, offset-tokens[i].Start)}
		if u.distance == 0 {
			owner = u.owner
		} else {
			uses = append(uses, u)
		}
	}
	for i := range uses {
		if uses[i].owner != owner {
			uses[i].distance += len(v.src)
		}
	}
	slices.SortStableFunc(uses, func(a, b use) int { return a.distance - b.distance })
	for _, u := range uses {
		if len(names) < namesNear && !slices.Contains(names, u.name) {
			names = append(names, u.name)
			t.wantSelector(v.outline, owner, u.name)
		}
	}
	return names
}

// improveName gives the patch of v the name that leaves the fewest problems.
func (t *trial) improveName(v *version) {
	made := v.invention
	if made == nil || t.count(v, v.problems) == 0 {
		return
	}
	identifier := identifierAt(v.tree, v.starts[made.within]+token.Pos(made.inDeclaration))
	if identifier == nil {
		return
	}
	// A variable that goes unused may be the lost operand, and a name that is
	// undefined may be the one that lost its declaration.
	var hinted []string
	for _, problem := range v.problems {
		if name, found := strings.CutPrefix(problem, unused); found {
			hinted = append(hinted, name)
		} else if name := undefinedName(problem); name != "" {
			hinted = append(hinted, name)
		}
	}
	first, best, fewest := made.name, made.name, t.count(v, v.problems)
	tried := map[string]bool{first: true}
	for _, name := range append(hinted, made.others...) {
		if fewest == 0 || t.spent > maxTried {
			break
		}
		if tried[name] {
			continue
		}
		tried[name], identifier.Name, made.name = true, name, name
		t.spent += int(v.tree.FileEnd-v.tree.FileStart) + t.selected/16
		if problems := t.check(v); t.count(v, problems) < fewest {
			best, fewest, v.problems = name, t.count(v, problems), problems
		}
	}
	made.name = best
	v.patch.Edits = slices.Clone(v.patch.Edits)
	edit := &v.patch.Edits[made.edit]
	edit.Text = edit.Text[:made.inEdit] + best + edit.Text[made.inEdit+len(first):]
	v.patch.Title = retitle(v.patch.Title, first, best)
}

func identifierAt(tree *ast.File, at token.Pos) *ast.Ident {
	for node := range ast.Preorder(tree) {
		if identifier, ok := node.(*ast.Ident); ok && identifier.NamePos == at {
			return identifier
		}
	}
	return nil
}

// retitle replaces the last use of the word old in title.
func retitle(title, old, name string) string {
	for end := len(title); ; {
		at := strings.LastIndex(title[:end], old)
		if at < 0 || !strings.Contains(title[:at], "'") {
			return title
		}
		if !isWordByte(text.ByteAt([]byte(title), at-1)) && !isWordByte(text.ByteAt([]byte(title), at+len(old))) {
			return title[:at] + name + title[at+len(old):]
		}
		end = at + len(old) - 1
	}
}

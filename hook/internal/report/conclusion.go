package report

import (
	"fmt"
	"strconv"

	"github.com/darn/darn/hook/internal/config"
	"github.com/darn/darn/hook/internal/glob"
	"github.com/darn/darn/hook/internal/terminal"
)

// conclude ends a text report with the totals and with what to do next.
func (r *Run) conclude(p *page) {
	var found, fixed, repairable, left int
	var stillBroken *File
	for _, f := range r.Broken {
		for i, e := range f.Errors {
			found++
			if f.applied(i) != nil {
				fixed++
				continue
			}
			if f.left(i) != "" {
				left++
			} else if len(e.Repairs) > 0 {
				repairable++
			}
			if stillBroken == nil {
				stillBroken = f
			}
		}
	}
	if found == 0 {
		return
	}
	totals := fmt.Sprintf("Found %s in %s", count(found, "syntax error"), count(len(r.Broken), "file"))
	if r.Fixing {
		totals += fmt.Sprintf(" and fixed %d", fixed)
	}
	p.printf("%s", p.color.Paint(terminal.Strong, totals+"."))
	switch {
	case fixed > 0 && r.Commit:
		p.printf(" Nothing was staged: review the changes, git add them and commit again.")
	case !r.Fixing && repairable > 0 && left > 0:
		p.printf(" To apply each first repair that is not marked as left, %s.", r.FixHint)
	case !r.Fixing && repairable > 0:
		p.printf(" To apply each first repair, %s.", r.FixHint)
	}
	p.printf("\n")
	if r.Commit && stillBroken != nil {
		pattern := terminal.Escape(strconv.Quote(glob.Literal(stillBroken.rootPath())))
		p.printf("If a file is broken on purpose, name it in %s: exclude = [%s]\n", config.FileName, pattern)
	}
}

// count writes a number and a noun that agrees with it.
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

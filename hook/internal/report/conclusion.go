package report

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/darn/darn/hook/internal/config"
	"github.com/darn/darn/hook/internal/glob"
	"github.com/darn/darn/hook/internal/survey"
	"github.com/darn/darn/hook/internal/terminal"
)

// longReport is how many broken files it takes for a report to end with a summary.
const longReport = 10

// conclude ends a text report with the totals and with what to do next.
func (r *Run) conclude(p *page) {
	var found, fixed, repairable, left int
	var stillBroken []*File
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
		}
		if f.Applied == nil || slices.Contains(f.Applied, nil) {
			stillBroken = append(stillBroken, f)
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
	switch {
	case len(stillBroken) >= longReport:
		var described []survey.File
		for _, f := range stillBroken {
			described = append(described, survey.Describe(f.rootPath(), &f.Result))
		}
		p.printf("\n%s\n", survey.Summary(described))
		p.printf("If files are broken on purpose, darn init offers to exclude them in %s.\n", config.FileName)
	case r.Commit && len(stillBroken) > 0:
		pattern := terminal.Escape(strconv.Quote(glob.Literal(r.Config.Local(stillBroken[0].rootPath()))))
		p.printf("If a file is broken on purpose, name it in %s: exclude = [%s]\n", terminal.Escape(r.Config.Name()), pattern)
	}
}

// count writes a number and a noun that agrees with it.
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

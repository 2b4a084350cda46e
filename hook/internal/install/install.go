// Package install makes a repository's commits run darn, and undoes that.
//
// What darn adds to a hook is a block of shell between two marker lines. It adds
// none to a hook that a hook manager generates, since the manager would write it
// anew. Under husky the block goes into the script that husky keeps for the user.
// For the other managers darn gives the lines to add to their configuration.
//
// Installed hooks outlive the release that wrote them: the markers, the wrapper,
// its suffix and the key of git's configuration must never change, nor may the flags
// that a block passes.
package install

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/darn/darn/hook/internal/git"
	"github.com/darn/darn/hook/internal/project"
)

// A Setup is how a repository runs its pre-commit hook.
type Setup struct {
	repository *git.Repository
	// hook is the file that git runs.
	hook Hook
	// husky is the user's script that hook runs, or "" if it is not husky's.
	husky Hook
}

// Find looks at how a repository runs its hook.
func Find(repository *git.Repository) (*Setup, error) {
	dir, err := repository.HooksDir()
	if err != nil {
		return nil, err
	}
	return &Setup{repository: repository, hook: hookIn(dir), husky: huskyScript(dir)}, nil
}

// A Request says how to install darn.
type Request struct {
	// Program is the path of darn.
	Program string
	// Flags are passed to `darn check`.
	Flags []string
	// Force asks for the block in the file that git runs, whoever else uses that.
	Force bool
}

// Advice is the error that says what the user must do, since darn cannot.
type Advice struct {
	Text string
	// Lines are to be added to the file that Text names, if it names one.
	Lines string
}

func (a *Advice) Error() string { return a.Text }

// Install makes commits run darn, and returns sentences that say what it did.
func (s *Setup) Install(r Request) ([]string, error) {
	if r.Force {
		return s.installIn(s.hook, r)
	}
	if s.husky != "" && exists(string(s.hook)) {
		return s.installUnderHusky(r)
	}
	if m := s.manager(); m != nil {
		return m.advise(r.Flags)
	}
	if name := s.otherManager(); name != "" {
		return nil, &Advice{Text: fmt.Sprintf("nothing was installed, because %s would overwrite it; have %[1]s run 'darn check' before each commit", name)}
	}
	if s.awaitsHusky() {
		return nil, &Advice{Text: "this repository uses husky, which is not active here yet and would replace darn's hook; " +
			"run 'npm install' or 'npx husky', and then 'darn install' again"}
	}
	if _, scope := s.repository.Setting("core.hooksPath"); s.isElsewhere(s.hook) && (scope == "global" || scope == "system") {
		return nil, &Advice{Text: fmt.Sprintf("git's %s core.hooksPath makes %s the hook of all your repositories; "+
			"to have darn check them all, run 'darn install --force'", scope, s.hook)}
	}
	return s.installIn(s.hook, r)
}

func (s *Setup) installUnderHusky(r Request) ([]string, error) {
	if !s.husky.hasBlock() && runsDarn(textOf(string(s.husky))) {
		return []string{fmt.Sprintf("%s already runs darn.", s.husky)}, nil
	}
	said, err := s.installIn(s.husky, r)
	if err == nil && s.hook.hasBlock() {
		err = s.hook.uninstall() // the first release put it there
	}
	return said, err
}

func (s *Setup) installIn(hook Hook, r Request) ([]string, error) {
	add := hook.install
	if hook == s.husky {
		add = hook.installForHusky
	}
	ours, notes := privateBlock(r.Program, r.Flags), []string(nil)
	switch {
	case s.isInWorkTree(hook):
		if err := s.repository.Set(programKey, filepath.ToSlash(r.Program)); err != nil {
			return nil, err
		}
		ours = sharedBlock(r.Flags)
		notes = append(notes, "That file is in the work tree, so it names no path of this machine. "+
			"If you commit it, everyone who works here needs darn on their PATH.")
	case s.isElsewhere(hook):
		notes = append(notes, "That file is outside this repository, so darn checks every repository that uses it.")
	}
	earlier, err := add(ours)
	if err != nil {
		return nil, fmt.Errorf("cannot install %s: %w", hook, err)
	}
	return append([]string{strings.TrimSpace(fmt.Sprintf("Installed darn in %s. %s", hook, earlier))}, notes...), nil
}

// Uninstall takes darn's block out of every hook, and returns sentences that say
// what it did.
func (s *Setup) Uninstall() ([]string, error) {
	var said []string
	for _, hook := range s.hooksWithBlock() {
		if err := hook.uninstall(); err != nil {
			return said, err
		}
		said = append(said, fmt.Sprintf("Removed darn from %s.", hook))
	}
	if said == nil {
		said = append(said, fmt.Sprintf("darn is not installed in %s.", s.usersHook()))
	}
	if m := s.manager(); m != nil && m.namesDarn() {
		said = append(said, fmt.Sprintf("%s still runs darn; take it out of %s yourself.", m.name, m.config))
	}
	if _, scope := s.repository.Setting(programKey); scope == "local" {
		return said, s.repository.Set(programKey, "")
	}
	return said, nil
}

// Status says in a few words whether commits run darn.
func (s *Setup) Status() string {
	m, hooks := s.manager(), s.hooksWithBlock()
	switch {
	case s.husky != "" && !exists(string(s.hook)):
		return "none runs, because husky is not active here; run 'npm install' or 'npx husky'"
	case s.hook.hasBlock() && (s.husky != "" || m != nil && m.isActive):
		return fmt.Sprintf("installed in %s, which its hook manager will overwrite; run 'darn install' again", s.hook)
	case len(hooks) > 0:
		return "installed in " + string(hooks[0])
	case runsDarn(textOf(string(s.usersHook()))):
		return fmt.Sprintf("%s runs darn", s.usersHook())
	case m != nil && m.namesDarn() && m.isActive:
		return fmt.Sprintf("%s runs darn, as %s says", m.name, m.config)
	case m != nil && m.namesDarn():
		return fmt.Sprintf("%s names darn, but '%s install' has not been run", m.config, m.name)
	case m != nil:
		return fmt.Sprintf("managed by %s; darn install says what to add", m.name)
	}
	return "darn install has not added darn to " + string(s.usersHook())
}

// usersHook returns the file in which the user's own commands stand.
func (s *Setup) usersHook() Hook {
	if s.husky != "" {
		return s.husky
	}
	return s.hook
}

// hooksWithBlock lists the hooks that a commit runs and that darn is installed in.
func (s *Setup) hooksWithBlock() []Hook {
	// pre-commit and prek keep running an earlier hook, under this name.
	hooks := []Hook{s.husky, s.hook, s.hook + ".legacy"}
	return slices.DeleteFunc(hooks, func(h Hook) bool { return !h.hasBlock() })
}

// isInWorkTree reports whether a hook is among the files that can be committed.
func (s *Setup) isInWorkTree(h Hook) bool {
	return h.isBelow(s.repository.Root) && !h.isBelow(s.repository.CommonDir())
}

// isElsewhere reports whether a hook lies outside the repository.
func (s *Setup) isElsewhere(h Hook) bool {
	return !h.isBelow(s.repository.Root) && !h.isBelow(s.repository.CommonDir())
}

func (h Hook) isBelow(dir string) bool {
	_, below := project.Below(project.WithoutLinks(dir), project.WithoutLinks(filepath.Dir(string(h))))
	return below
}

// isOnPath reports whether a hook manager would find darn by its name.
func isOnPath() bool {
	_, err := exec.LookPath("darn")
	return err == nil
}

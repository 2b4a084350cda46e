package install

import (
	"strings"
	"time"

	"github.com/darn/darn/hook/internal/git"
)

// longestTasks is how long lint-staged's tasks may run. A backup that is older was
// left behind by a run that was killed.
const longestTasks = 15 * time.Minute

// LintStagedWouldRevert reports whether lint-staged is running its tasks, and will
// put every file back if one fails, as darn's does whenever it has repaired
// something. lint-staged sets no variable, but meanwhile the newest stash is its backup.
func LintStagedWouldRevert(repository *git.Repository) bool {
	message, stored := repository.NewestStash()
	return strings.Contains(message, "lint-staged automatic backup") && time.Since(stored) < longestTasks
}

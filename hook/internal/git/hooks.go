package git

// This file answers what a repository's hooks, and those who manage them, need to know.

import (
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// HooksDir returns the folder from which git runs hooks, which core.hooksPath
// may have moved.
func (r *Repository) HooksDir() (string, error) {
	return r.path("--git-path", "hooks")
}

// CommonDir returns the git folder that all of the repository's work trees share.
func (r *Repository) CommonDir() string { return r.commonDir }

// Setting returns a value of git's configuration and its scope, such as "local" or
// "global". Both are "" if it is not set.
func (r *Repository) Setting(key string) (value, scope string) {
	out, _ := r.output("config", "--show-scope", "--get", key)
	scope, value, _ = strings.Cut(strings.TrimSuffix(out, "\n"), "\t")
	return value, scope
}

// Set changes a value of the repository's own configuration. "" removes it.
func (r *Repository) Set(key, value string) error {
	args := []string{"config", "--local", key, value}
	if value == "" {
		args = []string{"config", "--local", "--unset", key}
	}
	_, err := r.output(args...)
	return err
}

// NewestStash returns the message of the newest stash and when it was stored, or
// "" if there is none.
func (r *Repository) NewestStash() (message string, stored time.Time) {
	// Each line of the log is "OLD NEW NAME <MAIL> SECONDS ZONE\tMESSAGE".
	log := valueIn(filepath.Join(r.commonDir, "logs", "refs", "stash"))
	entry, message, _ := strings.Cut(log[strings.LastIndex(log, "\n")+1:], "\t")
	fields := strings.Fields(entry)
	if len(fields) < 2 {
		return "", time.Time{}
	}
	seconds, _ := strconv.ParseInt(fields[len(fields)-2], 10, 64)
	return message, time.Unix(seconds, 0)
}

package cli

import (
	"runtime/debug"
	"strings"
)

// The release's build sets these through the linker. Any other build is described
// by what Go has recorded in it.
var releaseVersion, releaseCommit string

// shortHash is how many digits of a commit Go puts in the version of an untagged build.
const shortHash = 12

// versionLine returns a line such as "darn 1.2.0 (commit 0123456789ab)".
func versionLine() string {
	hash := commit()
	if hash == "" {
		hash = "unknown"
	}
	return "darn " + version() + " (commit " + hash[:min(len(hash), shortHash)] + ")"
}

// version returns the version that the program was built from.
func version() string {
	if releaseVersion != "" {
		return releaseVersion
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:]
	}
	return "0.0.0-devel"
}

// commit returns the commit that the program was built from, or "" if Go has not
// recorded it.
func commit() string {
	if releaseCommit != "" {
		return releaseCommit
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return setting.Value
			}
		}
	}
	// `go install MODULE@COMMIT` records only a version that ends in the commit.
	if parts := strings.Split(version(), "-"); len(parts) > 2 && len(parts[len(parts)-1]) == shortHash {
		return parts[len(parts)-1]
	}
	return ""
}

//go:build !linux && !darwin

package atomicfile

import "os"

// copyAttributes knows no extended attributes on this system.
func copyAttributes(*os.File, string) error { return nil }

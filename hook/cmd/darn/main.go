// Darn blocks commits with syntax errors in Python, Go and JSON, and repairs them.
//
// Run darn --help for its commands.
package main

import (
	"context"
	"os"
	"runtime/debug"

	"github.com/darn/darn/hook/internal/cli"
)

func main() {
	if os.Getenv("GOGC") == "" {
		// The live heap is a few megabytes, so the default would collect all the time.
		debug.SetGCPercent(200)
	}
	os.Exit(cli.Run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

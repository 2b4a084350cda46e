// Darn blocks commits with syntax errors, and repairs them.
//
// Run darn --help for its commands.
package main

import (
	"context"
	"os"

	"github.com/darn/darn/hook/internal/cli"
	"github.com/darn/darn/hook/internal/memory"
)

func main() {
	memory.Start()
	os.Exit(cli.Run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

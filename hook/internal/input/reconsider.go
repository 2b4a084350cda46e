package input

import (
	"context"
	"slices"
	"unicode/utf8"

	"github.com/darn/darn/analyzer"
	"github.com/darn/darn/hook/internal/project"
)

// Reconsider corrects the result of a file that only looks broken, for a reason
// that git knows. Asking git takes a process, which a sound file never pays for.
func (s *Selection) Reconsider(ctx context.Context, file File, result analyzer.Result) (File, analyzer.Result) {
	switch {
	case len(result.Errors) == 0:
	case !file.Staged && s.Project.StandsForLink(project.WithoutLinks(file.Path)):
		result = analyzer.Result{Path: result.Path, Err: ErrSkipped}
	case file.Staged && mayBeConverted(result.Content) && file.WorkingEncoding() != "":
		// Git has made it UTF-8, whatever its coding line says.
		file.Decoded = true
		result = s.Checker.Check(ctx, file.File)
	}
	return file, result
}

// mayBeConverted reports whether content is UTF-8 and not plain ASCII.
func mayBeConverted(content []byte) bool {
	return slices.ContainsFunc(content, func(b byte) bool { return b >= utf8.RuneSelf }) && utf8.Valid(content)
}

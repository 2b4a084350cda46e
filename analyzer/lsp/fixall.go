package lsp

// Editors run fix-all on every save, often on a line that is half typed, and show
// no diff. So it is stricter than `darn --fix`.

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/darn/darn/analyzer"
)

// ownFixAll lets an editor ask for darn's fix-all and no other server's.
const ownFixAll protocol.CodeActionKind = "source.fixAll.darn"

// sure is the least confidence of a repair that fix-all applies.
const sure = 0.9

// sureEdits returns the edits of the best repairs that are sure, and lose and
// make up nothing. A line with any other error is left as it is.
func sureEdits(ctx context.Context, setup Setup, file analyzer.File, result *analyzer.Result) []analyzer.Edit {
	unsureLines := map[int]bool{}
	for _, e := range result.Errors {
		if !isSure(e, max(sure, setup.MinConfidence)) {
			unsureLines[result.Position(e.Start).Line] = true
		}
	}
	chosen := make([]*analyzer.Repair, len(result.Errors))
	var edits []analyzer.Edit
	for i, e := range result.Errors {
		if !unsureLines[result.Position(e.Start).Line] {
			chosen[i] = &e.Repairs[0]
			edits = append(edits, chosen[i].Edits...)
		}
	}
	if len(edits) == 0 || setup.Checker.Verify(ctx, file, result, chosen) != nil {
		return nil
	}
	slices.SortStableFunc(edits, func(a, b analyzer.Edit) int { return a.Start - b.Start })
	return edits
}

func isSure(e analyzer.Error, minConfidence float64) bool {
	if len(e.Repairs) == 0 || e.Left != "" {
		return false
	}
	best := e.Repairs[0]
	return best.Confidence >= minConfidence && !best.Invents && !best.Discards
}

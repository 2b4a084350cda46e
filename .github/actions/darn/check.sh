#!/usr/bin/env bash
# The action's own step. It builds darn from the checkout that holds the action, so
# the revision after the "@" in "uses" is the version, and exits as darn does.
set -euo pipefail

if [[ $DARN_FORMAT != github && $DARN_FORMAT != sarif ]]; then
	echo "::error::The input 'format' must be github or sarif."
	exit 2
fi

darn=$RUNNER_TEMP/darn$(go env GOEXE)
CGO_ENABLED=0 GOWORK=off go -C "$GITHUB_ACTION_PATH/../../.." build -buildvcs=false -o "$darn" ./hook/cmd/darn

# A "fix = true" in .darn.toml is meant for people's commits.
check=("$darn" check --fix=false --format "$DARN_FORMAT")
if [[ -n $DARN_SINCE ]]; then
	check+=("--since=$DARN_SINCE")
else
	check+=(--all)
fi
if [[ $DARN_FORMAT == github ]]; then
	exec "${check[@]}"
fi

report=$RUNNER_TEMP/darn.sarif
rm -f "$report"
status=0
"${check[@]}" --output "$report" || status=$?
if [[ -s $report ]]; then
	printf 'sarif=%s\nroot=%s\n' "$report" "$(git rev-parse --show-toplevel)" >>"$GITHUB_OUTPUT"
fi
if ((status == 1)); then
	echo "::error::darn found syntax errors. They are listed under code scanning."
fi
exit "$status"

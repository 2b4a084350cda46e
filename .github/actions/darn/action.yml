name: darn
description: Fail on a syntax error, and show it with its repair as an annotation or a code scanning alert.

inputs:
  format:
    description: Either github, for annotations, or sarif, for code scanning.
    default: github
  since:
    description: Check only the files changed since HEAD branched off this revision. Empty checks every tracked file.
    default: ""
  working-directory:
    description: The folder of the repository to check.
    default: .

runs:
  using: composite
  steps:
    - uses: actions/setup-go@v6
      with:
        go-version: "1.26"
        cache: false
    - name: Build darn and check the files
      id: check
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        DARN_FORMAT: ${{ inputs.format }}
        DARN_SINCE: ${{ inputs.since }}
      run: bash "$GITHUB_ACTION_PATH/check.sh"
    - name: Upload the report
      if: ${{ !cancelled() && steps.check.outputs.sarif != '' }}
      uses: github/codeql-action/upload-sarif@v4
      with:
        sarif_file: ${{ steps.check.outputs.sarif }}
        checkout_path: ${{ steps.check.outputs.root }}
        category: darn

package analyzer_test

import (
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	libyaml "go.yaml.in/yaml/v3"

	"github.com/darn/darn/analyzer"
)

const workflow = `# Checks each push.
name: 'Check'
on: [push, "release"]
env: &env {LEVEL: 2, MODE: fast}
jobs:
  test:
    env: *env
    steps:
      - uses: example/checkout@v4  # pinned
      # The slow part.
      - name: Run the tests
        run: |
          make
          make test
        with:
          paths:
          - !path src
          - "*.go"
`

func readWithLibyaml(text string) error {
	for d := libyaml.NewDecoder(strings.NewReader(text)); ; {
		if err := d.Decode(new(libyaml.Node)); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

// YAML 1.2 allows more than libyaml reads, but a repair may not rest on that.
func TestEachRepairOfYAMLSuitsLibyamlAndKeepsTheComments(t *testing.T) {
	const marks = "   \t\n:-\"'[]{},&*!|>?@"
	rng, repaired := rand.New(rand.NewPCG(1, 2)), 0
	for range 300 {
		at := rng.IntN(len(workflow) - 1)
		text := workflow[:at] + marks[rng.IntN(len(marks)):][:rng.IntN(2)] + workflow[at+rng.IntN(2):]
		r := check(t, "a.yaml", text)
		if len(r.Errors) != 1 {
			continue
		}
		for _, repair := range r.Errors[0].Repairs {
			repaired++
			result := string(analyzer.Apply([]byte(text), repair.Edits))
			if err := readWithLibyaml(result); err != nil {
				t.Errorf("%s: %v in\n%s", repair.Title, err, result)
			}
			for _, comment := range []string{"# Checks each push.", "# pinned", "# The slow part."} {
				if strings.Contains(text, comment) && !strings.Contains(result, comment) {
					t.Errorf("%s: %q is lost in\n%s", repair.Title, comment, result)
				}
			}
		}
	}
	if repaired < 100 {
		t.Errorf("only %d repairs were tried", repaired)
	}
}

package notebook

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/darn/darn/grammars/language"
)

// cells returns the regions of a notebook after the first, which is its JSON.
func cells(text string) []language.Region { return slices.Collect(regions([]byte(text)))[1:] }

func TestWhichKernelsAreChecked(t *testing.T) {
	for metadata, want := range map[string]int{
		`{}`: 1, `null`: 1, `{"kernelspec": {"name": "python3"}}`: 1,
		`{"kernelspec": {"name": "work", "language": "Python"}, "language_info": {"name": "python", "version": "3.9.1"}}`: 1,
		`{"kernelspec": {"name": "python2"}, "language_info": {"name": "python", "version": "3.6.1"}}`:                    1,
		`{"kernelspec": {"name": "python2", "language": "python"}}`:                                                       0,
		`{"language_info": {"name": "python", "version": "2.7.18"}}`:                                                      0,
		`{"kernelspec": {"name": "ir"}}`:                                                                                  0, `{"language_info": {"name": "julia"}}`: 0,
		`{"kernelspec": {"language": "sage"}, "language_info": {"name": "python"}}`:                            0,
		`{"application/vnd.databricks.v1+notebook": {"language": "sql"}, "language_info": {"name": "python"}}`: 0,
	} {
		if got := len(cells(`{"cells": [{"cell_type": "code", "source": "a"}], "metadata": ` + metadata + `}`)); got != want {
			t.Errorf("%s: got %d cells", metadata, got)
		}
	}
}

const mixed = `{"nbformat": 4, "cells": [
	{"cell_type": "markdown", "source": "1"},
	{"source": ["2\r\n", "\"\u00e9\ud83d\ude00\\"], "outputs": [{"source": "]}\\"}], "execution_count": null, "cell_type": "code"},
	{"cell_type": "code", "metadata": {"vscode": {"languageId": "sql"}}, "source": "3"},
	{"cell_type": "code", "metadata": {"tags": ["a", "raises-exception"]}, "source": "4"},
	{"cell_type": "code", "source": [5]}, {"cell_type": "code", "source": []}, 7, {"cell_type": "raw", "source": "8"},
	{"cell_type": "code", "metadata": {"tags": ["a"]}, "source": "old", "source": "9"}]}`

func TestWhichCellsAreChecked(t *testing.T) {
	got := cells(mixed)
	if len(got) != 2 || got[0].Cell != 2 || string(got[0].Text) != "2\n\"é😀\\" || got[1].Cell != 9 || string(got[1].Text) != "9" {
		t.Errorf("got %+v", got)
	}
}

func withSource(source string) string {
	return `{"cells": [{"cell_type": "code", "source": ` + source + `}]}`
}

func TestEditsAreWrittenAsJupyterWould(t *testing.T) {
	split, join := language.Edit{Start: 1, End: 1, Text: "\n\t\""}, language.Edit{Start: 2, End: 3}
	for _, test := range []struct {
		source string
		edit   language.Edit
		want   string
	}{
		{`"ab"`, split, `"a\n\t\"b"`},
		{"[\n  \"ab\"\n ]", split, "[\n  \"a\\n\",\n  \"\\t\\\"b\"\n ]"},
		{`["ab\r\n", "c"]`, split, `["a\r\n", "\t\"b\r\n", "c"]`},
		{`["ab\r\n", "c"]`, join, `["abc"]`},
		{`["ab\n", "c"]`, language.Edit{Start: 3, End: 3, Text: "  "}, `["ab\n", "  c"]`},
	} {
		text := withSource(test.source)
		if got := language.Apply([]byte(text), cells(text)[0].FileEdits([]language.Edit{test.edit})); string(got) != withSource(test.want) {
			t.Errorf("%s: got %s", test.source, got)
		}
	}
}

// FuzzRegions checks that an edit to a cell, written into the file, leaves JSON that
// holds the edited cell.
func FuzzRegions(f *testing.F) {
	for _, seed := range []string{mixed, withSource(`["a\n", "", "\ud83d\t"]`), withSource(`"`), `{"cells": [[}`} {
		f.Add(seed, uint8(1), uint8(2), "\"\n\\\x01é")
	}
	f.Fuzz(func(t *testing.T, text string, start, length uint8, added string) {
		for i, r := range cells(text) {
			from := min(int(start), len(r.Text))
			edit := []language.Edit{{Start: from, End: min(from+int(length), len(r.Text)), Text: added}}
			want := language.Apply(r.Text, edit)
			// No repair cuts a character or adds a carriage return, and one that follows a lone one is dropped.
			isWhole := utf8.Valid(r.Text[:from]) && utf8.Valid(r.Text[edit[0].End:]) && utf8.ValidString(added)
			if !json.Valid([]byte(text)) || !isWhole || strings.Contains(added, "\r") || strings.Contains(strings.ReplaceAll(text, `\r\n`, ""), `\r`) {
				continue
			}
			result := language.Apply([]byte(text), r.FileEdits(edit))
			if !json.Valid(result) || !utf8.Valid(want) || !strings.Contains(string(r.Text), "\uFFFD") && string(cells(string(result))[i].Text) != string(want) {
				t.Fatalf("%s became %s", text, result)
			}
		}
	})
}

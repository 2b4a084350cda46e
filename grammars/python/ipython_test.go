package python

import (
	"slices"
	"testing"

	"github.com/darn/darn/grammars/language"
)

var ipython = IPython()

func cellIsSound(src string) bool {
	for r := range ipython.Regions([]byte(src)) {
		if ipython.Check(r.Text) != nil {
			return false
		}
	}
	return true
}

var cellVerdicts = map[bool][]string{
	true: {
		"", "%timeit f(1,\n  2)\ng()", "%matplotlib inline", "% matplotlib inline", "!echo it's (", "!!ls", "!", "!pip install a \\\n  b\nimport a",
		"if a:\n    !ls\nelse:\n    %time f(", "a = !ls", "a, b = %sx ls \\\n -l", "a[b == 1].c: list = !ls", "a=!ls",
		"a?", "np.*load*??  ", "?a", "??a.b", "a[0]?", "%time?", "%%time?", ",f a b", ";f a b", "/f 1 2",
		"await f()", "async with a as b:\n    await b", "async for a in b:\n    pass", "a = [b async for b in c]",
		"import a\nfrom __future__ import annotations", "a = 1\nglobal a",
		"%%bash\nif [ a ]; then", "\n\n%%writefile a.c\n# %%\nint a;", "#@title A\n%%shell\nls -l", "%%capture\n%%sql\nSELECT *",
		"%%time\n!ls\nf()", "%sql\nSELECT *\nFROM a", "%md # A\ntext here", "%run\n./setup $a=1",
		"pip install a[b]", "pip install a\npip install b", "cd ..", "ls -l", "load_ext autoreload", "time f(a)",
		"  a = 1\n  if a:\n      !ls\n", "# note\n a = 1", ">>> a = 1\n>>> if a:\n...     b", "In [1]: a = 1", "def f():\n...     pass",
		// Python that only looks like a magic.
		"!ls\na = (b\n% c\n!= d)", "!ls\na = b \\\n% c", "!ls\na = '''\n!b (\n%%c\n'''", "!ls\nls += [\n1]", "!ls\na = 1 # b?",
		"a = f'''{b\n!r}'''", "if a:\n    ... if b else c",
		// Scripts.
		"# %%\n%%bash\nls -l\n# %% [markdown]\n# Text\n# %%\n!ls\nawait f()", "def f():\n# %%\n    !ls\n", "# %%\nhistory -n\n# %%\na",
		"# Databricks notebook source\n%sql\nSELECT *\n\n# COMMAND ----------\n\n  f()\n  %pip install a\n",
		"# Databricks notebook source\nif a:\n# COMMAND ----------\n    f()\n",
	},
	false: {
		"f(", "!ls\nf(", "f(\n!ls\n)", "a = b = !ls", "a += !ls", "a = != b", "if a: !ls", "f()?", "a ? b : c", "// note", "%= 1",
		"!ls\n  a", "if a:\n!ls", "%%time\nif a\n  b", "%cd f(\n1)", "git clone a", "a = 1\nhistory model.fit()", "ls += 1 2",
		"  a = 1\n    b = 2", "print 'a'", "return 1", "def f():\n    await a", "class A:\n    await b", "'''\n!ls",
		"# %%\n%%bash\nls -l\n# %%\nf(", "# Databricks notebook source\n%sql\nSELECT *\n# COMMAND ----------\nf(",
	},
}

func TestCells(t *testing.T) {
	for want, cells := range cellVerdicts {
		for _, src := range cells {
			if cellIsSound(src) != want {
				t.Errorf("%q is sound: %v", src, !want)
			}
		}
	}
}

func TestScriptsOfCellsAreKnownByTheirMarkers(t *testing.T) {
	for want, texts := range map[string][]string{
		"ipython": {
			"# %%\na", "a\r\n#%%\r\n", "# %% A title [markdown]", "\uFEFF# Databricks notebook source\n", "# ---\n# jupyter:\n#   jupytext:",
			"a\n# +\nb\n# -\n", "# In[12]:\n", "a\r# %%\rb", "# <codecell>\n",
		},
		"python": {"", "#", "a = 1 # %%", "# %%d is a number", "# 100%%", "# + one more", "# Not a Databricks notebook source"},
	} {
		for _, src := range texts {
			if got := dialect(&language.File{Text: []byte(src)}); got != want {
				t.Errorf("%q is %s", src, got)
			}
		}
	}
}

// FuzzCell checks that sound Python is a sound cell, and that offsets keep their order.
func FuzzCell(f *testing.F) {
	for _, seed := range slices.Concat(cellVerdicts[true], cellVerdicts[false]) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, src string) {
		last := 0
		for r := range ipython.Regions([]byte(src)) {
			for offset := range len(r.Text) + 1 {
				at := r.FileOffset(offset)
				if at < max(last, r.Start) || at > r.End || r.End > len(src) {
					t.Fatalf("%q: the offset %d of %q is %d", src, offset, r.Text, at)
				}
				last = at
			}
		}
		if check([]byte(src)) == nil && !cellIsSound(src) {
			t.Fatalf("%q is Python, and is refused", src)
		}
	})
}

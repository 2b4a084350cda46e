package magics

import (
	"bytes"

	"github.com/darn/darn/grammars/internal/text"
)

const (
	databricksHeader  = "# Databricks notebook source"
	databricksDivider = "# COMMAND ----------"
	// longestMarker is how much of a line it takes to tell whether it is one.
	longestMarker = 40
)

// A span is the text from start to end.
type span struct{ start, end int }

// IsScript reports whether a Python file holds the cells of a notebook. Every Python
// file is asked, so it looks only at the comments that start a line.
func IsScript(raw []byte) bool {
	raw = bytes.TrimPrefix(raw, []byte("\uFEFF"))
	for at := 0; ; {
		next := bytes.IndexByte(raw[at:], '#')
		if next < 0 {
			return false
		}
		start := at + next
		at = start + 1
		if start > 0 && raw[start-1] != '\n' && raw[start-1] != '\r' {
			continue
		}
		line := raw[start:min(start+longestMarker, len(raw))]
		line, _, _ = bytes.Cut(line, []byte("\n"))
		line, _, _ = bytes.Cut(line, []byte("\r"))
		line = bytes.TrimRight(line, " ")
		if partsCells(line) || string(line) == "# jupyter:" || string(line) == databricksHeader {
			return true
		}
	}
}

// partsCells reports whether a line starts a cell of a script, in the "percent" or
// "light" format of Jupytext, in that of Databricks, or as nbconvert writes it.
func partsCells(line []byte) bool {
	comment, isComment := bytes.CutPrefix(line, []byte("#"))
	if !isComment {
		return false
	}
	comment = bytes.TrimSpace(comment)
	if title, found := bytes.CutPrefix(comment, []byte("%%")); found {
		title = bytes.TrimLeft(title, "%") // of a part of a cell
		return len(title) == 0 || title[0] == ' ' || title[0] == '['
	}
	isLight := string(comment) == "+" || text.HasAt(comment, 0, "+ tags=") || text.HasAt(comment, 0, "+ [markdown]")
	isExported := text.HasAt(comment, 0, "In[") && bytes.HasSuffix(comment, []byte("]:")) || string(comment) == "<codecell>"
	return isLight || isExported || text.HasAt(line, 0, databricksDivider)
}

// databricksCells returns the cells of a Databricks script, or else all of src. The
// markers of other formats may stand inside a function, so their cells are read together.
func databricksCells(src []byte) (cells []span) {
	start := 0
	for text.HasAt(src, 0, databricksHeader) {
		length := bytes.Index(src[start:], []byte("\n"+databricksDivider))
		if length < 0 {
			break
		}
		cells = append(cells, span{start, start + length + 1})
		start += length + 1
	}
	return append(cells, span{start, len(src)})
}

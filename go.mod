module github.com/darn/darn

go 1.26.0

require (
	github.com/sourcegraph/conc v0.3.0 // indirect
	golang.org/x/text v0.45.0 // indirect
	golang.org/x/tools v0.54.0 // indirect
)

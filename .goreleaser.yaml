# Builds the archives of a release. docs/releases.md has the commands.
version: 2
project_name: darn

builds:
  - id: darn
    main: ./hook/cmd/darn
    binary: darn
    # Without cgo the program needs no library, and builds for any system on any other.
    env: &env [CGO_ENABLED=0]
    targets: &targets [linux_amd64, linux_arm64, darwin_amd64, darwin_arm64, windows_amd64, windows_arm64]
    flags: [-trimpath]
    ldflags:
      - -s -w
      - -X github.com/darn/darn/hook/internal/cli.releaseVersion={{ .Version }}
      - -X github.com/darn/darn/hook/internal/cli.releaseCommit={{ .FullCommit }}
    mod_timestamp: "{{ .CommitTimestamp }}"
  - id: darnvet
    main: ./analyzer/cmd/darnvet
    binary: darnvet
    env: *env
    targets: *targets
    flags: [-trimpath]
    ldflags: [-s -w]
    mod_timestamp: "{{ .CommitTimestamp }}"

archives:
  - name_template: "darn_{{ .Version }}_{{ .Os }}_{{ .Arch }}"
    formats: [tar.gz]
    format_overrides:
      - goos: windows
        formats: [zip]
    files: [LICENSE, README.md, docs/*.md]

checksum:
  name_template: checksums.txt

release:
  draft: true

//go:build !egl

package gpu

import "errors"

func openEngine() (engine, error) {
	return nil, errors.New("this build has no GPU support: install pkg-config and libegl-dev, then run 'go install -tags egl ./...'")
}

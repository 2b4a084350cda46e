//go:build !egl

package gpu

import (
	"strings"
	"testing"
)

func TestOpenSaysHowToGetTheShader(t *testing.T) {
	if _, err := Open(); err == nil || !strings.Contains(err.Error(), "-tags egl") {
		t.Errorf("got error %v", err)
	}
}

//go:build egl

package gpu

/*
#cgo pkg-config: egl
#include <EGL/egl.h>
#include <EGL/eglext.h>

enum { maxDevices = 16 };

static EGLint listDevices(EGLDeviceEXT *devices) {
	PFNEGLQUERYDEVICESEXTPROC query = (PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT");
	EGLint count = 0;
	return query && query(maxDevices, devices, &count) ? count : 0;
}

static const char *deviceExtensions(EGLDeviceEXT device) {
	PFNEGLQUERYDEVICESTRINGEXTPROC query = (PFNEGLQUERYDEVICESTRINGEXTPROC)eglGetProcAddress("eglQueryDeviceStringEXT");
	return query ? query(device, EGL_EXTENSIONS) : NULL;
}
*/
import "C"

import (
	"fmt"
	"strings"
	"unsafe"
)

// An eglContext is an OpenGL 4.3 context with no surface.
type eglContext struct {
	display C.EGLDisplay
	context C.EGLContext
}

// openContext makes a context current on this thread. It tries each hardware
// device, and then Mesa's surfaceless platform, which falls back on software.
func openContext() (eglContext, error) {
	var devices [C.maxDevices]C.EGLDeviceEXT
	for _, device := range devices[:C.listDevices(&devices[0])] {
		if strings.Contains(C.GoString(C.deviceExtensions(device)), "EGL_MESA_device_software") {
			continue
		}
		if c, err := openPlatform(C.EGL_PLATFORM_DEVICE_EXT, unsafe.Pointer(device)); err == nil {
			return c, nil
		}
	}
	return openPlatform(C.EGL_PLATFORM_SURFACELESS_MESA, nil)
}

func openPlatform(platform C.EGLenum, native unsafe.Pointer) (eglContext, error) {
	failure := func(what string) error {
		return fmt.Errorf("%s (EGL error %#x)", what, int(C.eglGetError()))
	}
	c := eglContext{display: C.eglGetPlatformDisplay(platform, native, nil)}
	if c.display == 0 || C.eglInitialize(c.display, nil, nil) == C.EGL_FALSE {
		return c, failure("no OpenGL driver was found; is one installed, such as libgl1-mesa-dri?")
	}
	attributes := []C.EGLint{
		C.EGL_CONTEXT_MAJOR_VERSION, 4,
		C.EGL_CONTEXT_MINOR_VERSION, 3,
		C.EGL_CONTEXT_OPENGL_PROFILE_MASK, C.EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
		C.EGL_NONE,
	}
	if C.eglBindAPI(C.EGL_OPENGL_API) == C.EGL_TRUE {
		c.context = C.eglCreateContext(c.display, 0, nil, &attributes[0])
	}
	if c.context == nil {
		return c, failure("the driver has no OpenGL 4.3, which compute shaders need")
	}
	if C.eglMakeCurrent(c.display, nil, nil, c.context) == C.EGL_FALSE {
		defer c.release()
		return c, failure("the driver cannot use a context without a window")
	}
	return c, nil
}

// release frees the context and all that was made in it. The display stays,
// since every context of the process shares it.
func (c eglContext) release() {
	C.eglMakeCurrent(c.display, nil, nil, nil)
	C.eglDestroyContext(c.display, c.context)
	C.eglReleaseThread()
}

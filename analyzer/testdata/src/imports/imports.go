package imports

import (
	"unsafe", // want `unexpected ','`
)

const size = unsafe.Sizeof(0)

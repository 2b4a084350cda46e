//go:build linux || darwin

package atomicfile

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"golang.org/x/sys/unix"
)

// accessList is the extended attribute in which Linux keeps a file's ACL.
const accessList = "system.posix_acl_access"

// ofContent lists the attributes that vouch for the old content, and so do not
// hold for the new.
var ofContent = []string{"security.capability", "security.evm", "security.ima"}

// copyAttributes gives draft the extended attributes of the file at path.
func copyAttributes(draft *os.File, path string) error {
	list, err := fetch(func(buffer []byte) (int, error) { return unix.Listxattr(path, buffer) })
	if errors.Is(err, errors.ErrUnsupported) {
		return nil
	}
	if err != nil {
		return fmt.Errorf("its extended attributes cannot be read: %w", err)
	}
	names := strings.FieldsFunc(string(list), func(r rune) bool { return r == 0 })
	for _, name := range names {
		if name == accessList || slices.Contains(ofContent, name) {
			continue
		}
		if err := copyAttribute(draft, path, name); err != nil && !isSystemLabel(name) {
			return err
		}
	}
	// The ACL comes last, since it may take away the right to set the others.
	if slices.Contains(names, accessList) {
		return copyAttribute(draft, path, accessList)
	}
	// The draft may have inherited one from its folder. If not, this fails.
	_ = unix.Fremovexattr(int(draft.Fd()), accessList)
	return nil
}

// isSystemLabel reports whether the system sets an attribute on new files by
// itself, and may forbid users to.
func isSystemLabel(name string) bool {
	return strings.HasPrefix(name, "security.") || strings.HasPrefix(name, "com.apple.")
}

func copyAttribute(draft *os.File, path, name string) error {
	value, err := fetch(func(buffer []byte) (int, error) { return unix.Getxattr(path, name, buffer) })
	if err == nil {
		err = unix.Fsetxattr(int(draft.Fd()), name, value, 0)
	}
	if err != nil {
		return fmt.Errorf("its attribute %s cannot be kept: %w", name, err)
	}
	return nil
}

// fetch makes a system call twice: for the size of its answer, and for the answer.
func fetch(call func(buffer []byte) (int, error)) ([]byte, error) {
	size, err := call(nil)
	if err != nil || size == 0 {
		return nil, err
	}
	buffer := make([]byte, size)
	size, err = call(buffer)
	if err != nil {
		return nil, err
	}
	return buffer[:size], nil
}

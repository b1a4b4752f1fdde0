package hostio

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"time"

	"github.com/defensive-jvm/djvm/engine/internal/sandbox"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// The natives behind java.io.File. Most can only answer yes or no. A place that
// is refused looks empty to a question, since libraries probe for files all the
// time; but a refused change or listing throws, so that the user learns why.

const (
	newFolderPermissions = 0o777
	longestName          = 255 // NAME_MAX of POSIX
)

func pathOf(c *vm.Call, arg int) string {
	if c.Ref(arg) == vm.Null {
		return ""
	}
	return c.Text(c.Get(c.Ref(arg), c.Loaded(vm.BootLoader, "java/io/File").Field("path")).Ref())
}

func newString(c *vm.Call, text string) vm.Value {
	return vm.RefValue(c.NewString(strings.ToValidUTF8(text, "\uFFFD")))
}

func (h *Host) fileNative(name string) vm.Native {
	switch name {
	case "canonicalize":
		return func(c *vm.Call) vm.Action {
			name := c.Text(c.Ref(1))
			path, _ := ask(h, c, func(box *sandbox.Sandbox) (string, error) { return box.Canonical(name), nil })
			return vm.Return(newString(c, path))
		}
	case "getBooleanAttributes":
		return h.describing(func(info sandbox.Info) vm.Value {
			const exists, regularShift, folderShift = 1, 1, 2
			return exists | vm.BoolValue(info.IsRegular())<<regularShift | vm.BoolValue(info.IsDir())<<folderShift
		})
	case "getLastModifiedTime":
		return h.describing(func(info sandbox.Info) vm.Value { return vm.LongValue(info.Modified.UnixMilli()) })
	case "getLength":
		return h.describing(func(info sandbox.Info) vm.Value { return vm.LongValue(info.Size) })
	case "checkAccess":
		return func(c *vm.Call) vm.Action {
			return vm.ReturnBool(tell(h, c, func(box *sandbox.Sandbox) error { return box.Access(pathOf(c, 1), uint32(c.Int(2))) }) == nil)
		}
	case "getSpace":
		return h.fileSpace
	case "getNameMax":
		return constant(vm.LongValue(longestName))
	case "list":
		return failing(h.list, refusedOrZero)
	case "createFileExclusively":
		return throwing(ioException, h.createFile)
	}
	change := fileChange(name)
	if change == nil {
		return nil
	}
	return failing(func(c *vm.Call) (vm.Value, error) {
		return vm.BoolValue(true), tell(h, c, func(box *sandbox.Sandbox) error { return change(c, box, pathOf(c, 1)) })
	}, refusedOrZero)
}

func refusedOrZero(c *vm.Call, err error) vm.Action {
	if sandbox.Refused(err) {
		return c.Throw("java/lang/SecurityException", pathOf(c, 1)+" ("+err.Error()+")")
	}
	return vm.Return(0)
}

// describing makes a native that reports on a file's attributes, or gives zero.
func (h *Host) describing(report func(sandbox.Info) vm.Value) vm.Native {
	return func(c *vm.Call) vm.Action {
		value, _ := ask(h, c, func(box *sandbox.Sandbox) (vm.Value, error) {
			info, err := box.Stat(pathOf(c, 1), true)
			if err != nil {
				return 0, err
			}
			return report(info), nil
		})
		return vm.Return(value)
	}
}

func (h *Host) fileSpace(c *vm.Call) vm.Action {
	const total, free = 0, 1
	space, _ := ask(h, c, func(box *sandbox.Sandbox) (sandbox.Space, error) { return box.Space(pathOf(c, 1)) })
	switch c.Int(2) {
	case total:
		return vm.ReturnLong(space.BlockSize * space.Total)
	case free:
		return vm.ReturnLong(space.BlockSize * space.Free)
	}
	return vm.ReturnLong(space.BlockSize * space.Usable)
}

func (h *Host) list(c *vm.Call) (vm.Value, error) {
	fd, err := h.openFolder(c, pathOf(c, 1))
	if err != nil {
		return 0, err
	}
	names := h.descriptors[fd].unread
	return newArray(c, c.Loaded(vm.BootLoader, "java/lang/String"), names, newString), h.close(c, fd)
}

func (h *Host) createFile(c *vm.Call) (vm.Value, error) {
	name := c.Text(c.Ref(1))
	fd, err := h.open(c, name, os.O_RDWR|os.O_CREATE|os.O_EXCL, newFilePermissions)
	switch {
	case errors.Is(err, fs.ErrExist):
		return vm.BoolValue(false), nil
	case sandbox.Refused(err):
		return 0, javaError{ioException, name + " (" + err.Error() + ")"}
	case err != nil:
		return 0, err
	}
	return vm.BoolValue(true), h.close(c, fd)
}

// fileChange returns what a native that answers with its success does to the host.
func fileChange(name string) func(c *vm.Call, box *sandbox.Sandbox, path string) error {
	const everyone, owner = 0o111, 0o100 // times a bit of sandbox.Access
	switch name {
	case "createDirectory":
		return func(_ *vm.Call, box *sandbox.Sandbox, path string) error {
			return box.Mkdir(path, newFolderPermissions)
		}
	case "delete":
		return func(_ *vm.Call, box *sandbox.Sandbox, path string) error {
			info, _ := box.Stat(path, false) // Remove meets the same error
			return box.Remove(path, info.IsDir())
		}
	case "rename":
		return func(c *vm.Call, box *sandbox.Sandbox, path string) error { return box.Rename(path, pathOf(c, 2)) }
	case "setLastModifiedTime":
		return func(c *vm.Call, box *sandbox.Sandbox, path string) error {
			info, _ := box.Stat(path, true) // SetTimes meets the same error
			return box.SetTimes(path, true, info.Accessed, time.UnixMilli(c.Long(2)))
		}
	case "setReadOnly":
		return func(_ *vm.Call, box *sandbox.Sandbox, path string) error {
			return permit(box, path, everyone*sandbox.MayWrite, false)
		}
	case "setPermission":
		return func(c *vm.Call, box *sandbox.Sandbox, path string) error {
			if c.Bool(4) {
				return permit(box, path, owner*uint32(c.Int(2)), c.Bool(3))
			}
			return permit(box, path, everyone*uint32(c.Int(2)), c.Bool(3))
		}
	}
	return nil
}

func permit(box *sandbox.Sandbox, path string, bits uint32, on bool) error {
	info, _ := box.Stat(path, true) // Chmod meets the same error
	if on {
		return box.Chmod(path, info.Mode|bits)
	}
	return box.Chmod(path, info.Mode&^bits)
}

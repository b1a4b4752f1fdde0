package hostio

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"

	"github.com/defensive-jvm/djvm/engine/internal/sandbox"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// The natives behind java.nio.file, which are thin covers of the calls of POSIX.

// capabilities are the bits for openat, futimes, futimens and lutimes in JDK 17.
// Later releases take the last three for granted and give their bits to others.
func capabilities(dispatcher *vm.Class) vm.Value {
	const openat, times = 1 << 1, 1<<2 | 1<<3 | 1<<4
	if dispatcher.Field("SUPPORTS_FUTIMENS") != nil {
		return openat | times
	}
	return openat
}

func (h *Host) posixNative(method *vm.Method, name string) vm.Native {
	switch name {
	case "init":
		return constant(capabilities(method.Class))
	case "posix_fadvise":
		return constant(vm.IntValue(0)) // advice may be ignored
	case "fchmodatNoFollowSupported":
		return constant(vm.BoolValue(false))
	case "setmntent": // the table of mounts is hidden, and so reads as empty
		return func(c *vm.Call) vm.Action { return throwUnix(c, sandbox.ErrRead) }
	case "strerror":
		return func(c *vm.Call) vm.Action { return vm.Return(newBytes(c, reason(errorOf(c.Int(0))))) }
	case "exists", "stat1":
		return h.modeOrZero(method.Result().Kind)
	}
	for _, find := range []func(string) operation{h.descriptorCall, h.nameCall, h.attributeCall, h.accountCall} {
		op := find(name)
		if op == nil {
			continue
		}
		if (name == "stat" || name == "access") && method.Result().Kind == vm.KindInt {
			return failing(op, func(_ *vm.Call, err error) vm.Action { return vm.ReturnInt(errnoOf(err)) })
		}
		if name == "close" && method.Class.Method("close", "(ILjava/util/function/Function;)V") == nil {
			return failing(op, func(*vm.Call, error) vm.Action { return vm.Done() }) // JDK 17 expects no exception
		}
		return failing(op, throwUnix)
	}
	return nil
}

func (h *Host) descriptorCall(name string) operation {
	switch name {
	case "open":
		return func(c *vm.Call) (vm.Value, error) { return h.openCall(c, h.cString(c, 0), 1) }
	case "openat":
		return func(c *vm.Call) (vm.Value, error) { return h.openCall(c, h.nameAt(c, 0), 2) }
	case "dup": // used only to hold a folder twice
		return func(c *vm.Call) (vm.Value, error) {
			fd, err := h.open(c, h.pathOfDescriptor(c, c.Int(0)), os.O_RDONLY, 0)
			return vm.IntValue(fd), err
		}
	case "close", "closedir": // a folder's stream is its descriptor
		return func(c *vm.Call) (vm.Value, error) { return 0, h.close(c, c.Int(0)) }
	case "opendir":
		return func(c *vm.Call) (vm.Value, error) {
			fd, err := h.openFolder(c, h.cString(c, 0))
			return vm.LongValue(int64(fd)), err
		}
	case "fdopendir":
		return func(c *vm.Call) (vm.Value, error) { return vm.LongValue(int64(c.Int(0))), h.listFolder(c, c.Int(0)) }
	case "readdir":
		return h.nextName
	case "transfer", "directCopy", "bufferedCopy":
		return func(c *vm.Call) (vm.Value, error) { return 0, h.copyFile(c, c.Int(0), c.Int(1)) }
	}
	return nil
}

func (h *Host) openCall(c *vm.Call, name string, flagsArg int) (vm.Value, error) {
	const known = os.O_WRONLY | os.O_RDWR | os.O_APPEND | os.O_CREATE | os.O_EXCL | os.O_TRUNC | os.O_SYNC | sandbox.NoFollow
	fd, err := h.open(c, name, int(c.Int(flagsArg))&known, uint32(c.Int(flagsArg+1)))
	return vm.IntValue(fd), err
}

// pathOfDescriptor returns where an open file is now. A bad descriptor gives "", which names no file.
func (h *Host) pathOfDescriptor(c *vm.Call, fd int32) string {
	path, _ := askFile(h, c, fd, func(file *sandbox.File) (string, error) { return file.Path(), nil })
	return path
}

// nameAt returns the name that two arguments give as a folder's descriptor and a name within it.
func (h *Host) nameAt(c *vm.Call, first int) string {
	name := h.cString(c, first+1)
	if c.Int(first) == sandbox.AtWorking || filepath.IsAbs(name) {
		return name
	}
	folder := h.pathOfDescriptor(c, c.Int(first))
	if folder == "" {
		return ""
	}
	return folder + "/" + name // Join would take ".." by its spelling
}

func (h *Host) openFolder(c *vm.Call, name string) (int32, error) {
	// Opening a pipe to find out would wait for its writer.
	if info, err := h.statName(c, name, true); err == nil && !info.IsDir() {
		return closed, syscall.ENOTDIR
	}
	fd, err := h.open(c, name, os.O_RDONLY, 0)
	if err != nil {
		return closed, err
	}
	if err := h.listFolder(c, fd); err != nil {
		return closed, errors.Join(err, h.close(c, fd))
	}
	return fd, nil
}

func (h *Host) listFolder(c *vm.Call, fd int32) error {
	names, err := h.names(c, fd)
	if err == nil {
		h.leaveUnread(c, fd, names)
	}
	return err
}

func (h *Host) leaveUnread(c *vm.Call, fd int32, names []string) {
	d := h.descriptors[fd]
	d.unread = names
	vm.Put(c.Machine, h.descriptors, fd, d)
}

func (h *Host) nextName(c *vm.Call) (vm.Value, error) {
	d, err := h.file(c.Int(0))
	if len(d.unread) == 0 {
		return vm.RefValue(vm.Null), err
	}
	h.leaveUnread(c, c.Int(0), d.unread[1:])
	return newBytes(c, d.unread[0]), nil
}

// changing makes an operation of a change to the host. It takes its name first, as finding that may be a question too.
func (h *Host) changing(name func(*vm.Call, int) string, change func(c *vm.Call, box *sandbox.Sandbox, name string) error) operation {
	return func(c *vm.Call) (vm.Value, error) {
		first := name(c, 0)
		return 0, tell(h, c, func(box *sandbox.Sandbox) error { return change(c, box, first) })
	}
}

// naming makes an operation of a question whose answer is a name.
func (h *Host) naming(question func(*sandbox.Sandbox, string) (string, error)) operation {
	return func(c *vm.Call) (vm.Value, error) {
		answer, err := ask(h, c, func(box *sandbox.Sandbox) (string, error) { return question(box, h.cString(c, 0)) })
		return newBytes(c, answer), err
	}
}

func (h *Host) nameCall(name string) operation {
	switch name {
	case "getcwd":
		return func(c *vm.Call) (vm.Value, error) { return newBytes(c, h.policy.Dir), nil }
	case "readlink":
		return h.naming((*sandbox.Sandbox).Readlink)
	case "realpath":
		return h.naming((*sandbox.Sandbox).RealPath)
	case "mkdir":
		return h.changing(h.cString, func(c *vm.Call, box *sandbox.Sandbox, name string) error { return box.Mkdir(name, uint32(c.Int(1))) })
	case "unlink", "rmdir":
		folder := name == "rmdir"
		return h.changing(h.cString, func(_ *vm.Call, box *sandbox.Sandbox, name string) error { return box.Remove(name, folder) })
	case "unlinkat":
		return h.changing(h.nameAt, func(c *vm.Call, box *sandbox.Sandbox, name string) error {
			return box.Remove(name, c.Int(2)&sandbox.AtFolder != 0)
		})
	case "rename":
		return h.joining((*sandbox.Sandbox).Rename, h.cString, 1)
	case "renameat":
		return h.joining((*sandbox.Sandbox).Rename, h.nameAt, 2)
	case "link":
		return h.joining((*sandbox.Sandbox).Link, h.cString, 1)
	case "symlink":
		return h.joining((*sandbox.Sandbox).Symlink, h.cString, 1)
	}
	return nil
}

// joining makes an operation of a change that takes two names.
func (h *Host) joining(change func(*sandbox.Sandbox, string, string) error, name func(*vm.Call, int) string, secondArg int) operation {
	return func(c *vm.Call) (vm.Value, error) {
		first, second := name(c, 0), name(c, secondArg)
		return 0, tell(h, c, func(box *sandbox.Sandbox) error { return change(box, first, second) })
	}
}

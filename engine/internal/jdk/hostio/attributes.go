package hostio

import (
	"os/user"
	"strconv"
	"syscall"
	"time"

	"github.com/defensive-jvm/djvm/engine/internal/sandbox"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// The natives that read and set the attributes of files for java.nio.file.

func (h *Host) attributeCall(name string) operation {
	// A change through a descriptor is judged by the file's name: it may be open only to be read.
	described := func(c *vm.Call, arg int) string { return h.pathOfDescriptor(c, c.Int(arg)) }
	switch name {
	case "stat", "lstat":
		return func(c *vm.Call) (vm.Value, error) {
			info, err := h.statName(c, h.cString(c, 0), name == "stat")
			return 0, storeInfo(c, c.Ref(1), info, err)
		}
	case "fstat":
		return func(c *vm.Call) (vm.Value, error) {
			info, err := h.stat(c, c.Int(0))
			return 0, storeInfo(c, c.Ref(1), info, err)
		}
	case "fstatat":
		return func(c *vm.Call) (vm.Value, error) {
			info, err := h.statName(c, h.nameAt(c, 0), c.Int(2)&sandbox.AtNoFollow == 0)
			return 0, storeInfo(c, c.Ref(3), info, err)
		}
	case "statvfs":
		return h.storeSpace
	case "access":
		return h.changing(h.cString, func(c *vm.Call, box *sandbox.Sandbox, name string) error { return box.Access(name, uint32(c.Int(1))) })
	case "chmod":
		return h.changing(h.cString, chmod)
	case "fchmod":
		return h.changing(described, chmod)
	case "chown", "lchown":
		return h.changing(h.cString, chown(name == "chown"))
	case "fchown":
		return h.changing(described, chown(true))
	case "utimes", "lutimes":
		return h.changing(h.cString, setTimes(name == "utimes", time.UnixMicro))
	case "futimes":
		return h.changing(described, setTimes(true, time.UnixMicro))
	case "futimens":
		return h.changing(described, setTimes(true, unixNano))
	case "utimensat":
		return h.changing(h.nameAt, func(c *vm.Call, box *sandbox.Sandbox, name string) error {
			return box.SetTimes(name, c.Int(4)&sandbox.AtNoFollow == 0, unixNano(c.Long(2)), unixNano(c.Long(3)))
		})
	case "flistxattr", "fgetxattr", "fsetxattr", "fremovexattr":
		return func(*vm.Call) (vm.Value, error) { return 0, syscall.ENOTSUP }
	}
	return nil
}

func unixNano(nanos int64) time.Time { return time.Unix(0, nanos) }

func chmod(c *vm.Call, box *sandbox.Sandbox, name string) error {
	return box.Chmod(name, uint32(c.Int(1)))
}

func chown(follow bool) func(*vm.Call, *sandbox.Sandbox, string) error {
	return func(c *vm.Call, box *sandbox.Sandbox, name string) error {
		return box.Chown(name, follow, int(c.Int(1)), int(c.Int(2)))
	}
}

func setTimes(follow bool, moment func(int64) time.Time) func(*vm.Call, *sandbox.Sandbox, string) error {
	return func(c *vm.Call, box *sandbox.Sandbox, name string) error {
		return box.SetTimes(name, follow, moment(c.Long(1)), moment(c.Long(2)))
	}
}

func (h *Host) statName(c *vm.Call, name string, follow bool) (sandbox.Info, error) {
	return ask(h, c, func(box *sandbox.Sandbox) (sandbox.Info, error) { return box.Stat(name, follow) })
}

// modeOrZero makes the natives with which JDK 17 asks whether a file exists, and of what kind it is.
func (h *Host) modeOrZero(result vm.Kind) vm.Native {
	return func(c *vm.Call) vm.Action {
		info, err := h.statName(c, h.cString(c, 0), true)
		if err != nil || result == vm.KindBoolean {
			return vm.ReturnBool(err == nil)
		}
		return vm.ReturnInt(int32(info.Mode))
	}
}

// storeInfo fills in a UnixFileAttributes, unless there was an error in getting them.
func storeInfo(c *vm.Call, attributes vm.Ref, info sandbox.Info, err error) error {
	if err != nil {
		return err
	}
	fields := map[string]vm.Value{
		"st_mode": vm.Value(info.Mode), "st_ino": vm.Value(info.Inode), "st_dev": vm.Value(info.Device),
		"st_nlink": vm.Value(info.Links), "st_uid": vm.Value(info.User), "st_gid": vm.Value(info.Group),
		"st_size": vm.LongValue(info.Size),
	}
	for name, moment := range map[string]time.Time{"st_atime": info.Accessed, "st_mtime": info.Modified, "st_ctime": info.Changed} {
		fields[name+"_sec"], fields[name+"_nsec"] = vm.LongValue(moment.Unix()), vm.Value(moment.Nanosecond())
	}
	return fill(c, attributes, fields)
}

func (h *Host) storeSpace(c *vm.Call) (vm.Value, error) {
	space, err := ask(h, c, func(box *sandbox.Sandbox) (sandbox.Space, error) { return box.Space(h.cString(c, 0)) })
	if err != nil {
		return 0, err
	}
	return 0, fill(c, c.Ref(1), map[string]vm.Value{
		"f_frsize": vm.LongValue(space.BlockSize), "f_blocks": vm.LongValue(space.Total),
		"f_bfree": vm.LongValue(space.Free), "f_bavail": vm.LongValue(space.Usable),
	})
}

// mountEntry stands in for LinuxFileStore.findMountEntry. The host's table of
// mounts is hidden, so every file lies in one store, which is named for us.
func mountEntry(c *vm.Call) vm.Action {
	return construct(c, "sun/nio/fs/UnixMountEntry", "()V").Then(throwing(ioException, func(c *vm.Call) (vm.Value, error) {
		return c.Result, fill(c, c.Result.Ref(), map[string]vm.Value{
			"name": newBytes(c, "djvm"), "dir": newBytes(c, "/"), "fstype": newBytes(c, "djvm"), "opts": newBytes(c, "nouser_xattr"),
		})
	}))
}

// accountCall returns the natives that name a file's owner and group, and that find them by name.
func (h *Host) accountCall(name string) operation {
	switch name {
	case "getpwuid", "getgrgid":
		return func(c *vm.Call) (vm.Value, error) {
			account := vm.Record(c.Machine, func() string { return lookUpAccount(name, strconv.Itoa(int(c.Int(0)))) })
			if account == "" {
				return 0, syscall.ENOENT
			}
			return newBytes(c, account), nil
		}
	case "getpwnam", "getgrnam":
		return func(c *vm.Call) (vm.Value, error) {
			id, err := strconv.Atoi(vm.Record(c.Machine, func() string { return lookUpAccount(name, h.cString(c, 0)) }))
			if err != nil {
				id = -1
			}
			return vm.IntValue(int32(id)), nil
		}
	}
	return nil
}

// lookUpAccount answers a call of POSIX with a name or a number, or with "" if there is no such account.
func lookUpAccount(call, key string) string {
	switch call {
	case "getpwuid":
		if found, err := user.LookupId(key); err == nil {
			return found.Username
		}
	case "getpwnam":
		if found, err := user.Lookup(key); err == nil {
			return found.Uid
		}
	case "getgrgid":
		if found, err := user.LookupGroupId(key); err == nil {
			return found.Name
		}
	case "getgrnam":
		if found, err := user.LookupGroup(key); err == nil {
			return found.Gid
		}
	}
	return ""
}

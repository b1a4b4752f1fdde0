//go:build linux || darwin

package sandbox

import (
	"errors"
	"io/fs"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// Constants of the host, which a JDK built for it shares.
const (
	NoFollow   = unix.O_NOFOLLOW          // a flag of Open
	AtWorking  = unix.AT_FDCWD            // stands for the working folder in the calls named *at
	AtNoFollow = unix.AT_SYMLINK_NOFOLLOW // a flag of those calls
	AtFolder   = unix.AT_REMOVEDIR        // a flag of unlinkat
)

// The paths in this file have been resolved, so a link at the end of one is never followed.

func openFile(path string, flags int, mode fs.FileMode) (*os.File, error) {
	return os.OpenFile(path, flags|NoFollow, mode)
}

func lstat(path string) (Info, error) {
	var status unix.Stat_t
	err := unix.Lstat(path, &status)
	return describe(&status), err
}

func fstat(handle *os.File) (Info, error) {
	var status unix.Stat_t
	err := unix.Fstat(int(handle.Fd()), &status)
	return describe(&status), err
}

//nolint:unconvert // the fields' widths differ between systems
func describe(s *unix.Stat_t) Info {
	return Info{
		ID:   ID{uint64(s.Dev), s.Ino},
		Mode: uint32(s.Mode), Links: uint32(s.Nlink), User: s.Uid, Group: s.Gid, Size: s.Size,
		Accessed: time.Unix(s.Atim.Unix()), Modified: time.Unix(s.Mtim.Unix()), Changed: time.Unix(s.Ctim.Unix()),
	}
}

//nolint:unconvert // the fields' widths differ between systems
func space(path string) (Space, error) {
	var s unix.Statfs_t
	err := unix.Statfs(path, &s)
	return Space{int64(s.Bsize), int64(s.Blocks), int64(s.Bfree), int64(s.Bavail)}, err
}

func access(path string, uses uint32) error { return unix.Access(path, uses) }

// rename, unlike os.Rename, can replace an empty folder.
func rename(from, to string) error { return unix.Rename(from, to) }

// link, unlike os.Link on macOS, does not follow a symbolic link.
func link(existing, path string) error { return unix.Linkat(AtWorking, existing, AtWorking, path, 0) }

func setTimes(path string, accessed, modified time.Time) error {
	first, firstErr := unix.TimeToTimespec(accessed)
	second, secondErr := unix.TimeToTimespec(modified)
	if err := errors.Join(firstErr, secondErr); err != nil {
		return err
	}
	return unix.UtimesNanoAt(AtWorking, path, []unix.Timespec{first, second}, AtNoFollow)
}

func lock(handle *os.File, kind LockKind, start, length int64, wait bool) error {
	command := unix.F_SETLK
	if wait {
		command = unix.F_SETLKW
	}
	kinds := [...]int16{Unlocked: unix.F_UNLCK, Shared: unix.F_RDLCK, Exclusive: unix.F_WRLCK}
	return unix.FcntlFlock(handle.Fd(), command, &unix.Flock_t{Type: kinds[kind], Start: start, Len: length})
}

//go:build !linux && !darwin

package sandbox

import (
	"hash/fnv"
	"io/fs"
	"os"
	"syscall"
	"time"
)

// This host has no such constants, so any values that clash with nothing serve.
const (
	NoFollow   = 1 << 19
	AtWorking  = -100
	AtNoFollow = 0x100
	AtFolder   = 0x200
)

const kindLink = 0o120000

func openFile(path string, flags int, mode fs.FileMode) (*os.File, error) {
	if isLink(path) {
		return nil, syscall.ELOOP
	}
	return os.OpenFile(path, flags&^NoFollow, mode)
}

func lstat(path string) (Info, error) {
	info, err := os.Lstat(path)
	if err != nil {
		return Info{}, err
	}
	return describe(path, info), nil
}

func fstat(handle *os.File) (Info, error) {
	info, err := handle.Stat()
	if err != nil {
		return Info{}, err
	}
	return describe(handle.Name(), info), nil
}

// describe has only the portable attributes to go by, and tells files apart by path.
func describe(path string, info fs.FileInfo) Info {
	kinds := map[fs.FileMode]uint32{0: kindRegular, fs.ModeDir: kindFolder, fs.ModeSymlink: kindLink}
	hash := fnv.New64a()
	hash.Write([]byte(path))
	return Info{
		ID:   ID{Inode: hash.Sum64()},
		Mode: kinds[info.Mode().Type()] | uint32(info.Mode().Perm()), Links: 1, Size: info.Size(),
		Accessed: info.ModTime(), Modified: info.ModTime(), Changed: info.ModTime(),
	}
}

func space(string) (Space, error) { return Space{}, syscall.ENOSYS }

func access(path string, uses uint32) error {
	const ownerShift = 6
	info, err := lstat(path)
	if err == nil && info.Mode>>ownerShift&uses != uses {
		return syscall.EACCES
	}
	return err
}

func rename(from, to string) error { return os.Rename(from, to) }

func isLink(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode()&linkModes != 0
}

func link(existing, path string) error {
	if isLink(existing) {
		return syscall.ENOSYS // Link might follow it
	}
	return os.Link(existing, path)
}

func setTimes(path string, accessed, modified time.Time) error {
	if isLink(path) {
		return syscall.ENOSYS // Chtimes would follow it
	}
	return os.Chtimes(path, accessed, modified)
}

func lock(*os.File, LockKind, int64, int64, bool) error { return syscall.ENOSYS }

package sandbox

import (
	"errors"
	"io"
	"os"
	"syscall"
)

// File is an open file. It has no position, and using it after Close opens it
// again, so it still serves a run that has gone back to before it was closed.
type File struct {
	sandbox *Sandbox
	path    string
	flags   int
	regular bool
	handle  *os.File // nil while closed
}

// Open is os.OpenFile, with the permissions of POSIX. The flags may include NoFollow.
func (s *Sandbox) Open(name string, flags int, permissions uint32) (*File, Info, error) {
	f := &File{sandbox: s, path: name, flags: flags}
	if err := f.open(permissions); err != nil {
		return nil, Info{}, err
	}
	info, err := f.Stat()
	if err != nil {
		return nil, Info{}, errors.Join(err, f.Close())
	}
	f.flags &^= os.O_CREATE | os.O_EXCL | os.O_TRUNC
	f.regular = info.IsRegular()
	return f, info, nil
}

func (f *File) open(permissions uint32) error {
	wanted := toRead
	if f.flags&(os.O_WRONLY|os.O_RDWR|os.O_CREATE|os.O_TRUNC) != 0 {
		wanted = toWrite
	}
	return f.sandbox.at(f.path, f.flags&(NoFollow|os.O_EXCL) == 0, wanted, func(path string) error {
		handle, err := openFile(path, f.flags, fileMode(permissions))
		if err == nil {
			f.path, f.handle, f.sandbox.open[f] = path, handle, true
		}
		return err
	})
}

// use does something with the host's handle.
func use[T any](f *File, do func(*os.File) (T, error)) (answer T, err error) {
	if f.handle == nil {
		if err := f.open(0); err != nil {
			return answer, err
		}
	}
	return do(f.handle)
}

func (f *File) apply(do func(*os.File) error) error {
	_, err := use(f, func(handle *os.File) (struct{}, error) { return struct{}{}, do(handle) })
	return err
}

// Close releases the host's handle.
func (f *File) Close() error {
	handle := f.handle
	if handle == nil {
		return nil
	}
	f.handle = nil
	delete(f.sandbox.open, f)
	return handle.Close()
}

// Path returns where the file is. What is done by that name is judged like anything else.
func (f *File) Path() string { return f.path }

// Stat describes the file.
func (f *File) Stat() (Info, error) { return use(f, fstat) }

// Names lists a folder, in the host's order.
func (f *File) Names() ([]string, error) {
	return use(f, func(handle *os.File) ([]string, error) {
		if _, err := handle.Seek(0, io.SeekStart); err != nil {
			return nil, err
		}
		return handle.Readdirnames(0)
	})
}

// Read returns up to limit bytes from a position, and none at the end. A pipe or device ignores the position.
func (f *File) Read(position int64, limit int) ([]byte, error) {
	return use(f, func(handle *os.File) ([]byte, error) {
		data := make([]byte, limit)
		var n int
		var err error
		if f.regular {
			n, err = handle.ReadAt(data, position)
		} else {
			n, err = handle.Read(data)
		}
		if n > 0 || errors.Is(err, io.EOF) {
			err = nil
		}
		if n < limit {
			data = append([]byte(nil), data[:n]...) // a recording keeps it for long
		}
		return data, err
	})
}

// Write writes at a position, or at the end of a file opened to append, and returns the position after.
func (f *File) Write(position int64, data []byte) (int64, error) {
	return use(f, func(handle *os.File) (int64, error) {
		if f.regular && f.flags&os.O_APPEND == 0 {
			n, err := handle.WriteAt(data, position)
			return position + int64(n), err
		}
		if n, err := handle.Write(data); err != nil || !f.regular {
			return position + int64(n), err
		}
		return handle.Seek(0, io.SeekCurrent)
	})
}

// Truncate sets the file's size.
func (f *File) Truncate(size int64) error {
	return f.apply(func(handle *os.File) error { return handle.Truncate(size) })
}

// Sync waits until what was written is stored.
func (f *File) Sync() error { return f.apply((*os.File).Sync) }

// LockKind says who else may lock a part of a file.
type LockKind uint8

// The kinds of lock.
const (
	Unlocked LockKind = iota
	Shared
	Exclusive
)

// ErrLocked is the error of a Lock that would have had to wait.
const ErrLocked = syscall.EAGAIN

// Lock takes or releases an advisory lock against other processes. A length of 0 has no end.
func (f *File) Lock(kind LockKind, start, length int64, wait bool) error {
	return f.apply(func(handle *os.File) error { return lock(handle, kind, start, length, wait) })
}

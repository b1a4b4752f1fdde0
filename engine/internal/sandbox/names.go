package sandbox

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"
)

// Info is what stat tells of a file.
type Info struct {
	ID
	Mode                        uint32 // kind and permissions, in the bits of POSIX
	Links, User, Group          uint32
	Size                        int64
	Accessed, Modified, Changed time.Time
}

// ID tells files apart.
type ID struct{ Device, Inode uint64 }

// The kinds in Info.Mode.
const (
	kindBits    = 0o170000
	kindFolder  = 0o040000
	kindRegular = 0o100000
)

// IsDir reports whether the file is a folder.
func (i Info) IsDir() bool { return i.Mode&kindBits == kindFolder }

// IsRegular reports whether the file is an ordinary one.
func (i Info) IsRegular() bool { return i.Mode&kindBits == kindRegular }

// Space is the size of a file system, in blocks.
type Space struct{ BlockSize, Total, Free, Usable int64 }

// The bits of Access.
const (
	MayExecute = 1 << iota
	MayWrite
	MayRead
)

// at does something to the place that a name denotes, if that is permitted.
func (s *Sandbox) at(name string, follow bool, wanted need, do func(path string) error) error {
	path, err := s.resolve(name, follow, wanted)
	if err != nil {
		return err
	}
	return do(path)
}

// look is at for what gives an answer.
func look[T any](s *Sandbox, name string, follow bool, wanted need, ask func(path string) (T, error)) (answer T, err error) {
	path, err := s.resolve(name, follow, wanted)
	if err != nil {
		return answer, err
	}
	return ask(path)
}

// Stat describes a file, or without follow a link itself.
func (s *Sandbox) Stat(name string, follow bool) (Info, error) {
	return look(s, name, follow, toSee, lstat)
}

// Space describes the file system that holds a file.
func (s *Sandbox) Space(name string) (Space, error) { return look(s, name, true, toSee, space) }

// Readlink returns what a link says.
func (s *Sandbox) Readlink(name string) (string, error) {
	return look(s, name, false, toRead, os.Readlink)
}

// RealPath returns the absolute path, free of links, of a file that exists.
func (s *Sandbox) RealPath(name string) (string, error) {
	return look(s, name, true, toSee, func(path string) (string, error) {
		_, err := os.Lstat(path)
		return path, err
	})
}

// Canonical is RealPath as far as the name can be followed and seen, and tidies the rest.
func (s *Sandbox) Canonical(name string) string {
	if path, err := s.RealPath(name); err == nil {
		return path
	}
	parent, last := filepath.Split(name)
	switch {
	case parent == "":
		return filepath.Join(s.dir, last)
	case filepath.Dir(parent) == parent:
		return filepath.Join(parent, last)
	}
	return filepath.Join(s.Canonical(parent[:len(parent)-1]), last)
}

// Access returns nil if a file exists and both the policy and the host permit some uses of it.
func (s *Sandbox) Access(name string, uses uint32) error {
	wanted := toSee
	if uses&MayWrite != 0 {
		wanted = toWrite
	} else if uses&MayRead != 0 {
		wanted = toRead
	}
	return s.at(name, true, wanted, func(path string) error { return access(path, uses) })
}

// Mkdir makes a folder. That one is there already is said in preference to a
// refusal, as programs make sure of a folder by trying to make it.
func (s *Sandbox) Mkdir(name string, permissions uint32) error {
	if _, err := s.Stat(name, false); err == nil {
		return syscall.EEXIST
	}
	return s.at(name, false, toWrite, func(path string) error { return os.Mkdir(path, fileMode(permissions)) })
}

// Remove removes an empty folder, or else anything but a folder. That there is
// none is said in preference to a refusal.
func (s *Sandbox) Remove(name string, folder bool) error {
	if _, err := s.Stat(name, false); errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if folder {
		return s.at(name, false, toMove, syscall.Rmdir)
	}
	return s.at(name, false, toMove, syscall.Unlink)
}

// Rename moves a file, replacing any at the new name.
func (s *Sandbox) Rename(from, to string) error {
	return s.at(from, false, toMove, func(from string) error {
		return s.at(to, false, toMove, func(to string) error {
			if err := rename(from, to); err != nil {
				return err
			}
			for f := range s.open {
				if within(from, f.path) {
					f.path = to + f.path[len(from):]
				}
			}
			return nil
		})
	})
}

// Link gives a file another name. It must be writable, as it will be through the new name.
func (s *Sandbox) Link(existing, name string) error {
	return s.at(existing, false, toWrite, func(existing string) error {
		return s.at(name, false, toMove, func(path string) error { return link(existing, path) })
	})
}

// Symlink makes a link. It may say anything, since it is judged when it is followed.
func (s *Sandbox) Symlink(target, name string) error {
	return s.at(name, false, toMove, func(path string) error { return os.Symlink(target, path) })
}

// Chmod sets a file's permissions.
func (s *Sandbox) Chmod(name string, permissions uint32) error {
	return s.at(name, true, toWrite, func(path string) error { return os.Chmod(path, fileMode(permissions)) })
}

// Chown sets a file's owner and group; -1 leaves either as it is.
func (s *Sandbox) Chown(name string, follow bool, user, group int) error {
	return s.at(name, follow, toWrite, func(path string) error { return os.Lchown(path, user, group) })
}

// SetTimes sets when a file was last read and written.
func (s *Sandbox) SetTimes(name string, follow bool, accessed, modified time.Time) error {
	return s.at(name, follow, toWrite, func(path string) error { return setTimes(path, accessed, modified) })
}

// fileMode leaves out the set-user and set-group bits, which would let a guest
// make a program that runs with the rights of djvm's user.
func fileMode(permissions uint32) fs.FileMode {
	const sticky = 0o1000
	mode := fs.FileMode(permissions) & fs.ModePerm
	if permissions&sticky != 0 {
		mode |= fs.ModeSticky
	}
	return mode
}

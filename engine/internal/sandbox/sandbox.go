// Package sandbox is the host's file system as a guest may see it: readable
// under some folders, writable under fewer.
//
// Every name is followed, link by link, to the place that it really denotes.
// That place is judged, and the host is then given it in the name's stead. A
// guest cannot move a link between the two, as its calls never overlap. Another
// process could, and is trusted not to.
package sandbox

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// The refusals. A guest gets one whether or not there is a file at the place.
var (
	ErrRead  = errors.New("djvm refuses to read here: pass --allow-read with the folder")
	ErrWrite = errors.New("djvm refuses to write here: pass --allow-write with the folder")
)

// Refused reports whether an error is a refusal.
func Refused(err error) bool { return errors.Is(err, ErrRead) || errors.Is(err, ErrWrite) }

// Policy lists what a guest may reach. A place is a folder with all below it,
// or a single file, and need not exist yet.
type Policy struct {
	// Dir is the working folder, which must be absolute. It is readable.
	Dir string
	// Home is the JDK. It is readable, and so is whatever its own links lead to:
	// Debian keeps a JDK's configuration in /etc.
	Home string
	Read []string
	// Write lists the writable places, which are readable too.
	Write []string
}

// Sandbox applies a Policy. It is not safe for concurrent use.
type Sandbox struct {
	dir                      string
	home, readable, writable places
	open                     map[*File]bool
}

// New fixes the places that a policy's names denote now.
func New(policy Policy) *Sandbox {
	s := &Sandbox{dir: policy.Dir, open: map[*File]bool{}}
	s.dir = s.place(policy.Dir)
	writable, home := s.locate(policy.Write...), s.locate(policy.Home)
	s.readable = slices.Concat(places{s.dir}, s.locate(policy.Read...), writable, home)
	s.writable, s.home = writable, home
	return s
}

// place resolves a name in a policy. What does not exist is taken as it is written.
func (s *Sandbox) place(name string) string {
	w := walk{Sandbox: s, at: s.dir}
	_ = w.follow(name, true, true)
	return w.at
}

func (s *Sandbox) locate(names ...string) places {
	var found places
	for _, name := range names {
		if name != "" {
			found = append(found, s.place(name))
		}
	}
	return found
}

// Close releases the host's handles for all files. One that is used again is opened again.
func (s *Sandbox) Close() {
	for f := range s.open {
		_ = f.Close() // nothing is buffered, and no guest is left to tell
	}
}

// places are absolute paths that hold no link.
type places []string

func (p places) hold(path string) bool {
	return slices.ContainsFunc(p, func(place string) bool { return within(place, path) })
}

func within(place, path string) bool {
	rest, ok := strings.CutPrefix(path, place)
	return ok && (rest == "" || os.IsPathSeparator(rest[0]) || os.IsPathSeparator(place[len(place)-1]))
}

// need is what a guest wants of a place.
type need uint8

const (
	toSee   need = iota // its attributes; the folders above a readable place show theirs too
	toRead              // its contents
	toWrite             // to create or change it
	toMove              // to take it away or put another in its stead, which changes the folder above
)

// resolve returns the place that a name denotes, if the guest may have it.
// Only its last element may be missing.
func (s *Sandbox) resolve(name string, followLast bool, wanted need) (string, error) {
	if name == "" {
		return "", syscall.ENOENT
	}
	w := walk{Sandbox: s, at: s.dir}
	err := w.follow(name, followLast, false)
	switch {
	case wanted >= toWrite && (Refused(err) || !w.permits(wanted)):
		return "", ErrWrite
	case !w.permits(wanted):
		return "", ErrRead
	case err != nil:
		return "", err
	case wanted == toMove && slices.Contains([]string{".", ".."}, filepath.Base(name)):
		return "", syscall.EINVAL
	}
	return w.at, nil
}

// mostLinks is how many links one name may lead through, as on Linux.
const mostLinks = 40

// linkModes are the modes of a link. A junction on Windows is irregular.
const linkModes = fs.ModeSymlink | fs.ModeIrregular

// walk is the following of one name.
type walk struct {
	*Sandbox
	at      string
	links   int
	steered bool   // by a link that the guest may have made
	granted places // where the JDK's links have led
}

func (w *walk) permits(wanted need) bool {
	switch wanted {
	case toMove:
		return w.writable.hold(filepath.Dir(w.at))
	case toWrite:
		return w.writable.hold(w.at)
	case toRead:
		return w.readable.hold(w.at) || w.granted.hold(w.at)
	default:
		return w.permits(toRead) || slices.ContainsFunc(w.readable, func(place string) bool { return within(w.at, place) })
	}
}

// follow moves along a name. After an error it goes on by spelling alone, so
// that there is still a place to judge. A name that is not trusted may not climb
// out of a hidden folder, for that would tell that the folder exists.
func (w *walk) follow(name string, followLast, trusted bool) error {
	if volume := filepath.VolumeName(name); volume != "" || strings.HasPrefix(filepath.ToSlash(name), "/") {
		w.at, name = volume+string(filepath.Separator), name[len(volume):]
	}
	elements := strings.FieldsFunc(filepath.ToSlash(name), func(r rune) bool { return r == '/' })
	var err error
	for i, element := range elements {
		if element == ".." && !trusted && !w.permits(toSee) {
			err = ErrRead
		}
		w.at = filepath.Join(w.at, element)
		if last := i == len(elements)-1; err == nil && (followLast || !last) {
			err = w.enter(last)
		}
	}
	return err
}

// enter looks at the element just reached, and follows it if it is a link.
func (w *walk) enter(last bool) error {
	info, err := os.Lstat(w.at)
	if err == nil && info.Mode()&linkModes != 0 {
		if err := w.followLink(); err != nil {
			return err
		}
		info, err = os.Lstat(w.at)
	}
	switch {
	case last && errors.Is(err, fs.ErrNotExist):
		return nil
	case err == nil && !last && !info.IsDir():
		return syscall.ENOTDIR
	}
	return err
}

func (w *walk) followLink() error {
	if w.links++; w.links > mostLinks {
		return syscall.ELOOP
	}
	link := w.at
	target, err := os.Readlink(link)
	if err != nil {
		return err
	}
	w.at, w.steered = filepath.Dir(link), w.steered || w.writable.hold(link)
	err = w.follow(target, true, !w.steered)
	if !w.steered && w.home.hold(link) {
		w.granted = append(w.granted, w.at)
	}
	return err
}

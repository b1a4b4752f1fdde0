// Package classpath reads the places that classes come from: files, folders and
// jars, an installed JDK, and that JDK's compiler. It deals in bytes and knows
// nothing of what a class file holds.
package classpath

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Limits on input. They stand far above real use, and exist so that a wrong or
// damaged file is refused at once instead of filling memory.
const (
	MaxFileSize     = 64 << 20 // of a class or source file, alone or in a jar
	MaxUnpackedSize = 4 << 30  // of all that one jar holds
	MaxEntries      = 500_000  // files in one jar or below one folder
	MaxNesting      = 100      // folders within folders, and jars that name jars
)

// ReadFile reads a regular file of at most MaxFileSize bytes. Its errors start
// with the path.
func ReadFile(path string) ([]byte, error) {
	size, err := regularSize(path)
	if err != nil {
		return nil, err
	}
	if size > MaxFileSize {
		return nil, tooLarge(path, uint64(size))
	}
	data, err := os.ReadFile(path)
	return data, Plain(err)
}

// regularSize refuses pipes and devices, whose reading might never end.
func regularSize(path string) (int64, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return 0, Plain(err)
	case info.IsDir():
		return 0, fmt.Errorf("%s: is a folder, not a file", path)
	case !info.Mode().IsRegular():
		return 0, fmt.Errorf("%s: is a pipe or a device, not a regular file", path)
	}
	return info.Size(), nil
}

func tooLarge(path string, size uint64) error {
	return fmt.Errorf("%s: is %d bytes long; the limit for one file is %d MiB", path, size, MaxFileSize>>20)
}

// Plain drops the name of the system call from an error about a path.
func Plain(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("%s: %w", failure.Path, failure.Err)
	}
	return err
}

// Ending returns a file name's ending in lower case, with its dot.
func Ending(path string) string { return strings.ToLower(filepath.Ext(path)) }

// Stem returns a file's name without its folder and its ending.
func Stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// Walk lists the files below a folder in lexical order. It follows symbolic
// links, visits no folder twice, and leaves out hidden files and folders.
func Walk(root string) ([]string, error) {
	w := walker{root: root, visited: map[string]bool{}}
	err := w.walk(root, 0)
	return w.files, err
}

type walker struct {
	root    string
	visited map[string]bool
	entries int
	files   []string
}

func (w *walker) walk(dir string, depth int) error {
	if depth > MaxNesting {
		return fmt.Errorf("%s: folders are nested more than %d deep, which is the limit", w.root, MaxNesting)
	}
	identity := Identity(dir)
	if w.visited[identity] {
		return nil
	}
	w.visited[identity] = true

	entries, err := os.ReadDir(dir)
	if err != nil {
		return Plain(err)
	}
	if w.entries += len(entries); w.entries > MaxEntries {
		return fmt.Errorf("%s: holds more than %d files, which is the limit; name a folder further down", w.root, MaxEntries)
	}
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		switch {
		case strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir() || entry.Type()&fs.ModeSymlink != 0 && IsFolder(path):
			if err := w.walk(path, depth+1); err != nil {
				return err
			}
		default:
			w.files = append(w.files, path)
		}
	}
	return nil
}

// IsFolder reports whether path leads to a folder.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// IsFile reports whether path leads to a regular file.
func IsFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// Identity returns one spelling for all the paths that lead to the same file.
func Identity(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	return path
}

// Expand turns class paths as java takes them into single entries: each is split
// at the system's separator, an empty entry is the working folder, and dir/* is
// every jar in dir.
func Expand(paths []string) []string {
	var entries []string
	for _, entry := range filepath.SplitList(strings.Join(paths, string(filepath.ListSeparator))) {
		dir, name := filepath.Split(entry)
		if name != "*" {
			entries = append(entries, filepath.Clean(entry))
			continue
		}
		files, err := os.ReadDir(filepath.Clean(dir))
		if err != nil {
			entries = append(entries, filepath.Clean(dir)) // so that it is reported like any missing entry
		}
		for _, file := range files {
			if Ending(file.Name()) == ".jar" && !strings.HasPrefix(file.Name(), ".") {
				entries = append(entries, filepath.Join(dir, file.Name()))
			}
		}
	}
	return entries
}

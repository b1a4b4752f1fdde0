// Package javac makes the built-in library's generated files, the same way
// for go generate and for the test that the committed ones are current.
package javac

import (
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"strings"
)

// Release is that of the only compiler used for the library: another would write other bytes.
const Release = 17

// Find returns the javac of a release, from PATH or the JDKs installed beside that one.
func Find(release int) (string, error) {
	onPath, _ := exec.LookPath("javac")
	candidates := []string{onPath}
	if target, err := filepath.EvalSymlinks(onPath); err == nil {
		siblings, _ := filepath.Glob(filepath.Join(target, "..", "..", "..", "*", "bin", filepath.Base(target)))
		candidates = append(candidates, siblings...)
	}
	for _, path := range candidates {
		version, _ := exec.Command(path, "-version").Output()
		if strings.HasPrefix(string(version), fmt.Sprint("javac ", release)) {
			return filepath.EvalSymlinks(path)
		}
	}
	return "", fmt.Errorf("needs the javac of JDK %d, on PATH or installed beside the one there", release)
}

// Compile writes the classes of all the source below src into out.
func Compile(javac, src, out string) error {
	// Concatenation is inline so that printing an error never has to link a call site.
	args := []string{"-g", "-encoding", "UTF-8", "-nowarn", "-proc:none", "-XDstringConcat=inline",
		"--patch-module", "java.base=" + src, "-d", out}
	err := filepath.WalkDir(src, func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".java") {
			args = append(args, path)
		}
		return err
	})
	if err != nil {
		return err
	}
	if output, err := exec.Command(javac, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", javac, err, output)
	}
	return nil
}

// Java prepares the java that belongs to a javac.
func Java(javac string, args ...string) *exec.Cmd {
	return exec.Command(filepath.Join(filepath.Dir(javac), "java"), args...)
}

// Properties returns the text of unicode/properties.txt.
func Properties(javac string) ([]byte, error) {
	return Java(javac, filepath.Join("unicode", "Properties.java")).Output()
}

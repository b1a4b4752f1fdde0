// Package javac makes the built-in library's generated files, the same way
// for go generate and for the test that the committed ones are current.
package javac

import (
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classpath"
)

// Release is that of the only compiler used for the library: another would write other bytes.
const Release = 17

// Find returns the javac of a release: that of the usual JDK, or of one installed beside it.
func Find(release int) (string, error) {
	if usual, err := classpath.FindJDK(""); err == nil {
		beside, _ := filepath.Glob(filepath.Join(usual.Home, "..", "*"))
		for _, home := range append([]string{usual.Home}, beside...) {
			if jdk, err := classpath.FindJDK(home); err == nil && jdk.Release == release {
				if path, err := exec.LookPath(filepath.Join(home, "bin", "javac")); err == nil {
					return path, nil
				}
			}
		}
	}
	return "", fmt.Errorf("needs the javac of JDK %d: put it on PATH, or name its JDK in JAVA_HOME", release)
}

// Compile writes the classes of all the source below src into out.
func Compile(javac, src, out string) error {
	// Concatenation is inline so that printing an error never has to link a call site.
	args := []string{"-J-XX:TieredStopAtLevel=1", "-g", "-encoding", "UTF-8", "-nowarn", "-proc:none", "-XDstringConcat=inline",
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

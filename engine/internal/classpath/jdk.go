package classpath

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// The releases of Java whose class library djvm is made for.
const (
	OldestRelease = 17
	NewestRelease = 25
)

// ErrNoJDK says that no JDK was named and none is installed.
var ErrNoJDK = errors.New("no JDK was found through JAVA_HOME or a java on PATH; install one, or name its folder with --jdk")

// JDK is an installed JDK or Java runtime.
type JDK struct {
	Home    string
	Release int // 17 for 17.0.15
}

// FindJDK finds the JDK in the folder home or, if that is empty, the one that
// JAVA_HOME names, or else the one that java on PATH belongs to.
func FindJDK(home string) (JDK, error) {
	if home != "" {
		if jdk, ok := jdkAt(home); ok {
			return jdk, nil
		}
		return JDK{}, fmt.Errorf("--jdk %s: not the folder of a JDK, which holds bin, lib and a file named release", home)
	}
	if jdk, ok := jdkAt(os.Getenv("JAVA_HOME")); ok {
		return jdk, nil
	}
	java, err := exec.LookPath("java")
	if err != nil {
		return JDK{}, ErrNoJDK
	}
	if jdk, ok := jdkAt(filepath.Dir(filepath.Dir(Identity(java)))); ok {
		return jdk, nil
	}
	if jdk, ok := jdkAt(askHome(java)); ok {
		return jdk, nil
	}
	return JDK{}, ErrNoJDK
}

func jdkAt(dir string) (JDK, bool) {
	if dir == "" {
		return JDK{}, false
	}
	for _, home := range []string{dir, filepath.Join(dir, "Contents", "Home")} { // the second is a macOS bundle's
		data, err := ReadFile(filepath.Join(home, "release"))
		if err != nil {
			continue
		}
		_, version, _ := strings.Cut(string(data), `JAVA_VERSION="`)
		version = strings.TrimPrefix(version, "1.")
		digits := len(version) - len(strings.TrimLeft(version, "0123456789"))
		if release, err := strconv.Atoi(version[:digits]); err == nil {
			return JDK{Home: Identity(home), Release: release}, true
		}
	}
	return JDK{}, false
}

// askHome asks a java where it lives. Its path does not tell when it is a
// launcher, as on macOS and Windows and under version managers.
func askHome(java string) string {
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	defer cancel()
	output, _ := exec.CommandContext(ctx, java, "-XshowSettings:properties", "-version").CombinedOutput() // a failure prints no home
	_, rest, _ := strings.Cut(string(output), "java.home = ")
	home, _, _ := strings.Cut(rest, "\n")
	return strings.TrimSpace(home)
}

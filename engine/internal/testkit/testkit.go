// Package testkit lays out files for tests, and finds the JDK that some need.
package testkit

import (
	"archive/zip"
	"bytes"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
)

// Files holds contents by path, written with slashes.
type Files map[string]string

// InFolder writes the files into a new folder, and makes that the working one until the test ends.
func InFolder(t testing.TB, files Files) {
	t.Helper()
	t.Chdir(t.TempDir())
	Write(t, files)
}

// Write writes the files, and the folders that they lie in.
func Write(t testing.TB, files Files) {
	t.Helper()
	for path, content := range files {
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// Zip returns the contents of an archive of the files.
func Zip(t testing.TB, files Files) string {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		entry, err := archive.Create(name)
		if err == nil {
			_, err = entry.Write([]byte(files[name]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

// NeedJDK skips the test unless javac is on PATH.
func NeedJDK(t testing.TB) {
	t.Helper()
	if _, err := exec.LookPath("javac"); err != nil {
		t.Skip("needs a JDK: javac is not on PATH")
	}
}

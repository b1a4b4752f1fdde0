// Package testjdk finds the JDKs that tests compare with. It is apart from testkit,
// which the tests of classpath import.
package testjdk

import (
	"maps"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/classpath"
)

// All lists the default JDK, those beside it and those in Debian's folder: one of each
// release from 17 on, oldest first. It skips the test if there is none.
func All(t testing.TB) []classpath.JDK {
	t.Helper()
	if len(installed()) == 0 {
		t.Skip("needs a JDK, 17 or later")
	}
	return slices.Clone(installed())
}

var installed = sync.OnceValue(func() []classpath.JDK {
	homes, _ := filepath.Glob("/usr/lib/jvm/*") // the patterns are well formed
	if usual, err := classpath.FindJDK(""); err == nil {
		beside, _ := filepath.Glob(filepath.Join(filepath.Dir(usual.Home), "*"))
		homes = append(append(homes, beside...), usual.Home) // the last of a release wins
	}
	byRelease := map[int]classpath.JDK{}
	for _, home := range homes {
		found, err := classpath.FindJDK(home)
		if err == nil && found.Release >= classpath.OldestRelease && classpath.IsFile(filepath.Join(found.Home, "bin", "javac")) {
			byRelease[found.Release] = found
		}
	}
	return slices.SortedFunc(maps.Values(byRelease), func(a, b classpath.JDK) int { return a.Release - b.Release })
})

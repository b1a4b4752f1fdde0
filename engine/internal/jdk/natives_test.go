package jdk_test

import (
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/classpath"
	"github.com/defensive-jvm/djvm/engine/internal/jimage"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// lackingNatives lists, as class.method, the natives of java.base that have no code.
func lackingNatives(t *testing.T, j classpath.JDK) []string {
	t.Helper()
	image, err := jimage.Open(j.Home)
	if err != nil {
		t.Fatal(err)
	}
	s := program{jdk: j}.open(t, 0)
	var lacking []string
	for _, resource := range image.Resources("java.base") {
		name, isClass := strings.CutSuffix(resource, ".class")
		if !isClass || name == "module-info" {
			continue
		}
		class, err := s.Load(vm.BootLoader, name)
		if err != nil {
			t.Fatal(err)
		}
		for _, method := range class.Methods {
			if method.Flags.Has(classfile.Native) && !method.IsNative() {
				lacking = append(lacking, name+"."+method.Name)
			}
		}
	}
	return slices.Compact(lacking)
}

// TestLackingNativesAreThoseKnown fails when a JDK has a native that nobody has thought about.
func TestLackingNativesAreThoseKnown(t *testing.T) {
	t.Parallel()
	data, err := os.ReadFile("testdata/lacking.txt")
	if err != nil {
		t.Fatal(err)
	}
	known := strings.Fields(regexp.MustCompile("#.*").ReplaceAllString(string(data), ""))
	onEachJDK(t, func(t *testing.T, j classpath.JDK) {
		if runtime.GOOS != "linux" || j.Release != classpath.OldestRelease && j.Release != classpath.NewestRelease {
			t.Skip("the list is for the oldest and the newest JDK, on Linux")
		}
		for _, native := range lackingNatives(t, j) {
			if !slices.ContainsFunc(known, func(prefix string) bool { return strings.HasPrefix(native, prefix) }) {
				t.Errorf("%s has no code, and is not in testdata/lacking.txt", native)
			}
		}
	})
}

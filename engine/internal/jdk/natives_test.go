package jdk_test

import (
	"fmt"
	"maps"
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

func TestZ(t *testing.T) {
	seen := map[string][]string{}
	for _, j := range jdks(t) {
		for _, n := range lackingNatives(t, j) {
			c, m, _ := strings.Cut(n, ".")
			if !slices.Contains(seen[c], m) {
				seen[c] = append(seen[c], m)
			}
		}
	}
	for _, c := range slices.Sorted(maps.Keys(seen)) {
		fmt.Println(c, seen[c][:min(14, len(seen[c]))])
	}
}

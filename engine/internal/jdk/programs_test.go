package jdk_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/classpath"
)

// compareFolder runs each program of a folder below testdata on java and on a machine.
func compareFolder(t *testing.T, j classpath.JDK, folder, classes string) {
	t.Helper()
	sources, err := os.ReadDir(filepath.Join("testdata", folder))
	if err != nil {
		t.Fatal(err)
	}
	for _, source := range sources {
		main := classpath.Stem(source.Name())
		t.Run(main, func(t *testing.T) {
			t.Parallel()
			program{jdk: j, classPath: []string{classes}, main: main}.mustMatchJava(t)
		})
	}
}

func TestProgramsDoAsOnJava(t *testing.T) {
	t.Parallel()
	classes := compile(t, jdks(t)[0], "programs/*.java")
	onEachJDK(t, func(t *testing.T, j classpath.JDK) { compareFolder(t, j, "programs", classes) })
}

func TestProgramsForJDK25DoAsOnJava(t *testing.T) {
	t.Parallel()
	newest := jdks(t)[len(jdks(t))-1]
	if newest.Release < 25 {
		t.Skip("needs JDK 25")
	}
	compareFolder(t, newest, "release25", compile(t, newest, "release25/*.java"))
}

func TestPackagesDoAsOnJava(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		main, debianPackage string
		jars                []string
		modes               []string // the first argument of each run; the second is a folder to write in
	}{
		{"UseRhino", "librhino-java", []string{"js"}, []string{"interpreted", "compiled"}},
		{"UseJUnit", "junit4", []string{"junit4", "hamcrest"}, []string{"run"}},
		{"UseEclipseCompiler", "ecj", []string{"eclipse-jdt-core"}, []string{"run"}},
		{"UseGuava", "libguava-java", []string{"guava"}, []string{"run"}},
		{"UseAsm", "libasm-java", []string{"asm"}, []string{"run"}},
	} {
		t.Run(test.main, func(t *testing.T) {
			t.Parallel()
			var jars []string
			for _, name := range test.jars {
				jar := "/usr/share/java/" + name + ".jar"
				if !classpath.IsFile(jar) {
					t.Skipf("needs %s, from Debian's package %s", jar, test.debianPackage)
				}
				jars = append(jars, jar)
			}
			classPath := append([]string{compile(t, jdks(t)[0], "packages/"+test.main+".java", jars...)}, jars...)
			onEachJDK(t, func(t *testing.T, j classpath.JDK) {
				for _, mode := range test.modes {
					folder := t.TempDir()
					program{j, classPath, test.main, []string{mode, folder}, []string{folder}}.mustMatchJava(t)
				}
			})
		})
	}
}

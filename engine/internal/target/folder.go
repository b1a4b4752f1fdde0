package target

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classpath"
)

// readFolder reads every target file below a folder.
func (l *loader) readFolder(a *argument) {
	a.loose = true
	files, err := classpath.Walk(a.text)
	if err != nil {
		l.fail(err)
		return
	}
	files = slices.DeleteFunc(files, func(file string) bool {
		return !isTargetFile(file) || classpath.Stem(file) == "module-info"
	})
	if len(files) == 0 {
		l.fail(fmt.Errorf("%s: holds no .j, .class, .java, .jar or .lisp file", a.text))
		return
	}
	// A folder often holds a class in several forms. The first one read wins,
	// and the forms with the author's labels and comments are the best to step through.
	order := []string{".j", ".lisp", ".java", ".class", ".jar"}
	slices.SortStableFunc(files, func(a, b string) int {
		return cmp.Compare(slices.Index(order, classpath.Ending(a)), slices.Index(order, classpath.Ending(b)))
	})
	for _, file := range files {
		l.readFile(a, file)
	}
	l.addFolder(filepath.Clean(a.text), []string{".class", ".j"})
	a.java = uncompiled(a.java, a.units)
}

// uncompiled drops the sources whose classes are there already, as Jasmin or
// as a class file that is no older. Such a folder then needs no javac.
func uncompiled(sources []string, units []*Unit) []string {
	made := map[string][]*Unit{}
	for _, unit := range units {
		simple := unit.Name[strings.LastIndexByte(unit.Name, '/')+1:]
		made[simple] = append(made[simple], unit)
	}
	return slices.DeleteFunc(sources, func(source string) bool {
		return slices.ContainsFunc(made[classpath.Stem(source)], func(unit *Unit) bool {
			return unit.jar == nil && (unit.source != nil || !newer(source, unit.Path))
		})
	})
}

func newer(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA != nil || errB != nil || infoA.ModTime().After(infoB.ModTime())
}

// Package programs holds the bundled course: short lessons, in order and in
// groups, each one plain source file whose comments are its notes.
package programs

import (
	"embed"
	"io/fs"
	"path"
	"strings"
)

//go:generate go test -run TestJavaLessonsAreCompiled -update

//go:embed course
var course embed.FS

// A Program is one lesson.
type Program struct {
	Name    string // what to type: "operand-stack"
	Group   string // the heading it stands under
	Title   string
	Summary string // one sentence
	File    string // the name of its source file, ending in .j or .java
	End     End
}

// An End is how a lesson finishes when it is run.
type End struct {
	Outcome   string // as in a report: "returned", "exception", "fault" or "deadlock"
	Check     string // the check that fails, for a fault
	Exception string // the class thrown, for an exception
	Output    string // all that it prints
	Rejected  bool   // whether the verifier refuses it
}

// String says in a few words how the lesson finishes.
func (e End) String() string {
	switch {
	case e.Check != "":
		return "fails " + e.Check
	case e.Exception != "":
		return "throws " + path.Base(e.Exception)
	case e.Outcome == "deadlock":
		return "deadlocks"
	case e.Rejected:
		return "returns, yet is rejected"
	}
	return "returns"
}

// All returns the lessons in the order of the course. Those of a group are adjacent.
func All() []Program {
	var all []Program
	for _, g := range index() {
		for _, p := range g.lessons {
			p.Group = g.title
			all = append(all, p)
		}
	}
	return all
}

// Find returns the lesson with this name or file name, in any case.
func Find(name string) (Program, bool) {
	for _, p := range All() {
		if strings.EqualFold(name, p.Name) || strings.EqualFold(name, p.File) {
			return p, true
		}
	}
	return Program{}, false
}

// Source returns the text of the lesson's file. A .j file may hold several classes.
func (p Program) Source() string {
	data, _ := course.ReadFile("course/" + p.File) // a test finds every lesson's file
	return string(data)
}

// Classes returns the compiled class files of a .java lesson by file name, so
// that it runs without javac. For a .j lesson it is empty.
func (p Program) Classes() map[string][]byte {
	classes := map[string][]byte{}
	names, _ := fs.Glob(course, "course/"+strings.TrimSuffix(p.File, ".java")+".classes/*.class")
	for _, name := range names {
		classes[path.Base(name)], _ = course.ReadFile(name)
	}
	return classes
}

package verify_test

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/verify"
)

const guava = "/usr/share/java/guava.jar"

// BenchmarkGuava opens and verifies Guava, and has java load and link the same classes on two threads.
// Java's time is its own count, without the start of the JVM.
func BenchmarkGuava(b *testing.B) {
	j := installedJDKs(b)[0]
	readLibrary(b, nil, guava)
	var ours, theirs time.Duration
	for b.Loop() {
		start := time.Now()
		program := must(engine.Open(b.Context(), engine.Options{Targets: []string{guava}}))(b)
		if got := must(program.Verify(b.Context()))(b); len(got.Problems) > 0 {
			b.Fatal(got.Problems[0].Explanation)
		}
		ours += time.Since(start)
		java := exec.CommandContext(b.Context(), filepath.Join(j.Home, "bin", "java"), "testdata/LinkAll.java", guava)
		theirs += must(time.ParseDuration(strings.TrimSpace(string(must(java.Output())(b)))))(b)
	}
	b.ReportMetric(float64(ours.Nanoseconds())/float64(b.N), "ns/op")
	b.ReportMetric(ours.Seconds()/theirs.Seconds(), "djvm/java")
}

// A shape fills a method of about size bytes with one kind of work.
type shape func(size int, c *classfile.Code) (version uint16)

func emit(c *classfile.Code, op opcode.Op, operands ...int) {
	c.Bytes = append(append(c.Bytes, byte(op)), classfile.U2s(operands...)...)
}

func emitWide(c *classfile.Code, op opcode.Op, local int) {
	c.Bytes = append(c.Bytes, byte(opcode.Wide))
	emit(c, op, local)
}

func emitFar(c *classfile.Code, op opcode.Op, target int) {
	distance := target - len(c.Bytes)
	emit(c, op, distance>>16, distance)
}

var shapes = []struct {
	name string
	fill shape
}{
	{"branches", func(size int, c *classfile.Code) uint16 {
		for len(c.Bytes) < size {
			emit(c, opcode.Iload0)
			emit(c, opcode.Ifeq, 3)
		}
		return classfile.Java5
	}},
	{"frames", func(size int, c *classfile.Code) uint16 {
		table := append(classfile.U2s(size/4), 4)
		for range size / 4 {
			emit(c, opcode.Iload0)
			emit(c, opcode.Ifeq, 3)
			table = append(table, 3)
		}
		c.Attributes = classfile.Attributes{{Name: "StackMapTable", Data: table[:len(table)-1]}}
		return classfile.Java8
	}},
	{"backward jumps", func(size int, c *classfile.Code) uint16 {
		end := 10 + size/3*3
		emitFar(c, opcode.GotoW, end-3)
		emitFar(c, opcode.GotoW, end)
		for emit(c, opcode.Goto, -5); len(c.Bytes) < end; {
			emit(c, opcode.Goto, -3)
		}
		return classfile.Java5
	}},
	{"a local for each branch", func(size int, c *classfile.Code) uint16 {
		for ; len(c.Bytes) < size; c.MaxLocals++ {
			emit(c, opcode.Iconst0)
			emitWide(c, opcode.Istore, c.MaxLocals)
			emit(c, opcode.Iload0)
			emit(c, opcode.Ifeq, max(-len(c.Bytes), -906))
		}
		return classfile.Java5
	}},
	{"handlers", func(size int, c *classfile.Code) uint16 {
		for len(c.Bytes) < size {
			at := len(c.Bytes)
			c.Handlers = append(c.Handlers, classfile.Handler{Start: at, End: at + 3, Target: at + 3})
			emit(c, opcode.Goto, 8)
			emit(c, opcode.Pop)
			emitWide(c, opcode.Iload, 0)
			c.Bytes[at+2]++
			emit(c, opcode.Pop)
		}
		return classfile.Java5
	}},
	{"calls of one subroutine", func(size int, c *classfile.Code) uint16 {
		emit(c, opcode.Goto, 8)
		emit(c, opcode.Astore1)
		emitWide(c, opcode.Ret, 1)
		for len(c.Bytes) < size {
			emitFar(c, opcode.JsrW, 3)
		}
		return classfile.Java5
	}},
	{"subroutines", func(size int, c *classfile.Code) uint16 {
		for len(c.Bytes) < size {
			emit(c, opcode.Jsr, 6)
			emit(c, opcode.Goto, 8)
			emit(c, opcode.Astore1)
			emitWide(c, opcode.Ret, 1)
		}
		return classfile.Java5
	}},
	{"nested subroutines", func(size int, c *classfile.Code) uint16 {
		end := 8 + size/11*11 + 8
		emit(c, opcode.Jsr, 8)
		emitFar(c, opcode.GotoW, end)
		for ; len(c.Bytes) < end; c.MaxLocals++ {
			emitWide(c, opcode.Astore, c.MaxLocals)
			if len(c.Bytes)+4 < end {
				emit(c, opcode.Jsr, 7)
			}
			emitWide(c, opcode.Ret, c.MaxLocals)
		}
		return classfile.Java5
	}},
}

// hugeMethod ends a shape with last, which reads local 0.
func hugeMethod(fill shape, size int, last opcode.Op) *classfile.Class {
	code := &classfile.Code{MaxStack: 1, MaxLocals: 2}
	version := fill(size, code)
	emit(code, last)
	emit(code, opcode.Return)
	return &classfile.Class{
		Major: version, Pool: classfile.NewPool(), Name: "Huge", Super: classfile.ObjectName,
		Methods: []*classfile.Method{{Flags: classfile.Static, Name: "f", Descriptor: "(I)V", Code: code}},
	}
}

const largestShape = 65_500

func TestHugeMethods(t *testing.T) {
	env := verify.Environment{Find: readLibrary(t, nil).find}
	for _, s := range shapes {
		if got := verify.Class(t.Context(), hugeMethod(s.fill, largestShape, opcode.Iload0), env).Problems; len(got) > 0 {
			t.Errorf("%s:\n%s", s.name, got[0].Explanation)
		}
		got := verify.Class(t.Context(), hugeMethod(s.fill, largestShape, opcode.Fload0), env).Problems
		if len(got) != 1 || *got[0].Offset < largestShape-20 || !slices.Contains(got[0].Paths[0], *got[0].Offset) || len(got[0].Explanation) > 4000 {
			t.Errorf("%s: the mistake at the end is not found, or not told briefly: %.5000v", s.name, fmt.Sprint(got))
		}
	}
}

// BenchmarkHugeMethod shows time in proportion to size: MB/s stays level as a shape grows.
func BenchmarkHugeMethod(b *testing.B) {
	env := verify.Environment{Find: readLibrary(b, nil).find}
	for _, s := range shapes {
		run := func(name string, size int, last opcode.Op) {
			b.Run(s.name+"/"+name, func(b *testing.B) {
				class := hugeMethod(s.fill, size, last)
				b.SetBytes(int64(size))
				for b.Loop() {
					verify.Class(b.Context(), class, env)
				}
			})
		}
		run("4KB", largestShape/16, opcode.Iload0)
		run("16KB", largestShape/4, opcode.Iload0)
		run("64KB", largestShape, opcode.Iload0)
		run("64KB explained", largestShape, opcode.Fload0)
	}
}

// BenchmarkGrowth verifies ever more of java.base, on one processor.
func BenchmarkGrowth(b *testing.B) {
	l := javaBase(b, installedJDKs(b)[0])
	for _, part := range []int{16, 4, 1} {
		b.Run(fmt.Sprintf("one class in %d", part), func(b *testing.B) {
			var files [][]byte
			var size int64
			for names := range slices.Chunk(l.names(), part) {
				files, size = append(files, l.files[names[0]]), size+int64(len(l.files[names[0]]))
			}
			b.SetBytes(size)
			for b.Loop() {
				for _, data := range files {
					verify.Class(b.Context(), must(classfile.Parse(data))(b), verify.Environment{Find: l.find})
				}
			}
		})
	}
}

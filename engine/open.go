// Package engine is a defensive Java virtual machine: it checks every
// instruction as it runs it, and halts at the first that breaks a rule, with
// its state intact.
//
// [Open] reads a [Program]. [Program.Run] and [Program.Trace] run it to its
// end, [Program.Verify] checks all its paths without running it, and a
// [Debugger] steps it forwards and backwards. The package prints nothing and
// keeps no state of its own, so any number of programs can run side by side.
package engine

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"github.com/defensive-jvm/djvm/engine/internal/builtin"
	"github.com/defensive-jvm/djvm/engine/internal/classpath"
	"github.com/defensive-jvm/djvm/engine/internal/target"
)

// A Program is a set of classes, a method to start at and a class library. It
// can be run any number of times, and is safe for concurrent use. It reads no
// file twice, so every run sees the same classes; see Reload.
type Program struct {
	options Options
	classes *target.Set
	entry   target.Entry
	noEntry error

	builtin   *classCache
	installed func() (*installedJDK, error)
	// chosenJDK returns nil if the program runs on the built-in library.
	chosenJDK func() *installedJDK
}

// Open reads the targets, assembling and compiling those that are source, and
// finds where a run would start. The context can cancel the compiler.
//
// A program with nowhere to start still opens, to be verified or listed; see
// Runnable. So does one with a malformed class, until a run needs that class.
func Open(ctx context.Context, options Options) (*Program, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	p := &Program{options: options, builtin: newClassCache(builtin.Class)}
	p.installed = sync.OnceValues(func() (*installedJDK, error) { return openJDK(options.JDK) })
	p.chosenJDK = sync.OnceValue(p.chooseLibrary)
	if options.Library == LibraryJDK {
		if _, err := p.installed(); err != nil {
			return nil, err
		}
	}

	start := options.Main
	if options.Method != "" {
		start, _, _ = target.SplitMethod(options.Method)
	}
	var err error
	p.classes, err = target.Load(ctx, target.Request{
		Targets: options.Targets, ClassPath: options.ClassPath, Start: start, JDK: options.JDK, Release: p.release,
		Platform: orAbsent(p.referenceClass),
	})
	if err != nil {
		return nil, err
	}
	if options.Method != "" {
		p.entry, p.noEntry = p.classes.Method(options.Method, options.Args)
	} else {
		p.entry, p.noEntry = p.classes.Main(options.Main, options.Args)
	}
	return p, nil
}

func (o Options) validate() error {
	switch {
	case len(o.Targets) == 0 && o.Main == "" && o.Method == "":
		return errors.New("no target: name a file, a folder, a class or a bundled program")
	case o.Main != "" && o.Method != "":
		return errors.New("--main and --method both say where to start; give one of them")
	case !slices.Contains([]Library{"", LibraryAuto, LibraryBuiltin, LibraryJDK}, o.Library):
		return fmt.Errorf("--library %s: the libraries are auto, builtin and jdk", o.Library)
	case o.MaxSteps < 0:
		return fmt.Errorf("--max-steps %d: must not be negative", o.MaxSteps)
	case o.MaxHeap < 0:
		return fmt.Errorf("--max-heap %d: must not be negative", o.MaxHeap)
	}
	for _, dir := range slices.Concat(o.AllowRead, o.AllowWrite) {
		if !classpath.IsFolder(dir) {
			return fmt.Errorf("%s: cannot be opened to the program, because it is not a folder", dir)
		}
	}
	if o.JDK != "" {
		_, err := classpath.FindJDK(o.JDK)
		return err
	}
	return nil
}

// Name returns a short name for the program, such as "Bank.j".
func (p *Program) Name() string {
	targets := p.options.Targets
	if len(targets) == 0 {
		return p.options.Main + p.options.Method
	}
	name := filepath.Base(targets[0])
	if name == "." || name == ".." {
		name = filepath.Base(classpath.Identity(targets[0]))
	}
	if len(targets) > 1 {
		return fmt.Sprintf("%s +%d", name, len(targets)-1)
	}
	return name
}

// Runnable returns nil if the program has a method to start at, and otherwise why not.
func (p *Program) Runnable() error { return p.noEntry }

// Warnings returns what is doubtful in the files read so far. Classes are read
// as they are needed, so a run may add to the end of the list.
func (p *Program) Warnings() []string { return p.classes.Warnings() }

// Changed lists the program's files that have changed on disk since they were read.
func (p *Program) Changed() []string { return p.classes.Changed() }

// Reload opens the program anew from the files as they are now. It leaves p as
// it is, so an error loses nothing.
func (p *Program) Reload(ctx context.Context) (*Program, error) { return Open(ctx, p.options) }

package classpath

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"
)

// Compilation is one job for javac.
type Compilation struct {
	Sources    []JavaSource
	SourcePath []string
	ClassPath  []string
	Classes    map[string][]byte // class files, by class name, that the sources may use but that are not on disk
}

// JavaSource is a source file that javac must or may compile.
type JavaSource struct {
	Path     string
	Class    string // with slashes: the class that javac expects in it
	Text     string // if not empty, what javac reads in place of the file
	OnDemand bool   // compile it only if another source needs it
}

// CompileError is javac's own account of what is wrong with the sources.
type CompileError struct{ Output string }

func (e *CompileError) Error() string { return e.Output }

// FindCompiler returns the javac of the JDK that FindJDK finds or, if that has
// none and was not asked for by name, the javac on PATH.
func FindCompiler(home string) (string, error) {
	jdk, err := FindJDK(home)
	if err == nil {
		if javac, err := exec.LookPath(filepath.Join(jdk.Home, "bin", "javac")); err == nil {
			return javac, nil
		}
		err = fmt.Errorf("%s is a Java runtime with no javac; name the folder of a full JDK with --jdk", jdk.Home)
	}
	if javac, absent := exec.LookPath("javac"); absent == nil && home == "" {
		return javac, nil
	}
	return "", err
}

// Compile runs javac with debugging information, and returns the class files by
// class name. It works in a temporary folder that is gone when it returns.
func Compile(ctx context.Context, javac string, job Compilation) (classes map[string][]byte, err error) {
	scratch, err := os.MkdirTemp("", "djvm-")
	if err != nil {
		return nil, fmt.Errorf("javac needs a temporary folder: %w", Plain(err))
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()

	arguments, originals, err := job.stage(scratch)
	if err != nil {
		return nil, err
	}
	command := exec.CommandContext(ctx, javac,
		"-J-XX:TieredStopAtLevel=1", "-J-XX:-UsePerfData", // start sooner, and leave no file behind when killed
		"-J-Dfile.encoding=UTF-8", "-J-Dstderr.encoding=UTF-8", "@"+arguments)
	if runtime.GOOS == "linux" {
		command.Env = append(os.Environ(), "LC_ALL=C.UTF-8") // in the POSIX locale javac cannot open a path with an accent
	}
	output, err := command.CombinedOutput()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && (exit.ExitCode() < 0 || exit.ExitCode() > 128) {
		// Ctrl-C reaches javac and us together, and its death may be the first news of it.
		select {
		case <-ctx.Done():
		case <-time.After(time.Second):
		}
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil && len(output) > 0:
		return nil, &CompileError{Output: strings.TrimSpace(originals.Replace(string(output)))}
	case err != nil:
		return nil, fmt.Errorf("%s: %w", javac, err)
	}
	return readClasses(filepath.Join(scratch, "out"))
}

// stage writes all that javac needs into scratch. It returns the file of javac's
// arguments, and what turns the paths of stand-in sources back into the user's.
func (job Compilation) stage(scratch string) (string, *strings.Replacer, error) {
	withScratch := func(folder string, rest []string) string {
		return strings.Join(append([]string{filepath.Join(scratch, folder)}, rest...), string(filepath.ListSeparator))
	}
	arguments := []string{
		"-g", "-encoding", "UTF-8", "-proc:none", "-implicit:class", "-Xprefer:source", "-d", filepath.Join(scratch, "out"),
		"-sourcepath", withScratch("src", job.SourcePath), "-classpath", withScratch("lib", job.ClassPath),
	}
	files := map[string][]byte{}
	for name, data := range job.Classes {
		files[filepath.Join("lib", name+".class")] = data
	}
	var renames []string
	for _, source := range job.Sources {
		path := source.Path
		if source.Text != "" {
			standIn := filepath.Join("src", source.Class+".java")
			files[standIn] = []byte(source.Text)
			path = filepath.Join(scratch, standIn)
			renames = append(renames, path, source.Path)
		} else if strings.HasPrefix(path, "-") {
			path = "./" + path
		}
		if !source.OnDemand {
			arguments = append(arguments, path)
		}
	}
	// A file of arguments has no limit on its length, as a command line has.
	quote := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)
	for _, argument := range arguments {
		files["arguments"] = fmt.Appendf(files["arguments"], "\"%s\"\n", quote.Replace(argument))
	}

	root, err := os.OpenRoot(scratch) // a class's name cannot lead out of it
	if err != nil {
		return "", nil, err
	}
	defer root.Close()
	err = root.Mkdir("out", 0o700)
	for name, data := range files {
		err = errors.Join(err, root.MkdirAll(filepath.Dir(name), 0o700), root.WriteFile(name, data, 0o600))
	}
	return filepath.Join(scratch, "arguments"), strings.NewReplacer(renames...), err
}

func readClasses(dir string) (map[string][]byte, error) {
	paths, err := Walk(dir)
	if err != nil {
		return nil, err
	}
	classes := map[string][]byte{}
	for _, path := range paths {
		name := filepath.ToSlash(strings.TrimSuffix(path[len(dir)+1:], ".class"))
		if classes[name], err = ReadFile(path); err != nil {
			return nil, err
		}
	}
	return classes, nil
}

package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/defensive-jvm/djvm/engine"
)

// respellJavaFlags turns java's long flags, which have one dash, into ours.
func respellJavaFlags(args []string) []string {
	ours := map[string]string{
		"-cp": "--class-path", "-classpath": "--class-path", "--classpath": "--class-path", "--cp": "--class-path",
		"-jar": "--jar",
		"-ea":  "--enable-assertions", "-enableassertions": "--enable-assertions",
		"-da": "--enable-assertions=false", "-disableassertions": "--enable-assertions=false",
		"-version": "--version", "-help": "--help",
	}
	respelt := append([]string{}, args...) // cobra takes nil to mean os.Args
	for i, arg := range args {
		if arg == "--" {
			break
		}
		name, _, _ := strings.Cut(arg, "=")
		if flag, ok := ours[name]; ok {
			respelt[i] = flag + arg[len(name):]
		} else if size, ok := strings.CutPrefix(arg, "-Xmx"); ok {
			respelt[i] = "--max-heap=" + size
		}
	}
	return respelt
}

// programFlags are the flags that say what program to open and how it runs.
type programFlags struct {
	options    engine.Options
	jar        string
	properties []string
	stdin      string
}

// addLoading adds the flags of every command that takes targets.
func (f *programFlags) addLoading(cmd *cobra.Command) {
	flags, o := cmd.Flags(), &f.options
	flags.StringArrayVar(&o.ClassPath, "class-path", nil, "folders and jars to find classes in, as a `PATH` for java; also -cp, -classpath")
	flags.StringVar(&f.jar, "jar", "", "a jar `FILE` as the target; further words are its arguments; also -jar")
	flags.StringVar((*string)(&o.Library), "library", string(engine.LibraryAuto), "the class library, by `NAME`: auto, builtin or jdk")
	flags.StringVar(&o.JDK, "jdk", "", "the JDK's folder `DIR` (default JAVA_HOME, else that of java on PATH)")
	completeFlag(cmd, "library", choices("auto", "builtin", "jdk"))
	completeFlag(cmd, "jdk", completeFolders)
	cmd.ValidArgsFunction = completeTargets
}

// addRunning adds the flags of the commands that run a program.
func (f *programFlags) addRunning(cmd *cobra.Command) {
	f.addLoading(cmd)
	flags, o := cmd.Flags(), &f.options
	flags.StringVar(&o.Main, "main", "", "start at the main method of `CLASS`")
	flags.StringVar(&o.Method, "method", "", "start at a static `METHOD`, as in 'Maths.gcd(II)I', with ARGS as its arguments")
	flags.BoolVar(&o.Assertions, "enable-assertions", false, "check assert statements; also -ea")
	flags.StringArrayVarP(&f.properties, "property", "D", nil, "set a system property, as in -D`KEY=VALUE`")
	flags.Int64Var(&o.MaxSteps, "max-steps", 0, "stop after `N` instructions (default no limit)")
	o.MaxHeap = engine.DefaultMaxHeap
	flags.Var((*byteSize)(&o.MaxHeap), "max-heap", "the `SIZE` that the heap may grow to; also -XmxSIZE")
	flags.Int64Var(&o.Seed, "seed", 0, "the number `N` that decides how threads take turns")
	flags.StringVar(&f.stdin, "stdin", "", "read the program's standard input from `FILE`")
	flags.StringArrayVar(&o.AllowRead, "allow-read", nil, "let the program read below `DIR` too")
	flags.StringArrayVar(&o.AllowWrite, "allow-write", nil, "let the program write below `DIR`")
	completeFlag(cmd, "allow-read", completeFolders)
	completeFlag(cmd, "allow-write", completeFolders)
}

// resolve joins the flags with the words TARGET... [-- ARGS].
func (f *programFlags) resolve(cmd *cobra.Command, words []string) (engine.Options, error) {
	o := f.options
	switch dash := cmd.ArgsLenAtDash(); {
	case f.jar != "":
		o.Targets, o.Args = []string{f.jar}, words
	case dash >= 0:
		o.Targets, o.Args = words[:dash], words[dash:]
	default:
		o.Targets = words
	}
	if cmd.Flags().Changed("max-steps") && o.MaxSteps <= 0 {
		return o, fmt.Errorf("--max-steps %d: must be 1 or more; leave the flag out for no limit", o.MaxSteps)
	}
	o.Properties = map[string]string{}
	for _, property := range f.properties {
		key, value, _ := strings.Cut(property, "=")
		if key == "" {
			return o, fmt.Errorf("-D%s: the property has no name", property)
		}
		o.Properties[key] = value
	}
	return o, nil
}

// open opens the program that the flags and words name.
func (f *programFlags) open(cmd *cobra.Command, words []string) (*engine.Program, error) {
	options, err := f.resolve(cmd, words)
	if err != nil {
		return nil, err
	}
	return engine.Open(cmd.Context(), options)
}

// openInput returns the file that --stdin names, or else ours.
func (f *programFlags) openInput(ours io.Reader) (io.ReadCloser, error) {
	if f.stdin == "" || f.stdin == "-" {
		return io.NopCloser(ours), nil
	}
	if info, err := os.Stat(f.stdin); err == nil && info.IsDir() {
		return nil, fmt.Errorf("--stdin %s: is a folder, not a file", f.stdin)
	}
	file, err := os.Open(f.stdin)
	if err != nil {
		return nil, fmt.Errorf("--stdin %s: %w", f.stdin, cause(err))
	}
	return file, nil
}

// cause drops the system call and the path from an error about a file.
func cause(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err
}

// A byteSize is a flag's number of bytes, written as 512m, 2G or 64MiB.
type byteSize int64

const sizeUnits = "kmgt"

func (s *byteSize) Set(text string) error {
	number := strings.TrimRight(strings.ToLower(text), " ib"+sizeUnits)
	unit := strings.TrimSpace(strings.ToLower(text)[len(number):])
	factor := 1.0
	for i, letter := range strings.Split(sizeUnits, "") {
		if slices.Contains([]string{letter, letter + "b", letter + "ib"}, unit) {
			factor, unit = math.Pow(1024, float64(i+1)), ""
		}
	}
	value, err := strconv.ParseFloat(number, 64)
	if size := value * factor; err == nil && (unit == "" || unit == "b") && size >= 1 && size < math.MaxInt64 {
		*s = byteSize(size)
		return nil
	}
	return errors.New("a size is a positive number of bytes, or of k, m or g, as in 512m")
}

func (s *byteSize) String() string {
	size, unit := int64(*s), ""
	for i := 0; i < len(sizeUnits) && size != 0 && size%1024 == 0; i++ {
		size, unit = size/1024, sizeUnits[i:i+1]
	}
	return strconv.FormatInt(size, 10) + unit
}

func (s *byteSize) Type() string { return "size" }

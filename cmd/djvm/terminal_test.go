//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/creack/pty"
	"golang.org/x/term"

	"github.com/defensive-jvm/djvm/engine"
)

// patience bounds each wait. It measures nothing: it only turns a hang into a failure.
const patience = time.Minute

// process is djvm as a program of its own, in the surroundings of a user's terminal.
func process(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "djvm", args...) // TestMain has put it on PATH
	cmd.Env = append(slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "CI=") || strings.HasPrefix(setting, "NO_COLOR=")
	}), "TERM=xterm-256color")
	return cmd
}

// A terminal runs a process on a pseudo-terminal that answers no query.
type terminal struct {
	t    *testing.T
	cmd  *exec.Cmd
	file *os.File
	done chan struct{}

	mu     sync.Mutex
	output []byte
	seen   int // how much of the output earlier waits have used up
}

func onTerminal(t *testing.T, cmd *exec.Cmd) *terminal {
	t.Helper()
	file, err := pty.StartWithSize(cmd, &pty.Winsize{Cols: 120, Rows: 40})
	if err != nil {
		t.Skip("needs a pseudo-terminal:", err)
	}
	t.Cleanup(func() { file.Close() })
	screen := &terminal{t: t, cmd: cmd, file: file, done: make(chan struct{})}
	go func() {
		_, _ = io.Copy(screen, file) // it ends in an error when the process does
		close(screen.done)
	}()
	return screen
}

func (s *terminal) Write(data []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.output = append(s.output, data...)
	return len(data), nil
}

func (s *terminal) raw() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return string(s.output)
}

func (s *terminal) press(keys string) {
	s.t.Helper()
	if _, err := s.file.WriteString(keys); err != nil {
		s.t.Fatal(err)
	}
}

func (s *terminal) await(text string) {
	s.t.Helper()
	for deadline, last := time.After(patience), false; ; {
		shown := s.raw()
		if strings.Contains(ansi.Strip(shown[s.seen:]), text) {
			s.seen = len(shown)
			return
		}
		if last {
			s.t.Fatalf("%q never appeared in:\n%s", text, ansi.Strip(shown))
		}
		select {
		case <-time.After(5 * time.Millisecond):
		case <-s.done:
			last = true
		case <-deadline:
			last = true
		}
	}
}

func (s *terminal) wantExit(code int) {
	s.t.Helper()
	select {
	case <-s.done:
	case <-time.After(patience):
		s.t.Fatalf("still running after:\n%s", ansi.Strip(s.raw()))
	}
	if err := s.cmd.Wait(); exitCodeOf(err) != code {
		s.t.Errorf("ended with %v, want the exit code %d", err, code)
	}
}

func program(t *testing.T, body string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "Main.j")
	writeFile(t, path, ".class public Main\n.super java/lang/Object\n.method public static main([Ljava/lang/String;)V\n"+
		".limit stack 4\n.limit locals 2\n"+body+"\nreturn\n.end method\n")
	return path
}

func printing(text string) string {
	return "getstatic java/lang/System/out Ljava/io/PrintStream;\nldc \"" + text + "\"\ninvokevirtual java/io/PrintStream/print(Ljava/lang/String;)V\n"
}

// Bubble Tea's query at start-up would wait five seconds for this terminal.
func TestASilentTerminalIsAskedNothing(t *testing.T) {
	screen := onTerminal(t, process(t, "run", program(t, printing("hello"))))
	screen.wantExit(0)
	same(t, "all that the terminal got", screen.raw(), "hello")
}

func TestDebuggerHaltsGoesBackAndLeavesTheTerminalAsItWas(t *testing.T) {
	screen := onTerminal(t, process(t, "bank"))
	screen.await("Bank.main")
	screen.press("c")
	screen.await("uninitialised-use")
	screen.press("C")
	screen.await("step 0")
	screen.press("q")
	screen.wantExit(0)
	if raw := screen.raw(); strings.LastIndex(raw, ansi.ResetModeAltScreenSaveCursor) < strings.LastIndex(raw, ansi.SetModeAltScreenSaveCursor) {
		t.Error("the alternate screen is still on")
	}
}

func TestASignalLeavesTheTerminalAsItWas(t *testing.T) {
	screen := onTerminal(t, process(t))
	cooked, err := term.GetState(int(screen.file.Fd()))
	if err != nil {
		t.Fatal(err)
	}
	screen.await("operand-stack")
	if err := screen.cmd.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	screen.wantExit(exitInterrupted)
	if after, err := term.GetState(int(screen.file.Fd())); err == nil && *after != *cooked {
		t.Error("the terminal's modes have changed")
	}
}

func TestAPromptIsShownBeforeInputAndCtrlCEndsTheWait(t *testing.T) {
	const read = "getstatic java/lang/System/in Ljava/io/InputStream;\ninvokevirtual java/io/InputStream/read()I\npop\n"
	screen := onTerminal(t, process(t, "run", program(t, printing("first? ")+read+printing("more? ")+"Again:\n"+read+"goto Again")))
	screen.await("first? ")
	screen.press("x\n")
	screen.await("more? ")
	screen.press("\x03")
	screen.wantExit(exitInterrupted)
}

func TestCtrlCSaysWhereALoopWas(t *testing.T) {
	report := filepath.Join(t.TempDir(), "report.json")
	screen := onTerminal(t, process(t, "run", "--report", report, program(t, printing("busy")+"Again:\ngoto Again")))
	screen.await("busy")
	screen.press("\x03")
	screen.await("Main.main")
	screen.wantExit(exitInterrupted)
	same(t, "outcome", decode[engine.Report](t, readFile(t, report)).Outcome, engine.OutcomeInterrupted)
}

func TestAHaltIsColouredUnlessNoColorIsSet(t *testing.T) {
	for setting, want := range map[string]bool{"NO_COLOR=": true, "NO_COLOR=1": false} {
		cmd := process(t, "run", "bank")
		cmd.Env = append(cmd.Env, setting)
		screen := onTerminal(t, cmd)
		screen.wantExit(exitRejected)
		same(t, "coloured with "+setting, strings.Contains(screen.raw(), "\x1b["), want)
	}
}

func TestAClosedPipeEndsTheRunQuietly(t *testing.T) {
	cmd := process(t, "trace", program(t, "Again:\ngoto Again"))
	var stderr strings.Builder
	cmd.Stderr = &stderr
	pipe, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err == nil {
		_, err = bufio.NewReader(pipe).ReadString('\n')
	}
	if err != nil {
		t.Fatal(err)
	}
	pipe.Close()
	same(t, "exit code", exitCodeOf(cmd.Wait()), exitClosedPipe)
	same(t, "standard error", stderr.String(), "")
}

func TestCtrlCDuringJavacLeavesNoFiles(t *testing.T) {
	dir, temporary := t.TempDir(), t.TempDir()
	writeFile(t, filepath.Join(dir, "Main.java"), "class Main {}")
	writeFile(t, filepath.Join(dir, "jdk/release"), `JAVA_VERSION="17"`)
	writeFile(t, filepath.Join(dir, "jdk/bin/javac"), "#!/bin/sh\necho compiling >/dev/tty\nexec sleep 600\n")
	if err := os.Chmod(filepath.Join(dir, "jdk/bin/javac"), 0o755); err != nil {
		t.Fatal(err)
	}
	cmd := process(t, "run", "--jdk", filepath.Join(dir, "jdk"), filepath.Join(dir, "Main.java"))
	cmd.Env = append(cmd.Env, "TMPDIR="+temporary)
	inUse := func() bool {
		entries, _ := os.ReadDir(temporary)
		return len(entries) > 0
	}
	screen := onTerminal(t, cmd)
	screen.await("compiling")
	same(t, "files in use", inUse(), true)
	screen.press("\x03")
	screen.wantExit(exitInterrupted)
	same(t, "files left", inUse(), false)
}

// Djvm is a step debugger for JVM bytecode, on a machine that checks every
// instruction. Run "djvm help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/defensive-jvm/djvm/engine"
)

// The exit codes, beside those that the guest gives to System.exit.
const (
	exitOK          = 0
	exitException   = 1
	exitUsage       = 2
	exitRejected    = 3
	exitStuck       = 4
	exitBug         = 70  // EX_SOFTWARE of sysexits.h
	exitInterrupted = 130 // as a shell reports death by SIGINT
	exitClosedPipe  = 141 // and by SIGPIPE
)

func main() {
	// Dying at the signal would leave javac's folder behind and the report unwritten.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, stop) }) // if tidying up hangs, another signal ends us
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	os.Exit(execute(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// An app is one invocation of djvm.
type app struct {
	*console
	code int // to exit with, unless the command returns an error
}

// execute carries out a command line and returns the exit code.
func execute(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) (code int) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	a := &app{console: newConsole(ctx, cancel, stdin, stdout, stderr)}
	defer a.confess(&code)

	root := a.rootCommand()
	root.SetArgs(respellJavaFlags(args))
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	err := root.ExecuteContext(ctx)
	a.flush()

	switch failure := a.writeError(); {
	case errors.Is(failure, syscall.EPIPE):
		return exitClosedPipe
	case failure != nil:
		err = fmt.Errorf("the output cannot be written: %w", failure)
	case ctx.Err() != nil, errors.Is(err, context.Canceled):
		return exitInterrupted
	case err == nil:
		return a.code
	}
	a.sayError(err)
	if errors.Is(err, engine.ErrBug) {
		return exitBug
	}
	return exitUsage
}

// confess turns a panic into a message, after the output that came before it.
func (a *app) confess(code *int) {
	if bug := recover(); bug != nil {
		a.say(fmt.Sprintf("error: %v (version %s): %v\n\n%s", engine.ErrBug, version(), bug, debug.Stack()))
		*code = exitBug
	}
}

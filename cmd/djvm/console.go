package main

import (
	"bytes"
	"context"
	"io"
	"sync"
	"time"
)

const (
	consoleBuffer = 64 << 10
	// flushDelay is the longest that output waits: too short to notice, and long
	// enough that a loop of prints makes few system calls.
	flushDelay = 20 * time.Millisecond
)

// A console is our standard streams. Both outputs share one buffer, so that
// they arrive in the order written, and before any wait for input.
type console struct {
	ctx            context.Context
	abort          context.CancelCauseFunc // stops the command when nobody can see its output
	stdin          io.Reader
	stdout, stderr *stream

	mu      sync.Mutex
	pending []byte
	last    *stream // the stream that pending is for
	timer   *time.Timer
	failure error
}

// A stream is one of a console's outputs.
type stream struct {
	console *console
	file    io.Writer
	midLine bool
}

func newConsole(ctx context.Context, abort context.CancelCauseFunc, stdin io.Reader, stdout, stderr io.Writer) *console {
	c := &console{ctx: ctx, abort: abort, stdin: stdin}
	c.stdout, c.stderr = &stream{console: c, file: stdout}, &stream{console: c, file: stderr}
	c.last = c.stdout
	return c
}

func (s *stream) Write(data []byte) (int, error) {
	c := s.console
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(data) == 0 {
		return 0, nil
	}
	if c.last != s || len(c.pending) >= consoleBuffer {
		c.drain()
	}
	if c.timer == nil {
		c.timer = time.AfterFunc(flushDelay, c.flush)
	}
	c.last, c.pending = s, append(c.pending, data...)
	s.midLine = !bytes.HasSuffix(data, []byte("\n"))
	return len(data), nil
}

// Close flushes. The stream stays open.
func (s *stream) Close() error {
	s.console.flush()
	return nil
}

func (c *console) flush() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.timer != nil {
		c.timer.Stop()
		c.timer = nil
	}
	c.drain()
}

func (c *console) drain() {
	if len(c.pending) == 0 {
		return
	}
	if _, err := c.last.file.Write(c.pending); err != nil && c.failure == nil {
		c.failure = err
		c.abort(err)
	}
	c.pending = c.pending[:0]
}

// writeError returns the first error in writing to either output.
func (c *console) writeError() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.failure
}

// An input is a reader that shows the prompt before it waits, and that Ctrl-C interrupts.
type input struct {
	console *console
	source  io.Reader
}

func (in input) Read(p []byte) (int, error) {
	ctx := in.console.ctx
	if in.console.flush(); ctx.Err() != nil {
		return 0, ctx.Err()
	}
	var n int
	var err error
	data, done := make([]byte, len(p)), make(chan struct{}) // an abandoned read must not write to p
	go func() {
		n, err = in.source.Read(data)
		close(done)
	}()
	select {
	case <-done:
		return copy(p, data[:n]), err
	case <-ctx.Done():
		return 0, ctx.Err()
	}
}

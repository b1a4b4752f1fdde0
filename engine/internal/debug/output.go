package debug

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
)

// output is what the guest has written in the furthest run, line by line. Of a
// flood it keeps the beginning and the end.
type output struct {
	lines   []line
	written int64
	size    int // the memory that the lines take
}

type line struct {
	start  int64 // among all bytes written
	text   []byte
	stderr bool
	gap    bool // it stands for lines that were dropped
}

const (
	longestLine  = 1 << 14
	lineOverhead = 48
	mostOutput   = 64 << 20
)

// A stream is standard output or standard error.
type stream struct {
	*output
	stderr bool
}

func (s stream) Write(data []byte) (int, error) {
	for part := range bytes.Lines(data) {
		if n := len(s.lines); n == 0 || !s.lines[n-1].takes(s.stderr) {
			s.lines = append(s.lines, line{start: s.written, stderr: s.stderr})
			s.size += lineOverhead
		}
		last := &s.lines[len(s.lines)-1]
		last.text = append(last.text, part...)
		s.written += int64(len(part))
		s.size += len(part)
	}
	if s.size > mostOutput && len(s.lines) > 4 {
		s.dropMiddle()
	}
	return len(data), nil
}

func (l *line) takes(stderr bool) bool {
	return l.stderr == stderr && !l.gap && len(l.text) < longestLine && !bytes.HasSuffix(l.text, []byte("\n"))
}

func (o *output) dropMiddle() {
	from, to := len(o.lines)/4, len(o.lines)*3/4
	o.lines = slices.Replace(o.lines, from, to, line{start: o.lines[from].start, stderr: true, gap: true})
	o.size = 0
	for _, l := range o.lines {
		o.size += lineOverhead + len(l.text)
	}
}

// count is the number of lines that had begun when so many bytes were written.
func (o *output) count(written int64) int {
	n, _ := slices.BinarySearchFunc(o.lines, written, func(l line, written int64) int { return cmp.Compare(l.start, written) })
	return n
}

func (l *line) upTo(written int64) []byte { return l.text[:min(int64(len(l.text)), written-l.start)] }

// cut forgets all but the first so many bytes.
func (o *output) cut(written int64) {
	o.lines, o.written = o.lines[:o.count(written)], written
	if n := len(o.lines); n > 0 {
		o.lines[n-1].text = o.lines[n-1].upTo(written)
	}
}

// OutputLines counts the lines that the guest has begun by the present step.
func (s *Session) OutputLines() int {
	if s.m == nil {
		return 0
	}
	return s.output.count(s.m.Written())
}

// OutputLine returns one of those lines as it is at the present step, without its line end.
func (s *Session) OutputLine(i int) (text string, stderr bool) {
	l := &s.output.lines[i]
	if l.gap {
		return "… more output than the debugger keeps …", true
	}
	return strings.TrimRight(string(l.upTo(s.m.Written())), "\r\n"), l.stderr
}

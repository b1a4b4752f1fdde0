package main

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
)

// A journal notes each call on its streams.
type journal []string

type writerFunc func(data []byte) (int, error)

func (f writerFunc) Write(data []byte) (int, error) { return f(data) }

func (j *journal) stream(name string) io.Writer {
	return writerFunc(func(data []byte) (int, error) {
		*j = append(*j, name+":"+string(data))
		return len(data), nil
	})
}

func (j *journal) Read([]byte) (int, error) {
	*j = append(*j, "read")
	return 0, io.EOF
}

func TestOutputKeepsItsOrderAndComesBeforeInput(t *testing.T) {
	var calls journal
	c := newConsole(t.Context(), nil, &calls, calls.stream("out"), calls.stream("err"))
	c.stdout.put("a")
	c.stderr.put("b")
	c.stdout.put("prompt")
	if _, err := (input{c, &calls}).Read(make([]byte, 1)); !errors.Is(err, io.EOF) {
		t.Fatal(err)
	}
	c.say("on a line of its own")
	same(t, "calls", strings.Join(calls, " "), "out:a err:b out:prompt read err:\non a line of its own\n")
}

func TestAFullDiskIsAnError(t *testing.T) {
	var stderr strings.Builder
	full := writerFunc(func([]byte) (int, error) { return 0, errors.New("no space left") })
	same(t, "exit code", execute(t.Context(), []string{"examples"}, nil, full, &stderr), exitUsage)
	same(t, "message", stderr.String(), "error: the output cannot be written: no space left\n")
}

func TestABugOfOursIsReportedAsOne(t *testing.T) {
	var shown strings.Builder
	var code int
	func() {
		a := &app{console: newConsole(t.Context(), nil, nil, &shown, &shown)}
		defer a.confess(&code)
		a.stdout.put("so far\n")
		panic("oops")
	}()
	same(t, "exit code", code, exitBug)
	same(t, "says so", strings.HasPrefix(shown.String(), "so far\nerror: a bug in djvm"), true)
}

func TestOurMessagesCarryNoControlSequences(t *testing.T) {
	const hostile = "\x1b[2J\x07\u009b\u202e\r\xff"
	done := djvm(t, "run", hostile+".j")
	same(t, "message", done.stderr, `error: \x1b[2J\a\u009b\u202e\r\ufffd.j: no such file`+"\n")

	var text strings.Builder
	if err := writeJSON(&text, "<init>é\U000e0001"+hostile); err != nil {
		t.Fatal(err)
	}
	same(t, "JSON", text.String(), `"<init>é\udb40\udc01\u001b[2J\u0007\u009b\u202e\r\ufffd"`+"\n")
}

func TestWrappingKeepsLabelsAndListings(t *testing.T) {
	for line, want := range map[string]string{
		"  fix: raise the max-stack limit":     "  fix: raise the\n       max-stack\n       limit",
		"error: one two three four five":       "error: one two\n    three four five",
		"   12  invokestatic Some/long(II)V x": "   12  invokestatic Some/long(II)V x",
	} {
		same(t, "wrapped", wrapLabelled(line, 20), want)
		same(t, "coloured text", ansi.Strip(colour(line)), line)
	}
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]byteSize{
		"100": 100, "100b": 100, "64k": 64 << 10, "512M": 512 << 20, "512 MiB": 512 << 20, "1.5gb": 3 << 29,
		"": 0, "0": 0, "-1m": 0, "m": 0, "1mm": 0, "1x": 0, "NaN": 0, "1e30": 0,
	} {
		var got byteSize
		if err := got.Set(text); got != want || (err == nil) != (want > 0) {
			t.Errorf("%q: got %d, %v; want %d", text, got, err, want)
		}
	}
}

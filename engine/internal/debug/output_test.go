package debug

import (
	"fmt"
	"strings"
	"testing"
)

func TestOutputIsCutInTheMiddleOfALine(t *testing.T) {
	var o output
	fmt.Fprint(stream{&o, false}, "one\ntw")
	fmt.Fprint(stream{&o, false}, "o")
	fmt.Fprint(stream{&o, true}, "error\n")
	if o.count(4) != 1 || o.count(5) != 2 || o.count(13) != 3 {
		t.Fatalf("got %+v", o.lines)
	}
	o.cut(5)
	fmt.Fprint(stream{&o, false}, "en\n")
	if len(o.lines) != 2 || string(o.lines[1].text) != "ten\n" {
		t.Errorf("got %+v", o.lines)
	}
}

func TestAFloodOfOutputKeepsItsEnds(t *testing.T) {
	var o output
	filler := strings.Repeat("x", 10_000)
	for i := range 10_000 {
		fmt.Fprintln(stream{&o, false}, i, filler)
	}
	if first, last := o.lines[0].text, o.lines[len(o.lines)-1].text; o.size > mostOutput || string(first[:2]) != "0 " || string(last[:5]) != "9999 " {
		t.Errorf("%d bytes are kept, from %.5s to %.5s", o.size, first, last)
	}
}

package floattext

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"strconv"
	"strings"
	"testing"
)

var samples = flag.Int("samples", 10000, "how many random numbers of each kind are compared with java")

func TestFormat(t *testing.T) {
	for _, c := range []struct {
		x                 float64
		size              int
		classic, shortest string
	}{
		{100, 64, "100.0", "100.0"},
		{0.001, 64, "0.001", "0.001"},
		{-1e7, 64, "-1.0E7", "-1.0E7"},
		{2e23, 64, "1.9999999999999998E23", "2.0E23"},
		{math.SmallestNonzeroFloat64, 64, "4.9E-324", "4.9E-324"},
		{0x1p31, 32, "2.14748365E9", "2.1474836E9"},
		{math.Copysign(0, -1), 32, "-0.0", "-0.0"},
	} {
		if got := Format(c.x, c.size, Classic); got != c.classic {
			t.Errorf("classic: got %s, want %s", got, c.classic)
		}
		if got := Format(c.x, c.size, Shortest); got != c.shortest {
			t.Errorf("shortest: got %s, want %s", got, c.shortest)
		}
	}
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		" 1.5f\n": "1.5", "-.5e1D": "-5.0", "+0x1.8p1": "3.0", "1e999": "Infinity", "-NaN": "NaN", "1.": "1.0",
		" ": "empty String", "1.2.3": "multiple points", "inf": `For input string: "inf"`, "-": `For input string: "-"`,
		"0x1": `For input string: "0x1"`, "0x1_0p0": `For input string: "0x1_0p0"`, "1e": `For input string: "1e"`,
	} {
		x, err := Parse(text, 64)
		got := Format(x, 64, Shortest)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func sampleBits() (list []uint64) {
	both := func(x float64) {
		list = append(list, math.Float64bits(x), uint64(math.Float32bits(float32(x))))
	}
	for exponent := -1075; exponent <= 1024; exponent++ {
		both(math.Ldexp(1, exponent))
	}
	r := rand.New(rand.NewPCG(1, 2))
	for range *samples {
		list = append(list, r.Uint64())
		both(float64(r.IntN(1000)) * math.Pow10(r.IntN(60)-30))
		both(math.Ldexp(float64(r.Uint64()>>r.IntN(64)), r.IntN(100)-60))
	}
	return list
}

func TestTextAgreesWithJava(t *testing.T) {
	if _, err := exec.LookPath("javac"); err != nil {
		t.Skip("needs a JDK")
	}
	list := sampleBits()
	var questions strings.Builder
	for _, bits := range list {
		fmt.Fprintf(&questions, "%x\n", bits)
	}
	java := exec.Command("java", "testdata/Answers.java")
	java.Stdin = strings.NewReader(questions.String())
	output, err := java.Output()
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(string(output), "\n")
	style := Style(Shortest)
	if release, _ := strconv.Atoi(lines[0]); release < 19 {
		style = Classic
	}
	for i, bits := range list {
		d, f := math.Float64frombits(bits), float64(math.Float32frombits(uint32(bits)))
		if got := fmt.Sprint(Format(d, 64, style), " ", Hex(d, 64), " ", Format(f, 32, style), " ", Hex(f, 32)); got != lines[1+i] {
			t.Fatalf("got %s, want %s", got, lines[1+i])
		}
	}
}

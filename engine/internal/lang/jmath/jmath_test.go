package jmath

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/testkit/testjdk"
)

var samples = flag.Int("samples", 5000, "how many random arguments each function is compared with java on")

type function struct {
	name string
	ours func(x, y float64) float64
}

func unary(name string, f func(float64) float64) function {
	return function{name, func(x, _ float64) float64 { return f(x) }}
}

var functions = []function{
	unary("StrictMath.sin", StrictSin), unary("StrictMath.cos", StrictCos), unary("StrictMath.tan", StrictTan),
	unary("StrictMath.asin", Asin), unary("StrictMath.acos", Acos), unary("StrictMath.atan", Atan),
	unary("StrictMath.sinh", Sinh), unary("StrictMath.cosh", Cosh), unary("StrictMath.tanh", StrictTanh),
	unary("StrictMath.exp", StrictExp), unary("StrictMath.expm1", Expm1), unary("StrictMath.cbrt", StrictCbrt),
	unary("StrictMath.log", StrictLog), unary("StrictMath.log10", StrictLog10), unary("StrictMath.log1p", Log1p),
	{"StrictMath.pow", StrictPow}, {"StrictMath.atan2", Atan2}, {"StrictMath.hypot", Hypot},
	unary("Math.sin", Sin), unary("Math.cos", Cos), unary("Math.tan", Tan),
	unary("Math.exp", Exp), unary("Math.log", Log), unary("Math.log10", Log10), {"Math.pow", Pow},
	unary("Math.tanh", Tanh), unary("Math.cbrt", Cbrt),
}

var roundedSince = map[string]int{"Math.tanh": 24, "Math.cbrt": 25}

// argument favours the places where the algorithms change course.
func argument(r *rand.Rand) float64 {
	nudge := math.Ldexp(r.NormFloat64(), -r.IntN(56))
	switch r.IntN(8) {
	case 0:
		return math.Float64frombits(r.Uint64())
	case 1:
		return float64(r.IntN(1<<r.IntN(21))) * math.Pi / 2 * (1 + nudge)
	case 2:
		return float64(r.IntN(17)-8)/4 + nudge
	case 3:
		return float64(r.IntN(60) - 20)
	case 4:
		return r.Float64()*1500 - 750
	case 5:
		return math.Ldexp(r.NormFloat64(), r.IntN(120)-60)
	}
	return r.NormFloat64() * 2
}

func arguments() (pairs [][2]float64) {
	edges := []float64{0, 0.5, 1, 2, 3, 10, 22, 710.4, 1074, 0x1p40, 0x1p-1074, 0x1.8p-1060, 0x1.3p-1059, 0x1p-1022,
		expOverflow, -expUnderflow, math.Pi / 2, math.MaxFloat64, math.Inf(1), math.NaN()}
	for _, x := range edges {
		for _, y := range edges {
			pairs = append(pairs, [2]float64{x, y}, [2]float64{-x, y}, [2]float64{x, -y}, [2]float64{-x, -y})
		}
	}
	r := rand.New(rand.NewPCG(1, 2))
	for range *samples {
		pairs = append(pairs, [2]float64{argument(r), argument(r)})
	}
	return pairs
}

func TestFunctionsAgreeWithJava(t *testing.T) {
	jdks := testjdk.All(t)
	launcher := filepath.Join(jdks[len(jdks)-1].Home, "bin", "java") // the newest Math has the most code of its own
	pairs := arguments()
	var questions strings.Builder
	for _, f := range functions {
		for _, p := range pairs {
			fmt.Fprintf(&questions, "%s %x %x\n", f.name, math.Float64bits(p[0]), math.Float64bits(p[1]))
		}
	}
	java := exec.Command(launcher, "testdata/Answers.java")
	java.Stdin = strings.NewReader(questions.String())
	output, err := java.Output()
	if err != nil {
		t.Fatal(err)
	}
	words := strings.Fields(string(output))
	release, _ := strconv.Atoi(words[0])
	for i, f := range functions {
		t.Run(f.name, func(t *testing.T) {
			if since := roundedSince[f.name]; release < since {
				t.Skipf("needs JDK %d", since)
			}
			compare(t, f, pairs, words[1+i*len(pairs):])
		})
	}
}

// compare demands the same bits of StrictMath. Math may be a neighbour, once in a while.
func compare(t *testing.T, f function, pairs [][2]float64, answers []string) {
	neighbours := 0
	for i, p := range pairs {
		bits, err := strconv.ParseUint(answers[i], 16, 64)
		if err != nil {
			t.Fatal(err)
		}
		switch got, want := f.ours(p[0], p[1]), math.Float64frombits(bits); {
		case math.Float64bits(got) == bits || math.IsNaN(got) && math.IsNaN(want):
		case strings.HasPrefix(f.name, "Math.") && got != want && math.Nextafter(got, want) == want:
			neighbours++
		default:
			t.Fatalf("of %v, %v: got %v, want %v", p[0], p[1], got, want)
		}
	}
	t.Logf("%d of %d results differ in the last bit", neighbours, len(pairs))
	if neighbours > len(pairs)/20 {
		t.Error("that is too many")
	}
}

func TestKnownResults(t *testing.T) {
	for name, c := range map[string]struct{ got, want float64 }{
		"strict exp(1) is one place high": {StrictExp(1), 2.7182818284590455},
		"exp(1)":                          {Exp(1), math.E},
		"sin of the double nearest π":     {Sin(math.Pi), 1.2246467991473532e-16},
		"sin(1e22)":                       {StrictSin(1e22), -0.8522008497671888},
		"tan(π/4)":                        {Tan(math.Pi / 4), 0.9999999999999999},
		"cbrt as in JDK 25":               {Cbrt(2.5), 1.3572088082974534},
		"a power of ten":                  {Pow(10, 15), 1e15},
		"its logarithm":                   {Log10(1e15), 15},
		"the least power of two":          {Pow(2, -1074), 0x1p-1074},
		"a float fma rounds once":         {float64(FMA32(1+0x1p-12, 1+0x1p-12, 0x1p-60)), 1 + 0x1p-11 + 0x1p-23},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
}

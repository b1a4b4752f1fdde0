package lang

import (
	"math"

	"github.com/defensive-jvm/djvm/engine/internal/lang/jmath"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A function has StrictMath's code. Math uses that too, unless HotSpot has had
// more accurate code of its own since some release.
type function[F any] struct {
	strict, rounded F
	since           int
}

// strictOnly is a release in which Math is StrictMath.
const strictOnly = 0

func (f function[F]) in(release int) F {
	if f.since != 0 && release >= f.since {
		return f.rounded
	}
	return f.strict
}

var unary = map[string]function[func(float64) float64]{
	"sin": {jmath.StrictSin, jmath.Sin, 9}, "cos": {jmath.StrictCos, jmath.Cos, 9}, "tan": {jmath.StrictTan, jmath.Tan, 9},
	"exp": {jmath.StrictExp, jmath.Exp, 9}, "log": {jmath.StrictLog, jmath.Log, 9}, "log10": {jmath.StrictLog10, jmath.Log10, 9},
	"tanh": {jmath.StrictTanh, jmath.Tanh, 24}, "cbrt": {jmath.StrictCbrt, jmath.Cbrt, 25},
	"asin": {strict: jmath.Asin}, "acos": {strict: jmath.Acos}, "atan": {strict: jmath.Atan},
	"sinh": {strict: jmath.Sinh}, "cosh": {strict: jmath.Cosh}, "expm1": {strict: jmath.Expm1}, "log1p": {strict: jmath.Log1p},
	"sqrt": {strict: math.Sqrt}, "floor": {strict: math.Floor}, "ceil": {strict: math.Ceil}, "rint": {strict: math.RoundToEven},
}

var binary = map[string]function[func(float64, float64) float64]{
	"pow": {jmath.StrictPow, jmath.Pow, 9}, "atan2": {strict: jmath.Atan2}, "hypot": {strict: jmath.Hypot},
	"IEEEremainder": {strict: math.Remainder},
}

func mathNative(method *vm.Method, release int) vm.Native {
	if entry, ok := unary[method.Name]; ok {
		f := entry.in(release)
		return func(c *vm.Call) vm.Action { return vm.ReturnDouble(f(c.Double(0))) }
	}
	if entry, ok := binary[method.Name]; ok {
		f := entry.in(release)
		return func(c *vm.Call) vm.Action { return vm.ReturnDouble(f(c.Double(0), c.Double(1))) }
	}
	switch method.Name + method.Descriptor {
	case "fma(DDD)D":
		return func(c *vm.Call) vm.Action { return vm.ReturnDouble(math.FMA(c.Double(0), c.Double(1), c.Double(2))) }
	case "fma(FFF)F":
		return func(c *vm.Call) vm.Action { return vm.ReturnFloat(jmath.FMA32(c.Float(0), c.Float(1), c.Float(2))) }
	}
	return nil
}

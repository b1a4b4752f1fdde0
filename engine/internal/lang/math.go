package lang

import (
	"math"

	"github.com/defensive-jvm/djvm/engine/internal/lang/jmath"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A function has the code for Math, and for StrictMath if that differs.
type function[F any] struct{ plain, strict F }

var unary = map[string]function[func(float64) float64]{
	"sin": {jmath.Sin, jmath.StrictSin}, "cos": {jmath.Cos, jmath.StrictCos}, "tan": {jmath.Tan, jmath.StrictTan},
	"exp": {jmath.Exp, jmath.StrictExp}, "log": {jmath.Log, jmath.StrictLog}, "log10": {jmath.Log10, jmath.StrictLog10},
	"asin": {plain: jmath.Asin}, "acos": {plain: jmath.Acos}, "atan": {plain: jmath.Atan},
	"sinh": {plain: jmath.Sinh}, "cosh": {plain: jmath.Cosh}, "tanh": {plain: jmath.Tanh},
	"expm1": {plain: jmath.Expm1}, "log1p": {plain: jmath.Log1p}, "cbrt": {plain: jmath.Cbrt},
	"sqrt": {plain: math.Sqrt}, "floor": {plain: math.Floor}, "ceil": {plain: math.Ceil}, "rint": {plain: math.RoundToEven},
}

var binary = map[string]function[func(float64, float64) float64]{
	"pow": {jmath.Pow, jmath.StrictPow}, "atan2": {plain: jmath.Atan2}, "hypot": {plain: jmath.Hypot},
	"IEEEremainder": {plain: math.Remainder},
}

func mathNative(method *vm.Method, strict bool) vm.Native {
	if entry, ok := unary[method.Name]; ok {
		f := entry.plain
		if strict && entry.strict != nil {
			f = entry.strict
		}
		return func(c *vm.Call) vm.Action { return vm.ReturnDouble(f(c.Double(0))) }
	}
	if entry, ok := binary[method.Name]; ok {
		f := entry.plain
		if strict && entry.strict != nil {
			f = entry.strict
		}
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

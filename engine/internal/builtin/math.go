package builtin

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// mathNatives are those that package lang leaves to a JDK's bytecode.
func mathNatives() natives {
	return natives{
		"random":         random,
		"scalb":          func(c *vm.Call) vm.Action { return vm.ReturnDouble(math.Ldexp(c.Double(0), int(c.Int(1)))) },
		"copySign":       func(c *vm.Call) vm.Action { return vm.ReturnDouble(math.Copysign(c.Double(0), c.Double(1))) },
		"nextAfter(FD)F": nextFloat,
		"nextAfter(DD)D": func(c *vm.Call) vm.Action {
			if c.Double(0) == c.Double(1) { // Java takes the sign of the second zero
				return vm.Return(c.Args[1])
			}
			return vm.ReturnDouble(math.Nextafter(c.Double(0), c.Double(1)))
		},
		"unsignedMultiplyHigh": func(c *vm.Call) vm.Action {
			high, _ := bits.Mul64(uint64(c.Long(0)), uint64(c.Long(1)))
			return vm.ReturnLong(int64(high))
		},
	}
}

func nextFloat(c *vm.Call) vm.Action {
	x, direction := c.Float(0), c.Double(1)
	if float64(x) == direction {
		return vm.ReturnFloat(float32(direction))
	}
	return vm.ReturnFloat(math.Nextafter32(x, float32((direction-float64(x))*math.Inf(1))))
}

// random asks the outside only for a seed, so that a replay need not keep every number.
func random(c *vm.Call) vm.Action {
	field := c.Method.Class.Field("randomState")
	state := uint64(c.Get(vm.Null, field))
	if state == 0 {
		state = vm.Record(c.Machine, rand.Uint64)
	}
	source := rand.NewPCG(state, state)
	c.Store(vm.Null, field, vm.Value(source.Uint64()))
	return vm.ReturnDouble(float64(source.Uint64()>>11) * 0x1p-53)
}

package builtin

import (
	"math"

	"github.com/defensive-jvm/djvm/engine/internal/builtin/unicode"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

func (l *library) printNatives() natives {
	return natives{
		"print":      func(c *vm.Call) vm.Action { return l.print(c, l.lastAsText(c), "") },
		"println":    func(c *vm.Call) vm.Action { return l.print(c, l.lastAsText(c), "\n") },
		"println()V": func(c *vm.Call) vm.Action { return l.print(c, nil, "\n") },
		"write":      func(c *vm.Call) vm.Action { return write(c, []byte{byte(c.Int(1))}) },
		"writeRange": func(c *vm.Call) vm.Action { return write(c, span[byte](c, 1)) },
	}
}

func (l *library) print(c *vm.Call, text []uint16, ending string) vm.Action {
	field := c.Method.Class.Field("highSurrogate")
	if held := uint16(c.Get(c.Ref(0), field)); held != 0 {
		text = append([]uint16{held}, text...)
	}
	var held uint16
	if last := len(text) - 1; ending == "" && last >= 0 && isHighSurrogate(text[last]) {
		held, text = text[last], text[:last]
	}
	c.Store(c.Ref(0), field, vm.Value(held))
	l.bytes = append(encodeUTF8(l.bytes[:0], text), ending...)
	return write(c, l.bytes)
}

func write(c *vm.Call, data []byte) vm.Action {
	this, field := c.Ref(0), c.Method.Class.Field
	if c.Get(this, field("closed")).Bool() {
		c.Store(this, field("failed"), vm.BoolValue(true))
	} else {
		c.Write(vm.Stream(c.Get(this, field("descriptor"))), data)
	}
	return vm.Done()
}

func receive(c *vm.Call) vm.Action {
	return c.AwaitInput().Then(func(c *vm.Call) vm.Action {
		if line := c.ReadInput(math.MaxInt); len(line) > 0 {
			return returnBytes(c, line)
		}
		return vm.ReturnRef(vm.Null)
	})
}

func scannerNatives() natives {
	returnToken := func(c *vm.Call, token string, ok bool) vm.Action {
		if !ok {
			return vm.ReturnRef(vm.Null)
		}
		return returnText(c, token)
	}
	return natives{
		"endOfRun": endOfRun,
		"wholeNumber": func(c *vm.Call) vm.Action {
			token, ok := wholeToken(c.Text(c.Ref(0)), c.Int(1))
			return returnToken(c, token, ok)
		},
		"realNumber": func(c *vm.Call) vm.Action {
			token, ok := realToken(c.Text(c.Ref(0)))
			return returnToken(c, token, ok)
		},
	}
}

// endOfRun is (text, from, to, white).
func endOfRun(c *vm.Call) vm.Action {
	for i, char := range span[uint16](c, 0) {
		if unicode.Has(rune(char), unicode.Whitespace) != c.Bool(3) {
			return vm.ReturnInt(c.Int(1) + int32(i))
		}
	}
	return vm.Return(c.Args[2])
}

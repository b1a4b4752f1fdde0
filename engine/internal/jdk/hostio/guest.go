package hostio

import (
	"syscall"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// arrayRange returns, in place, the bytes that three arguments give as array, offset and length.
func arrayRange(c *vm.Call, first int) ([]byte, error) {
	if c.Ref(first) == vm.Null {
		return nil, errNull
	}
	data, offset, length := vm.Elements[byte](c.Machine, c.Ref(first)), int(c.Int(first+1)), int(c.Int(first+2))
	if offset < 0 || length < 0 || length > len(data)-offset {
		return nil, errBounds
	}
	return data[offset : offset+length], nil
}

// memoryRange returns, in place, some bytes of the guest's off-heap memory.
func (h *Host) memoryRange(c *vm.Call, address, length int64) ([]byte, error) {
	data, ok := h.memory.Bytes(c.Machine, address, length)
	if !ok {
		return nil, syscall.EFAULT
	}
	return data, nil
}

// sourceRange is memoryRange for bytes that are only read, which may lie in the JDK's image too.
func (h *Host) sourceRange(c *vm.Call, address, length int64) ([]byte, error) {
	data, ok := h.memory.Read(c.Machine, address, length)
	if !ok {
		return nil, syscall.EFAULT
	}
	return data, nil
}

// cString returns the text that an argument points to. A bad address gives "", which names no file.
func (h *Host) cString(c *vm.Call, arg int) string {
	var text []byte
	for address := c.Long(arg); ; address++ {
		next, ok := h.memory.Read(c.Machine, address, 1)
		if !ok {
			return ""
		}
		if next[0] == 0 {
			return string(text)
		}
		text = append(text, next[0])
	}
}

func newBytes(c *vm.Call, text string) vm.Value {
	array := c.NewArray(c.ArrayOf(c.Primitive(vm.KindByte)), len(text))
	copy(vm.Elements[byte](c.Machine, array), text)
	return vm.RefValue(array)
}

// newArray makes an array that has an element for each text.
func newArray(c *vm.Call, element *vm.Class, texts []string, convert func(*vm.Call, string) vm.Value) vm.Value {
	array := c.NewArray(c.ArrayOf(element), len(texts))
	for i, text := range texts {
		c.SetElement(array, i, convert(c, text))
	}
	return vm.RefValue(array)
}

// fill sets those of some fields that an object has in this release.
func fill(c *vm.Call, object vm.Ref, fields map[string]vm.Value) error {
	if object == vm.Null {
		return errNull
	}
	for name, value := range fields {
		if field := c.ClassOf(object).Field(name); field != nil {
			c.Store(object, field, value)
		}
	}
	return nil
}

// construct returns a new object of a platform class.
func construct(c *vm.Call, name, descriptor string, args ...vm.Value) vm.Action {
	class, err := c.Load(vm.BootLoader, name)
	if err != nil {
		return c.Fail(err)
	}
	return c.Initialise(class).Then(func(c *vm.Call) vm.Action {
		object := c.NewObject(class)
		return c.Invoke(class.Method(classfile.Constructor, descriptor), append([]vm.Value{vm.RefValue(object)}, args...)...).
			Then(constant(vm.RefValue(object))).Keep(object)
	})
}

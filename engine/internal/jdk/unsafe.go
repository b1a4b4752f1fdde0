package jdk

import (
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/lang"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Unsafe reaches a field by its offset, an element of an array, or the guest's
// off-heap memory, and nothing else. It never turns a number into a reference or
// stores a reference where its class does not belong, so it cannot undo a check.

// headerSize is where the JDK is told that fields and elements start.
const headerSize = 16

func (l *library) addUnsafe() {
	code := natives{
		"arrayBaseOffset0":        returning(headerSize),
		"arrayIndexScale0":        withClass(1, arrayIndexScale),
		"objectFieldOffset0":      notNull(reflectedOffset, 1),
		"staticFieldOffset0":      notNull(reflectedOffset, 1),
		"staticFieldBase0":        notNull(func(c *vm.Call) vm.Action { return vm.Return(get(c.Machine, c.Ref(1), "clazz")) }, 1),
		"objectFieldOffset1":      withClass(1, namedOffset),
		"allocateInstance":        withClass(1, allocateInstance),
		"throwException":          notNull(func(c *vm.Call) vm.Action { return c.ThrowObject(c.Ref(1)) }, 1),
		"ensureClassInitialized0": withClass(1, (*vm.Call).Initialise),
		"shouldBeInitialized0": withClass(1, func(_ *vm.Call, class *vm.Class) vm.Action {
			return vm.ReturnBool(class.Status != vm.Initialised)
		}),
		"getLoadAverage0": returning(vm.IntValue(-1)), // "not available"
		// Threads take turns, so all memory is always in order.
		"loadFence": nothing, "storeFence": nothing, "fullFence": nothing,
	}
	l.addAccessors(code, vm.KindRef, "Reference", objectType)
	for kind, name := range primitiveNames {
		l.addAccessors(code, kind, name, string(rune(kind)))
	}
	l.add(unsafeClass, code)
	l.addUnsafeMemory()
	l.add("jdk/internal/misc/UnsafeConstants", natives{classfile.ClassInitialiser: func(c *vm.Call) vm.Action {
		for name, v := range (fields{"ADDRESS_SIZE0": 8, "PAGE_SIZE": 4096, "UNALIGNED_ACCESS": vm.BoolValue(true)}) {
			c.Store(vm.Null, field(c.Method.Class, name), v)
		}
		return vm.Done()
	}})
}

func (l *library) addAccessors(code natives, kind vm.Kind, name, descriptor string) {
	const place = "(" + objectType + "J"
	getter, setter := l.unsafeGet(kind), l.unsafePut(kind)
	for _, manner := range []string{"", "Volatile", "Acquire", "Release", "Opaque", "Unaligned"} {
		code["get"+name+manner+place+")"+descriptor] = getter
		code["put"+name+manner+place+descriptor+")V"] = setter
	}
	// The JDK's own code for the narrow kinds would read past the end of an array.
	if kind != vm.KindBoolean && kind != vm.KindChar && kind != vm.KindFloat && kind != vm.KindDouble {
		code["compareAndSet"+name] = l.compareAndSwap(kind, func(found, expected vm.Value) vm.Value { return vm.BoolValue(found == expected) })
		code["compareAndExchange"+name] = l.compareAndSwap(kind, func(found, _ vm.Value) vm.Value { return found })
	}
}

func fieldOffset(f *vm.Field) vm.Action { return vm.ReturnLong(headerSize + int64(f.Offset)) }

func reflectedOffset(c *vm.Call) vm.Action { return fieldOffset(reflectedField(c.Machine, c.Ref(1))) }

func namedOffset(c *vm.Call, class *vm.Class) vm.Action {
	name := c.Text(c.Ref(2))
	if f := class.Field(name); f != nil && f.Class == class {
		return fieldOffset(f)
	}
	return lang.Throw(c, internalError, name)
}

func arrayIndexScale(c *vm.Call, class *vm.Class) vm.Action {
	if class.Element == nil {
		return lang.Throw(c, illegalArgument, class.String()+" is not an array class")
	}
	return vm.ReturnInt(int32(class.Element.Kind.Size()))
}

func allocateInstance(c *vm.Call, class *vm.Class) vm.Action {
	if !isInstantiable(class) {
		return lang.Throw(c, instantiationException, class.JavaName())
	}
	if class.Status == vm.Initialised {
		return vm.ReturnRef(c.NewObject(class))
	}
	return c.Initialise(class).Then(func(c *vm.Call) vm.Action { return vm.ReturnRef(c.NewObject(class)) })
}

// cell is the place that a base and an offset lead to: a field, or else some bytes.
type cell struct {
	base  vm.Ref
	field *vm.Field
	bytes []byte
}

// locate finds the place for a value of a kind, if there is one that the guest may use.
func (l *library) locate(m *vm.Machine, base vm.Ref, offset int64, kind vm.Kind, write bool) (place cell, ok bool) {
	place.base = base
	class, size := m.ClassOf(base), int64(kind.Size())
	switch {
	case class != nil && class.Element == nil:
		place.field = m.FieldAt(base, offset-headerSize)
		if place.field == nil {
			return place, false
		}
		declared := place.field.Type.Kind
		return place, (declared == vm.KindRef) == (kind == vm.KindRef) && declared.Words() == kind.Words()
	case kind != vm.KindRef:
		place.bytes, ok = l.rawBytes(m, base, offset, size, write)
	case class != nil && class.Element.Kind == vm.KindRef && offset%size == 0:
		place.bytes, ok = arrayBytes(m, base, offset, size)
	}
	return place, ok
}

func (p cell) load(m *vm.Machine, kind vm.Kind) vm.Value {
	var v vm.Value
	switch len(p.bytes) {
	case 0:
		v = m.Get(p.base, p.field)
	case 1:
		v = vm.Value(p.bytes[0])
	case 2:
		v = vm.Value(binary.LittleEndian.Uint16(p.bytes))
	case 4:
		v = vm.Value(binary.LittleEndian.Uint32(p.bytes))
	default:
		v = vm.Value(binary.LittleEndian.Uint64(p.bytes))
	}
	return kind.Narrow(v)
}

// store reports false for a reference that does not belong there.
func (p cell) store(m *vm.Machine, kind vm.Kind, v vm.Value) bool {
	if kind == vm.KindRef && !p.admits(m, v.Ref()) {
		return false
	}
	switch len(p.bytes) {
	case 0:
		m.Store(p.base, p.field, v)
	case 1:
		p.bytes[0] = byte(v)
	case 2:
		binary.LittleEndian.PutUint16(p.bytes, uint16(v))
	case 4:
		binary.LittleEndian.PutUint32(p.bytes, uint32(v))
	default:
		binary.LittleEndian.PutUint64(p.bytes, uint64(v))
	}
	return true
}

func (p cell) admits(m *vm.Machine, r vm.Ref) bool {
	if p.field != nil {
		return m.Fits(r, p.field.Type)
	}
	return r == vm.Null || m.ClassOf(r).Is(m.ClassOf(p.base).Element)
}

func (l *library) unsafeGet(kind vm.Kind) vm.Native {
	return func(c *vm.Call) vm.Action {
		place, ok := l.locate(c.Machine, c.Ref(1), c.Long(2), kind, false)
		if !ok {
			return refuseAccess(c, c.Ref(1), c.Long(2))
		}
		return vm.Return(place.load(c.Machine, kind))
	}
}

func (l *library) unsafePut(kind vm.Kind) vm.Native {
	return func(c *vm.Call) vm.Action {
		place, ok := l.locate(c.Machine, c.Ref(1), c.Long(2), kind, true)
		if !ok || !place.store(c.Machine, kind, c.Args[3]) {
			return refuseAccess(c, c.Ref(1), c.Long(2))
		}
		return vm.Done()
	}
}

func (l *library) compareAndSwap(kind vm.Kind, result func(found, expected vm.Value) vm.Value) vm.Native {
	return func(c *vm.Call) vm.Action {
		place, ok := l.locate(c.Machine, c.Ref(1), c.Long(2), kind, true)
		if !ok {
			return refuseAccess(c, c.Ref(1), c.Long(2))
		}
		found, expected := place.load(c.Machine, kind), kind.Narrow(c.Args[3])
		if found == expected && !place.store(c.Machine, kind, c.Args[4]) {
			return refuseAccess(c, c.Ref(1), c.Long(2))
		}
		return vm.Return(result(found, expected))
	}
}

// refuseAccess throws what HotSpot does for a fault in Unsafe, on the occasions when it survives one.
func refuseAccess(c *vm.Call, base vm.Ref, offset int64) vm.Action {
	reason := fmt.Sprintf("the program has allocated no memory for it at address %#x", uint64(offset))
	if base != vm.Null {
		reason = fmt.Sprintf("%s has no field or element of that type at offset %d", c.ClassOf(base), offset)
	}
	return lang.Throw(c, internalError, "djvm refuses Unsafe."+strings.TrimSuffix(c.Method.Name, "0")+": "+reason)
}

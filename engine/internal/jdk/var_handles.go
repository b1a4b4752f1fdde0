package jdk

import (
	"cmp"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// java.util.concurrent reaches most of its fields through VarHandles. Where one
// is for an instance field or an array, and the call needs no conversion and
// would throw nothing, the access is made here in one step. Any other call is
// linked by the JDK.

// An update gives what an access mode stores and returns, from what was there and its operands.
type update func(found vm.Value, operands []vm.Value) (stored, result vm.Value)

type accessMode struct {
	operands int
	update   update
	result   vm.Kind // 0 for that of the variable
}

func swapIfExpected(found vm.Value, operands []vm.Value) (stored, result vm.Value) {
	if found == operands[0] {
		return operands[1], found
	}
	return found, found
}

func compareAndSet(found vm.Value, operands []vm.Value) (stored, result vm.Value) {
	stored, _ = swapIfExpected(found, operands)
	return stored, vm.BoolValue(found == operands[0])
}

func swap(found vm.Value, operands []vm.Value) (stored, result vm.Value) { return operands[0], found }

// accessModes leaves out the endings that order memory: threads take turns, so it is always in order.
var accessModes = map[string]accessMode{
	"get":                {0, func(found vm.Value, _ []vm.Value) (vm.Value, vm.Value) { return found, found }, 0},
	"set":                {1, swap, vm.KindVoid},
	"getAndSet":          {1, swap, 0},
	"getAndAdd":          {1, func(found vm.Value, operands []vm.Value) (vm.Value, vm.Value) { return found + operands[0], found }, 0},
	"compareAndExchange": {2, swapIfExpected, 0},
	"compareAndSet":      {2, compareAndSet, vm.KindBoolean},
	"weakCompareAndSet":  {2, compareAndSet, vm.KindBoolean},
}

var handleKinds = map[string]vm.Kind{
	"java/lang/invoke/VarHandleReferences": vm.KindRef, "java/lang/invoke/VarHandleBooleans": vm.KindBoolean,
	"java/lang/invoke/VarHandleInts": vm.KindInt, "java/lang/invoke/VarHandleLongs": vm.KindLong,
}

// directAccess is how one call site uses handles of one class.
type directAccess struct {
	accessMode
	kind    vm.Kind
	returns vm.Type
	// The handle's fields. One for arrays has no offset, and one for primitives no valueType.
	exact, holderType, valueType, offset *vm.Field
}

// withDirectAccess tries a direct access before the general code for a call site.
func withDirectAccess(site *vm.Method, general vm.Native) vm.Native {
	// The plan follows from the class alone, so it needs no journal.
	var planned *vm.Class
	var plan *directAccess
	return func(c *vm.Call) vm.Action {
		if class := c.ClassOf(c.Ref(0)); class != planned {
			planned, plan = class, planAccess(site, class)
		}
		if plan != nil {
			if result, done := plan.perform(c); done {
				return vm.Return(result)
			}
		}
		return general(c)
	}
}

// planAccess returns nil unless a site's types are those of a kind of handle that is known here.
func planAccess(site *vm.Method, handle *vm.Class) *directAccess {
	name := site.Name
	for _, ending := range []string{"Volatile", "Acquire", "Release", "Opaque", "Plain"} {
		name = strings.TrimSuffix(name, ending)
	}
	family, variety, _ := strings.Cut(handle.Name, "$")
	mode, kind := accessModes[name], handleKinds[family]
	if mode.update == nil || kind == 0 || name == "getAndAdd" && (kind == vm.KindRef || kind == vm.KindBoolean) {
		return nil
	}
	plan := &directAccess{accessMode: mode, kind: kind, returns: site.Result(), exact: field(handle, "exact")}
	params := []vm.Kind{vm.KindRef}
	switch variety {
	case "FieldInstanceReadWrite":
		plan.holderType, plan.valueType, plan.offset = field(handle, "receiverType"), handle.Field("fieldType"), field(handle, "fieldOffset")
	case "Array":
		plan.holderType, params = handle.Field("arrayType"), append(params, vm.KindInt)
	default:
		return nil
	}
	params = append(params, slices.Repeat([]vm.Kind{kind}, mode.operands)...)
	if result := plan.returns.Kind; result != vm.KindVoid && result != cmp.Or(mode.result, kind) ||
		!slices.EqualFunc(site.Params(), params, func(t vm.Type, kind vm.Kind) bool { return t.Kind == kind }) {
		return nil
	}
	return plan
}

func (a *directAccess) perform(c *vm.Call) (result vm.Value, done bool) {
	m, handle, holder := c.Machine, c.Ref(0), c.Ref(1)
	class := m.ClassOf(holder)
	if class == nil || m.Get(handle, a.exact).Bool() || a.holderType != nil && !class.Is(m.Mirrored(m.Get(handle, a.holderType).Ref())) {
		return 0, false
	}
	operands := c.Args[len(c.Args)-a.operands:]
	if a.offset == nil {
		index := int(c.Int(2))
		if class.Element == nil || class.Element.Kind != a.kind || index < 0 || index >= m.Length(holder) {
			return 0, false
		}
		found := m.Element(holder, index)
		if a.kind == vm.KindRef && !a.needsNoCast(m, found, operands, class.Element) {
			return 0, false
		}
		stored, result := a.update(found, operands)
		m.SetElement(holder, index, stored)
		return result, true
	}
	variable := m.FieldAt(holder, m.Get(handle, a.offset).Long()-headerSize)
	if variable == nil || variable.Type.Kind != a.kind {
		return 0, false
	}
	found := m.Get(holder, variable)
	if a.kind == vm.KindRef && !a.needsNoCast(m, found, operands, m.Mirrored(m.Get(handle, a.valueType).Ref())) {
		return 0, false
	}
	stored, result := a.update(found, operands)
	m.Store(holder, variable, stored)
	return result, true
}

// needsNoCast reports whether the operands belong in the variable, and what it holds in the call's result.
func (a *directAccess) needsNoCast(m *vm.Machine, found vm.Value, operands []vm.Value, variable *vm.Class) bool {
	for _, operand := range operands {
		if class := m.ClassOf(operand.Ref()); class != nil && !class.Is(variable) {
			return false
		}
	}
	class := m.ClassOf(found.Ref())
	return class == nil || a.returns.Kind != vm.KindRef || class.Extends(a.returns.ClassName())
}

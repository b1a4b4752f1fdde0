package verify_test

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// A mutant is a class file with a small mistake in it, or by luck none.
type mutant struct {
	name   string
	data   []byte
	change string
}

// A mutator makes one change to one method of a class.
type mutator struct {
	*rand.Rand
	class *classfile.Class
	code  *classfile.Code
	list  []opcode.Instruction
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// mutate changes a class. If prune is set, it keeps only the changed method, which is quicker to judge.
// It reports false if the class has no code, or the change cannot be written.
func mutate(r *rand.Rand, data []byte, prune bool) (mutant, bool) {
	class, err := classfile.Parse(slices.Clone(data))
	if err != nil {
		return mutant{}, false
	}
	methods := slices.DeleteFunc(slices.Clone(class.Methods), func(m *classfile.Method) bool { return m.Code == nil })
	if len(methods) == 0 {
		return mutant{}, false
	}
	// The longer of two, since most methods are too short to be interesting.
	method := slices.MaxFunc([]*classfile.Method{pick(r, methods...), pick(r, methods...)},
		func(a, b *classfile.Method) int { return len(a.Code.Bytes) - len(b.Code.Bytes) })
	if prune {
		class.Methods = []*classfile.Method{method}
	}
	m := mutator{r, class, method.Code, opcode.Decode(method.Code.Bytes)}
	m.chooseVersion()
	change := pick(r, m.replace, m.replace, m.replaceAlike, m.replaceAlike, m.exchange, m.operand, m.operand, m.operand,
		m.limit, m.frame, m.frame, m.handler, m.declaration)()
	data, err = class.Write()
	if err == nil && prune && r.IntN(12) == 0 {
		at := 8 + r.IntN(len(data)-8)
		data[at] = pick(r, data[at]+1, data[at]-1, data[at]^byte(1<<r.IntN(8)), 0, '.', '/', ';', '[', '<')
		change += fmt.Sprintf(", byte %d of the file", at)
	}
	return mutant{class.Name, data, fmt.Sprintf("%s.%s%s, version %d: %s", class.Name, method.Name, method.Descriptor, class.Major, change)}, err == nil
}

// chooseVersion moves a class between the two verifiers, if its constants allow.
func (m mutator) chooseVersion() {
	for i := range m.class.Pool.Len() {
		if m.class.Pool.At(i).Tag >= classfile.TagMethodHandle {
			return
		}
	}
	if m.class.Major < classfile.Java6 {
		m.class.Major = pick(m.Rand, m.class.Major, m.class.Major, 48, 49, 49, 50, 50, 51)
	} else {
		m.class.Major = pick(m.Rand, m.class.Major, m.class.Major, m.class.Major, 48, 49, 49, 50, 51, 61)
	}
}

func (m mutator) instruction() opcode.Instruction { return pick(m.Rand, m.list...) }

func (m mutator) someOffset() int {
	if m.IntN(10) == 0 {
		return m.IntN(len(m.code.Bytes) + 2)
	}
	return m.instruction().Offset
}

// replace overwrites an instruction with a simple one, or with a copy of another, and pads it with nops.
func (m mutator) replace() string {
	in, with := m.instruction(), []byte{byte(m.IntN(int(opcode.JsrW) + 3))}
	if other := m.instruction(); m.IntN(2) == 0 && other.Length <= in.Length {
		with = slices.Clone(m.code.Bytes[other.Offset:other.Next()])
	} else if m.IntN(4) == 0 {
		with[0] = byte(pick(m.Rand, opcode.Nop, opcode.Pop, opcode.Dup, opcode.AconstNull, opcode.Swap, opcode.Athrow, opcode.Return))
	}
	place := m.code.Bytes[in.Offset:in.Next()]
	clear(place)
	copy(place, with)
	return fmt.Sprintf("%s at %d becomes %s", in.Op, in.Offset, opcode.Op(with[0]))
}

// replaceAlike keeps an instruction's operands, and takes a nearby opcode with the same layout.
func (m mutator) replaceAlike() string {
	in := m.instruction()
	for range 20 {
		if op := in.Op + opcode.Op(m.IntN(17)-8); op != in.Op && op.Valid() && op.Info().Operands.Length() == in.Length {
			m.code.Bytes[in.Offset] = byte(op)
			return fmt.Sprintf("%s at %d becomes %s", in.Op, in.Offset, op)
		}
	}
	return m.replace()
}

func (m mutator) exchange() string {
	if len(m.list) < 2 {
		return m.replace()
	}
	i := m.IntN(len(m.list) - 1)
	first, second, code := m.list[i], m.list[i+1], m.code.Bytes
	copy(code[first.Offset:], slices.Concat(code[second.Offset:second.Next()], code[first.Offset:first.Next()]))
	return fmt.Sprintf("%s at %d and %s change places", first.Op, first.Offset, second.Op)
}

func (m mutator) operand() string {
	candidates := slices.DeleteFunc(slices.Clone(m.list), func(in opcode.Instruction) bool { return in.Length == 1 })
	if len(candidates) == 0 {
		return m.replace()
	}
	in := pick(m.Rand, candidates...)
	operands := m.code.Bytes[in.Offset+1 : in.Next()]
	switch format := in.Op.Info().Operands; {
	case m.IntN(8) == 0 || len(operands) > 4:
		at := m.IntN(len(operands))
		operands[at] = pick(m.Rand, operands[at]+1, operands[at]-1, 0, 255)
	case format == opcode.FormatBranch:
		copy(operands, classfile.U2s(m.someOffset()-in.Offset))
	case format == opcode.FormatLocal || format == opcode.FormatIncrement:
		operands[0] = byte(m.IntN(m.code.MaxLocals + 1))
	case len(operands) == 1:
		operands[0] = byte(m.IntN(min(m.class.Pool.Len(), 256)))
	default:
		copy(operands, classfile.U2s(m.constant(m.class.Pool.At(in.Index).Tag)))
	}
	return fmt.Sprintf("the operands of %s at %d become % x", in.Op, in.Offset, operands)
}

// constant picks a pool index, nearly always one of the given kind.
func (m mutator) constant(tag classfile.Tag) int {
	index := m.IntN(m.class.Pool.Len())
	for tries := 0; tries < 100 && m.class.Pool.At(index).Tag != tag; tries++ {
		index = m.IntN(m.class.Pool.Len())
	}
	return index
}

func (m mutator) limit() string {
	if m.IntN(2) == 0 {
		m.code.MaxStack = max(m.code.MaxStack+pick(m.Rand, -1, -1, -2, 1), 0)
	} else {
		m.code.MaxLocals = max(m.code.MaxLocals+pick(m.Rand, -1, -1, -2, 1), 0)
		m.dropAttribute("LocalVariableTable", "LocalVariableTypeTable")
	}
	return fmt.Sprintf("max_stack %d, max_locals %d", m.code.MaxStack, m.code.MaxLocals)
}

func (m mutator) dropAttribute(names ...string) {
	m.code.Attributes = slices.DeleteFunc(m.code.Attributes, func(a classfile.Attribute) bool { return slices.Contains(names, a.Name) })
}

func (m mutator) frame() string {
	table := m.code.Attributes.Find("StackMapTable")
	if len(table) < 3 {
		return m.operand()
	}
	if m.IntN(12) == 0 {
		m.dropAttribute("StackMapTable")
		return "no StackMapTable"
	}
	at := 1 + m.IntN(len(table)-1)
	for i := at; i+2 < len(table) && m.IntN(8) > 0; i++ {
		if table[i] == 7 && m.class.Pool.At(int(table[i+1])<<8|int(table[i+2])).Tag == classfile.TagClass {
			copy(table[i+1:], classfile.U2s(m.constant(classfile.TagClass)))
			return fmt.Sprintf("the class at byte %d of the StackMapTable", i)
		}
	}
	table[at] = pick(m.Rand, table[at]+1, table[at]-1, byte(m.IntN(7)), byte(m.IntN(7)), table[at]^64, byte(247+m.IntN(9)))
	return fmt.Sprintf("byte %d of the StackMapTable becomes %d", at, table[at])
}

func (m mutator) handler() string {
	if len(m.code.Handlers) == 0 || m.IntN(4) == 0 {
		in := m.instruction()
		m.code.Handlers = append(m.code.Handlers, classfile.Handler{Start: in.Offset, End: in.Next(), Target: m.someOffset()})
		if m.IntN(2) == 0 {
			m.code.Handlers[len(m.code.Handlers)-1].Target = m.code.Handlers[0].Target
		}
		return fmt.Sprint("handlers ", m.code.Handlers)
	}
	switch h := &m.code.Handlers[m.IntN(len(m.code.Handlers))]; m.IntN(4) {
	case 0:
		h.Start = m.someOffset()
	case 1:
		h.End = m.someOffset()
	case 2:
		h.Target = m.someOffset()
	default:
		h.Catch = m.class.Pool.Text(m.constant(classfile.TagClass))
	}
	return fmt.Sprint("handlers ", m.code.Handlers)
}

func (m mutator) declaration() string {
	flag := classfile.Flags(1) << m.IntN(16)
	switch c := m.class; m.IntN(6) {
	case 0:
		c.Flags ^= flag
	case 1:
		c.Super = c.Pool.Text(m.constant(classfile.TagClass))
	case 2:
		c.Interfaces = append(c.Interfaces, c.Pool.Text(m.constant(classfile.TagClass)))
	case 3:
		if len(c.Fields) > 0 {
			pick(m.Rand, c.Fields...).Flags ^= flag
		}
	case 4:
		pick(m.Rand, c.Methods...).Flags ^= flag
	default:
		if member := c.Pool.Member(m.constant(classfile.TagMethodref)); member.Name != "" {
			pick(m.Rand, c.Methods...).Descriptor = member.Descriptor
		}
	}
	return fmt.Sprintf("a declaration (flag %#x, super %s)", flag, m.class.Super)
}

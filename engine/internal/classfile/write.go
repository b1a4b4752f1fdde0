package classfile

import (
	"encoding/binary"
	"math"

	"github.com/defensive-jvm/djvm/engine/internal/check"
)

// Write encodes the class, whether or not it would pass Check. It fails, with a
// *FormatError, only on what the format cannot express. The file's pool is c.Pool
// followed by any names that it lacks; c itself is not changed.
func (c *Class) Write() ([]byte, error) {
	w := writer{pool: c.Pool.Clone()}
	w.class(c)
	body := w.out

	w.out = binary.BigEndian.AppendUint32(nil, magic)
	w.u2(int(c.Minor), int(c.Major))
	w.bounded(w.pool.Len(), check.PoolEntry, "the size of the constant pool")
	for _, constant := range w.pool.entries {
		w.constant(constant)
	}
	if w.err != nil {
		w.err.Class = c.Name
		return nil, w.err
	}
	return append(w.out, body...), nil
}

// U2s encodes 16-bit numbers, of which most attributes are made.
func U2s(values ...int) []byte {
	w := writer{out: make([]byte, 0, 2*len(values))}
	w.u2(values...)
	return w.out
}

type writer struct {
	out  []byte
	pool *Pool
	err  *FormatError // the first
}

func (w *writer) u2(values ...int) {
	for _, v := range values {
		w.out = binary.BigEndian.AppendUint16(w.out, uint16(v))
	}
}

// bounded writes a number that might not fit its 16 bits.
func (w *writer) bounded(v int, id check.ID, what string) {
	if (v < 0 || v > math.MaxUint16) && w.err == nil {
		w.err = formatError(id, "%s is %d, but a class file holds only 0 to %d", what, v, math.MaxUint16)
	}
	w.u2(v)
}

// sized writes whatever contents writes, after its 32-bit length.
func (w *writer) sized(contents func()) {
	w.u2(0, 0)
	start := len(w.out)
	contents()
	binary.BigEndian.PutUint32(w.out[start-4:], uint32(len(w.out)-start))
}

func (w *writer) bytes(data []byte) { w.sized(func() { w.out = append(w.out, data...) }) }

func (w *writer) constant(c Constant) {
	if c.Tag == 0 {
		return
	}
	w.out = append(w.out, byte(c.Tag))
	switch c.Tag {
	case TagUtf8:
		text := encodeText(c.Text)
		w.bounded(len(text), check.TextEncoding, "the length in bytes of a string or name")
		w.out = append(w.out, text...)
	case TagInteger, TagFloat:
		w.out = binary.BigEndian.AppendUint32(w.out, uint32(c.Bits))
	case TagLong, TagDouble:
		w.out = binary.BigEndian.AppendUint64(w.out, c.Bits)
	case TagClass, TagString, TagMethodType, TagModule, TagPackage:
		w.u2(int(c.A))
	case TagMethodHandle:
		w.out = append(w.out, byte(c.A))
		w.u2(int(c.B))
	default:
		w.u2(int(c.A), int(c.B))
	}
}

func (w *writer) optionalClass(name string) int {
	if name == "" {
		return 0
	}
	return w.pool.AddClass(name)
}

func (w *writer) class(c *Class) {
	w.u2(int(c.Flags), w.pool.AddClass(c.Name), w.optionalClass(c.Super))
	w.bounded(len(c.Interfaces), check.ClassLength, "the number of interfaces")
	for _, name := range c.Interfaces {
		w.u2(w.pool.AddClass(name))
	}
	w.bounded(len(c.Fields), check.ClassLength, "the number of fields")
	for _, f := range c.Fields {
		w.u2(int(f.Flags), w.pool.AddUtf8(f.Name), w.pool.AddUtf8(f.Descriptor))
		w.attributes(nil, f.Attributes)
	}
	w.bounded(len(c.Methods), check.ClassLength, "the number of methods")
	for _, m := range c.Methods {
		if w.err != nil {
			return
		}
		w.u2(int(m.Flags), w.pool.AddUtf8(m.Name), w.pool.AddUtf8(m.Descriptor))
		w.attributes(m.Code, m.Attributes)
		w.err = w.err.in(m)
	}
	w.attributes(nil, c.Attributes)
}

// attributes writes a table, with code first if there is any.
func (w *writer) attributes(code *Code, others Attributes) {
	count := len(others)
	if code != nil {
		count++
	}
	w.bounded(count, check.BadAttribute, "the number of attributes")
	if code != nil {
		w.u2(w.pool.AddUtf8("Code"))
		w.sized(func() { w.code(code) })
	}
	for _, a := range others {
		w.u2(w.pool.AddUtf8(a.Name))
		w.bytes(a.Data)
	}
}

func (w *writer) code(code *Code) {
	if len(code.IllFormed) > 0 && w.err == nil {
		in := code.IllFormed[0]
		w.err = formatError(check.BadOperand, "the ill-formed instruction at offset %d has no encoding", in.Offset)
	}
	w.bounded(code.MaxStack, check.MethodBody, "max_stack")
	w.bounded(code.MaxLocals, check.MethodBody, "max_locals")
	w.bytes(code.Bytes)
	w.bounded(len(code.Handlers), check.HandlerRange, "the number of handlers")
	for _, h := range code.Handlers {
		for _, offset := range []int{h.Start, h.End, h.Target} {
			w.bounded(offset, check.HandlerRange, "an offset in the exception table")
		}
		w.u2(w.optionalClass(h.Catch))
	}
	w.attributes(nil, code.Attributes)
}

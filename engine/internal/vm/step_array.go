package vm

import (
	"fmt"
	"math"

	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// elementKind is the kind that an array load or store works on. That of baload and bastore stands for boolean too.
func elementKind(op opcode.Op) Kind {
	if op >= opcode.Iastore {
		op -= opcode.Iastore - opcode.Iaload
	}
	return Kind("IJFDLBCS"[op-opcode.Iaload])
}

func holdsKind(array *Class, kind Kind) bool {
	return array.Element != nil && (array.Element.Kind == kind || array.Element.Kind == KindBoolean && kind == KindByte)
}

// element checks the array that is nth from the top, and the index above it.
func (s *step) element(n int, kind Kind) (array Ref, index int, err error) {
	array, index = s.word(n).Ref(), int(s.value(n-1).Int())
	if array == Null {
		return 0, 0, s.nullPointer()
	}
	if !holdsKind(s.m.ClassOf(array), kind) {
		return 0, 0, s.wrongArray(n, kind)
	}
	if length := s.m.Length(array); index < 0 || index >= length {
		return 0, 0, exception(arrayIndexOutOfBoundsException, fmt.Sprintf("Index %d out of bounds for length %d", index, length))
	}
	return array, index, nil
}

func (s *step) loadElement() error {
	kind := elementKind(s.in.Op)
	array, index, err := s.element(2, kind)
	if err != nil {
		return err
	}
	return s.replace(2, kind, s.m.Element(array, index))
}

func (s *step) storeElement() error {
	kind := elementKind(s.in.Op)
	pops, v := 2+kind.Words(), s.value(kind.Words())
	if err := s.checkInitialised(1, s.uninitialisedUse); err != nil {
		return err
	}
	array, index, err := s.element(pops, kind)
	if err != nil {
		return err
	}
	if kind == KindRef && v.Ref() != Null {
		if class := s.m.ClassOf(v.Ref()); !class.Is(s.m.ClassOf(array).Element) {
			return exception(arrayStoreException, class.JavaName())
		}
	}
	if err := s.replace(pops, KindVoid, 0); err != nil {
		return err
	}
	s.m.SetElement(array, index, v)
	return nil
}

func (s *step) arrayLength() error {
	array := s.word(1).Ref()
	if array == Null {
		return s.nullPointer()
	}
	if s.m.ClassOf(array).Element == nil {
		return s.wrongArray(1, KindVoid)
	}
	return s.replace(1, KindInt, Value(s.m.Length(array)))
}

// arrayClass resolves the class of the array that an instruction makes.
func (m *Machine) arrayClass(from *Class, in *opcode.Instruction) (*Class, error) {
	if in.Op == opcode.Newarray {
		return m.ArrayOf(m.Primitive(newarrayKind(in))), nil
	}
	class, err := m.linkClass(from, in.Index)
	if err == nil && in.Op == opcode.Anewarray {
		class = m.ArrayOf(class)
	}
	return class, err
}

func newarrayKind(in *opcode.Instruction) Kind {
	_, descriptor := opcode.ArrayType(in.Value)
	return Kind(descriptor[0])
}

// longestArray is HotSpot's limit.
const longestArray = math.MaxInt32 - 2

func (s *step) newArray() error {
	dimensions := 1
	if s.in.Op == opcode.Multianewarray {
		dimensions = int(s.in.Value)
		if err := s.checkOperands(repeatKind(KindInt, dimensions)); err != nil {
			return err
		}
	}
	class, err := s.m.arrayClass(s.class(), s.in)
	if err != nil {
		return err
	}
	lengths := s.t.words[s.f.sp-dimensions : s.f.sp]
	for _, w := range lengths {
		if length := w.Value().Int(); length < 0 {
			return exception(negativeArraySizeException, fmt.Sprint(length))
		}
	}
	if err := s.checkEffect(dimensions, 1); err != nil {
		return err
	}
	if lengths[0].Bits() > longestArray {
		return exception(outOfMemoryError, "Requested array size exceeds VM limit")
	}
	if !s.m.makeRoom(uint64(min(nestedCells(class, lengths), math.MaxUint32))) {
		return outOfMemory()
	}
	s.advance(dimensions, KindRef, RefValue(s.m.newNestedArray(class, lengths)))
	return nil
}

// nestedCells is the size of an array with those inside it, which may be past any integer.
func nestedCells(class *Class, lengths []Word) float64 {
	length := lengths[0].Bits()
	cells := float64(class.arrayCells(length))
	if len(lengths) > 1 && length > 0 {
		cells += float64(length) * (nestedCells(class.Element, lengths[1:]) + entrySize/cellSize)
	}
	return cells
}

func (m *Machine) newNestedArray(class *Class, lengths []Word) Ref {
	length := int(lengths[0].Bits())
	array := m.NewArray(class, length)
	if len(lengths) > 1 {
		for i := range length {
			m.SetElement(array, i, RefValue(m.newNestedArray(class.Element, lengths[1:])))
		}
	}
	return array
}

package jdk

import (
	"bytes"
	"math"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// An intrinsic stands in for one of the JDK's hot loops, with the same result.
// It leaves to the bytecode any arguments for which that would throw, so that
// messages and stack traces stay the JDK's own.

func (l *library) addIntrinsics() {
	l.add("java/lang/StringLatin1", natives{
		"equals([B[B)Z": equalBytes, "compareTo([B[B)I": compareLatin1,
		"hashCode([B)I": hashAll[byte](0), "inflate([BI[CII)V": copyChars[byte, uint16](math.MaxUint8, true),
		"indexOfChar([BIII)I": indexOfByte, "indexOf([BI[BII)I": indexOfBytes,
	})
	l.add("java/lang/StringUTF16", natives{
		"hashCode([B)I": hashAll[uint16](0), "compress([CI[BII)I": copyChars[uint16, byte](math.MaxUint8, true),
	})
	l.add("java/lang/StringCoding", natives{
		"hasNegatives([BII)Z":            scanASCII(func(count, all int) vm.Action { return vm.ReturnBool(count < all) }),
		"countPositives([BII)I":          scanASCII(func(count, _ int) vm.Action { return vm.ReturnInt(int32(count)) }),
		"implEncodeAsciiArray([CI[BII)I": copyChars[uint16, byte](math.MaxInt8, false),
	})
	l.add("java/util/Arrays", natives{
		"fill([BB)V": fillAll[byte], "fill([ZZ)V": fillAll[byte], "fill([CC)V": fillAll[uint16],
		"fill([II)V": fillAll[uint32], "fill([JJ)V": fillAll[uint64], "fill([DD)V": fillAll[uint64],
		"hashCode([B)I": hashAll[int8](1), "hashCode([C)I": hashAll[uint16](1), "hashCode([I)I": hashAll[int32](1),
	})
	l.add("jdk/internal/util/ArraysSupport", natives{
		"vectorizedMismatch(Ljava/lang/Object;JLjava/lang/Object;JII)I": l.mismatch,
		"hashCode(I[BII)I": hashSection[int8], "unsignedHashCode(I[BII)I": hashSection[byte],
	})
	l.add("java/math/BigInteger", natives{"implMulAdd([I[IIII)I": multiplyAdd, "implMultiplyToLen([II[II[I)[I": multiplyMagnitudes})
}

func equalBytes(c *vm.Call) vm.Action {
	if c.Ref(0) == vm.Null || c.Ref(1) == vm.Null {
		return c.Original()
	}
	return vm.ReturnBool(bytes.Equal(vm.Elements[byte](c.Machine, c.Ref(0)), vm.Elements[byte](c.Machine, c.Ref(1))))
}

// commonPrefix counts the bytes that a and b start with alike.
func commonPrefix(a, b []byte) int {
	n := min(len(a), len(b))
	for i := range n {
		if a[i] != b[i] {
			return i
		}
	}
	return n
}

func compareLatin1(c *vm.Call) vm.Action {
	if c.Ref(0) == vm.Null || c.Ref(1) == vm.Null {
		return c.Original()
	}
	a, b := vm.Elements[byte](c.Machine, c.Ref(0)), vm.Elements[byte](c.Machine, c.Ref(1))
	if at := commonPrefix(a, b); at < len(a) && at < len(b) {
		return vm.ReturnInt(int32(a[at]) - int32(b[at]))
	}
	return vm.ReturnInt(int32(len(a) - len(b)))
}

// mismatch gives the index of the first element that differs, or else the
// complement of how many it has left unchecked, which is none.
func (l *library) mismatch(c *vm.Call) vm.Action {
	shift := c.Int(5) & 3
	size := int64(c.Int(4)) << shift
	a, okA := l.rawBytes(c.Machine, c.Ref(0), c.Long(1), size, false)
	b, okB := l.rawBytes(c.Machine, c.Ref(2), c.Long(3), size, false)
	switch {
	case !okA || !okB:
		return c.Original()
	case bytes.Equal(a, b):
		return vm.ReturnInt(^0)
	default:
		return vm.ReturnInt(int32(commonPrefix(a, b) >> shift))
	}
}

type hashed interface{ int8 | byte | uint16 | int32 }

func hash[T hashed](sum int32, items []T) vm.Action {
	for _, item := range items {
		sum = 31*sum + int32(item)
	}
	return vm.ReturnInt(sum)
}

func hashAll[T hashed](start int32) vm.Native {
	return func(c *vm.Call) vm.Action {
		if c.Ref(0) == vm.Null {
			return c.Original()
		}
		return hash(start, vm.Elements[T](c.Machine, c.Ref(0)))
	}
}

func hashSection[T hashed](c *vm.Call) vm.Action {
	items, ok := section[T](c.Machine, c.Ref(1), c.Int(2), c.Int(3))
	if !ok {
		return c.Original()
	}
	return hash(c.Int(0), items)
}

// copyChars copies characters up to the first above a limit, and counts them.
// If it must copy them all, it leaves such a character to the bytecode.
func copyChars[From, To byte | uint16](limit From, all bool) vm.Native {
	return func(c *vm.Call) vm.Action {
		from, okFrom := section[From](c.Machine, c.Ref(0), c.Int(1), c.Int(4))
		to, okTo := section[To](c.Machine, c.Ref(2), c.Int(3), c.Int(4))
		count := 0
		for count < len(from) && from[count] <= limit {
			count++
		}
		if !okFrom || !okTo || all && count < len(from) {
			return c.Original()
		}
		convert(to, from[:count])
		return vm.ReturnInt(int32(count))
	}
}

func scanASCII(result func(count, all int) vm.Action) vm.Native {
	return func(c *vm.Call) vm.Action {
		text, ok := section[int8](c.Machine, c.Ref(0), c.Int(1), c.Int(2))
		if !ok {
			return c.Original()
		}
		count := 0
		for count < len(text) && text[count] >= 0 {
			count++
		}
		return result(count, len(text))
	}
}

func foundAt(index int, from int32) vm.Action {
	if index < 0 {
		return vm.ReturnInt(-1)
	}
	return vm.ReturnInt(from + int32(index))
}

func indexOfByte(c *vm.Call) vm.Action {
	text, ok := section[byte](c.Machine, c.Ref(0), c.Int(2), c.Int(3)-c.Int(2))
	if !ok {
		return c.Original()
	}
	return foundAt(bytes.IndexByte(text, byte(c.Int(1))), c.Int(2))
}

func indexOfBytes(c *vm.Call) vm.Action {
	text, okText := section[byte](c.Machine, c.Ref(0), c.Int(4), c.Int(1)-c.Int(4))
	sought, okSought := section[byte](c.Machine, c.Ref(2), 0, c.Int(3))
	if !okText || !okSought || len(sought) == 0 {
		return c.Original()
	}
	return foundAt(bytes.Index(text, sought), c.Int(4))
}

func fillAll[T byte | uint16 | uint32 | uint64](c *vm.Call) vm.Action {
	if c.Ref(0) == vm.Null {
		return c.Original()
	}
	fill(vm.Elements[T](c.Machine, c.Ref(0)), T(c.ClassOf(c.Ref(0)).Element.Kind.Narrow(c.Args[1])))
	return vm.Done()
}

// addProduct adds a magnitude times a digit to one of the same length, and
// returns the carry. As in BigInteger, the most significant digit comes first.
func addProduct(sum, magnitude []uint32, digit uint32) uint32 {
	var carry uint64
	for i, d := range slices.Backward(magnitude) {
		carry += uint64(d)*uint64(digit) + uint64(sum[i])
		sum[i] = uint32(carry)
		carry >>= 32
	}
	return uint32(carry)
}

func multiplyAdd(c *vm.Call) vm.Action {
	fromEnd, length := c.Int(2), c.Int(3)
	sum, okSum := section[uint32](c.Machine, c.Ref(0), int32(c.Length(c.Ref(0)))-fromEnd-length, length)
	magnitude, ok := section[uint32](c.Machine, c.Ref(1), 0, length)
	if !okSum || !ok {
		return c.Original()
	}
	return vm.ReturnInt(int32(addProduct(sum, magnitude, uint32(c.Int(4)))))
}

func multiplyMagnitudes(c *vm.Call) vm.Action {
	result, length := c.Ref(4), int(c.Int(1))+int(c.Int(3))
	x, okX := section[uint32](c.Machine, c.Ref(0), 0, c.Int(1))
	y, okY := section[uint32](c.Machine, c.Ref(2), 0, c.Int(3))
	if !okX || !okY || len(x) == 0 || result == c.Ref(0) || result == c.Ref(2) {
		return c.Original()
	}
	product := make([]uint32, length)
	for i, digit := range slices.Backward(x) {
		product[i] = addProduct(product[i+1:], y, digit)
	}
	if c.Length(result) < length {
		return vm.ReturnRef(newPrimitiveArray(c.Machine, vm.KindInt, product))
	}
	copy(vm.Elements[uint32](c.Machine, result), product)
	return vm.ReturnRef(result)
}

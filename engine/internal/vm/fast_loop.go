package vm

import (
	"math"
	"math/bits"
	"unsafe"
)

// loop runs the ops that follow o, and returns the first that it cannot finish.
// It calls nothing, so that Go keeps its variables in registers.
//
//nolint:gocritic // x != x tests for NaN
func (r *fastRun) loop(o *op) *op {
	fp, top, budget := r.fp, r.top, r.budget
	objects, cells, last := r.objects, r.cells, r.last
	var callee *op
	for o = o.plus(1); ; o = o.plus(1) {
		switch o.code {
		case opMove:
			*raw(fp, o.a) = *raw(fp, o.b)
		case opMoveK:
			*raw(fp, o.a) = uint64(o.k)
		case opMoveTwo:
			*raw(fp, o.a) = *raw(fp, o.b)
			*raw(fp, o.c) = *raw(fp, o.d)
		case opBox:
			*raw(fp, o.a) = uint64(o.k) | uint64(u32(fp, o.a))
		case opBoxPair:
			v := *raw(fp, o.a)
			*raw(fp, o.a), *raw(fp, o.a+slotBytes) = uint64(o.k)|v>>32, uint64(o.k)+1<<32|uint64(uint32(v))
		case opUnbox:
			if (*raw(fp, o.a)^uint64(o.k))>>32 != 0 {
				goto stop
			}
		case opUnboxPair:
			high, low := *raw(fp, o.a)^uint64(o.k), *raw(fp, o.a+slotBytes)^(uint64(o.k)+1<<32)
			if (high|low)>>32 != 0 {
				goto stop
			}
			*raw(fp, o.a) = high<<32 | low

		case opAddI:
			setI(fp, o.a, i32(fp, o.b)+i32(fp, o.c))
		case opAddIK:
			setI(fp, o.a, i32(fp, o.b)+int32(o.k))
		case opSubI:
			setI(fp, o.a, i32(fp, o.b)-i32(fp, o.c))
		case opSubKI:
			setI(fp, o.a, int32(o.k)-i32(fp, o.b))
		case opMulI:
			setI(fp, o.a, i32(fp, o.b)*i32(fp, o.c))
		case opMulIK:
			setI(fp, o.a, i32(fp, o.b)*int32(o.k))
		case opDivI:
			divisor := i32(fp, o.c)
			if divisor == 0 {
				goto stop
			}
			setI(fp, o.a, i32(fp, o.b)/divisor)
		case opDivIK: // k is from reciprocal, and c is the divisor
			n := i32(fp, o.b)
			setI(fp, o.a, int32(int64(n)*int64(o.k)>>(o.d&63))-n>>31)
		case opRemI:
			divisor := i32(fp, o.c)
			if divisor == 0 {
				goto stop
			}
			setI(fp, o.a, i32(fp, o.b)%divisor)
		case opRemIK:
			n := i32(fp, o.b)
			setI(fp, o.a, n-(int32(int64(n)*int64(o.k)>>(o.d&63))-n>>31)*int32(o.c))
		case opShlI:
			setI(fp, o.a, i32(fp, o.b)<<(u32(fp, o.c)&31))
		case opShlIK:
			setI(fp, o.a, i32(fp, o.b)<<(o.k&31))
		case opShrI:
			setI(fp, o.a, i32(fp, o.b)>>(u32(fp, o.c)&31))
		case opShrIK:
			setI(fp, o.a, i32(fp, o.b)>>(o.k&31))
		case opUshrI:
			*raw(fp, o.a) = uint64(u32(fp, o.b) >> (u32(fp, o.c) & 31))
		case opUshrIK:
			*raw(fp, o.a) = uint64(u32(fp, o.b) >> (o.k & 31))
		case opAnd:
			*raw(fp, o.a) = *raw(fp, o.b) & *raw(fp, o.c)
		case opAndK:
			*raw(fp, o.a) = *raw(fp, o.b) & uint64(o.k)
		case opOr:
			*raw(fp, o.a) = *raw(fp, o.b) | *raw(fp, o.c)
		case opOrK:
			*raw(fp, o.a) = *raw(fp, o.b) | uint64(o.k)
		case opXor:
			*raw(fp, o.a) = *raw(fp, o.b) ^ *raw(fp, o.c)
		case opXorK:
			*raw(fp, o.a) = *raw(fp, o.b) ^ uint64(o.k)
		case opAddL:
			*raw(fp, o.a) = *raw(fp, o.b) + *raw(fp, o.c)
		case opAddLK:
			*raw(fp, o.a) = *raw(fp, o.b) + uint64(o.k)
		case opSubL:
			*raw(fp, o.a) = *raw(fp, o.b) - *raw(fp, o.c)
		case opSubKL:
			*raw(fp, o.a) = uint64(o.k) - *raw(fp, o.b)
		case opMulL:
			*raw(fp, o.a) = *raw(fp, o.b) * *raw(fp, o.c)
		case opMulLK:
			*raw(fp, o.a) = *raw(fp, o.b) * uint64(o.k)
		case opDivL, opDivLK:
			divisor := int64(o.k)
			if o.code == opDivL {
				divisor = i64(fp, o.c)
			}
			if divisor == 0 {
				goto stop
			}
			*raw(fp, o.a) = uint64(i64(fp, o.b) / divisor)
		case opRemL, opRemLK:
			divisor := int64(o.k)
			if o.code == opRemL {
				divisor = i64(fp, o.c)
			}
			if divisor == 0 {
				goto stop
			}
			*raw(fp, o.a) = uint64(i64(fp, o.b) % divisor)
		case opShlL:
			*raw(fp, o.a) = *raw(fp, o.b) << (u32(fp, o.c) & 63)
		case opShlLK:
			*raw(fp, o.a) = *raw(fp, o.b) << (o.k & 63)
		case opShrL:
			*raw(fp, o.a) = uint64(i64(fp, o.b) >> (u32(fp, o.c) & 63))
		case opShrLK:
			*raw(fp, o.a) = uint64(i64(fp, o.b) >> (o.k & 63))
		case opUshrL:
			*raw(fp, o.a) = *raw(fp, o.b) >> (u32(fp, o.c) & 63)
		case opUshrLK:
			*raw(fp, o.a) = *raw(fp, o.b) >> (o.k & 63)

		// Which NaN a sum or product gives is left to floatResult.
		case opAddF:
			x := f32(u32(fp, o.b)) + f32(u32(fp, o.c))
			if x != x {
				goto stop
			}
			*raw(fp, o.a) = f32Bits(x)
		case opMulF:
			x := f32(u32(fp, o.b)) * f32(u32(fp, o.c))
			if x != x {
				goto stop
			}
			*raw(fp, o.a) = f32Bits(x)
		case opSubF:
			*raw(fp, o.a) = f32Bits(f32(u32(fp, o.b)) - f32(u32(fp, o.c)))
		case opDivF:
			*raw(fp, o.a) = f32Bits(f32(u32(fp, o.b)) / f32(u32(fp, o.c)))
		case opAddD:
			if last = *f64(fp, o.b) + *f64(fp, o.c); last != last {
				goto stop
			}
			*f64(fp, o.a) = last
		case opAddDK:
			last = *f64(fp, o.b) + o.double()
			*f64(fp, o.a) = last
		case opSubD:
			last = *f64(fp, o.b) - *f64(fp, o.c)
			*f64(fp, o.a) = last
		case opSubKD:
			last = o.double() - *f64(fp, o.b)
			*f64(fp, o.a) = last
		case opSubDK:
			last = *f64(fp, o.b) - o.double()
			*f64(fp, o.a) = last
		case opMulD:
			if last = *f64(fp, o.b) * *f64(fp, o.c); last != last {
				goto stop
			}
			*f64(fp, o.a) = last
		case opMulDK:
			last = *f64(fp, o.b) * o.double()
			*f64(fp, o.a) = last
		case opDivD:
			last = *f64(fp, o.b) / *f64(fp, o.c)
			*f64(fp, o.a) = last
		case opDivDK:
			last = *f64(fp, o.b) / o.double()
			*f64(fp, o.a) = last
		case opDivKD:
			last = o.double() / *f64(fp, o.b)
			*f64(fp, o.a) = last
		case opSqrt:
			last = math.Sqrt(*f64(fp, o.b))
			*f64(fp, o.a) = last
		case opAddLast:
			if last = last + *f64(fp, o.d); last != last {
				goto stop
			}
			*f64(fp, o.a) = last
		case opAddLastK:
			last = last + o.double()
			*f64(fp, o.a) = last
		case opMulLast:
			if last = last * *f64(fp, o.d); last != last {
				goto stop
			}
			*f64(fp, o.a) = last
		case opMulLastK:
			last = last * o.double()
			*f64(fp, o.a) = last
		case opSubFromLast:
			last = last - *f64(fp, o.d)
			*f64(fp, o.a) = last
		case opSubLast:
			last = *f64(fp, o.d) - last
			*f64(fp, o.a) = last
		case opDivLastBy:
			last = last / *f64(fp, o.d)
			*f64(fp, o.a) = last
		case opDivByLast:
			last = *f64(fp, o.d) / last
			*f64(fp, o.a) = last
		case opSqrtLast:
			last = math.Sqrt(last)
			*f64(fp, o.a) = last

		case opI2L:
			*raw(fp, o.a) = uint64(i32(fp, o.b))
		case opI2F:
			*raw(fp, o.a) = f32Bits(float32(i32(fp, o.b)))
		case opI2D:
			*f64(fp, o.a) = float64(i32(fp, o.b))
		case opL2F:
			*raw(fp, o.a) = f32Bits(float32(i64(fp, o.b)))
		case opL2D:
			*f64(fp, o.a) = float64(i64(fp, o.b))
		case opF2D:
			*f64(fp, o.a) = float64(f32(u32(fp, o.b)))
		case opD2F:
			*raw(fp, o.a) = f32Bits(float32(*f64(fp, o.b)))
		case opD2I:
			x := *f64(fp, o.b)
			if !(x > math.MinInt32 && x < math.MaxInt32) {
				goto stop
			}
			setI(fp, o.a, int32(x))
		case opD2L:
			x := *f64(fp, o.b)
			if !(x > math.MinInt64 && x < math.MaxInt64) {
				goto stop
			}
			*raw(fp, o.a) = uint64(int64(x))
		case opF2I:
			x := f32(u32(fp, o.b))
			if !(x > math.MinInt32 && x < math.MaxInt32) {
				goto stop
			}
			setI(fp, o.a, int32(x))
		case opI2B:
			setI(fp, o.a, int32(int8(u32(fp, o.b))))
		case opI2S:
			setI(fp, o.a, int32(int16(u32(fp, o.b))))
		case opCmpL:
			x, y, order := i64(fp, o.b), i64(fp, o.c), int32(0)
			if x > y {
				order = 1
			}
			if x < y {
				order = -1
			}
			setI(fp, o.a, order)
		case opCmpF, opCmpD:
			x, y := *f64(fp, o.b), *f64(fp, o.c)
			if o.code == opCmpF {
				x, y = float64(f32(u32(fp, o.b))), float64(f32(u32(fp, o.c)))
			}
			switch {
			case x < y:
				setI(fp, o.a, -1)
			case x > y:
				setI(fp, o.a, 1)
			case x == y:
				setI(fp, o.a, 0)
			default:
				*raw(fp, o.a) = uint64(o.k)
			}

		case opJump:
			goto jump
		case opIfEqI:
			if i32(fp, o.b) == i32(fp, o.c) {
				goto jump
			}
		case opIfNeI:
			if i32(fp, o.b) != i32(fp, o.c) {
				goto jump
			}
		case opIfLtI:
			if i32(fp, o.b) < i32(fp, o.c) {
				goto jump
			}
		case opIfLeI:
			if i32(fp, o.b) <= i32(fp, o.c) {
				goto jump
			}
		case opIfEqIK:
			if i32(fp, o.b) == int32(o.k) {
				goto jump
			}
		case opIfNeIK:
			if i32(fp, o.b) != int32(o.k) {
				goto jump
			}
		case opIfLtIK:
			if int64(i32(fp, o.b)) < int64(o.k) {
				goto jump
			}
		case opIfGtIK:
			if int64(i32(fp, o.b)) > int64(o.k) {
				goto jump
			}
		case opStepIfLtI:
			n := i32(fp, o.b) + int32(o.a)
			if setI(fp, o.b, n); n < i32(fp, o.c) {
				goto jump
			}
		case opStepIfLeI:
			n := i32(fp, o.b) + int32(o.a)
			if setI(fp, o.b, n); n <= i32(fp, o.c) {
				goto jump
			}
		case opStepIfLtIK:
			n := i32(fp, o.b) + int32(o.a)
			if setI(fp, o.b, n); int64(n) < int64(o.k) {
				goto jump
			}
		case opStepIfGtIK:
			n := i32(fp, o.b) + int32(o.a)
			if setI(fp, o.b, n); int64(n) > int64(o.k) {
				goto jump
			}
		case opIfEqL:
			if i64(fp, o.b) == i64(fp, o.c) {
				goto jump
			}
		case opIfNeL:
			if i64(fp, o.b) != i64(fp, o.c) {
				goto jump
			}
		case opIfLtL:
			if i64(fp, o.b) < i64(fp, o.c) {
				goto jump
			}
		case opIfLeL:
			if i64(fp, o.b) <= i64(fp, o.c) {
				goto jump
			}
		case opIfEqLK:
			if i64(fp, o.b) == int64(o.k) {
				goto jump
			}
		case opIfNeLK:
			if i64(fp, o.b) != int64(o.k) {
				goto jump
			}
		case opIfLtLK:
			if i64(fp, o.b) < int64(o.k) {
				goto jump
			}
		case opIfLeLK:
			if i64(fp, o.b) <= int64(o.k) {
				goto jump
			}
		case opIfGtLK:
			if i64(fp, o.b) > int64(o.k) {
				goto jump
			}
		case opIfGeLK:
			if i64(fp, o.b) >= int64(o.k) {
				goto jump
			}
		case opIfEqD:
			if *f64(fp, o.b) == *f64(fp, o.c) {
				goto jump
			}
		case opIfNeD:
			if *f64(fp, o.b) != *f64(fp, o.c) {
				goto jump
			}
		case opIfLtD:
			if *f64(fp, o.b) < *f64(fp, o.c) {
				goto jump
			}
		case opIfLeD:
			if *f64(fp, o.b) <= *f64(fp, o.c) {
				goto jump
			}
		case opUnlessLtD:
			if !(*f64(fp, o.b) < *f64(fp, o.c)) {
				goto jump
			}
		case opUnlessLeD:
			if !(*f64(fp, o.b) <= *f64(fp, o.c)) {
				goto jump
			}
		case opTable:
			o = o.plus(1 + uintptr(min(u32(fp, o.b)-uint32(o.k), o.c)))
			goto jump
		case opLookup:
			key, fallback := int64(i32(fp, o.b)), o.plus(1+uintptr(o.c))
			count := uintptr(o.c)
			for o = o.plus(1); count > 1; count -= count / 2 {
				if middle := o.plus(count / 2); int64(middle.k) <= key {
					o = middle
				}
			}
			if int64(o.k) != key {
				o = fallback
			}
			goto jump

		case opGet32:
			ref := u32(fp, o.b)
			if ref == 0 {
				goto stop
			}
			*raw(fp, o.a) = uint64(*(*uint32)(entry(objects, ref).byteAt(cells, uintptr(o.c))))
		case opGet64:
			ref := u32(fp, o.b)
			if ref == 0 {
				goto stop
			}
			*raw(fp, o.a) = *(*uint64)(entry(objects, ref).byteAt(cells, uintptr(o.c)))
		case opPut32:
			ref := u32(fp, o.b)
			if ref == 0 {
				goto stop
			}
			*(*uint32)(entry(objects, ref).byteAt(cells, uintptr(o.c))) = u32(fp, o.a)
		case opPut64:
			ref := u32(fp, o.b)
			if ref == 0 {
				goto stop
			}
			*(*uint64)(entry(objects, ref).byteAt(cells, uintptr(o.c))) = *raw(fp, o.a)
		case opGetStatic32:
			*raw(fp, o.a) = uint64(*(*uint32)(entry(objects, uint32(o.k)).byteAt(cells, uintptr(o.c))))
		case opGetStatic64:
			*raw(fp, o.a) = *(*uint64)(entry(objects, uint32(o.k)).byteAt(cells, uintptr(o.c)))
		case opPutStatic32:
			*(*uint32)(entry(objects, uint32(o.k)).byteAt(cells, uintptr(o.c))) = u32(fp, o.a)
		case opPutStatic64:
			*(*uint64)(entry(objects, uint32(o.k)).byteAt(cells, uintptr(o.c))) = *raw(fp, o.a)
		case opLength:
			ref := u32(fp, o.b)
			if ref == 0 {
				goto stop
			}
			*raw(fp, o.a) = uint64(entry(objects, ref).length)

		// The entry of null has length 0, so the test of the index covers it.
		case opLoad8:
			array, i := entry(objects, u32(fp, o.b)), u32(fp, o.c)+o.d
			if i >= array.length {
				goto stop
			}
			setI(fp, o.a, int32(*(*int8)(array.byteAt(cells, uintptr(i)))))
		case opLoadChar:
			array, i := entry(objects, u32(fp, o.b)), u32(fp, o.c)+o.d
			if i >= array.length {
				goto stop
			}
			*raw(fp, o.a) = uint64(*(*uint16)(array.byteAt(cells, uintptr(i)*2)))
		case opLoadShort:
			array, i := entry(objects, u32(fp, o.b)), u32(fp, o.c)+o.d
			if i >= array.length {
				goto stop
			}
			setI(fp, o.a, int32(*(*int16)(array.byteAt(cells, uintptr(i)*2))))
		case opLoad32:
			array, i := entry(objects, u32(fp, o.b)), u32(fp, o.c)+o.d
			if i >= array.length {
				goto stop
			}
			*raw(fp, o.a) = uint64(*(*uint32)(array.byteAt(cells, uintptr(i)*4)))
		case opLoad64:
			array, i := entry(objects, u32(fp, o.b)), u32(fp, o.c)+o.d
			if i >= array.length {
				goto stop
			}
			*raw(fp, o.a) = *(*uint64)(array.byteAt(cells, uintptr(i)*8))
		case opStore8:
			array, i := entry(objects, u32(fp, o.b)), u32(fp, o.c)+o.d
			if i >= array.length {
				goto stop
			}
			*(*uint8)(array.byteAt(cells, uintptr(i))) = uint8(u32(fp, o.a))
		case opStore8K:
			array, i := entry(objects, u32(fp, o.b)), u32(fp, o.c)+o.d
			if i >= array.length {
				goto stop
			}
			*(*uint8)(array.byteAt(cells, uintptr(i))) = uint8(o.k)
		case opStore16:
			array, i := entry(objects, u32(fp, o.b)), u32(fp, o.c)+o.d
			if i >= array.length {
				goto stop
			}
			*(*uint16)(array.byteAt(cells, uintptr(i)*2)) = uint16(u32(fp, o.a))
		case opStore32:
			array, i := entry(objects, u32(fp, o.b)), u32(fp, o.c)+o.d
			if i >= array.length {
				goto stop
			}
			*(*uint32)(array.byteAt(cells, uintptr(i)*4)) = u32(fp, o.a)
		case opStore32K:
			array, i := entry(objects, u32(fp, o.b)), u32(fp, o.c)+o.d
			if i >= array.length {
				goto stop
			}
			*(*uint32)(array.byteAt(cells, uintptr(i)*4)) = uint32(o.k)
		case opStore64:
			array, i := entry(objects, u32(fp, o.b)), u32(fp, o.c)+o.d
			if i >= array.length {
				goto stop
			}
			*(*uint64)(array.byteAt(cells, uintptr(i)*8)) = *raw(fp, o.a)
		case opStoreRef:
			array, i, v := entry(objects, u32(fp, o.b)), u32(fp, o.c)+o.d, u32(fp, o.a)
			if i >= array.length {
				goto stop
			}
			if class := entry(objects, v).class; v != 0 && r.cache[(uint32(o.k)+class+array.class*8)%cacheSize].key != uint64(array.class)<<32|uint64(class) {
				goto stop
			}
			*(*uint32)(array.byteAt(cells, uintptr(i)*4)) = v
		case opGuard:
			if class := entry(objects, u32(fp, o.b)).class; class != 0 && r.cache[(o.d+class)%cacheSize].key != uint64(o.k)|uint64(class) {
				goto stop
			}
		case opInstanceOf:
			class := entry(objects, u32(fp, o.b)).class
			line := &r.cache[(o.d+class)%cacheSize]
			if line.key != uint64(o.k)|uint64(class) {
				goto stop
			}
			is := uint64(0)
			if line.target != nil {
				is = 1
			}
			*raw(fp, o.a) = is
		case opNew, opNewArray:
			length, size := uint32(0), uint64(o.c)
			if o.code == opNewArray {
				length = u32(fp, o.b)
				size = max((uint64(length)<<(size&3)+cellSize-1)/cellSize, 1)
			}
			h := r.heap
			if h.free == 0 || h.top+size > r.cellsEnd || length > longestArray {
				goto stop
			}
			ref := h.group*groupSize + uint64(bits.TrailingZeros64(h.free))
			*entry(objects, uint32(ref)) = object{class: uint32(o.k), length: length, at: uint32(h.top)}
			h.free &= h.free - 1
			h.top += size
			*raw(fp, o.a) = ref

		case opCall:
			callee = o.target
			goto call
		case opCallInstance:
			if u32(fp, o.a) == 0 {
				goto stop
			}
			callee = o.target
			goto call
		case opCallVirtual:
			class := entry(objects, u32(fp, o.a)).class
			line := &r.cache[(o.d+class)%cacheSize]
			if line.key != uint64(o.k)|uint64(class) {
				goto stop
			}
			callee = line.target
			goto call
		case opReturn, opReturnK:
			caller := (*frame)(unsafe.Add(unsafe.Pointer(top), -int(unsafe.Sizeof(frame{}))))
			await := caller.paused
			if await == nil || budget < int64(await.cost) {
				goto stop
			}
			result := uint64(o.k)
			if o.code == opReturn {
				result = *raw(fp, o.b)
			}
			o, top, budget = await, caller, budget-int64(await.cost)
			fp = unsafe.Add(fp, -int(o.b))
			*raw(fp, o.a) = result
			continue
		default:
			goto stop
		}
		continue

	jump:
		if budget < int64(o.cost) {
			goto stop
		}
		budget -= int64(o.cost)
		o = o.target
		continue

	call:
		if budget < int64(callee.cost) || top == r.lastFrame || uintptr(fp)+uintptr(o.a)+uintptr(callee.a) > r.wordsEnd {
			goto stop
		}
		fp = unsafe.Add(fp, o.a)
		top.paused = o.plus(1)
		top = (*frame)(unsafe.Add(unsafe.Pointer(top), unsafe.Sizeof(frame{})))
		top.method, top.this = callee.point.method, Ref(u32(fp, 0)&callee.b)
		top.base, top.entered = int((uintptr(fp)-uintptr(r.words))/slotBytes), r.horizon-budget-1
		budget -= int64(callee.cost)
		o = callee
	}
stop:
	r.fp, r.top, r.budget = fp, top, budget
	return o
}

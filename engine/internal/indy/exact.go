package indy

import (
	"math"

	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// roundTrips lists the instructions that take a long or a double to another type and back.
var roundTrips = map[string][]opcode.Op{
	"JB": {opcode.L2i, opcode.I2b, opcode.I2l}, "DB": {opcode.D2i, opcode.I2b, opcode.I2d},
	"JC": {opcode.L2i, opcode.I2c, opcode.I2l}, "DC": {opcode.D2i, opcode.I2c, opcode.I2d},
	"JS": {opcode.L2i, opcode.I2s, opcode.I2l}, "DS": {opcode.D2i, opcode.I2s, opcode.I2d},
	"JI": {opcode.L2i, opcode.I2l}, "DI": {opcode.D2i, opcode.I2d},
	"JF": {opcode.L2f, opcode.F2l}, "DF": {opcode.D2f, opcode.F2d},
	"JD": {opcode.L2d, opcode.D2l}, "DJ": {opcode.D2l, opcode.L2d},
}

// unlessPrimitive matches a selector that a primitive type holds without loss (JLS 5.7.1).
func (w *switchWriter) unlessPrimitive(goal primitive) []jump {
	source, ok := primitiveOf(w.selector)
	switch {
	case source == goal:
		return nil
	case !ok || source.descriptor == "Z" || goal.descriptor == "Z":
		return []jump{w.unlessInstance(goal.box)}
	}
	widest := "J"
	if source.descriptor == "F" || source.descriptor == "D" {
		widest = "D"
	}
	push := func() {
		w.load(w.selector, 0)
		w.convert(w.selector, widest)
	}
	route := widest + goal.descriptor
	push()
	push()
	w.emit(roundTrips[route]...)
	misses := []jump{w.branchIfDifferent(widest)}
	if route == "JF" || route == "JD" || route == "DJ" {
		// 2^63 and the largest long turn into each other, yet are not equal.
		if push(); widest == "D" {
			w.emit(opcode.D2l)
		}
		w.emitWithOperand(opcode.Ldc2W, w.class.Pool.AddLong(math.MaxInt64))
		w.emit(opcode.Lcmp)
		misses = append(misses, w.branch(opcode.Ifeq))
	}
	return misses
}

// Package flow says what can be known of a method without running or verifying
// it: how many words each instruction moves, where control may go, and what the
// class tells of lines and local names.
package flow

import (
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// A Shuffle rearranges words without producing any: it takes some off the stack
// and puts back those listed, counting from the deepest that it took.
type Shuffle struct {
	Takes int
	Gives []int
}

var shuffles = [opcode.JsrW + 1]Shuffle{
	opcode.Pop:       {1, nil},
	opcode.Pop2:      {2, nil},
	opcode.Dup:       {1, []int{0, 0}},
	opcode.DupX1:     {2, []int{1, 0, 1}},
	opcode.DupX2:     {3, []int{2, 0, 1, 2}},
	opcode.Dup2:      {2, []int{0, 1, 0, 1}},
	opcode.Dup2X1:    {3, []int{1, 2, 0, 1, 2}},
	opcode.Dup2X2:    {4, []int{2, 3, 0, 1, 2, 3}},
	opcode.Swap:      {2, []int{1, 0}},
	opcode.Checkcast: {1, []int{0}},
}

// ShuffleOf describes op if it only rearranges words.
func ShuffleOf(op opcode.Op) (Shuffle, bool) {
	if !op.Valid() {
		return Shuffle{}, false
	}
	return shuffles[op], shuffles[op].Takes > 0
}

// Effect counts the words that an instruction pops and pushes when it completes.
// A call's result counts as pushed by the call.
func Effect(pool *classfile.Pool, in *opcode.Instruction) (pops, pushes int) {
	if in.Flaw != nil {
		return 0, 0
	}
	if shuffle, ok := ShuffleOf(in.Op); ok {
		return shuffle.Takes, len(shuffle.Gives)
	}
	switch in.Op {
	case opcode.Ldc, opcode.LdcW:
		return 0, 1
	case opcode.Ldc2W:
		return 0, 2
	case opcode.Multianewarray:
		return int(in.Value), 1
	case opcode.Getstatic, opcode.Putstatic, opcode.Getfield, opcode.Putfield:
		return fieldEffect(in.Op, classfile.Words(pool.Member(in.Index).Descriptor))
	case opcode.Invokestatic, opcode.Invokedynamic:
		return callEffect(0, pool.Member(in.Index).Descriptor)
	case opcode.Invokevirtual, opcode.Invokespecial, opcode.Invokeinterface:
		return callEffect(1, pool.Member(in.Index).Descriptor)
	default:
		return letterWords(in.Op.Info().Pops), letterWords(in.Op.Info().Pushes)
	}
}

func fieldEffect(op opcode.Op, words int) (pops, pushes int) {
	if op == opcode.Getfield || op == opcode.Putfield {
		pops = 1
	}
	if op == opcode.Getfield || op == opcode.Getstatic {
		return pops, words
	}
	return pops + words, 0
}

func callEffect(receivers int, descriptor string) (pops, pushes int) {
	result := descriptor[strings.LastIndexByte(descriptor, ')')+1:]
	return receivers + classfile.ParameterWords(descriptor), classfile.Words(result)
}

func letterWords(letters string) int {
	return len(letters) + strings.Count(letters, "J") + strings.Count(letters, "D")
}

// StoresLocal reports whether an instruction writes a local, or half of a long or double there.
func StoresLocal(in *opcode.Instruction, local int) bool {
	if in.Op == opcode.Iinc {
		return in.Index == local
	}
	return in.Op.IsStore() && in.Index <= local && local < in.Index+letterWords(in.Op.Info().Pops)
}

// LoadsElement reports whether op pushes an element of an array.
func LoadsElement(op opcode.Op) bool { return opcode.Iaload <= op && op <= opcode.Saload }

// StoresElement reports whether op writes an element of an array.
func StoresElement(op opcode.Op) bool { return opcode.Iastore <= op && op <= opcode.Sastore }

// UsesLocal reports whether op's Index is the number of a local.
func UsesLocal(op opcode.Op) bool {
	return op.IsLoad() || op.IsStore() || op == opcode.Iinc || op == opcode.Ret
}

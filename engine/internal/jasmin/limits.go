package jasmin

import (
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

func (a *assembler) limit() {
	b := a.body
	which := a.keyword("stack", "locals", "vars")
	if n := a.u2("the limit"); which == 0 {
		b.code.MaxStack, b.hasLimit[0] = n, true
	} else {
		b.code.MaxLocals, b.hasLimit[1] = n, true
	}
	b.hasCode = true
}

// warnOfDefaultLimits speaks up where Jasmin's default of 1 is too little for the method.
func (a *assembler) warnOfDefaultLimits() {
	b := a.body
	if b.hasLimit[0] && b.hasLimit[1] {
		return
	}
	list := opcode.Decode(b.code.Bytes)
	needs := [...]int{stackNeeded(a.pool, list, b.code.Handlers), localsNeeded(b.method, list)}
	for i, limit := range [...]string{"stack", "locals"} {
		if !b.hasLimit[i] && needs[i] > 1 {
			a.warn(b.name, "%s has no .limit %s, so Jasmin gives it 1, which is too little; add .limit %[2]s %d", b.method.Name, limit, needs[i])
		}
	}
}

func localsNeeded(m *classfile.Method, list []opcode.Instruction) int {
	needed := classfile.ParameterWords(m.Descriptor)
	if !m.IsStatic() {
		needed++
	}
	for _, in := range list {
		if info := in.Op.Info(); in.Op.IsLoad() || in.Op.IsStore() || in.Op == opcode.Iinc || in.Op == opcode.Ret {
			needed = max(needed, in.Index+max(1, classfile.Words(info.Pops+info.Pushes)))
		}
	}
	return needed
}

// stackNeeded is the greatest depth that the stack reaches, taking each instruction by the first path to it.
func stackNeeded(pool *classfile.Pool, list []opcode.Instruction, handlers []classfile.Handler) int {
	type visit struct{ offset, depth int }
	work := []visit{{0, 0}}
	for _, h := range handlers {
		work = append(work, visit{h.Target, 1})
	}
	seen, needed := make([]bool, len(list)), 0
	for len(work) > 0 {
		v := work[len(work)-1]
		work, needed = work[:len(work)-1], max(needed, v.depth)
		i := classfile.InstructionIndex(list, v.offset)
		if i == len(list) || seen[i] {
			continue
		}
		seen[i] = true
		in := &list[i]
		depth := v.depth + stackGrowth(pool, in)
		for target := range in.Targets() {
			work = append(work, visit{target, depth})
		}
		if in.Op.FallsThrough() {
			work = append(work, visit{in.Next(), depth})
		} else if in.Op.Info().Plain == opcode.Jsr {
			work = append(work, visit{in.Next(), v.depth})
		}
	}
	return needed
}

// shuffleGrowth is the effect of the instructions that move words whatever their types.
var shuffleGrowth = map[opcode.Op]int{
	opcode.Pop: -1, opcode.Pop2: -2, opcode.Dup: 1, opcode.DupX1: 1, opcode.DupX2: 1,
	opcode.Dup2: 2, opcode.Dup2X1: 2, opcode.Dup2X2: 2, opcode.Swap: 0,
	opcode.Ldc: 1, opcode.LdcW: 1, opcode.Ldc2W: 2,
}

// stackGrowth is how many words an instruction adds to the stack.
func stackGrowth(pool *classfile.Pool, in *opcode.Instruction) int {
	if growth, ok := shuffleGrowth[in.Op]; ok {
		return growth
	}
	descriptor := pool.Member(in.Index).Descriptor
	_, result, _ := strings.Cut(descriptor, ")")
	switch in.Op {
	case opcode.Getstatic:
		return classfile.Words(descriptor)
	case opcode.Getfield:
		return classfile.Words(descriptor) - 1
	case opcode.Putstatic:
		return -classfile.Words(descriptor)
	case opcode.Putfield:
		return -classfile.Words(descriptor) - 1
	case opcode.Invokestatic, opcode.Invokedynamic:
		return classfile.Words(result) - classfile.ParameterWords(descriptor)
	case opcode.Invokevirtual, opcode.Invokespecial, opcode.Invokeinterface:
		return classfile.Words(result) - classfile.ParameterWords(descriptor) - 1
	case opcode.Multianewarray:
		return 1 - int(in.Value)
	default:
		words := func(letters string) int {
			return len(letters) + strings.Count(letters, "J") + strings.Count(letters, "D")
		}
		return words(in.Op.Info().Pushes) - words(in.Op.Info().Pops)
	}
}

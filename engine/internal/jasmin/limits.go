package jasmin

import (
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/flow"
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
		if info := in.Op.Info(); flow.UsesLocal(in.Op) {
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
		pops, pushes := flow.Effect(pool, in)
		depth := v.depth - pops + pushes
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

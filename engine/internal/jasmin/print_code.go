package jasmin

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// A codePrinter prints a method's body. Each instruction has its offset as a numeric
// label, and a place that something refers to also has a label such as L12.
type codePrinter struct {
	*printer
	body     *classfile.Code
	starts   map[int]bool // the offsets that can have a label
	labelled map[int]bool
}

func (p *printer) code(code *classfile.Code) {
	list := p.class.Instructions(code)
	c := codePrinter{p, code, map[int]bool{len(code.Bytes): true}, map[int]bool{}}
	for i := range list {
		c.starts[list[i].Offset] = true
	}
	for i := range list {
		for target := range list[i].Targets() {
			c.labelled[target] = c.labelled[target] || spellable(p.pool, &list[i])
		}
	}
	p.line(".limit stack", strconv.Itoa(code.MaxStack))
	p.line(".limit locals", strconv.Itoa(code.MaxLocals))
	c.variables()
	for _, h := range code.Handlers {
		class := "all"
		if h.Catch != "" {
			class = spellClass(h.Catch)
		}
		p.line(".catch", class, "from", c.place(h.Start), "to", c.place(h.End), "using", c.place(h.Target))
	}
	frames := c.otherAttributes()
	lines := map[int][]int{}
	for _, line := range p.class.Lines(code) {
		lines[line.Offset] = append(lines[line.Offset], line.Line)
	}
	before := func(offset, last int) {
		if c.labelled[offset] {
			p.out = append(p.out, c.place(offset)+":\n"...)
		}
		for ; len(frames) > 0 && frames[0].offset <= last; frames = frames[1:] {
			c.frame(frames[0], offset)
		}
		for _, line := range lines[offset] {
			p.line(".line", strconv.Itoa(line))
		}
	}
	for i := range list {
		before(list[i].Offset, list[i].Offset)
		c.instruction(&list[i])
	}
	before(len(code.Bytes), math.MaxInt)
}

// place spells an offset as a label, or as a number if no instruction starts there.
func (c codePrinter) place(offset int) string {
	if !c.starts[offset] {
		return strconv.Itoa(offset)
	}
	c.labelled[offset] = true
	return "L" + strconv.Itoa(offset)
}

func (c codePrinter) target(in *opcode.Instruction, offset int) string {
	if !c.starts[offset] {
		return fmt.Sprintf("$%+d", offset-in.Offset)
	}
	return c.place(offset)
}

func (c codePrinter) variables() {
	// A table of generic types is laid out like one of variables.
	var generic classfile.Code
	for _, a := range c.body.Attributes {
		if a.Name == "LocalVariableTypeTable" {
			generic.Attributes = append(generic.Attributes, classfile.Attribute{Name: "LocalVariableTable", Data: a.Data})
		}
	}
	untyped := func(v classfile.Variable) classfile.Variable { v.Descriptor = ""; return v }
	signatures := map[classfile.Variable]string{}
	for _, v := range c.class.Variables(&generic) {
		signatures[untyped(v)] = "signature " + quote(v.Descriptor)
	}
	for _, v := range c.class.Variables(c.body) {
		c.line(".var", strconv.Itoa(v.Slot), "is", spellName(v.Name), spellName(v.Descriptor), signatures[untyped(v)],
			"from", c.place(v.Start), "to", c.place(min(v.End, math.MaxUint16)))
	}
}

// otherAttributes prints the attributes that do not stand among the instructions, and returns the frames.
func (c codePrinter) otherAttributes() (frames []writtenFrame) {
	for _, a := range c.body.Attributes {
		if a.Name == "StackMapTable" && frames == nil && c.class.Major >= classfile.Java6 {
			if frames = c.readFrames(classfile.NewReader(a.Data)); frames != nil {
				continue
			}
		}
		if !slices.Contains([]string{"LineNumberTable", "LocalVariableTable", "LocalVariableTypeTable"}, a.Name) {
			c.attribute(a, onCode)
		}
	}
	return frames
}

func (c codePrinter) instruction(in *opcode.Instruction) {
	if !spellable(c.pool, in) {
		c.flawed(in)
		return
	}
	mnemonic := in.Op.String()
	if in.Wide && in.Index <= math.MaxUint8 && in.Value == int32(int8(in.Value)) {
		mnemonic += "_w"
	}
	start := func(operands string) {
		c.out = fmt.Appendf(c.out, "%6d: %s", in.Offset, mnemonic)
		if operands != "" {
			c.out = append(append(c.out, ' '), operands...)
		}
		c.out = append(c.out, '\n')
	}
	const armIndent = "       "
	switch in.Op.Info().Operands {
	case opcode.FormatBranch, opcode.FormatWideBranch:
		start(c.target(in, in.Target))
	case opcode.FormatTableSwitch:
		start(fmt.Sprint(in.Cases[0].Key, in.Cases[len(in.Cases)-1].Key))
		for _, arm := range in.Cases {
			c.line(armIndent, c.target(in, arm.Target))
		}
		c.line(armIndent, "default :", c.target(in, in.Target))
	case opcode.FormatLookupSwitch:
		start("")
		for _, arm := range in.Cases {
			c.line(armIndent, fmt.Sprint(arm.Key), ":", c.target(in, arm.Target))
		}
		c.line(armIndent, "default :", c.target(in, in.Target))
	default:
		start(c.operands(in))
	}
}

// flawed prints as bytes an instruction that has no spelling, so that it is still flawed when assembled.
func (c codePrinter) flawed(in *opcode.Instruction) {
	data := slices.Clone(c.body.Bytes[in.Offset:min(in.Next(), len(c.body.Bytes))])
	if opcode.Op(data[0]) != in.Op && !in.Wide || data[0] == 0 {
		data[0] = byte(breakpoint) // it never had an encoding
	} else if in.Flaw.Check == check.WrongConstantKind {
		clear(data[1:min(3, len(data))]) // in another pool, the index might be right
	}
	c.line(";", in.Op.String(), "fails", string(in.Flaw.Check))
	c.bytes(".bytes", data)
}

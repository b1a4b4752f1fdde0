package classfile

import (
	"cmp"

	"github.com/defensive-jvm/djvm/engine/internal/check"
)

// checkCodeAttributes checks the debug tables. What a StackMapTable says is the verifier's business.
func (c *Class) checkCodeAttributes(code *Code) *FormatError {
	if len(code.Attributes) == 0 {
		return nil
	}
	var variables, generic []Variable
	collect := func(into *[]Variable) func(*Class, *Reader) *FormatError {
		return func(c *Class, r *Reader) *FormatError {
			p := parser{class: c}
			*into = append(*into, readVariables(r, func(index int) string { return p.text(index, TagUtf8, "a variable's name or type") })...)
			return p.err
		}
	}
	err := c.checkAttributes(code.Attributes, []attributeRule{
		{name: "StackMapTable", since: Java6},
		{name: "LineNumberTable", repeats: true, read: code.checkLines},
		{name: "LocalVariableTable", repeats: true, read: collect(&variables)},
		{name: "LocalVariableTypeTable", since: Java5, repeats: true, read: collect(&generic)},
	})
	if err != nil {
		return err
	}
	for _, v := range variables {
		if err := cmp.Or(c.checkFieldType(v.Descriptor), c.checkVariable(code, v, Words(v.Descriptor))); err != nil {
			return err
		}
	}
	for _, v := range generic {
		if err := c.checkVariable(code, v, 1); err != nil {
			return err
		}
	}
	if c.Major < Java5 || len(variables) == 0 {
		return nil
	}
	return matchVariables(variables, generic)
}

func (code *Code) checkLines(_ *Class, r *Reader) *FormatError {
	return checkEach(r, func() *FormatError {
		if offset, line := r.U2(), r.U2(); offset >= len(code.Bytes) {
			return formatError(check.DebugTable, "line %d starts at offset %d, but the code ends at %d", line, offset, len(code.Bytes)).
				fix("remove the .line that no instruction follows")
		}
		return nil
	})
}

func (c *Class) checkVariable(code *Code, v Variable, words int) *FormatError {
	if v.Start >= len(code.Bytes) || v.End > len(code.Bytes) {
		return formatError(check.DebugTable, "the variable %s lives from offset %d to %d, but the code ends at %d", v.Name, v.Start, v.End, len(code.Bytes)).
			fix("correct or remove its entry in the LocalVariableTable (.var)")
	}
	need := v.Slot + words
	if need <= code.MaxLocals {
		return c.checkName(v.Name, variableName)
	}
	err := formatError(check.DebugTable, "the variable %s is in slot %d, but max_locals is %d", v.Name, v.Slot, code.MaxLocals)
	if words == 2 {
		err = formatError(check.DebugTable, "the %s variable %s takes slots %d and %d, but max_locals is %d",
			JavaName(v.Descriptor), v.Name, v.Slot, v.Slot+1, code.MaxLocals)
	}
	return err.fix("declare at least .limit locals %d, or correct the entry in the LocalVariableTable (.var)", need)
}

// matchVariables demands that no variable is listed twice, and that each generic type belongs to a variable.
func matchVariables(variables, generic []Variable) *FormatError {
	typed := make(map[Variable]bool, len(variables))
	for _, v := range variables {
		v.Descriptor = ""
		if _, listed := typed[v]; listed {
			return formatError(check.DebugTable, "the LocalVariableTable lists %s in slot %d twice", v.Name, v.Slot)
		}
		typed[v] = false
	}
	for _, v := range generic {
		v.Descriptor = ""
		if twice, listed := typed[v]; twice || !listed {
			return formatError(check.DebugTable, "the LocalVariableTypeTable's entry for %s in slot %d has no entry of its own in the LocalVariableTable", v.Name, v.Slot).
				fix("update both tables together, or drop the LocalVariableTypeTable")
		}
		typed[v] = true
	}
	return nil
}

package engine

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/lang/floattext"
)

// A Step is a completed instruction. It marshals to a line of djvm trace --json.
type Step struct {
	Number     int64  `json:"step"` // from 1
	Thread     string `json:"thread"`
	Class      string `json:"class"` // with slashes
	Method     string `json:"method"`
	Descriptor string `json:"descriptor"`
	CIA        int    `json:"cia"`
	Opcode     string `json:"opcode"`   // a wide form has the plain name
	Operands   string `json:"operands"` // as in Jasmin
	Depth      int    `json:"depth"`    // how many frames the thread has afterwards
	*StepFrame        // nil when Depth is 0
}

// A StepFrame is a thread's innermost frame after a step. After a call that is
// the callee's, and after a return the caller's.
type StepFrame struct {
	Frame   string `json:"frame"` // its class and method, as in "java/lang/Math.abs"
	PC      int    `json:"pc"`
	Locals  []Word `json:"locals"`
	Stack   []Word `json:"stack"`    // bottom first
	NewRefs []Word `json:"new_refs"` // oldest first

	class *classfile.Class
	code  *classfile.Code
}

// A Word is what a local or a place on the operand stack holds.
type Word struct {
	// Tag is "int", "float", "ref", "long-top", "long-bot", "double-top",
	// "double-bot", "return-address" or "unset".
	Tag  string
	Bits uint32
}

// String writes the word as in "int:-5", "float:1.5", "ref:3" or "long-bot:7".
func (w Word) String() string {
	switch w.Tag {
	case "unset":
		return w.Tag
	case "int":
		return "int:" + strconv.Itoa(int(int32(w.Bits)))
	case "float":
		return "float:" + floattext.Format(float64(math.Float32frombits(w.Bits)), 32, floattext.Shortest)
	}
	return w.Tag + ":" + strconv.FormatUint(uint64(w.Bits), 10)
}

// MarshalJSON writes an unset word as null, and any other as its String.
func (w Word) MarshalJSON() ([]byte, error) {
	if w.Tag == "unset" {
		return []byte("null"), nil
	}
	return json.Marshal(w.String())
}

// StackText shows the operand stack, bottom first, as in "2, 7L, @5 (new)".
// The two words of a long or a double stand as one value.
func (f *StepFrame) StackText() string {
	var values []string
	for i := 0; i < len(f.Stack); {
		text, words := f.valueText(f.Stack[i:], 1)
		values, i = append(values, text), i+words
	}
	return strings.Join(values, ", ")
}

// LocalsText shows the locals that are set, by name where the class gives
// one, as in "n=3, 1=null".
func (f *StepFrame) LocalsText() string {
	names := map[int]string{}
	if f.code != nil {
		for _, v := range f.class.Variables(f.code) {
			if v.Start <= f.PC && f.PC < v.End {
				names[v.Slot] = v.Name
			}
		}
	}
	var values []string
	for i := 0; i < len(f.Locals); {
		text, words := f.valueText(f.Locals[i:], 0)
		if f.Locals[i].Tag != "unset" {
			values = append(values, cmp.Or(names[i], strconv.Itoa(i))+"="+text)
		}
		i += words
	}
	return strings.Join(values, ", ")
}

// valueText shows the value that words starts with, and says how many words it
// takes. The top half of a pair is at the index top: 0 in locals, 1 on the stack.
func (f *StepFrame) valueText(words []Word, top int) (string, int) {
	w := words[0]
	if kind, _, _ := strings.Cut(w.Tag, "-"); len(words) > 1 && words[top].Tag == kind+"-top" && words[1-top].Tag == kind+"-bot" {
		bits := uint64(words[top].Bits)<<32 | uint64(words[1-top].Bits)
		if kind == "long" {
			return fmt.Sprintf("%dL", int64(bits)), 2
		}
		return floattext.Format(math.Float64frombits(bits), 64, floattext.Shortest), 2
	}
	switch {
	case w.Tag == "int":
		return strconv.Itoa(int(int32(w.Bits))), 1
	case w.Tag == "float":
		return floattext.Format(float64(math.Float32frombits(w.Bits)), 32, floattext.Shortest) + "f", 1
	case w.Tag != "ref":
		return w.String(), 1
	case w.Bits == 0:
		return "null", 1
	case slices.Contains(f.NewRefs, w):
		return fmt.Sprintf("@%d (new)", w.Bits), 1
	}
	return fmt.Sprintf("@%d", w.Bits), 1
}

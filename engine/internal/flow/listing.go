package flow

import (
	"cmp"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// A Listing is a method's decoded code, with what its class tells about it.
type Listing struct {
	Class  *classfile.Class
	Method *classfile.Method
	Rows   []Row

	rowAt     []int32 // for each offset, one more than the row that starts there
	variables []classfile.Variable
}

// A Row is one instruction of a Listing.
type Row struct {
	opcode.Instruction
	Number       int // its position in Rows
	Pops, Pushes int // in words
	Line         int // in the file that the class was made from; 0 if unknown
	StartsLine   bool
	Note         classfile.SourceNote
}

// List decodes a method. One without code has no rows.
func List(class *classfile.Class, method *classfile.Method) *Listing {
	l := &Listing{Class: class, Method: method, variables: class.Variables(method.Code)}
	code := class.Instructions(method.Code)
	if len(code) == 0 {
		return l
	}
	l.Rows, l.rowAt = make([]Row, len(code)), make([]int32, code[len(code)-1].Offset+1)
	for i, in := range code {
		l.Rows[i] = Row{Instruction: in, Number: i}
		l.Rows[i].Pops, l.Rows[i].Pushes = Effect(class.Pool, &in)
		l.rowAt[in.Offset] = int32(i + 1)
	}
	l.numberLines()
	return l
}

// numberLines prefers the lines of assembly text to a line table, which speaks of some other file.
func (l *Listing) numberLines() {
	var lines []classfile.Line
	for _, note := range l.Method.Code.Listing {
		if row := l.At(note.Offset); row != nil {
			row.Note = note
			lines = append(lines, classfile.Line{Offset: note.Offset, Line: note.Line})
		}
	}
	if lines == nil {
		lines = l.Class.Lines(l.Method.Code)
		slices.SortStableFunc(lines, func(a, b classfile.Line) int { return cmp.Compare(a.Offset, b.Offset) })
	}
	line := 0
	for i := range l.Rows {
		row := &l.Rows[i]
		row.StartsLine = line == 0
		for ; len(lines) > 0 && lines[0].Offset <= row.Offset; lines = lines[1:] {
			row.StartsLine = row.StartsLine || lines[0].Line != line
			line = lines[0].Line
		}
		row.Line = line
	}
}

// At returns the instruction that starts at an offset, or nil.
func (l *Listing) At(offset int) *Row {
	if offset < 0 || offset >= len(l.rowAt) || l.rowAt[offset] == 0 {
		return nil
	}
	return &l.Rows[l.rowAt[offset]-1]
}

// Line returns the source line of the instruction at an offset, or 0.
func (l *Listing) Line(offset int) int {
	if row := l.At(offset); row != nil {
		return row.Line
	}
	return 0
}

// Variables lists the locals that the class names, whatever their range.
func (l *Listing) Variables() []classfile.Variable { return l.variables }

// Variable returns the variable that a local holds at an offset; its Name is empty if the class does not tell.
func (l *Listing) Variable(local, offset int) classfile.Variable {
	for _, v := range l.variables {
		if v.Slot == local && v.Start <= offset && offset < v.End {
			return v
		}
	}
	return classfile.Variable{}
}

// VariableOf returns the variable that an instruction uses. A variable's range
// begins only after its first store.
func (l *Listing) VariableOf(row *Row) classfile.Variable {
	if !UsesLocal(row.Op) {
		return classfile.Variable{}
	}
	if v := l.Variable(row.Index, row.Next()); v.Name != "" && row.Op.IsStore() {
		return v
	}
	return l.Variable(row.Index, row.Offset)
}

// Member returns the field or method that an instruction names.
func (l *Listing) Member(row *Row) classfile.Member { return l.Class.Pool.Member(row.Index) }

// Refers returns the class that an instruction's operand names, with the member if it names one.
func (l *Listing) Refers(row *Row) classfile.Member {
	switch row.Op.Info().Operands {
	case opcode.FormatField, opcode.FormatMethod, opcode.FormatInterfaceMethod:
		return l.Member(row)
	case opcode.FormatClass, opcode.FormatDimensions:
		return classfile.Member{Class: l.Class.Pool.Text(row.Index)}
	default:
		return classfile.Member{}
	}
}

// Handlers returns the exception table.
func (l *Listing) Handlers() []classfile.Handler {
	if l.Method.Code == nil {
		return nil
	}
	return l.Method.Code.Handlers
}

// Listings decodes each method once. Its zero value is not usable; make it.
type Listings map[*classfile.Method]*Listing

// Of returns the listing of a method.
func (ls Listings) Of(class *classfile.Class, method *classfile.Method) *Listing {
	l := ls[method]
	if l == nil {
		l = List(class, method)
		ls[method] = l
	}
	return l
}

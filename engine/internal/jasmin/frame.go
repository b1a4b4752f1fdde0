package jasmin

import (
	"cmp"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// A frameItem is a verification type.
type frameItem struct {
	tag   int
	class string // of an Object
	made  *place // the new instruction of an Uninitialized
}

func (i frameItem) sameAs(other frameItem) bool {
	return i.tag == other.tag && i.class == other.class && (i.made == nil || i.made.raw == other.made.raw)
}

// A frame is a .stack block. A long or double is one item.
type frame struct {
	directive     token
	at            place
	locals, stack []frameItem
}

// The kinds of frame in a StackMapTable (JVMS 4.7.4). A chop or append frame is sameExtended
// plus the change in the number of locals.
const (
	oneStackItem         = 64
	firstReserved        = 128
	oneStackItemExtended = 247
	sameExtended         = 251
	fullFrame            = 255
	mostChanged          = 3
)

// mostFrameItems bounds the types in one method's frames: "use locals" lets a short line stand for many.
const mostFrameItems = 1 << 22

// entryLocals are the locals on entry to a method, against which its first frame is compressed.
func entryLocals(class *classfile.Class, m *classfile.Method) []frameItem {
	var locals []frameItem
	if m.Name == classfile.Constructor && class.Name != classfile.ObjectName {
		locals = append(locals, frameItem{tag: frameUninitializedThis})
	} else if !m.IsStatic() {
		locals = append(locals, frameItem{tag: frameObject, class: class.Name})
	}
	parameters, _, _ := classfile.ParseMethodDescriptor(m.Descriptor)
	for _, descriptor := range parameters {
		item := frameItem{tag: frameInteger}
		switch descriptor[0] {
		case 'F':
			item.tag = frameFloat
		case 'D':
			item.tag = frameDouble
		case 'J':
			item.tag = frameLong
		case 'L', '[':
			item = frameItem{tag: frameObject, class: classfile.ClassName(descriptor)}
		}
		locals = append(locals, item)
	}
	return locals
}

func (a *assembler) frame(directive token) {
	f := frame{directive: directive, at: place{offset: a.offset()}}
	if a.accept("use") {
		f.locals = a.inheritedLocals()
	}
	a.block(directive, "stack", func() {
		switch a.keyword("offset", "locals", "stack") {
		case 0:
			if at := a.labelOrOffset(); !a.failed {
				f.at = at
			}
		case 1:
			f.locals = a.frameItems(f.locals)
		default:
			f.stack = a.frameItems(f.stack)
		}
	})
	if a.body.frameItems += len(f.locals); a.body.frameItems > mostFrameItems {
		a.fail(directive, "the frames of this method hold more than %d types", mostFrameItems)
		f.locals = nil
	}
	a.body.frames = append(a.body.frames, f)
}

func (a *assembler) inheritedLocals() []frameItem {
	var locals []frameItem
	if frames := a.body.frames; len(frames) > 0 {
		locals = frames[len(frames)-1].locals
	} else {
		locals = entryLocals(a.class, a.body.method)
	}
	if a.ahead.isNumber() {
		locals = locals[:a.integer("the number of locals to keep", 0, int64(len(locals)))]
	}
	a.keyword("locals")
	return slices.Clip(locals)
}

// frameItems appends the types on the rest of the line.
func (a *assembler) frameItems(items []frameItem) []frameItem {
	for a.more() {
		item := frameItem{tag: a.keyword(frameTypes...)}
		switch item.tag {
		case frameObject:
			item.class = a.className()
		case frameUninitialized:
			item.made = new(a.labelOrOffset())
		}
		if !a.failed {
			items = append(items, item)
		}
	}
	return items
}

func (a *assembler) finishFrames() {
	frames := a.body.frames
	if len(frames) == 0 {
		return
	}
	for i := range frames {
		frames[i].at.offset = a.resolve(frames[i].at)
	}
	slices.SortStableFunc(frames, func(x, y frame) int { return cmp.Compare(x.at.offset, y.at.offset) })
	previous := frame{at: place{offset: -1}, locals: entryLocals(a.class, a.body.method)}
	for _, f := range frames {
		switch {
		case f.at.offset == previous.at.offset:
			a.fail(f.directive, "the .stack on line %d already describes offset %d", a.file.Line(previous.directive.at), f.at.offset)
		case a.class.Major < classfile.Java6:
			a.addEntry(f.directive, &a.body.codeAttributes, "StackMap", a.fullFrame(f, f.at.offset))
		default:
			a.addEntry(f.directive, &a.body.codeAttributes, "StackMapTable", a.compressedFrame(f, previous))
		}
		previous = f
	}
}

func (a *assembler) compressedFrame(f, previous frame) []byte {
	delta := f.at.offset - previous.at.offset - 1
	extended := func(kind int) []byte { return append([]byte{byte(kind)}, classfile.U2s(delta)...) }
	shared, change := min(len(f.locals), len(previous.locals)), len(f.locals)-len(previous.locals)
	if slices.EqualFunc(f.locals[:shared], previous.locals[:shared], frameItem.sameAs) {
		switch {
		case change == 0 && len(f.stack) <= 1 && delta < oneStackItem:
			return a.appendItems([]byte{byte(len(f.stack)*oneStackItem + delta)}, f.stack)
		case change == 0 && len(f.stack) == 1:
			return a.appendItems(extended(oneStackItemExtended), f.stack)
		case max(change, -change) <= mostChanged && len(f.stack) == 0:
			return a.appendItems(extended(sameExtended+change), f.locals[shared:])
		}
	}
	return append([]byte{fullFrame}, a.fullFrame(f, delta)...)
}

func (a *assembler) fullFrame(f frame, offset int) []byte {
	data := a.appendItems(classfile.U2s(offset, a.count(f.directive, len(f.locals))), f.locals)
	return a.appendItems(append(data, classfile.U2s(a.count(f.directive, len(f.stack)))...), f.stack)
}

func (a *assembler) appendItems(data []byte, items []frameItem) []byte {
	for _, item := range items {
		data = append(data, byte(item.tag))
		switch item.tag {
		case frameObject:
			data = append(data, classfile.U2s(a.pool.AddClass(item.class))...)
		case frameUninitialized:
			data = append(data, classfile.U2s(a.resolve(*item.made))...)
		}
	}
	return data
}

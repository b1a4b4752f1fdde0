package jasmin

import (
	"math"
	"strconv"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// A writtenFrame is a frame as a .stack block: some locals of the one before, and more.
type writtenFrame struct {
	offset        int
	use           string
	locals, stack []string
}

// readFrames returns nil unless r holds a sound StackMapTable with at least one frame.
func (c codePrinter) readFrames(r *classfile.Reader) []writtenFrame {
	var entry []string
	for _, item := range entryLocals(c.class, c.current) {
		if entry = append(entry, frameTypes[item.tag]); item.tag == frameObject {
			entry[len(entry)-1] += " " + spellClass(item.class)
		}
	}
	var frames []writtenFrame
	offset, locals := -1, len(entry)
	c.unfit = false
	c.times(r, r.U2(), func() {
		f, kept := c.readFrame(r, locals)
		f.offset += offset + 1
		if c.unfit = c.unfit || kept < 0 || f.offset > math.MaxUint16; c.unfit {
			return
		}
		switch {
		case kept == 0:
		case frames == nil: // Jasmin 2.4 has no frame before the first
			f.locals, kept = append(entry[:kept], f.locals...), 0
		case kept == locals:
			f.use = "use locals"
		default:
			f.use = "use " + strconv.Itoa(kept) + " locals"
		}
		frames, offset, locals = append(frames, f), f.offset, kept+len(f.locals)
	})
	if c.unfit || r.Short() || r.Left() > 0 {
		frames = nil
	}
	c.unfit = false
	return frames
}

// readFrame reads a frame whose offset is still relative, and says how many earlier locals it keeps.
func (c codePrinter) readFrame(r *classfile.Reader, locals int) (f writtenFrame, kept int) {
	switch kind := r.U1(); {
	case kind < firstReserved:
		return writtenFrame{offset: kind % oneStackItem, stack: c.readItems(r, kind/oneStackItem)}, locals
	case kind < oneStackItemExtended:
		return f, -1
	case kind == oneStackItemExtended:
		return writtenFrame{offset: r.U2(), stack: c.readItems(r, 1)}, locals
	case kind == fullFrame:
		return writtenFrame{offset: r.U2(), locals: c.readItems(r, r.U2()), stack: c.readItems(r, r.U2())}, 0
	default:
		change := kind - sameExtended
		return writtenFrame{offset: r.U2(), locals: c.readItems(r, change)}, locals + min(change, 0)
	}
}

func (c codePrinter) readItems(r *classfile.Reader, count int) []string {
	var items []string
	c.times(r, count, func() {
		switch tag := r.U1(); {
		case tag == frameObject:
			items = append(items, frameTypes[tag]+" "+c.className(r))
		case tag == frameUninitialized:
			items = append(items, frameTypes[tag]+" "+c.place(r.U2()))
		case tag < len(frameTypes):
			items = append(items, frameTypes[tag])
		default:
			c.unfit = true
		}
	})
	return items
}

// frame prints f in front of the instruction at offset here.
func (c codePrinter) frame(f writtenFrame, here int) {
	c.line(".stack", f.use)
	c.block("stack", func() {
		if f.offset != here {
			c.line("offset", strconv.Itoa(f.offset))
		}
		for _, item := range f.locals {
			c.line("locals", item)
		}
		for _, item := range f.stack {
			c.line("stack", item)
		}
	})
}

package jdk

import "github.com/defensive-jvm/djvm/engine/internal/vm"

// A StackWalker takes the frames in batches. Its anchor is the depth at which
// the walk began, and its injected field counts the frames that it has been past.

const (
	showHiddenFrames = 0x20 // a bit of a walk's mode
	frameFlagsMask   = 0x00FFFFFF
)

func (l *library) addStackWalks() {
	l.add("java/lang/StackStreamFactory", natives{"checkStackWalkModes": returnTrue})
	l.add(traceElementClass, natives{"initStackTraceElement": notNull(func(c *vm.Call) vm.Action {
		l.describeFrame(c.Machine, c.Ref(0), l.frameOfInfo(c.Machine, c.Ref(1)))
		return vm.Done()
	}, 0, 1)})
	l.addWhereNative(abstractStackWalkerClass, natives{
		"callStackWalk": l.beginWalk,
		"fetchStackFrames": func(c *vm.Call) vm.Action {
			_, result := l.fetchFrames(c, int(c.Long(2)))
			return vm.Return(result)
		},
	})
}

func (l *library) beginWalk(c *vm.Call) vm.Action {
	anchor := c.Thread.Depth()
	for anchor > 0 && isWalkerFrame(c.Thread.Frame(anchor).Method()) {
		anchor--
	}
	start, result := l.fetchFrames(c, anchor)
	size, end := c.Args[len(c.Args)-3], result
	if l.stackWalkCounts() {
		size, end = result, start+result
	}
	return invoke(c, abstractStackWalkerClass, "doStackWalk", c.Args[0], vm.Value(anchor), 0, size, start, end)
}

func isWalkerFrame(method *vm.Method) bool {
	return method.Class.Name == "java/lang/StackWalker" || method.Class.Extends(abstractStackWalkerClass)
}

// fetchFrames fills the next batch. The last three arguments are its size, its first index and the buffer.
func (l *library) fetchFrames(c *vm.Call, anchor int) (start, result vm.Value) {
	m, walker, last := c.Machine, c.Ref(0), len(c.Args)-1
	buffer, first, end := c.Ref(last), int(c.Int(last-1)), int(c.Int(last-2))
	if !l.stackWalkCounts() {
		end += first
	}
	next, passed, walked := first, 0, int(get(m, walker, "vm-walked").Int())
	for frame := range frames(c.Thread, min(anchor, c.Thread.Depth())) {
		if next >= min(end, c.Length(buffer)) {
			break
		}
		if passed++; passed <= walked || c.Int(1)&showHiddenFrames == 0 && isHiddenFrame(frame.Method) {
			continue
		}
		if c.ClassOf(buffer).Element.Name == classClass {
			c.SetElement(buffer, next, mirrorOf(frame.Method.Class))
		} else {
			l.fillFrameInfo(m, c.Element(buffer, next).Ref(), frame)
		}
		next++
	}
	set(m, walker, "vm-walked", vm.Value(max(passed, walked)))
	if l.stackWalkCounts() {
		next -= first
	}
	return vm.Value(first), vm.Value(next)
}

func (l *library) expandFrameInfo(c *vm.Call) vm.Action {
	nameMember(c.Machine, c.Ref(0), l.frameOfInfo(c.Machine, c.Ref(0)).Method)
	return vm.Done()
}

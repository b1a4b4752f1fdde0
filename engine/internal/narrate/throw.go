package narrate

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Unwinding says what the next tick of a thread that is throwing will do.
func Unwinding(m *vm.Machine, thread *vm.Thread) string {
	throw, _ := thread.Throw()
	class, depth := m.ClassOf(throw.Exception), thread.Depth()
	name := Simple(class.Name)
	if natives := thread.Natives(depth); len(natives) > 0 {
		return fmt.Sprintf("%s reaches the native method %s.", name, Name(natives[len(natives)-1]))
	}
	if depth == 0 || thread.Intercepted() {
		return fmt.Sprintf("%s ends the initialisation or linking that was under way, and passes on to the instruction that needed it.", name)
	}
	frame := thread.Frame(depth)
	method := frame.Method()
	if i := method.HandlerFor(frame.CIA(), class); i >= 0 {
		return fmt.Sprintf("%s catches %s: the stack is emptied, @%d is pushed, and the handler at %d runs.",
			Name(method), name, throw.Exception, method.File.Code.Handlers[i].Target)
	}
	sentence := fmt.Sprintf("%s has no handler for %s at offset %d, so its frame is discarded", Name(method), name, frame.CIA())
	if depth > 1 && method.Name != classfile.ClassInitialiser {
		sentence += " and the search goes on in " + Name(thread.Frame(depth-1).Method())
	}
	return sentence + "."
}

// Verdict says why an entry of an exception table takes an exception thrown at an offset, or why not.
func Verdict(h classfile.Handler, offset int, exception *vm.Class) (matches bool, why string) {
	switch {
	case !h.Covers(offset):
		return false, fmt.Sprintf("does not cover offset %d", offset)
	case h.Catch == "":
		return true, "takes any exception"
	case exception.Name == h.Catch:
		return true, "takes this very class"
	case exception.Extends(h.Catch):
		return true, fmt.Sprintf("%s extends %s", Simple(exception.Name), Simple(h.Catch))
	}
	return false, fmt.Sprintf("%s does not extend %s", Simple(exception.Name), Simple(h.Catch))
}

// Exception words an exception with its message.
func Exception(m *vm.Machine, exception vm.Ref) string {
	if message := m.Message(exception); message != "" {
		return Simple(m.ClassOf(exception).Name) + ": " + message
	}
	return Simple(m.ClassOf(exception).Name)
}

// ThreadState says what a thread is doing: "running", "blocked on @7 Object, held by main".
func ThreadState(m *vm.Machine, thread *vm.Thread) string {
	if thread.State == vm.Runnable && thread == m.Current() {
		return "running"
	}
	text := thread.State.String()
	if thread.On != vm.Null {
		text += fmt.Sprintf(" on @%d %s", thread.On, Values{M: m}.Title(thread.On))
	}
	if owner := m.Awaited(thread); owner != nil {
		text += ", held by " + m.ThreadName(owner)
	} else if thread.State == vm.Blocked {
		text += ", now free"
	}
	return text
}

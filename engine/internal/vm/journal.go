package vm

// The heap and the threads are copied by a snapshot. Everything else that a run
// changes (the class table, resolved constants, a library's own data) is changed
// through Set, Put, Delete and Append, which note how to take the change back.

// change is one entry of the journal. Entries form a tree, because a replay
// makes its own changes after going back, while later snapshots keep theirs.
type change struct {
	parent *change
	depth  int
	toggle func() // undoes the change if it is in force, and otherwise redoes it
}

func (c *change) level() int {
	if c == nil {
		return 0
	}
	return c.depth
}

func (m *Machine) apply(toggle func()) {
	toggle()
	m.changes++
	m.journal = &change{parent: m.journal, depth: m.journal.level() + 1, toggle: toggle}
}

// travel undoes and redoes changes until exactly those up to goal are in force.
func (m *Machine) travel(goal *change) {
	var redo []*change
	undone := false
	for to := goal; m.journal != to; {
		if m.journal.level() >= to.level() {
			m.journal.toggle()
			m.journal, undone = m.journal.parent, true
		} else {
			redo, to = append(redo, to), to.parent
		}
	}
	for i := len(redo) - 1; i >= 0; i-- {
		redo[i].toggle()
	}
	m.journal = goal
	if undone || len(redo) > 0 {
		m.forgetCompiled()
	}
}

// Set assigns to a variable so that going back in time restores it. What the
// value points to must not be changed afterwards, except in the same way.
func Set[T any](m *Machine, variable *T, value T) {
	m.apply(func() { *variable, value = value, *variable })
}

// Put is Set for an entry of a map, which must not be nil.
func Put[K comparable, V any](m *Machine, table map[K]V, key K, value V) {
	swapEntry(m, table, key, value, true)
}

// Delete removes an entry of a map so that going back in time restores it.
func Delete[K comparable, V any](m *Machine, table map[K]V, key K) {
	var none V
	swapEntry(m, table, key, none, false)
}

func swapEntry[K comparable, V any](m *Machine, table map[K]V, key K, value V, present bool) {
	m.apply(func() {
		old, was := table[key]
		if present {
			table[key] = value
		} else {
			delete(table, key)
		}
		value, present = old, was
	})
}

// Append adds to a list so that going back in time removes the addition.
func Append[T any](m *Machine, list *[]T, value T) {
	length := len(*list)
	m.apply(func() {
		if len(*list) > length {
			*list = (*list)[:length]
		} else {
			*list = append(*list, value)
		}
	})
}

// savepoint is what a step that fails a check goes back to. Until its checks
// have passed a step only loads classes and makes new objects.
type savepoint struct {
	journal   *change
	allocator allocator
}

// commit makes everything done so far safe from rollBack.
func (m *Machine) commit() {
	if m.lastSnapshot == nil {
		m.journal = nil // nobody can ask to go back
	}
	m.savepoint = savepoint{m.journal, m.heap.allocator}
}

func (m *Machine) rollBack() {
	m.travel(m.savepoint.journal)
	m.heap.rewind(m.savepoint.allocator)
}

package vm

// StartQuietDaemon starts a thread that does a library's own work, and so is quiet for good.
func (m *Machine) StartQuietDaemon(object Ref, body Native) {
	m.StartThread(object, true, body).quiet = true
}

// NoteLoaded records that a guest loader has given a class for its name, unless it has given one before.
func (m *Machine) NoteLoaded(loader Loader, class *Class) {
	if key := (classKey{loader, class.Name}); m.table[key] == nil {
		m.Pin(Ref(loader))
		Put(m, m.table, key, class)
	}
}

// FindNestHost is NestHost for a native that can wait for a guest loader. Give any error to Call.Fail.
func (m *Machine) FindNestHost(c *Class) (*Class, error) { return m.findNestHost(c) }

// FramesLeft returns how many more frames the thread may have.
func (t *Thread) FramesLeft() int { return maxDepth - t.Depth() }

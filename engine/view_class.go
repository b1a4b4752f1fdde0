package engine

// A Class is a row of the class table.
type Class struct {
	ID        ClassID
	Name      string   // with dots
	Surrogate Address  // 0 until it is loaded
	Status    string   // such as "not loaded", "loaded" or "initialised"
	Supers    []string // the superclass chain, nearest first, with dots
	Library   bool
	Defined   bool // the guest defined it while running
	Changed   bool // loaded or initialised by the last movement
}

// Classes lists the class table: the user's classes first, including those
// not loaded yet, then those the guest defined, then the library's.
func (d *Debugger) Classes(window Window) Page[Class] { return Page[Class]{} }

// A Member is a field or a method that a class declares.
type Member struct {
	Name, Descriptor string
	Modifiers        string // as in Java: "public static"
	Method           bool
	HasCode          bool
}

// Members lists a class's fields, then its methods.
func (d *Debugger) Members(class ClassID, window Window) Page[Member] { return Page[Member]{} }

// SaveClass writes a class as a class file in its package's folder under dir,
// and returns the file's path.
func (d *Debugger) SaveClass(class ClassID, dir string) (string, error) { return "", nil }

package engine

// A HeapScope says which objects Heap lists.
type HeapScope int

// The scopes.
const (
	// HeapReachable is what the user's frames and statics reach, the user's
	// own classes and instances first. It does not look inside values such as
	// strings, and it ends after the nearest few thousand objects.
	HeapReachable HeapScope = iota
	// HeapAll is every object, by address.
	HeapAll
)

// An Object is an instance, an array or a class surrogate. Slots lists what
// it holds.
type Object struct {
	Address Address
	Class   ClassID // its class, or the class that a surrogate stands for
	Title   string  // Account, int[3], class Bank
	// Text is the value of a string, box, enum constant or array; else empty.
	Text          string
	Surrogate     bool
	Uninitialised bool   // no constructor has run on it yet
	Lock          string // such as "locked by main"; empty when free
	Slots         int    // how many fields, statics or elements it has
	Changed       bool   // allocated or written by the last movement
}

// Heap lists objects.
func (d *Debugger) Heap(scope HeapScope, window Window) Page[Object] { return Page[Object]{} }

// HeapRow returns the row of Heap that holds an object, if the scope has it.
func (d *Debugger) HeapRow(scope HeapScope, object Address) (int, bool) { return 0, false }

// Object returns the object at an address, if there is one.
func (d *Debugger) Object(address Address) (Object, bool) { return Object{}, false }

// Slots lists an array's elements, a surrogate's statics, or an instance's
// fields grouped by declaring class, its own class first.
func (d *Debugger) Slots(object Address, window Window) Page[Slot] { return Page[Slot]{} }

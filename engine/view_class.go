package engine

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/narrate"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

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
func (d *Debugger) Classes(window Window) Page[Class] {
	table := d.session.Table()
	return pageOf(window, len(table), func(i int) Class {
		row := Class{ID: ClassID{Name: table[i].Name}, Name: dottedName(table[i].Name), Status: "not loaded"}
		if class := table[i].Loaded; class != nil {
			row = Class{
				ID: classIDOf(class), Name: class.String(), Surrogate: Address(class.Surrogate), Status: class.Status.String(),
				Library: !d.session.Own(class), Defined: class.Origin == vm.FromGuest && class.File != nil, Changed: d.session.ClassChanged(class),
			}
		}
		for _, name := range d.session.Supers(table[i]) {
			row.Supers = append(row.Supers, dottedName(name))
		}
		return row
	})
}

// A Member is a field or a method that a class declares.
type Member struct {
	Name, Descriptor string
	Modifiers        string // as in Java: "public static"
	Method           bool
	HasCode          bool
}

// Members lists a class's fields, then its methods.
func (d *Debugger) Members(class ClassID, window Window) Page[Member] {
	file := d.classFile(class)
	if file == nil {
		return Page[Member]{}
	}
	return pageOf(window, len(file.Fields)+len(file.Methods), func(i int) Member {
		if i < len(file.Fields) {
			f := file.Fields[i]
			return Member{Name: f.Name, Descriptor: f.Descriptor, Modifiers: narrate.Modifiers(f.Flags, false)}
		}
		m := file.Methods[i-len(file.Fields)]
		return Member{m.Name, m.Descriptor, narrate.Modifiers(m.Flags, true), true, m.Code != nil}
	})
}

// SaveClass writes a class as a class file in its package's folder under dir,
// and returns the file's path.
func (d *Debugger) SaveClass(class ClassID, dir string) (string, error) {
	file := d.classFile(class)
	if file == nil {
		return "", fmt.Errorf("there is no class file for %s", dottedName(class.Name))
	}
	data, err := file.Write()
	if err != nil {
		return "", err
	}
	return ClassFile{Name: file.Name, Data: data}.Save(dir)
}

package engine

import (
	"github.com/defensive-jvm/djvm/engine/internal/builtin"
	"github.com/defensive-jvm/djvm/engine/internal/jdk"
	"github.com/defensive-jvm/djvm/engine/internal/target"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// machineConfig describes a new machine for the program, with a library of its own and no streams.
func (p *Program) machineConfig() (vm.Options, error) {
	if p.noEntry != nil {
		return vm.Options{}, p.noEntry
	}
	entry := vm.Entry{Class: p.entry.Class, Name: p.entry.Name, Descriptor: p.entry.Descriptor, Instance: p.entry.Instance}
	for _, argument := range p.entry.Arguments {
		entry.Arguments = append(entry.Arguments, vm.Argument(argument))
	}
	library, err := p.newLibrary()
	return vm.Options{
		Library: library, Class: p.classes.Find, ClassNames: p.classNames, Entry: entry,
		MaxSteps: p.options.MaxSteps, MaxHeap: p.options.MaxHeap, Seed: p.options.Seed,
	}, err
}

func (p *Program) newLibrary() (vm.Library, error) {
	o := p.options
	if installed := p.chosenJDK(); installed != nil {
		return jdk.New(jdk.Options{
			Home: installed.Home, Properties: o.Properties, Assertions: o.Assertions,
			ClassPath: p.classes.ClassPath(), AllowRead: o.AllowRead, AllowWrite: o.AllowWrite,
		})
	}
	class, err := p.classes.Find(p.entry.Class)
	if err != nil {
		return vm.Library{}, err
	}
	return builtin.New(builtin.Options{Properties: o.Properties, Assertions: o.Assertions, Release: target.ReleaseOf(class)}), nil
}

func (p *Program) classNames() []string {
	var names []string
	for _, unit := range p.classes.Named() {
		names = append(names, unit.Name)
	}
	return names
}

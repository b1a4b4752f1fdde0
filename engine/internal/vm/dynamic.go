package vm

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/indy"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// A call site or dynamic constant is linked to a static method: one that package
// indy writes, or else one whose code is the library's Dynamic.

// Site is the entry of the constant pool that a method stands for. The method's Class has the pool.
type Site struct{ Index int }

// Linked says in a few words what the invokedynamic or ldc at an offset has been linked to so far, or "".
func (m *Method) Linked(offset int) string {
	var target *Method
	switch in := m.InstructionAt(offset); {
	case in == nil || in.Flaw != nil:
	case in.Op == opcode.Invokedynamic:
		target = m.body.sites[offset]
	case in.Op.Info().Plain == opcode.Ldc:
		_, _, target = m.Class.Resolved(in.Index)
	}
	switch {
	case target == nil:
		return ""
	case target.Site == nil:
		return target.Class.summary
	}
	if bootstrap := bootstrapOf(m.Class, target.Site.Index); bootstrap.Name != "" {
		return "whatever " + dotted(bootstrap.Class) + "." + bootstrap.Name + " gives"
	}
	return ""
}

// bootstrapOf returns the bootstrap method of an entry, if it has one.
func bootstrapOf(host *Class, index int) classfile.Member {
	pool, all := host.File.Pool, host.File.Bootstraps()
	entry := pool.At(index)
	if entry.Tag != classfile.TagDynamic && entry.Tag != classfile.TagInvokeDynamic || int(entry.A) >= len(all) {
		return classfile.Member{}
	}
	return pool.Member(int(pool.At(all[entry.A].Handle).B))
}

func (m *Machine) linkCallSite(caller *Method, in *opcode.Instruction) (*Method, error) {
	code := caller.body
	if target := code.sites[in.Offset]; target != nil {
		return target, nil
	}
	target, err := m.linkDynamic(caller.Class, in.Index, caller.Class.link(in.Index).member.Descriptor)
	if err != nil {
		return nil, err
	}
	if code.sites == nil {
		code.sites = make(map[int]*Method)
	}
	Put(m, code.sites, in.Offset, target)
	return target, nil
}

func (m *Machine) linkDynamic(host *Class, index int, descriptor string) (*Method, error) {
	bootstrap := bootstrapOf(host, index)
	if bootstrap.Name != "" {
		if target, err := m.linkDirectly(host, index, bootstrap, descriptor); target != nil || err != nil {
			return target, err
		}
	}
	if m.library.Dynamic == nil {
		needed := "a " + host.File.Pool.At(index).Tag.String() + " constant"
		if bootstrap.Name != "" {
			needed = "the bootstrap method " + dotted(bootstrap.Class) + "." + bootstrap.Name
		}
		return nil, linkError(check.BootstrapFailed, bootstrapMethodError, needed+" needs a JDK").
			compares("a bootstrap method that javac emits", needed).says("%s needs a JDK's library: run with --library jdk", needed)
	}
	return &Method{
		Class: host, Name: host.link(index).member.Name, Descriptor: descriptor, Site: &Site{index},
		Flags: classfile.Static | classfile.Native | classfile.Synthetic, native: m.library.Dynamic, bound: true,
	}, nil
}

// linkDirectly returns nil and no error if the bootstrap method has to be run.
func (m *Machine) linkDirectly(host *Class, index int, bootstrap classfile.Member, descriptor string) (*Method, error) {
	role := "Site"
	if bootstrap.Class == "java/lang/invoke/LambdaMetafactory" {
		role = "Lambda"
	}
	site, err := indy.Link(host.File, index, fmt.Sprintf("%s$$%s$%d", host.Name, role, host.generated+1))
	if err != nil {
		return nil, linkError(check.BootstrapFailed, bootstrapMethodError, err.Error()).
			compares("arguments that fit "+bootstrap.Name, err.Error()).says("the bootstrap method cannot link this: %v", err)
	}
	if site == nil {
		return nil, nil
	}
	class, err := m.define(&Class{File: site.Class, Loader: host.Loader, Origin: FromLinker, Hidden: true, host: host, summary: site.Summary})
	if err != nil {
		return nil, err
	}
	Set(m, &host.generated, host.generated+1)
	return m.ResolveMethod(class, site.Method, descriptor)
}

// Constant returns a loadable constant of a class as ldc would push it.
func (c *Call) Constant(host *Class, index int) Action {
	v, known, err := c.constant(host, index)
	switch {
	case err != nil:
		return Done().Then(func(c *Call) Action {
			if _, _, err := c.constant(host, index); err != nil {
				return c.Fail(err)
			}
			return c.Constant(host, index)
		})
	case known:
		return Return(v)
	}
	l := host.link(index)
	return c.Invoke(l.method).passingOn(bootstrapMethodError, func(*Call) {}).Then(func(c *Call) Action {
		if result := l.method.Result(); !l.resolved { // another thread may have been quicker
			Set(c.Machine, &l.resolution, resolution{resolved: true, method: l.method, constant: result.Kind.Narrow(c.Result)})
			if result.Kind == KindRef {
				c.Pin(c.Result.Ref())
			}
		}
		return Return(l.constant)
	})
}

// constant resolves a loadable constant as far as that takes no guest code.
func (m *Machine) constant(host *Class, index int) (v Value, known bool, err error) {
	pool := host.File.Pool
	entry := pool.At(index)
	if entry.Tag <= classfile.TagDouble {
		return Value(entry.Bits), true, nil
	}
	if entry.Tag == classfile.TagClass {
		class, err := m.linkClass(host, index)
		if err != nil {
			return 0, false, err
		}
		return RefValue(class.Surrogate), true, nil
	}
	l := host.link(index)
	switch {
	case l.resolved || l.method != nil:
	case entry.Tag == classfile.TagString:
		Set(m, &l.resolution, resolution{resolved: true, constant: RefValue(m.Literal(pool.Text(index)))})
	default:
		target, err := m.linkDynamic(host, index, "()"+pool.ConstantType(index))
		if err != nil {
			return 0, false, err
		}
		Set(m, &l.resolution, resolution{method: target})
	}
	return l.constant, l.resolved, nil
}

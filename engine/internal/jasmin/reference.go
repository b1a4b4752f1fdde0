package jasmin

import (
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// A bad name or descriptor is only a warning here. Jasmin assembles it, and
// what a JVM then says about the class is part of what djvm shows.
const unloadable = "no JVM will load this class"

// verbatimClass is a class name in a place where Jasmin leaves dots alone.
func (a *assembler) verbatimClass(t token) string {
	name := plainName(t.raw)
	if inner := classfile.ClassName(name); inner != name && inner != "" && strings.HasSuffix(name, ";") {
		a.warn(t, "%s is a descriptor where a class name belongs, so %s; write %s", name, unloadable, inner)
	} else {
		a.warnOfDots(t)
	}
	return name
}

func (a *assembler) warnOfDots(t token) {
	if strings.Contains(t.raw, ".") {
		a.warn(t, "Jasmin does not turn dots into slashes here, so %s; write %s", unloadable, slashedName(t.raw))
	}
}

func (a *assembler) fieldDescriptor() string {
	t := a.nameToken("a type descriptor such as I or Ljava/lang/String;")
	descriptor := plainName(t.raw)
	if err := classfile.CheckFieldDescriptor(descriptor); err != nil {
		a.warn(t, "illegal descriptor %s, so %s: %v", t, unloadable, err)
	} else {
		a.warnOfDots(t)
	}
	return descriptor
}

// signature reads "name(arguments)result". The name is returned raw, as it may start with a class.
func (a *assembler) signature() (name token, descriptor string) {
	t := a.nameToken("a method and its descriptor")
	name = t
	if open := strings.IndexByte(t.raw, '('); open >= 0 {
		name.raw, t.raw, t.at = t.raw[:open], t.raw[open:], t.at+open
	} else if a.ahead.isName() && strings.HasPrefix(a.ahead.raw, "(") {
		t = a.take()
	} else {
		a.fail(t, "the method %s lacks its descriptor, as in %s(I)V", t.raw, t.raw)
	}
	descriptor = slashedName(t.raw)
	if _, _, err := classfile.ParseMethodDescriptor(descriptor); err != nil {
		if a.ahead.isName() && !a.ahead.isNumber() && !a.ahead.is("using") {
			a.fail(a.ahead, "a descriptor has no spaces or commas in it, as in (ILjava/lang/String;)V")
		}
		a.warn(t, "%v; %s", err, unloadable)
	}
	return name, descriptor
}

// splitMember cuts "class/member" at its last slash or dot.
func (a *assembler) splitMember(t token) (class, member string) {
	cut := strings.LastIndexAny(t.raw, "/.")
	if cut < 0 {
		a.fail(t, "%s lacks its class; write it as in %s/%s", t, a.class.Name, t.raw)
		return "", ""
	}
	return slashedName(t.raw[:cut]), plainName(t.raw[cut+1:])
}

func (a *assembler) fieldReference() int {
	class, name := a.splitMember(a.nameToken("a field, as in java/lang/System/out"))
	return a.pool.AddMember(classfile.TagFieldref, classfile.Member{Class: class, Name: name, Descriptor: a.fieldDescriptor()})
}

func (a *assembler) methodReference(onInterface bool) int {
	tag := classfile.TagMethodref
	if a.accept("interface") || onInterface {
		tag = classfile.TagInterfaceMethodref
	}
	path, descriptor := a.signature()
	class, name := a.splitMember(path)
	return a.pool.AddMember(tag, classfile.Member{Class: class, Name: name, Descriptor: descriptor})
}

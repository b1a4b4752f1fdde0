package target

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/indy"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// Platform returns a class of a class library, or nil if it has none of that name.
type Platform func(name string) *classfile.Class

// Lacks returns the first thing that the program names, starting from the given
// classes and following every class that they name, which the library full has
// and the library small has not. It returns "" if small will do. What neither
// has is the program's own mistake, and no reason to prefer one.
func (s *Set) Lacks(roots []string, small, full Platform) string {
	n := &needs{set: s, small: small, full: full, seen: map[string]bool{}, members: map[classfile.Member]bool{}}
	for _, root := range roots {
		n.class(root)
	}
	for i := 0; i < len(n.queue) && n.lack == ""; i++ {
		n.scan(n.queue[i])
	}
	return n.lack
}

type needs struct {
	set         *Set
	small, full Platform
	seen        map[string]bool
	members     map[classfile.Member]bool
	queue       []*classfile.Class
	lack        string
}

func (n *needs) miss(what string) {
	if n.lack == "" {
		n.lack = what
	}
}

func (n *needs) class(name string) {
	if element := strings.TrimLeft(name, "["); element != name {
		if len(element) < 2 {
			return
		}
		name = element[1 : len(element)-1]
	}
	if name == "" || n.seen[name] {
		return
	}
	n.seen[name] = true
	if n.small(name) != nil {
		return
	}
	if own := n.set.parsed(name); own != nil {
		n.queue = append(n.queue, own)
	} else if n.full(name) != nil {
		n.miss(javaName(name))
	}
}

func (n *needs) scan(class *classfile.Class) {
	n.class(class.Super)
	for _, name := range class.Interfaces {
		n.class(name)
	}
	// Only what instructions name counts: the pool also holds the bootstrap
	// methods, which need no library when they are linked directly.
	used := map[int]bool{}
	for _, method := range class.Methods {
		if method.Code == nil {
			continue
		}
		for _, handler := range method.Code.Handlers {
			n.class(handler.Catch)
		}
		for _, instruction := range opcode.Decode(method.Code.Bytes) {
			format := instruction.Op.Info().Operands
			if namesConstant(format) && !used[instruction.Index] {
				used[instruction.Index] = true
				n.constant(class, instruction.Index)
			}
		}
	}
}

func namesConstant(format opcode.Format) bool {
	return format >= opcode.FormatNarrowConstant && format <= opcode.FormatCallSite || format == opcode.FormatDimensions
}

func (n *needs) constant(class *classfile.Class, index int) {
	switch class.Pool.At(index).Tag {
	case classfile.TagClass:
		n.class(class.Pool.Text(index))
	case classfile.TagFieldref, classfile.TagMethodref, classfile.TagInterfaceMethodref:
		n.member(class, class.Pool.Member(index))
	case classfile.TagMethodHandle:
		n.class("java/lang/invoke/MethodHandle")
	case classfile.TagMethodType:
		n.class("java/lang/invoke/MethodType")
	case classfile.TagDynamic, classfile.TagInvokeDynamic:
		const siteName = "djvm/Site"
		n.seen[siteName] = true
		if site, err := indy.Link(class, index, siteName); err != nil || site == nil {
			n.miss("the bootstrap method of " + class.Pool.Member(index).Name + " in " + javaName(class.Name))
		} else {
			n.scan(site.Class)
		}
	case classfile.TagString:
		if text := class.Pool.Text(index); strings.Contains(text, "%") && dateConversion().MatchString(text) {
			n.miss("the formatting of dates")
		}
	default: // numbers
	}
}

// dateConversion matches the one part of a format string that the small library leaves out, as in %tY.
var dateConversion = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`%[-<$0-9]*[tT][a-zA-Z]`) })

func (n *needs) member(user *classfile.Class, member classfile.Member) {
	n.class(member.Class)
	if member.Name == "forName" && member.Class == "java/lang/Class" {
		n.namedInStrings(user)
	}
	if strings.HasPrefix(member.Class, "[") {
		member.Class = "java/lang/Object"
	}
	if n.members[member] {
		return
	}
	n.members[member] = true
	if !n.resolves(member, n.small) && n.resolves(member, n.full) {
		n.miss(javaName(member.Class) + "." + member.Name)
	}
}

// namedInStrings follows the classes that a class may ask for by name.
func (n *needs) namedInStrings(class *classfile.Class) {
	for i := range class.Pool.Len() {
		if class.Pool.At(i).Tag == classfile.TagString {
			n.class(internalName(class.Pool.Text(i)))
		}
	}
}

func (n *needs) resolves(member classfile.Member, library Platform) bool {
	find := func(name string) *classfile.Class {
		if class := n.set.parsed(name); class != nil {
			return class
		}
		return library(name)
	}
	class := find(member.Class)
	if class == nil {
		return false
	}
	if declares(class, member) {
		return true
	}
	return member.Name != "<init>" && slices.ContainsFunc(lineageOf(class, find), func(c *classfile.Class) bool { return declares(c, member) })
}

func declares(class *classfile.Class, member classfile.Member) bool {
	return class.Method(member.Name, member.Descriptor) != nil || class.Field(member.Name, member.Descriptor) != nil
}

// lineageOf lists a class, its superclasses and then its interfaces, each once,
// as far as find knows them.
func lineageOf(class *classfile.Class, find Platform) []*classfile.Class {
	lineage := []*classfile.Class{class}
	seen := map[string]bool{"": true, class.Name: true}
	add := func(name string) {
		if !seen[name] {
			seen[name] = true
			if found := find(name); found != nil {
				lineage = append(lineage, found)
			}
		}
	}
	for i := 0; i < len(lineage); i++ {
		add(lineage[i].Super)
	}
	for i := 0; i < len(lineage); i++ {
		for _, name := range lineage[i].Interfaces {
			add(name)
		}
	}
	return lineage
}

package vm

import (
	"fmt"
	"strconv"
	"strings"
)

// This file puts values and types into words, for faults.

func article(noun string) string {
	if noun != "" && strings.ContainsRune("aeiouAEIOU", rune(noun[0])) {
		return "an " + noun
	}
	return "a " + noun
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// list joins phrases as a sentence does.
func list(phrases []string) string {
	if len(phrases) < 2 {
		return strings.Join(phrases, "")
	}
	last := len(phrases) - 1
	return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
}

func tagNoun(tag Tag) string {
	switch tag {
	case TagRef:
		return "reference"
	case TagReturnAddress:
		return "return address"
	default:
		noun, _, _ := strings.Cut(tag.String(), "-")
		return noun
	}
}

func describeKind(kind Kind) string { return article(tagNoun(kind.Tag())) }

func repeatKind(kind Kind, times int) string { return strings.Repeat(string(rune(kind)), times) }

// describeKinds words the operands of an entry of the opcode table.
func describeKinds(kinds string) string {
	if len(kinds) > 1 && kinds == repeatKind(Kind(kinds[0]), len(kinds)) {
		return count(len(kinds), tagNoun(Kind(kinds[0]).Tag()))
	}
	phrases := make([]string, len(kinds))
	for i := range phrases {
		phrases[i] = describeKind(Kind(kinds[i]))
	}
	return list(phrases)
}

// describeValue words a whole value, given the tag of its only or its top word.
func (s *step) describeValue(tag Tag, v Value) string {
	switch tag {
	case TagInt:
		return fmt.Sprint("int ", v.Int())
	case TagLongTop:
		return fmt.Sprint("long ", v.Long())
	case TagFloat:
		return "float " + floatText(float64(v.Float()), 32)
	case TagDoubleTop:
		return "double " + floatText(v.Double(), 64)
	case TagReturnAddress:
		return fmt.Sprint("return address ", v.Int())
	default:
		return s.describeRef(v.Ref())
	}
}

func (s *step) describeRef(r Ref) string {
	if r == Null {
		return "null"
	}
	class := s.m.ClassOf(r)
	switch {
	case s.f.isNew(r):
		return fmt.Sprintf("an uninitialised %s (@%d)", class, r)
	case class.Name == "java/lang/String":
		const longest = 40
		text := []rune(s.m.Text(r))
		if len(text) > longest {
			text = append(text[:longest], '…')
		}
		return fmt.Sprintf("the String %s (@%d)", strconv.Quote(string(text)), r)
	default:
		return fmt.Sprintf("%s (@%d)", article(class.String()), r)
	}
}

// describeOperand words the value whose top word is nth from the top of the stack.
func (s *step) describeOperand(n int) string {
	tag := s.word(n).Tag()
	if tag.IsTop() {
		n++
	}
	return s.describeValue(tag, s.value(n))
}

// describeStack words the top values of the stack, lowest first.
func (s *step) describeStack() string {
	const most = 6
	var phrases []string
	for n := 1; n <= s.depth(); n++ {
		if s.word(n).Tag().IsBot() {
			continue
		}
		if len(phrases) == most {
			return "…, " + list(phrases)
		}
		phrases = append([]string{s.describeOperand(n)}, phrases...)
	}
	return list(phrases)
}

// describeLocal words what a local holds, which may be half of a pair.
func (s *step) describeLocal(index int) string {
	locals := s.t.words[s.f.base:s.f.bottom()]
	w := locals[index]
	switch tag := w.Tag(); {
	case tag == TagUnset:
		return "nothing"
	case tag.IsTop() && index+1 < len(locals) && locals[index+1].Tag() == tag+1:
		return s.describeValue(tag, Join(w, locals[index+1]))
	case tag.IsTop():
		return "the first half of " + article(tagNoun(tag))
	case tag.IsBot() && index > 0 && locals[index-1].Tag() == tag-1:
		return fmt.Sprintf("the second half of the %s in local %d", s.describeValue(tag-1, Join(locals[index-1], w)), index-1)
	case tag.IsBot():
		return "the second half of " + article(tagNoun(tag))
	default:
		return s.describeValue(tag, w.Value())
	}
}

// localName words a local, with its name if the class tells it.
func (s *step) localName(index int) string {
	for _, v := range s.class().File.Variables(s.f.method.File.Code) {
		if v.Slot == index && v.Start <= s.in.Offset && s.in.Offset < v.End {
			return fmt.Sprintf("local %d (%s)", index, v.Name)
		}
	}
	return fmt.Sprint("local ", index)
}

// memberName words the field or method that an instruction names.
func memberName(l *link) string {
	name := l.member.Name
	if l.member.Class != "" {
		name = typeName(l.member.Class) + "." + name
	}
	if l.sig != nil {
		name += l.member.Descriptor
	}
	return name
}

func (s *step) describeArguments(l *link) string {
	var phrases []string
	if s.hasReceiver() {
		phrases = append(phrases, "a receiver")
	}
	for _, param := range l.sig.params {
		phrases = append(phrases, article(param.String()))
	}
	return list(phrases) + " for " + memberName(l)
}

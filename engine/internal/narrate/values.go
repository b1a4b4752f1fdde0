// Package narrate puts a machine's state into words: its values, what its next
// tick will do, and what earlier ticks did. It never changes the machine.
package narrate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/lang/floattext"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Values words the values of a machine.
type Values struct {
	M *vm.Machine
	// New lists the objects that are to be marked as uninitialised.
	New []vm.Ref
	// Long shows more of strings and arrays than a row of a pane has room for.
	Long bool
}

// How much of a string or an array is shown.
const (
	fewChars, manyChars       = 60, 2000
	fewElements, manyElements = 8, 200
)

// Simple returns a class's name without its package: String[], Map$Entry.
func Simple(class string) string {
	name := classfile.JavaName(classfile.ClassDescriptor(class))
	return name[strings.LastIndexByte(name, '.')+1:]
}

// Primitive words a value that is no reference.
func Primitive(kind vm.Kind, v vm.Value) string {
	switch kind {
	case vm.KindBoolean:
		return strconv.FormatBool(v.Bool())
	case vm.KindChar:
		if utf16.IsSurrogate(v.Int()) {
			return fmt.Sprintf(`'\u%04x'`, v.Int())
		}
		return strconv.QuoteRune(v.Int())
	case vm.KindLong:
		return strconv.FormatInt(v.Long(), 10)
	case vm.KindFloat:
		return floattext.Format(float64(v.Float()), 32, floattext.Shortest)
	case vm.KindDouble:
		return floattext.Format(v.Double(), 64, floattext.Shortest)
	default:
		return strconv.Itoa(int(v.Int()))
	}
}

// Value words a whole value.
func (vs Values) Value(kind vm.Kind, v vm.Value) string {
	if kind.Tag() == vm.TagRef {
		return vs.Ref(v.Ref())
	}
	return Primitive(kind, v)
}

// Ref words a reference: null, @5 Account (new), @7 "hi", @9 int[3] {1, 2, 3}.
func (vs Values) Ref(r vm.Ref) string {
	switch {
	case r == vm.Null:
		return "null"
	case !vs.M.Exists(r):
		return fmt.Sprintf("@%d", r)
	case slices.Contains(vs.New, r):
		return fmt.Sprintf("@%d %s (new)", r, vs.Title(r))
	}
	text := vs.Text(r)
	if text == "" || vs.M.ClassOf(r).Name != stringClass {
		text = strings.TrimSpace(vs.Title(r) + " " + text)
	}
	return fmt.Sprintf("@%d %s", r, text)
}

// Title says what an object is: Account, int[3], class Bank.
func (vs Values) Title(r vm.Ref) string {
	if class := vs.M.Mirrored(r); class != nil {
		if class.Kind != vm.KindRef {
			return "class " + class.Name
		}
		return "class " + Simple(class.Name)
	}
	class := vs.M.ClassOf(r)
	if class.Element != nil {
		return strings.Replace(Simple(class.Name), "[]", fmt.Sprintf("[%d]", vs.M.Length(r)), 1)
	}
	return Simple(class.Name)
}

const stringClass = "java/lang/String"

// Text is the value of a string, a string builder, a box, an enum constant or
// an array, the message of an exception, or the size of a common collection. It
// is empty for any other object.
func (vs Values) Text(r vm.Ref) string {
	class := vs.M.ClassOf(r)
	switch class.Name {
	case stringClass, "java/lang/StringBuilder", "java/lang/StringBuffer":
		return vs.quoted(r)
	case "java/lang/Boolean", "java/lang/Byte", "java/lang/Character", "java/lang/Short",
		"java/lang/Integer", "java/lang/Long", "java/lang/Float", "java/lang/Double":
		if field := class.Field("value"); field != nil {
			return Primitive(field.Type.Kind, vs.M.Get(r, field))
		}
	}
	if class.Element != nil {
		return vs.elements(r, class.Element.Kind)
	}
	for ; class != nil; class = class.Super {
		switch class.Name {
		case "java/lang/Enum":
			text, _ := vs.Chars(vs.M.Get(r, class.Field("name")).Ref(), fewChars)
			return text
		case "java/lang/Throwable":
			return vs.quoted(vs.M.Get(r, class.Field("detailMessage")).Ref())
		case "java/util/ArrayList", "java/util/LinkedList", "java/util/HashMap", "java/util/TreeMap", "java/util/PriorityQueue":
			if size := class.Field("size"); size != nil {
				return fmt.Sprintf("(size %d)", vs.M.Get(r, size).Int())
			}
		}
	}
	return ""
}

func (vs Values) quoted(r vm.Ref) string {
	limit := fewChars
	if vs.Long {
		limit = manyChars
	}
	switch text, length := vs.Chars(r, limit); {
	case length < 0:
		return ""
	case length > limit:
		return fmt.Sprintf("%q… (%d chars)", text, length)
	default:
		return strconv.Quote(text)
	}
}

// Chars reads the start of a string or string builder of either library, and
// gives its whole length, or -1 if it has no contents yet.
func (vs Values) Chars(r vm.Ref, limit int) (text string, length int) {
	m := vs.M
	if r == vm.Null {
		return "", -1
	}
	class := m.ClassOf(r)
	if inner := class.Field("builder"); inner != nil {
		return vs.Chars(m.Get(r, inner).Ref(), limit)
	}
	field := class.Field("value")
	if field == nil || m.Get(r, field).Ref() == vm.Null {
		return "", -1
	}
	array := m.Get(r, field).Ref()
	wide, narrow := vm.Elements[uint16](m, array), vm.Elements[uint8](m, array)
	coder := class.Field("coder")
	latin1 := coder != nil && m.Get(r, coder) == 0
	if length = len(wide); latin1 {
		length = len(narrow)
	}
	if count := class.Field("count"); count != nil {
		length = max(min(length, int(m.Get(r, count).Int())), 0)
	}
	chars := make([]uint16, min(length, limit))
	for i := range chars {
		if latin1 {
			chars[i] = uint16(narrow[i])
		} else {
			chars[i] = wide[i]
		}
	}
	return classfile.FromUTF16(chars), length
}

func (vs Values) elements(array vm.Ref, kind vm.Kind) string {
	limit := fewElements
	if vs.Long {
		limit = manyElements
	}
	var texts []string
	for i := range min(vs.M.Length(array), limit) {
		if v := vs.M.Element(array, i); kind == vm.KindRef {
			texts = append(texts, vs.brief(v.Ref()))
		} else {
			texts = append(texts, Primitive(kind, v))
		}
	}
	if vs.M.Length(array) > limit {
		texts = append(texts, "…")
	}
	return "{" + strings.Join(texts, ", ") + "}"
}

// brief words an element by its value, or else by its address alone.
func (vs Values) brief(r vm.Ref) string {
	if r == vm.Null {
		return "null"
	}
	if class := vs.M.ClassOf(r); class.Element == nil && !strings.HasPrefix(class.Name, "java/util/") {
		if text := (Values{M: vs.M}).Text(r); text != "" {
			return text
		}
	}
	return fmt.Sprintf("@%d", r)
}

// Whole returns the value that a word of a frame is, or is half of. Its kind is
// KindVoid for an unset word, and for a half whose other half is gone.
func Whole(words []vm.Word, index int, onStack bool) (vm.Kind, vm.Value) {
	w := words[index]
	switch tag := w.Tag(); tag {
	case vm.TagUnset:
		return vm.KindVoid, 0
	case vm.TagInt:
		return vm.KindInt, w.Value()
	case vm.TagFloat:
		return vm.KindFloat, w.Value()
	case vm.TagRef:
		return vm.KindRef, w.Value()
	case vm.TagReturnAddress:
		return ReturnAddress, w.Value()
	default:
		return wholePair(words, index, onStack)
	}
}

// ReturnAddress is the kind of what jsr pushes.
const ReturnAddress vm.Kind = 'R'

func wholePair(words []vm.Word, index int, onStack bool) (vm.Kind, vm.Value) {
	toBot := 1
	if onStack {
		toBot = -1
	}
	top := index
	if words[index].Tag().IsBot() {
		top -= toBot
	}
	bot := top + toBot
	if min(top, bot) < 0 || max(top, bot) >= len(words) || !words[top].Tag().IsTop() || words[bot].Tag() != words[top].Tag()+1 {
		return vm.KindVoid, 0
	}
	if words[top].Tag() == vm.TagLongTop {
		return vm.KindLong, vm.Join(words[top], words[bot])
	}
	return vm.KindDouble, vm.Join(words[top], words[bot])
}

// Word words one word of a frame. Half of a pair shows its own bits, and the top half the whole value too.
// A declared type, if there is one, tells a boolean or a char from an int.
func (vs Values) Word(words []vm.Word, index int, onStack bool, declared string) string {
	w := words[index]
	kind, v := Whole(words, index, onStack)
	switch tag := w.Tag(); {
	case tag == vm.TagUnset:
		return ""
	case tag.IsTop() && kind == vm.KindLong: // the whole value first, as a narrow pane cuts the end
		return fmt.Sprintf("of %s: %d", Primitive(kind, v), w.Bits())
	case tag.IsTop() && kind == vm.KindDouble:
		return fmt.Sprintf("of %s: %#x", Primitive(kind, v), w.Bits())
	case tag == vm.TagLongTop || tag == vm.TagLongBot:
		return strconv.FormatUint(uint64(w.Bits()), 10)
	case tag.IsTop() || tag.IsBot():
		return fmt.Sprintf("%#x", w.Bits())
	case tag == vm.TagInt && (declared == "Z" && v <= 1 || declared == "C" && v <= 0xffff):
		return fmt.Sprintf("%d (%s)", v.Int(), Primitive(vm.Kind(declared[0]), v))
	}
	return vs.Value(kind, v)
}

// Modifiers spells the flags of a field or a method as Java does.
func Modifiers(flags classfile.Flags, method bool) string {
	names := []string{"public", "private", "protected", "static", "final", "", "volatile", "transient"}
	if method {
		names = append(names[:5], "synchronized", "", "", "native", "", "abstract")
	}
	var set []string
	for bit, name := range names {
		if name != "" && flags.Has(1<<bit) {
			set = append(set, name)
		}
	}
	return strings.Join(set, " ")
}

// Count puts a number before a noun, in the plural if need be.
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// series joins phrases as a sentence does.
func series(phrases []string) string {
	if last := len(phrases) - 1; last > 0 {
		return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
	}
	return strings.Join(phrases, "")
}

package jasmin

import (
	"maps"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/spell"
)

// A scope is where a directive may stand.
type scope uint8

const (
	inClass scope = 1 << iota
	inMethod
	anywhere = inClass | inMethod
)

// directives gives the place and the form of each directive.
var directives = map[string]struct {
	scope scope
	usage string
}{
	".bytecode":      {inClass, ".bytecode 49.0"},
	".source":        {inClass, ".source Name.j"},
	".class":         {inClass, ".class flags name"},
	".interface":     {inClass, ".interface flags name"},
	".super":         {inClass, ".super class"},
	".implements":    {inClass, ".implements interface"},
	".enclosing":     {inClass, ".enclosing method class/name(arguments)result"},
	".debug":         {inClass, `.debug "text"`},
	".inner":         {inClass, ".inner class|interface flags [name] [inner class] [outer class]"},
	".nesthost":      {inClass, ".nesthost class"},
	".nestmember":    {inClass, ".nestmember class"},
	".permits":       {inClass, ".permits class"},
	".record":        {inClass, ".record"},
	".component":     {inClass, `.component name descriptor [signature "text"]`},
	".bootstrap":     {inClass, ".bootstrap number kind class/name(arguments)result"},
	".field":         {inClass, `.field flags name descriptor [signature "text"] [= value]`},
	".method":        {inClass, ".method flags name(arguments)result"},
	".signature":     {anywhere, `.signature "text"`},
	".deprecated":    {anywhere, ".deprecated"},
	".annotation":    {anywhere, ".annotation visible|invisible Ltype;"},
	".attribute":     {anywhere, `.attribute name "file"`},
	".end":           {anywhere, ".end method"},
	".limit":         {inMethod, ".limit stack|locals number"},
	".throws":        {inMethod, ".throws class"},
	".line":          {inMethod, ".line number"},
	".var":           {inMethod, `.var number is name descriptor [signature "text"] [from label to label]`},
	".catch":         {inMethod, ".catch class|all from label to label using label"},
	".stack":         {inMethod, ".stack [use [number] locals]"},
	".set":           {inMethod, ".set name value"},
	".parameter":     {inMethod, ".parameter flags [name]"},
	".paramcount":    {inMethod, ".paramcount visible|invisible number"},
	".codeattribute": {inMethod, ".codeattribute name"},
	".bytes":         {inMethod, ".bytes number..."},
}

func directiveNames() []string { return slices.Sorted(maps.Keys(directives)) }

// directive takes the directive that starts a statement, and reports whether it may stand here.
func (a *assembler) directive(here scope) (token, bool) {
	t := a.take()
	d, known := directives[t.raw]
	switch {
	case !known:
		a.fail(t, "unknown directive %s%s", t, hintFor(t, directiveNames()))
	case d.scope&here != 0:
		a.usage = d.usage
	case here == inClass:
		a.fail(t, "%s belongs inside a method", t.raw)
	default:
		a.fail(t, "%s cannot stand inside a method", t.raw)
	}
	return t, !a.failed
}

// repairDirective reports a misspelt directive, and then has it read as the one that was
// meant: otherwise one slip in .method would make an error of every line of the body.
func (a *assembler) repairDirective() {
	t := a.ahead
	if _, known := directives[t.raw]; known || t.kind != word || a.second().is(":") {
		return
	}
	meant := "." + t.raw
	if t.isDirective() {
		meant = spell.Nearest(t.raw, directiveNames())
	}
	if slices.Contains([]string{".class", ".interface", ".super", ".method", ".end"}, meant) {
		a.file.Errorf(t.at, "unknown directive %s; did you mean %s?", t, meant)
		a.ahead.raw = meant
	}
}

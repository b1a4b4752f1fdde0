package jasmin

import "regexp"

// otherLanguages are what people hand an assembler by mistake. They are looked
// for only in a file with errors, where one cause is more use than a page of effects.
var otherLanguages = [...]struct {
	sign  string // a regular expression, whose first group is the place to show
	cause string
}{
	{
		`(?m)^[^"\n]*?(\x1b\[[0-9;]*m)`,
		"this text holds a terminal's colour codes; save it again with colour turned off",
	},
	{
		`(?m)^[ \t]*(\.code stack \d|\.end code\b|\.version \d+ \d|\.method [^;"\n]+ : \()`,
		"this is Krakatau syntax, not Jasmin; assemble it with Krakatau and give djvm the class file",
	},
	{
		`(?m)^[ \t]*(Compiled from "|Classfile \S|\d+: \w+ +#\d+|Code:\n[ \t]+(0: |stack=\d))`,
		"this is the output of javap, which cannot be assembled; give djvm the class file, or get Jasmin from djvm disasm",
	},
	{
		`(?m)^[ \t]*(\.registers \d|\.locals \d+\n|invoke-(direct|virtual|static) \{)`,
		"this is smali, the assembly language of Android, not Jasmin",
	},
	{
		`(?m)^[ \t]*(\(make-class-decl\b)`,
		"this is the dJVM report's notation, not Jasmin; give the file the ending .lisp",
	},
	{
		`(?m)^[ \t]*((?:(?:public|final|abstract) )*(?:class|interface|enum|record)) [^\n;"]*\n?\{`,
		"this is Java source, not Jasmin; give the file the ending .java",
	},
}

// otherLanguage says which language text is in, and where that shows, if it is a known one.
func otherLanguage(text string) (at int, cause string) {
	const telling = 1 << 16 // any of them shows itself early
	for _, language := range otherLanguages {
		if found := regexp.MustCompile(language.sign).FindStringSubmatchIndex(text[:min(len(text), telling)]); found != nil {
			return found[2], language.cause
		}
	}
	return 0, ""
}

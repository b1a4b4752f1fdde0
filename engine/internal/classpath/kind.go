package classpath

import "bytes"

// Kind is what a file's first bytes say that it is, as a phrase for messages.
type Kind string

// The kinds that djvm reads, and the one for bytes that say nothing.
const (
	ClassFile Kind = "a class file"
	Zip       Kind = "a zip archive or jar"
	Text      Kind = "text"
	Unknown   Kind = ""
)

var signatures = []struct {
	magic  string
	kind   Kind
	advice string
}{
	{"\xca\xfe\xba\xbe", ClassFile, "give it the ending .class"},
	{"PK\x03\x04", Zip, "give it the ending .jar, or unpack it"},
	{"PK\x05\x06", Zip, "give it the ending .jar, or unpack it"},
	{"dex\n0", "an Android .dex file", "it holds Dalvik bytecode; use the class files that it was made from"},
	{"JM\x01\x00", "a jmod file", "unpack it with `jmod extract`"},
	{"\xca\xfe\xd0\x0d", "a Pack200 archive", "unpack it with unpack200"},
	{"\xda\xda\xfe\xca", "a JDK's module image", "give that JDK's folder to --jdk"},
	{"\xac\xed\x00\x05", "a serialised Java object", "it holds data and no code"},
	{"\x1f\x8b", "a gzip archive", "unpack it first"},
	{"7z\xbc\xaf", "a 7-Zip archive", "unpack it first"},
	{"Rar!\x1a", "a RAR archive", "unpack it first"},
	{"\x7fELF", "a native program", "it holds no JVM bytecode"},
	{"MZ\x90\x00", "a Windows program", "it holds no JVM bytecode"},
	{"\x00asm", "a WebAssembly module", "it holds no JVM bytecode"},
	{"%PDF-", "a PDF document", "copy the code into a plain text file"},
	{"{\\rtf", "a rich text document", "save it as plain text"},
	{"\xd0\xcf\x11\xe0", "an Office document", "save it as plain text"},
	{"version https://git-lfs", "a Git LFS pointer", "fetch the real file with `git lfs pull`"},
	{"<!DOCTYPE html", "a web page", "download the raw file, not the page that shows it"},
	{"<!doctype html", "a web page", "download the raw file, not the page that shows it"},
	{"<html", "a web page", "download the raw file, not the page that shows it"},
}

// Identify tells what kind of file data is, and what to do with such a file when
// it comes under another kind's name.
func Identify(data []byte) (kind Kind, advice string) {
	for _, s := range signatures {
		if bytes.HasPrefix(data, []byte(s.magic)) {
			return s.kind, s.advice
		}
	}
	if isText(data[:min(len(data), 512)]) {
		return Text, "a source file needs the ending .j, .java or .lisp"
	}
	return Unknown, ""
}

func isText(head []byte) bool {
	isControl := func(r rune) bool { return r < ' ' && r != '\n' && r != '\r' && r != '\t' }
	return len(head) > 0 && !bytes.ContainsFunc(head, isControl)
}

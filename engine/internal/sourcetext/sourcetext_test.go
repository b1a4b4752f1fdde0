package sourcetext

import (
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	for data, want := range map[string]string{
		"\xef\xbb\xbfé":                 "é",
		"\xff\xfea\x00\xe9\x00":         "aé",
		"\xfe\xff\x00a\x00\xe9":         "aé",
		"a\x00b\x00\r\x00\n\x00":        "ab\n",
		"\x00a\x00b":                    "ab",
		"\xff\xfe\x00\x00a\x00\x00\x00": "a",
		"caf\xe9 \x80\xa0":              "café €\u00a0",
		"a\r\nb\rc\r\r\nd\n\x1a":        "a\nb\nc\nd\n",
		"\xef\xbb\xbfé\xff":             "éÿ",
		"Doë Mélü \xe9":                 "Doë Mélü é",
		" ldc\u00a0\"a\u00a0b\"":        ` ldc "a b"`,
		"ldc \"a\u00a0b\"":              "ldc \"a\u00a0b\"",
		"ldc\u00a0\"a\u00a0b\"":         `ldc "a b"`,
	} {
		if got := Decode([]byte(data)); got != want {
			t.Errorf("%q: got %q, want %q", data, got, want)
		}
	}
}

func TestDecodeJavaChangesSpacesOnlyOutsideLiterals(t *testing.T) {
	source := strings.ReplaceAll(`int a_=_'_';_String_s_=_"_\"_";_/*_"_*/_b;`, "_", "\u00a0")
	want := strings.ReplaceAll(`int a = '_'; String s = "_\"_"; /*_"_*/ b;`, "_", "\u00a0")
	if got := DecodeJava([]byte(source)); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnotherCodePageGetsAWarning(t *testing.T) {
	if got := NewFile("T.j", []byte("; gr\xf6\xdfe\nldc \"\xcc\xe8\xf0\"")).Diagnostics(); len(got) != 1 || !strings.HasPrefix(got.Error(), "T.j:2:6: warning: this file is not UTF-8") {
		t.Errorf("got %v", got)
	}
}

func TestOtherKindsOfFileAreNamed(t *testing.T) {
	for data, want := range map[string]string{
		"\xca\xfe\xba\xbe\x00\x00\x00\x34":    "a compiled class file",
		"PK\x03\x04\x14\x00":                  "a zip archive",
		"dex\n035\x00":                        ".dex",
		`{\rtf1\ansi .class`:                  "rich text",
		"\n<!DOCTYPE html>":                   "a web page",
		"\x7fELF\x02\x01\x01\x00\x00\x00\x00": "a binary file",
	} {
		if f := NewFile("T.j", []byte(data)); f.Text != "" || !strings.Contains(f.Diagnostics().Error(), want) {
			t.Errorf("%q: got %v, want %q", data, f.Diagnostics(), want)
		}
	}
}

func TestDiagnosticsShowTheLineInOrderAndHarmlessly(t *testing.T) {
	f := NewFile("T.j", []byte("one\n\t漢 \x1b[2J two\n"))
	f.Errorf(strings.Index(f.Text, "two"), "found %s", "\a")
	f.Warnf(0, "early")
	want := `T.j:1:1: warning: early
  1 | one
    | ^
T.j:2:9: error: found \a
  2 |     漢 \x1b[2J two
    |                ^`
	if got := f.Diagnostics().Error(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if f.Diagnostics().Err() == nil || f.Diagnostics()[:1].Err() != nil {
		t.Error("Err must tell errors from warnings")
	}
}

func TestALongLineIsShownAroundTheCaret(t *testing.T) {
	f := NewFile("T.j", []byte(strings.Repeat("a", 5000)+"X"+strings.Repeat("b", 5000)))
	f.Errorf(5000, "found %s", f.Text)
	lines := strings.Split(f.Diagnostics().Error(), "\n")
	if len(lines[0]) > 700 || len(lines[1]) > 250 || strings.Index(lines[1], "X") != strings.Index(lines[2], "^") {
		t.Errorf("got %q", lines)
	}
}

package opcode_test

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

func TestTableIsComplete(t *testing.T) {
	for _, op := range opcode.All() {
		info := op.Info()
		if found, ok := opcode.Lookup(info.Name); !ok || found != op {
			t.Errorf("%s is looked up as %s", info.Name, found)
		}
		if info.Plain.Info().Plain != info.Plain {
			t.Errorf("%s abbreviates %s, which is not plain", op, info.Plain)
		}
		if !strings.HasPrefix(info.Section, "6.5.") || !strings.HasSuffix(info.Meaning, ".") || strings.Trim(info.Pops+info.Pushes, "IJFDAR*") != "" {
			t.Errorf("%s is ill described: %+v", op, info)
		}
	}
}

func TestEncodingsAreTheSpecifications(t *testing.T) {
	for name, want := range map[string]opcode.Op{
		"nop": 0x00, "ldc2_w": 0x14, "aload_3": 0x2d, "istore": 0x36, "sastore": 0x56, "swap": 0x5f, "iinc": 0x84, "dcmpg": 0x98,
		"ret": 0xa9, "return": 0xb1, "invokedynamic": 0xba, "wide": 0xc4, "jsr_w": 0xc9,
	} {
		if got, _ := opcode.Lookup(name); got != want {
			t.Errorf("%s is %#x, want %#x", name, uint8(got), uint8(want))
		}
	}
}

func TestOnlyJumpsAndExitsDoNotFallThrough(t *testing.T) {
	got := fmt.Sprintf("%v", slices.DeleteFunc(opcode.All(), opcode.Op.FallsThrough))
	if want := "[goto jsr ret tableswitch lookupswitch ireturn lreturn freturn dreturn areturn return athrow goto_w jsr_w]"; got != want {
		t.Errorf("got %s", got)
	}
}

// Each line is code in hexadecimal, and its last instruction: name, length, index, value, targets and flaw.
var decodings = [][2]string{
	{"02", "iconst_m1 1 0 -1 []"},
	{"29", "dload_3 1 3 0 []"},
	{"4c", "astore_1 1 1 0 []"},
	{"10 80", "bipush 2 0 -128 []"},
	{"11 ff00", "sipush 3 0 -256 []"},
	{"84 05 ff", "iinc 3 5 -1 []"},
	{"c4 84 0100 8000", "iinc 6 256 -32768 []"},
	{"c4 a9 0100", "ret 4 256 0 []"},
	{"00 a7 ffff", "goto 3 0 0 [0]"},
	{"c8 00010000", "goto_w 5 0 0 [65536]"},
	{"b9 0007 02 00", "invokeinterface 5 7 2 []"},
	{"00 aa 0000 00000009 00000001 00000002 00000003 00000004", "tableswitch 23 0 0 [4 5 10]"},
	{"00 00 00 ab 00000001 00000000", "lookupswitch 9 0 0 [4]"},

	{"ca", "0xca 1 0 0 [] unknown-opcode"},
	{"11 00", "sipush 2 0 0 [] truncated-instruction"},
	{"c4 60", "wide 2 0 0 [] bad-operand"},
	{"bc 03", "newarray 2 0 3 [] bad-operand"},
	{"c5 0001 00", "multianewarray 4 1 0 [] bad-operand"},
	{"ba 0001 0001", "invokedynamic 5 1 0 [] bad-operand"},
	{"aa 000000 00000000 00000002 00000001", "tableswitch 16 0 0 [0] switch-range"},
	{"aa 000000 00000000 80000000 7fffffff", "tableswitch 16 0 0 [0] truncated-instruction"},
	{"ab 000000 00000000 ffffffff", "lookupswitch 12 0 0 [0] switch-range"},
	{"ab 000000 00000000 00000002 00000005 00000001 00000005 00000002", "lookupswitch 28 0 0 [1 2 0] switch-key-order"},
}

func bytesOf(t testing.TB, text string) []byte {
	code, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return code
}

func TestDecode(t *testing.T) {
	for _, test := range decodings {
		list := opcode.Decode(bytesOf(t, test[0]))
		in := list[len(list)-1]
		got := fmt.Sprint(in.Op, in.Length, in.Index, in.Value, slices.Collect(in.Targets()))
		if in.Flaw != nil {
			got += " " + string(in.Flaw.Check)
		}
		if got != test[1] {
			t.Errorf("%s: got %s, want %s", test[0], got, test[1])
		}
	}
}

// FuzzDecode demands that the instructions tile the code, whatever its bytes.
func FuzzDecode(f *testing.F) {
	for _, test := range decodings {
		f.Add(bytesOf(f, test[0]))
	}
	f.Fuzz(func(t *testing.T, code []byte) {
		next := 0
		for _, in := range opcode.Decode(code) {
			if in.Offset != next || in.Length < 1 || !in.Op.Valid() && in.Flaw == nil {
				t.Fatalf("at %d: %+v", next, in)
			}
			next = in.Next()
		}
		if next != len(code) {
			t.Fatalf("decoded %d of %d bytes", next, len(code))
		}
	})
}

package verify_test

import (
	"bytes"
	"encoding/binary"
	"flag"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/verify"
)

var (
	mutantsFlag = flag.Int("mutants", 1000, "how many classes to make from each source")
	seedFlag    = flag.Uint64("seed", 1, "the seed of the mutation tests")
	jarsFlag    = flag.String("jars", "", "a class path whose classes are mutated and verified as well")
	keepFlag    = flag.String("keep", "", "a folder for the classes that fail a mutation test")
)

// TestAgreesWithHotSpot has each installed JDK and this package judge the same damaged classes.
func TestAgreesWithHotSpot(t *testing.T) {
	sources := append([]string{"testdata/seeds/old", "testdata/seeds/new", ""}, filepath.SplitList(*jarsFlag)...)
	for _, j := range installedJDKs(t) {
		for i, source := range sources {
			t.Run(fmt.Sprintf("JDK %d/%s", j.Release, filepath.Base(source)), func(t *testing.T) {
				r := rand.New(rand.NewPCG(*seedFlag, uint64(j.Release<<16|i)))
				l, next := mutantsOf(t, r, j, source, true)
				tally := map[string]int{}
				for left := *mutantsFlag; left > 0; {
					batch := make([]mutant, min(left, 5000))
					for i := range batch {
						batch[i] = next()
					}
					for i, theirs := range askHotSpot(t, j, source, batch) {
						tally[compare(t, batch[i], l.verify(batch[i].data), theirs)]++
					}
					left -= len(batch)
				}
				t.Log(tally)
				if tally["accepted"] == 0 || tally["rejected"] == 0 {
					t.Error("the mutants do not test both verdicts")
				}
			})
		}
	}
}

// mutantsOf returns a supply of mutants of a folder or jar, or for no source one of generated classes.
func mutantsOf(t testing.TB, r *rand.Rand, platform jdk, source string, prune bool) (*library, func() mutant) {
	if source == "" {
		return readLibrary(t, platform.image), func() mutant { return generate(t, r) }
	}
	l := readLibrary(t, platform.image, source)
	names := l.names()
	return l, func() mutant {
		for {
			// The larger of three, so that small inner classes do not crowd out the rest.
			name := slices.MaxFunc([]string{pick(r, names...), pick(r, names...), pick(r, names...)},
				func(a, b string) int { return min(len(l.files[a]), 20_000) - min(len(l.files[b]), 20_000) })
			if m, ok := mutate(r, l.files[name], prune); ok {
				return m
			}
		}
	}
}

// A ruling is HotSpot's verdict on a class.
type ruling struct{ thrown, offset, message string }

func askHotSpot(t testing.TB, j jdk, classPath string, batch []mutant) []ruling {
	t.Helper()
	input := binary.BigEndian.AppendUint32(nil, uint32(len(batch)))
	for _, m := range batch {
		input = append(append(input, classfile.U2s(len(m.name))...), m.name...)
		input = append(binary.BigEndian.AppendUint32(input, uint32(len(m.data))), m.data...)
	}
	java := exec.CommandContext(t.Context(), filepath.Join(j.Home, "bin", "java"),
		"-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xmx256m", "-XX:ErrorFile="+filepath.Join(t.TempDir(), "crash"), "testdata/Oracle.java", classPath)
	java.Stdin, java.Stderr = bytes.NewReader(input), os.Stderr
	var rulings []ruling
	for line := range strings.Lines(string(must(java.Output())(t))) {
		fields := append(strings.SplitN(strings.TrimSpace(line), "\t", 3), "", "")
		rulings = append(rulings, ruling{fields[0], fields[1], fields[2]})
	}
	if len(rulings) != len(batch) {
		t.Fatalf("%d rulings for %d classes", len(rulings), len(batch))
	}
	return rulings
}

// For these messages HotSpot's offset is not that of the instruction to mend.
var looseOffset = regexp.MustCompile(`(?i)stack ?map|falls through|Illegal target`)

// compare fails the test on a disagreement, and names the outcome for the tally.
func compare(t *testing.T, m mutant, ours verify.Result, theirs ruling) string {
	t.Helper()
	rejected := len(ours.Problems) > 0
	switch {
	case theirs.thrown == "NoClassDefFoundError" && (rejected || len(ours.Undecided) > 0):
		return "needs a missing class"
	case theirs.thrown == "NoClassDefFoundError":
		// The oracle links a class by asking for its constructors or fields, and demands it under its old name.
		return "renamed, or a member needs a missing class"
	case theirs.thrown == "IllegalAccessError" && strings.Contains(theirs.message, "does not export"):
		return "extends a class that its module hides"
	case theirs.thrown == "LinkageError" && strings.HasPrefix(theirs.message, "Illegal class file encountered") && !rejected:
		// After verification HotSpot works out where methods with jsr keep references, and there assumes that every subroutine returns.
		return "verified, but too tangled for HotSpot's garbage collector"
	case theirs.thrown == "ok" && rejected && countsNoFrames(m):
		return "bytes after a count of no frames, which JDK 17 refuses and JDK 25 ignores"
	case rejected != (theirs.thrown != "ok"):
	case !rejected:
		return "accepted"
	case theirs.offset == "" || looseOffset.MatchString(theirs.message):
		return "rejected"
	case binary.BigEndian.Uint16(m.data[6:]) == classfile.Java6, ours.Problems[0].Check == string(check.UnknownOpcode):
		// When version 50 fails twice HotSpot words the failure that it forgave. And it reads past its own private opcodes.
		return "rejected"
	case slices.ContainsFunc(ours.Problems, func(p verify.Problem) bool { return p.Offset != nil && strconv.Itoa(*p.Offset) == theirs.offset }):
		return "rejected"
	}
	explanation := "accepted"
	if rejected {
		explanation = ours.Problems[0].Explanation
	}
	t.Errorf("%s%s\nHotSpot: %v\ndjvm: %s", keep(t, m), m.change, theirs, explanation)
	return "disagreed"
}

func countsNoFrames(m mutant) bool {
	class, err := classfile.Parse(m.data)
	return err == nil && slices.ContainsFunc(class.Methods, func(method *classfile.Method) bool {
		if method.Code == nil {
			return false
		}
		table := method.Code.Attributes.Find("StackMapTable")
		return len(table) > 2 && binary.BigEndian.Uint16(table) == 0
	})
}

// keep saves a mutant if that was asked for, and says where.
func keep(t *testing.T, m mutant) string {
	if *keepFlag == "" {
		return ""
	}
	path := filepath.Join(*keepFlag, fmt.Sprintf("%08x.class", crc32.ChecksumIEEE(m.data)))
	if err := os.WriteFile(path, m.data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path + ": "
}

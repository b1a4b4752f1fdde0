package vm_test

import (
	"slices"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

func repeat(times, code string) string {
	return "ldc " + times + "|istore 7|Again:|" + code + "|iinc 7 -1|iload 7|ifgt Again|"
}

func TestInitialState(t *testing.T) {
	m := newMachine(t, assemble(t, voidMain("nop")).options())
	if got := slices.Collect(m.Objects(0)); !slices.Equal(got, []vm.Ref{1, 2}) || m.Mirrored(1).Name != object || m.Mirrored(2).Name != "java/lang/Class" {
		t.Errorf("the heap holds %v", got)
	}
	m.Start()
	if next, _ := m.Current().Next(); next.Method.Name != "main" || m.Steps() != 0 || next.Method.Class.Surrogate != 3 || m.ObjectCount() != 3 {
		t.Errorf("after Start:\n%s", m.Dump())
	}
}

func TestCollectionKeepsWhatIsReachedAndReusesAddresses(t *testing.T) {
	// Each round makes garbage and one link of a list, whose length is the result.
	const link = "sipush 500|newarray long|pop|" + "new Main|dup|invokespecial Main/<init>()V|dup|aload_0|putfield Main/next LMain;|astore_0"
	count := "iconst_0|Walk:|iconst_1|iadd|aload_0|getfield Main/next LMain;|dup|astore_0|ifnonnull Walk|ireturn"
	m := expect(t, mainClass("I", "aconst_null|astore_0|"+repeat("20000", link)+count, ".field next LMain;"), "20000")
	addresses := slices.Collect(m.Objects(0))
	if highest := addresses[len(addresses)-1]; m.Collections() < 5 || highest > 24000 {
		t.Errorf("after %d collections the highest address is %d", m.Collections(), highest)
	}
	if skip := len(addresses) / 2; m.ObjectsBelow(addresses[skip]) != skip || !slices.Equal(slices.Collect(m.Objects(skip)), addresses[skip:]) {
		t.Error("counting and skipping objects disagree with listing them")
	}
}

func TestOutOfMemoryCanBeCaught(t *testing.T) {
	const hoard = "A:|sipush 1000|anewarray java/lang/Object|dup|iconst_0|aload_0|aastore|astore_0|iinc 1 1|goto A|"
	p := assemble(t, mainClass("I", "aconst_null|astore_0|iconst_0|istore_1|"+hoard+
		"B:|aconst_null|astore_0|ldc 500000|newarray int|iload_1|ireturn|.catch java/lang/OutOfMemoryError from A to B using B"))
	options := p.options()
	options.MaxHeap = 4 << 20
	m := newMachine(t, options)
	m.Run(vm.Until{})
	if arrays := m.Result().Int(); m.Status() != vm.Returned || arrays < 1000 || arrays > 1100 {
		t.Errorf("%s after %d arrays of 4000 bytes", m.Status(), arrays)
	}
}

func TestTheSmallestObjectsKeepToTheLimitToo(t *testing.T) {
	options := assemble(t, mainClass("I", "aconst_null|astore_0|iconst_0|istore_1|A:|iconst_1|anewarray java/lang/Object|"+
		"dup|iconst_0|aload_0|aastore|astore_0|iinc 1 1|goto A|B:|iload_1|ireturn|.catch java/lang/OutOfMemoryError from A to B using B")).options()
	options.MaxHeap = 8 << 20
	m := newMachine(t, options)
	m.Run(vm.Until{})
	if share := float64(m.Result().Int()) * 24 / float64(options.MaxHeap); m.Status() != vm.Returned || share < 0.99 || share > 1.05 {
		t.Errorf("%s with %.2f of the limit in use", m.Status(), share)
	}
}

func TestWeakReferencesAreCleared(t *testing.T) {
	weakly := func(value string) string { return construct("Main") + "dup|" + value + "|putfield Main/weak LMain;|" }
	p := assemble(t, mainClass("V", weakly(construct("Main")+"nop")+"astore_0|"+weakly("aload_0")+"invokestatic java/lang/System/gc()V|return", ".field weak LMain;"))
	options := p.options()
	var cleared []vm.Ref
	options.Library.Referent = func(c *vm.Class) (*vm.Field, bool) { return c.Field("weak"), false }
	options.Library.Cleared = func(_ *vm.Machine, references []vm.Ref) { cleared = references }
	m := newMachine(t, options)
	m.Run(vm.Until{})
	if !slices.Equal(cleared, []vm.Ref{4}) || m.Get(4, m.ClassOf(4).Field("weak")) != 0 {
		t.Errorf("cleared %v of\n%s", cleared, m.Dump())
	}
}

func TestSoftReferencesLastUntilTheHeapIsFull(t *testing.T) {
	softly := construct("Main") + "dup|ldc 500000|newarray int|putfield Main/soft [I|astore_0|"
	const isKept = "|aload_0|getfield Main/soft [I|instanceof [I|ireturn"
	for work, want := range map[string]int32{"invokestatic java/lang/System/gc()V": 1, "ldc 700000|newarray int": 0} {
		options := assemble(t, mainClass("I", softly+work+isKept, ".field soft [I")).options()
		options.MaxHeap = 4 << 20
		options.Library.Referent = func(c *vm.Class) (*vm.Field, bool) { return c.Field("soft"), true }
		m := newMachine(t, options)
		if m.Run(vm.Until{}); m.Status() != vm.Returned || m.Result().Int() != want {
			t.Errorf("after %s: %s, with %d", work, m.Status(), m.Result().Int())
		}
	}
}

func TestRunStopsAtAnAllocation(t *testing.T) {
	p := assemble(t, voidMain(repeat("5000", "iconst_1|newarray int|pop")))
	m := newMachine(t, p.options())
	if stop := m.Run(vm.Until{Allocated: 3000}); stop != vm.StopAllocated || !m.Exists(3000) || m.Exists(3001) || m.Last().Instruction().Op.String() != "newarray" {
		t.Errorf("stopped for reason %d with %d objects", stop, m.ObjectCount())
	}
}

func TestSnapshotsShareUnchangedPages(t *testing.T) {
	m := newMachine(t, assemble(t, voidMain("ldc 500000|newarray int|astore_0|"+repeat("1000", "aload_0|iconst_0|iload 7|iastore"))).options())
	m.Run(vm.Until{Step: 100})
	first := m.Snapshot()
	m.Run(vm.Until{Step: 200})
	alone, both := vm.Footprint(first), vm.Footprint(first, m.Snapshot())
	if alone < 2e6 || both-alone > 100<<10 {
		t.Errorf("one snapshot takes %d bytes, and two %d", alone, both)
	}
}

func TestALargeHeapFillsUpToItsLimitAndKeepsItsContents(t *testing.T) {
	// Links lie between garbage of changing sizes, so that every collection moves them. Each holds its number.
	const link = "A:|iload_1|bipush 63|iand|newarray int|pop|new Main|dup|invokespecial Main/<init>()V|" +
		"dup|aload_0|putfield Main/next LMain;|dup|iload_1|putfield Main/n I|astore_0|iinc 1 1|goto A|"
	const walk = "B:|pop|iload_1|istore_2|Walk:|iinc 2 -1|aload_0|getfield Main/n I|iload_2|if_icmpne Wrong|" +
		"aload_0|getfield Main/next LMain;|dup|astore_0|ifnonnull Walk|iload_1|iload_2|isub|ireturn|Wrong:|iconst_m1|ireturn|"
	options := assemble(t, mainClass("I", "aconst_null|astore_0|iconst_0|istore_1|"+link+walk+
		".catch java/lang/OutOfMemoryError from A to B using B", ".field next LMain;", ".field n I")).options()
	options.MaxHeap, options.MaxSteps = 24<<20, 0
	m := newMachine(t, options)
	m.Run(vm.Until{})
	if links := m.Result().Int(); m.Status() != vm.Returned || links < 1_040_000 || links > 1_070_000 {
		t.Errorf("%s after %d links of 24 bytes", m.Status(), links)
	}
}

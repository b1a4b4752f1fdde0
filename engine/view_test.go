package engine

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// slotsText shows each slot by name or index, with * if it changed and ! if it is blamed.
func slotsText(page Page[Slot]) string {
	var texts []string
	for _, slot := range page.Rows {
		text := fmt.Sprintf("%s %s %s", slot.Expr, slot.Value.Type, slot.Value.Text)
		texts = append(texts, map[bool]string{true: "*"}[slot.Changed]+map[bool]string{true: "!"}[slot.Blamed]+strings.TrimSpace(text))
	}
	return strings.Join(texts, ", ")
}

func TestFrameShowsWordsChangesAndBlame(t *testing.T) {
	p := debugCode(t, "ldc2_w 4294967298 | lstore_1 | new Main | dup | iadd | return", "")
	p.press("s")
	p.expect("stack", slotsText(p.Stack(wholeList)), "*stack[1] long-top of 4294967298: 1, *stack[0] long-bot 2")
	p.press("s")
	p.expect("locals", slotsText(p.Locals(Window{Count: 3})), "local[0] unset, *local[1] long-top of 4294967298: 1, *local[2] long-bot 2")
	p.press("sss")
	p.expect("at the halt", slotsText(p.Stack(wholeList)), "!stack[1] ref @4 Main (new), stack[0] ref @4 Main (new)")
	frame, _ := p.Frame()
	object, _ := p.Object(4)
	p.expect("new-refs", fmt.Sprint(frame.NewRefs, object.Uninitialised), "[{ref @4 Main (new) 4}] true")
	p.expect("marks", fmt.Sprint(p.Marks()), fmt.Sprint([]Mark{{MarkHalt, 4}}))
	p.press("S")
	p.expect("out of the halt", fmt.Sprint(p.Status().Summary, p.Status().Step), "paused4")
}

func TestHeapLeadsWithTheUsersObjects(t *testing.T) {
	for _, library := range []Library{LibraryBuiltin, LibraryJDK} {
		t.Run(string(library), func(t *testing.T) {
			options := compiledForDebugging("Tour")
			options.Library = library
			p := debugProgram(t, options, DebugOptions{Breakpoints: []string{"Tour.java:10 if value == 9"}})
			p.press("cnnnn")
			p.drawScreen()
			p.press("n")
			var titles []string
			for _, object := range p.Heap(HeapReachable, wholeList).Rows {
				if titles = append(titles, object.Title); object.Changed {
					p.expectPart("the change", slotsText(p.Slots(object.Address, wholeList)), fmt.Sprintf("*@%d.value int 9", object.Address))
					titles[len(titles)-1] += "*"
				}
				p.expect("its row among all", p.Heap(HeapAll, Window{int(object.Address) - 1, 1}).Rows[0].Title, object.Title)
			}
			p.expect("heap", strings.Join(titles, ", "),
				"class Tour, class Tour$Colour, Tour$Colour, Tour$Colour, Tour$Cell*, String[0], Tour$Colour[2], int[3], int[3], String, Integer")
			var classes []string
			for _, class := range p.Classes(Window{Count: 5}).Rows {
				classes = append(classes, class.Name+" "+class.Status)
			}
			p.expect("classes", strings.Join(classes, ", "),
				"Tour initialised, Tour$Colour initialised, Tour$Cell initialised, Tour$Late not loaded, java.lang.Object initialised")
		})
	}
}

func TestEverySlotsExpressionNamesIt(t *testing.T) {
	p := debugCode(t, "new Sub | dup | invokespecial Sub/<init>()V | dup | iconst_3 | putfield Main/g I | dup | fconst_2 | putstatic Main/f F | iadd | return",
		".method static h()V | return | .end method")
	source := ".bytecode 49.0\n.class Sub\n.super Main\n.field g I\n.field odd-name J\n.method <init>()V\naload_0\ninvokespecial Main/<init>()V\nreturn\n.end method\n"
	if err := os.WriteFile(filepath.Join(filepath.Dir(p.program.options.Targets[0]), "Sub.j"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := p.Reload(t.Context()); err != nil {
		t.Fatal(err)
	}
	p.press("c")
	p.expectPart("the end", p.Narration(), "iadd needs")
	var names []string
	for _, object := range p.Heap(HeapReachable, wholeList).Rows {
		for _, slot := range p.Slots(object.Address, wholeList).Rows {
			names = append(names, slot.Expr+"="+p.value(slot.Expr))
		}
	}
	p.expect("slots", strings.Join(names, " "), "Main.f=2.0 @5.g=0 @5.`odd-name`=0 @5.Main::g=3")
}

func TestSourceAndCodeShowBreakpointsAndLinks(t *testing.T) {
	p := debugTour(t, "Tour.java:10", "Tour.java:49")
	p.press("cc")
	frame, _ := p.Frame()
	lines := p.Source(frame.At.Method.Class, wholeList).Rows
	p.expect("a nested class's line", fmt.Sprint(lines[9].Code.Method, lines[9].Breakpoint), "Tour$Cell.<init>(I)V 1")
	p.expect("a line with a lambda", lines[47].Code.Method.Name, "main")
	code := p.Code(frame.At.Method, Window{p.CodeRow(frame.At) - 2, 3}).Rows
	p.expectPart("the call site", code[0].Linked, "lambda$main$0")
	p.expect("the instruction", fmt.Sprint(code[2].Local, code[2].Breakpoint, code[2].Line), "add2 49")
}

func TestNotesFollowTheRun(t *testing.T) {
	path := filepath.Join(t.TempDir(), "Main.j")
	source := "; A lesson\n; in two lines.\n\n.class Main\n.super java/lang/Object\n; About main.\n.method static main()V\nnop ; aside\n" +
		"; Now a call.\ninvokestatic Main/h()V\nreturn\n.end method\n.method static h()V\nreturn\n.end method\n"
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	p := debugProgram(t, Options{Targets: []string{path}}, DebugOptions{})
	for _, want := range []string{"A lesson in two lines.\nAbout main.", "Now a call.", "", "Now a call."} {
		p.expect(p.where(), p.Note(), want)
		p.press("s")
	}
}

func TestADeadlockShowsItsCycle(t *testing.T) {
	p := debugProgram(t, compiledForDebugging("Stuck"), DebugOptions{})
	p.press("c")
	waits := p.Deadlock()
	if p.Status().State != StateDeadlock || len(waits) != 2 || waits[0].Owner != waits[1].Thread || waits[1].Owner != waits[0].Thread {
		t.Fatalf("got %+v and %+v", p.Status(), waits)
	}
	lock, _ := p.Object(waits[0].Lock)
	p.expect("lock", lock.Lock, "locked by other")
	if err := p.Select(waits[1].Thread, 1); err != nil {
		t.Fatal(err)
	}
	p.expect("the other thread", p.line(), "lambda$main$0:18 invokestatic")
}

func TestAProgramWithoutEntryCanBeRead(t *testing.T) {
	p := debugProgram(t, compiledForDebugging("Load"), DebugOptions{Breakpoints: []string{"count"}})
	p.drawScreen()
	count := MethodID{ClassID{Name: "Load"}, "count", "(I)V"}
	if p.Status().State != StateNoEntry || p.press("s").Reason != StopFailed || p.Code(count, wholeList).Rows[0].Breakpoint != 1 {
		t.Errorf("got %+v and %+v", p.Status(), p.Code(count, wholeList))
	}
	p.expect("member", fmt.Sprint(p.Members(count.Class, Window{Count: 1}).Rows), "[{counter I static false false}]")
	p.expectPart("print", p.value("1"), "no entry point")
}

func TestAClassThatTheGuestDefinesCanBeDebuggedAndSaved(t *testing.T) {
	dir := t.TempDir()
	source := ".class public gen/Made\n.super java/lang/Object\n.method public static run()V\nfconst_1\nineg\nreturn\n.end method\n"
	if err := os.WriteFile(filepath.Join(dir, "Made.j"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	assembly, err := Assemble(filepath.Join(dir, "Made.j"), false)
	if err != nil {
		t.Fatal(err)
	}
	original, err := assembly.Classes[0].Save(dir)
	if err != nil {
		t.Fatal(err)
	}
	options := compiledForDebugging("Definer")
	options.Library, options.Args, options.AllowRead = LibraryJDK, []string{original}, []string{dir}
	p := debugProgram(t, options, DebugOptions{Breakpoints: []string{"gen.Made.run"}})
	p.expectPart("before it is defined", p.Breakpoints()[0].Problem, "no class gen.Made")
	p.press("c")
	p.expect("the breakpoint", p.line()+p.Breakpoints()[0].Problem, "run:0 fconst_1")
	p.press("ss")
	if err := p.Diagnose(t.Context()); err != nil {
		t.Fatal(err)
	}
	halt, _ := p.Halt()
	made := halt.At.Method.Class
	if len(halt.Causes) != 1 || halt.Causes[0].At.Method.Class != made || p.Analyse(halt.At.Method).Problem == nil ||
		!slices.ContainsFunc(p.Classes(wholeList).Rows, func(c Class) bool { return c.Defined && c.ID == made }) {
		t.Fatalf("got %+v", halt)
	}
	path, err := p.SaveClass(made, t.TempDir())
	if saved, _ := os.ReadFile(path); err != nil || !slices.Equal(saved, assembly.Classes[0].Data) {
		t.Errorf("saving gives %s, %v", path, err)
	}
}

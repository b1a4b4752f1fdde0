package tui

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/programs"
)

func TestEveryMovementHasItsReverse(t *testing.T) {
	d := open(t, fixture("Sum.j"))
	d.keys("6s").atStep(6).shows("▶ │ 10 invokestatic")
	d.keys("n").atStep(11).keys("N").atStep(6)
	d.keys("s").shows("Sum.square").keys("f").atStep(11).keys("S F").atStep(6)
	d.keys("c").shows("returned", "14").keys("C").atStep(0).lacks("returned")
	d.keys("S").atStep(0)
}

func TestRunToTheCursorGoesBothWays(t *testing.T) {
	d := open(t, fixture("Sum.j"))
	d.keys("4j t").atStep(3).keys("t").atStep(16).keys("T").atStep(3)
}

func TestBreakpointsAreSetListedAndSwitched(t *testing.T) {
	d := open(t, fixture("Sum.j"))
	d.keys("4j b").shows("●").keys("c").atStep(3).keys("c").atStep(16)
	d.play(":info breakpoints", "space").shows("○").keys("c").shows("returned")
	d.keys("space C").atStep(42).keys("x C").atStep(0)
}

func TestAWatchedValueStopsTheRun(t *testing.T) {
	d := open(t, fixture("Sum.j"))
	d.play("2s", ":info frame", "/").enter("int 3").keys("w p c").shows("[Watches]", "int 2")
}

func TestOriginLeadsFromAHaltToTheMakerAndBack(t *testing.T) {
	d := open(t, fixture("Halt.j"))
	d.keys("c").atStep(4).shows("✗ types", `ldc "five" ◂ origin`)
	d.keys("o").atStep(3).keys("o").atStep(1).keys("o").atStep(0)
	d.keys("O O O").atStep(4).shows("✗ types")
}

func TestEnterFollowsAndEscComesBack(t *testing.T) {
	d := open(t, fixture("Sum.j"))
	d.keys("/").enter("invokestatic").keys("enter").shows("Sum.square(I)I", "imul")
	d.keys("b esc").shows("Sum.main()V").keys("c").atStep(7)
	d.keys("u").shows("▷", "Sum.main()V").keys("d").shows("imul")
}

func TestAnEndlessLoopAnswersKeysAndCanBeInterrupted(t *testing.T) {
	for _, interrupt := range []string{"esc", "ctrl+c"} {
		d := open(t, fixture("Forever.j"))
		d.send(keyNamed("c")).await("the run to show", func() bool { return d.has("running…") })
		d.send(keyNamed("s")).shows("still running")
		d.keys(interrupt).shows("Interrupted").lacks("running…")
		step := d.session.status.Step
		if d.keys("S").atStep(step - 1); d.quit {
			t.Errorf("%s should only interrupt", interrupt)
		}
	}
}

func TestAThrowShowsTheSearchForItsHandler(t *testing.T) {
	d := open(t, fixture("Throws.j"))
	d.play(":catch ArithmeticException", "c").shows("ArithmeticException", "/ by zero")
	d.keys("s").shows("· 0 to 4 catch NullPointerException", "✓ 0 to 4 catch ArithmeticException")
	d.play(":delete", "c").shows("uncaught", "✗ 2 idiv")
}

func TestInputIsAskedForOnce(t *testing.T) {
	d := open(t, fixture("Echo.j"))
	d.keys("c").shows("input:").enter("A").shows("‹A›", "65", "input:")
	d.keys("ctrl+d").shows("returned")
	d.keys("C").lacks("‹A›").keys("c").shows("returned", "65").lacks("input:")
}

func TestReloadKeepsBreakpointsAndABrokenFileLosesNothing(t *testing.T) {
	path, source := filepath.Join(t.TempDir(), "Sum.j"), readFile(t, fixture("Sum.j"))
	writeFile(t, path, source)
	d := open(t, path).play(":break square", "c").atStep(7)

	writeFile(t, path, strings.Replace(source, "imul", "imull", 1))
	d.await("the notice", func() bool { return d.has("changed") })
	d.keys("r").shows("Not reloaded", "imull").keys("esc").atStep(7).keys("r").shows("Not reloaded")

	writeFile(t, path, strings.Replace(source, "imul", "isub ; mended", 1))
	d.keys("r").atStep(0).lacks("changed").keys("c").atStep(7).shows("isub")
}

func TestTheVerifiersViewWalksTheFailingPath(t *testing.T) {
	d := open(t, fixture("Rejected.j")).shows("reject")
	d.keys("c").shows("This run was safe")
	d.keys("v").shows("Rejected.main", "✗")
	d.keys(")").shows("before 0", "on this path").keys("2)").shows("before 6", "by jump").keys("(").shows("before 1")
	d.keys("v C s v home j").shows("this run", "int 1")
}

func TestAClassWithNoEntryOpensOnItsProblems(t *testing.T) {
	d := open(t, fixture("NoMain.j")).shows("NoMain.first()I")
	d.keys("}").shows("NoMain.second()V", "stack-underflow")
	d.keys("s").shows("main")
}

func TestReferencePagesOpenOnInstructionsAndChecks(t *testing.T) {
	d := open(t, fixture("Halt.j"))
	d.keys("e").shows("ldc (opcode 18").keys("esc c")
	d.keys("e").shows(d.session.halt.Check+" (check", "Usual cause").keys("esc k e").shows("aload_0 (opcode")
}

func TestThePickerFiltersPreviewsAndOpens(t *testing.T) {
	d := drive(t, Config{})
	d.keys("/ zzz").shows("No lesson matches").keys("enter esc / bank").shows("Bank.j", ".class public Bank")
	d.keys("enter").atStep(0).keys("s P").shows("Lessons").keys("esc esc").atStep(1)
	d.keys("q").await("the end", func() bool { return d.quit })
}

func TestEveryLessonOpensWithANoteAndRunsToItsEnd(t *testing.T) {
	states := map[string]engine.State{
		"returned": engine.StateReturned, "exception": engine.StateUncaught, "fault": engine.StateHalted, "deadlock": engine.StateDeadlock,
	}
	for _, lesson := range programs.All() {
		t.Run(lesson.Name, func(t *testing.T) {
			d := open(t, lesson.Name).shows("┆").keys("c").isSound().shows(lesson.End.Check)
			if d.session.status.State != states[lesson.End.Outcome] {
				t.Errorf("it should end as %s:\n%s", lesson.End.Outcome, d.View())
			}
		})
	}
}

func TestOriginAtAnUncaughtExceptionFollowsTheGuiltyWord(t *testing.T) {
	open(t, fixture("Throws.j")).keys("c").shows("✗1 int 0").keys("o").shows("▶ 1 iconst_0")
}

func TestReferencesLeadToObjectsAndObjectsToClasses(t *testing.T) {
	d := open(t, "points").keys("22s").play(":info frame", "/").enter("ThreeDPoint")
	d.keys("enter").shows("Point.x int 5").keys("/").enter("Point.x").keys("o").shows("putfield")
	d.keys("O home enter").shows("extends Point", "<init>()V")
	d.keys("esc A").shows("▶ 0 new ThreeDPoint")
}

func TestADeadlockShowsItsCycleAndEachThreadsFrames(t *testing.T) {
	d := open(t, "deadlock").resize(140, 44).keys("c").shows("[Threads]", "left is blocked on", "right is blocked on")
	d.shows("locked by left", "0 ref @16 Deadlock$Knife").play(":info threads", "end enter").shows("0 ref @14 Deadlock$Fork")
	d.keys("S").shows("paused in ")
}

func TestThePickerOffersTheNextLessonOnceOneHasEnded(t *testing.T) {
	lessons := programs.All()
	open(t, lessons[0].Name).keys("P").shows("1 of ").keys("esc c P enter").shows("djvm " + lessons[1].Name)
}

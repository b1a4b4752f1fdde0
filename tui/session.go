package tui

import (
	"context"
	"errors"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/defensive-jvm/djvm/engine"
)

// A session is the screen of one program being debugged.
type session struct {
	*console
	debugger   *engine.Debugger
	program    *engine.Program // the debugger's
	showPicker func()

	// Where the run stands, as of the last refresh.
	status engine.Status
	frame  engine.Frame
	live   bool // there is a frame
	halt   engine.Halt
	event  string // what the last movement had to say
	run    *run   // the movement under way

	panes   [paneCount]pane
	focus   paneID
	zoomed  bool
	raised  int      // counts the times that a tab was brought to the front
	detours []detour // what enter has opened, for esc to close

	// What the panes show.
	listing   listing
	heapScope engine.HeapScope
	object    engine.Address // open in the heap pane
	class     engine.Class   // open in the classes pane
	seen      seen
	verifier  verifierView

	count        int // typed before a key
	aimed        bool
	trace        trace
	enterLibrary bool
	changedFiles []string
	echoes       []echo
	history      []string
	query        string
}

// seen is what earlier stops have shown. It keeps the layout steady, and tells what is news.
type seen struct {
	javaSource, notes bool
	depth             int
	output            outputEnd
	thread            int
	need              [paneCount]int // in rows
}

func newSession(c *console, debugger *engine.Debugger, showPicker func()) *session {
	s := &session{console: c, debugger: debugger, showPicker: showPicker}
	s.begin()
	return s
}

// begin shows a run from its start.
func (s *session) begin() {
	s.program, s.changedFiles = s.debugger.Program(), nil
	s.listing, s.object, s.class, s.detours = listing{}, 0, engine.Class{}, nil
	s.run, s.event, s.trace, s.echoes = nil, "", trace{}, nil
	s.seen = seen{depth: 1, thread: s.debugger.Status().Thread}
	s.arrive()
	s.startVerifier()
}

func (s *session) close() {
	s.stopVerifier()
	_ = s.debugger.Close() // nothing is left to save
}

// refresh reads where the run stands, and points the code and source panes there.
func (s *session) refresh() {
	s.status = s.debugger.Status()
	s.frame, s.live = s.debugger.Frame()
	s.halt, _ = s.debugger.Halt()
	s.detours = slices.DeleteFunc(s.detours, func(d detour) bool { return d.pane == codePane })
	s.panes[callsPane].cursor = s.status.Frame
	if !s.live {
		return
	}
	s.showCode(s.frame.At)
	if strings.HasSuffix(strings.ToLower(s.frame.File), ".java") && s.hasSource() {
		s.seen.javaSource = true
	}
	s.seen.notes = s.seen.notes || s.debugger.Note() != ""
}

// arrive shows the place that a movement has reached, and brings its news to the front.
func (s *session) arrive() {
	s.selectOwnFrame()
	s.refresh()
	s.aimed = false
	s.panes[checksPane].scroll, s.panes[framePane].scroll = scroll{}, scroll{}
	s.noticeWord()
	if depth := s.debugger.Calls(engine.Window{}).Total; depth != s.seen.depth && depth > 0 {
		s.seen.depth = depth
		s.offer(callsPane)
	}
	s.noticeHeap()
	s.noticeOutput()
	if s.status.State == engine.StateDeadlock || s.live && s.status.Thread != s.seen.thread {
		s.seen.thread = s.status.Thread
		s.offer(threadsPane)
	}
}

// selectOwnFrame selects the frame that the user is likely to care about: the one with the
// instruction to mend, or else the innermost that is not the library's.
func (s *session) selectOwnFrame() {
	const deepest = 200
	halt, halted := s.debugger.Halt()
	wanted := func(call engine.Call) bool {
		if halted && halt.Stage != "resolve" {
			return call.At == halt.At
		}
		return !call.Library || s.enterLibrary || s.trace.following
	}
	if frame, ok := s.debugger.Frame(); !ok || wanted(frame.Call) {
		return
	}
	if i := slices.IndexFunc(s.debugger.Calls(engine.Window{Count: deepest}).Rows, wanted); i > 0 {
		s.complain(s.debugger.Select(s.debugger.Status().Thread, i))
	}
}

func (s *session) halted() bool { return s.status.State == engine.StateHalted }

// maxCount keeps counts, and sums made from them, far from overflow.
const maxCount = 1_000_000_000

func (s *session) press(key tea.KeyMsg) {
	if key.Paste {
		s.sayf("pasted text is not taken as keys; : opens the command line")
		return
	}
	if name := key.String(); len(name) == 1 && '0' <= name[0] && name[0] <= '9' {
		s.count = min(min(s.count, maxCount/10)*10+int(name[0]-'0'), maxCount)
		return
	}
	count := s.count
	s.count = 0
	if count > 0 && key.Type == tea.KeyEsc && s.run == nil {
		return
	}
	count = max(count, 1)
	for _, group := range sessionKeys() {
		if dispatch(group.bindings, s, key, count) {
			return
		}
	}
	if dispatch(scrollKeys(), s.focusedScroll(), key, count) {
		s.aimed = true
		s.keepInStep()
	} else if key.Type == tea.KeyRunes {
		s.sayf("%s does nothing here; ? lists the keys", key)
	}
}

// noticeDisk reports whether the header has to change.
func (s *session) noticeDisk(msg diskMsg) bool {
	if msg.program != s.program || slices.Equal(msg.changed, s.changedFiles) {
		return false
	}
	s.changedFiles = msg.changed
	return true
}

// reload reads the files again and restarts. If they no longer load, the run stays as it is.
func (s *session) reload() {
	changed := len(s.program.Changed()) > 0
	s.run = nil
	s.start("reloading", func(ctx context.Context) func() {
		err := s.debugger.Reload(ctx)
		return func() {
			if errors.Is(err, context.Canceled) {
				s.sayf("not reloaded; the run is as it was")
				return
			}
			if err != nil {
				s.page = textPage("Not reloaded", "The run is as it was. Mend this and press r again.\n\n"+err.Error())
				s.page.retry = s.reload
				return
			}
			s.begin()
			if changed {
				s.sayf("reloaded and restarted")
			} else {
				s.sayf("restarted")
			}
		}
	})
}

func (s *session) restart() {
	s.run = nil
	s.start("restarting", func(context.Context) func() {
		err := s.debugger.Restart()
		return func() {
			if !s.complain(err) {
				s.begin()
			}
		}
	})
}

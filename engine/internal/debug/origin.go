package debug

import (
	"context"
	"errors"
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/history"
	"github.com/defensive-jvm/djvm/engine/internal/narrate"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A Cause is an instruction that led to a halt.
type Cause struct {
	Tick, Step int64
	At         vm.Place
	Message    string
	Produced   bool // it first produced the word to blame
}

// diagnosis is the causes of a run's halt. A run has only one, until it is edited.
type diagnosis struct {
	done   bool
	causes []Cause
}

// Causes returns the causes of the halt, and whether they have been looked for.
func (s *Session) Causes() ([]Cause, bool) { return s.diagnosis.causes, s.diagnosis.done }

// Diagnose finds the causes of the halt that the machine is at, and comes back to it.
func (s *Session) Diagnose(ctx context.Context) error {
	if s.m == nil {
		return nil
	}
	s.movement.abandon()
	s.movement.ctx = ctx
	defer s.movement.abandon()
	return s.diagnose()
}

func (s *Session) diagnose() error {
	if s.m.Status() != vm.Halted || s.diagnosis.done {
		return nil
	}
	if !history.MayHaveCauses(s.m) {
		s.diagnosis.done = true
		return nil
	}
	return s.timeline.Visit(func() (err error) {
		s.diagnosis.causes, err = causesOf(s.timeline, s.Catalogue)
		s.diagnosis.done = err == nil
		return err
	})
}

// Diagnose finds the causes of a halt that a plain run has reached. Start is
// the machine before its first tick, and the machine is left anywhere.
func Diagnose(ctx context.Context, program Program, m *vm.Machine, start *vm.Snapshot) ([]Cause, error) {
	const budget = 128 << 20
	if !history.MayHaveCauses(m) {
		return nil, nil
	}
	halt := m.Ticks()
	m.Restore(start)
	if m.Start(); m.Status() != vm.Running {
		return nil, nil
	}
	timeline := history.New(m, budget)
	timeline.Pause = ctx.Err
	err := timeline.Travel(halt)
	if err == nil {
		err = timeline.Tick()
	}
	if err != nil {
		return nil, err
	}
	return causesOf(timeline, newCatalogue(program))
}

func causesOf(timeline *history.Timeline, c *Catalogue) ([]Cause, error) {
	m := timeline.Machine()
	if !history.MayHaveCauses(m) {
		return nil, nil
	}
	fault, _ := m.Fault()
	halted := m.Current().Frame(fault.Depth).Method()
	found, err := timeline.Causes(func(method *vm.Method) bool { return c.Own(method.Class) })
	if err != nil {
		return nil, err
	}
	causes := make([]Cause, len(found))
	for i, cause := range found {
		causes[i] = Cause{
			Tick: cause.Tick, Step: cause.Steps + 1, At: vm.Place{Method: cause.Method, Offset: cause.Row.Offset},
			Message: narrate.Cause(&cause, halted), Produced: cause.Role == history.Produced && cause.How != history.Edited,
		}
	}
	return causes, nil
}

// Origin travels back to the instruction that put the present value in a place.
// With no place it follows the last value one hop further, or starts from a halt.
func (s *Session) Origin(ctx context.Context, source string) Stop {
	if s.m == nil {
		return failed(errNoRun)
	}
	if source != "" {
		place, _, err := s.place(source)
		if err != nil {
			return failed(err)
		}
		return s.hop(ctx, func() (history.Hop, bool, error) { return s.timeline.Writer(place, s.shown) })
	}
	fault, _ := s.m.Fault()
	switch blamed, last := history.Blamed(s.m), s.following; {
	case last != nil && last.How == history.Copied:
		return s.hop(ctx, func() (history.Hop, bool, error) { return s.timeline.Earlier(last, s.shown) })
	case last != nil:
		return failed(errors.New("this is where the value began"))
	case len(blamed) > 0 && (fault == nil || fault.Check != check.UnsetLocal):
		return s.hop(ctx, func() (history.Hop, bool, error) { return s.timeline.Writer(blamed[0], s.shown) })
	case fault == nil:
		return failed(errors.New("choose a value to follow"))
	}
	return s.begin(ctx, s.toChiefCause)
}

func (s *Session) toChiefCause() (Stop, error) {
	if err := s.diagnose(); err != nil {
		return Stop{}, err
	}
	if len(s.diagnosis.causes) == 0 {
		return failed(errors.New("no earlier instruction is to blame for this halt")), nil
	}
	chief := s.diagnosis.causes[0]
	s.following = &history.Hop{}
	return Stop{Message: chief.Message}, s.timeline.Travel(chief.Tick)
}

func (s *Session) hop(ctx context.Context, find func() (history.Hop, bool, error)) Stop {
	last := s.following
	s.following = nil // the search may be abandoned somewhere else
	return s.begin(ctx, func() (Stop, error) {
		var hop history.Hop
		var found bool
		err := s.timeline.Visit(func() (err error) {
			hop, found, err = find()
			return err
		})
		if err != nil {
			return Stop{}, err
		}
		if !found {
			s.following = last
			return failed(errors.New("no instruction of the program put the value there: it has been there from the start")), nil
		}
		if err := s.timeline.Travel(hop.Tick); err != nil {
			return Stop{}, err
		}
		s.following = &hop
		return Stop{Message: narrate.Hop(s.m, &hop, s.timeline.Listing(hop.Method))}, nil
	})
}

// Allocation travels back to the instruction that allocated an object.
func (s *Session) Allocation(ctx context.Context, object vm.Ref) Stop {
	if s.m == nil || !s.m.Exists(object) {
		return failed(fmt.Errorf("there is no object at @%d", object))
	}
	name := fmt.Sprintf("@%d %s", object, s.Values().Title(object))
	return s.travel(ctx, func() (Stop, error) {
		var e history.Event
		var found bool
		err := s.timeline.Visit(func() (err error) {
			e, found, err = s.timeline.Allocation(object)
			return err
		})
		if err != nil || !found {
			return failed(fmt.Errorf("%s was made before the program's first instruction", name)), err
		}
		if err := s.timeline.Travel(e.Tick); err != nil {
			return Stop{}, err
		}
		s.following = &history.Hop{}
		if s.atRest() && s.shown(e.Method) {
			return Stop{Message: fmt.Sprintf("%s allocates %s.", e.Row.Op, name)}, nil
		}
		return Stop{Message: fmt.Sprintf("Library code allocates %s during this instruction.", name)}, s.backToShownCall()
	})
}

// backToShownCall goes from within library code back to the user's instruction that led there, if there is one.
func (s *Session) backToShownCall() error {
	t := s.m.Current()
	for depth := t.Depth() - 1; depth > 0; depth-- {
		if s.shown(t.Frame(depth).Method()) && !s.shown(t.Frame(depth+1).Method()) {
			return s.timeline.Travel(t.Frame(depth + 1).Entered())
		}
	}
	return nil
}

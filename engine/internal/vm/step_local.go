package vm

import "slices"

// This file has the instructions that move words between the locals and the stack, and within the stack.

// locals returns the instruction's local, and the next one too for a long or double.
func (s *step) locals(kind Kind) ([]Word, error) {
	first, end := s.in.Index, s.in.Index+kind.Words()
	if end > s.code.maxLocals {
		return nil, s.localOutOfRange(kind)
	}
	return s.t.words[s.f.base+first : s.f.base+end], nil
}

// readLocals is locals for an instruction that needs them to hold a kind of value.
func (s *step) readLocals(kind Kind) ([]Word, error) {
	words, err := s.locals(kind)
	if err != nil {
		return nil, err
	}
	if words[0].Tag() != kind.Tag() || len(words) == 2 && words[1].Tag() != kind.Tag()+1 {
		return nil, s.wrongLocal(kind, words)
	}
	return words, nil
}

func (s *step) load(kind Kind) error {
	words, err := s.readLocals(kind)
	if err != nil {
		return err
	}
	if len(words) == 2 {
		return s.replace(0, kind, Join(words[0], words[1]))
	}
	return s.replace(0, kind, words[0].Value())
}

func (s *step) store(kind Kind) error {
	words, err := s.locals(kind)
	if err != nil {
		return err
	}
	if err := s.checkEffect(len(words), 0); err != nil {
		return err
	}
	for i := range words {
		words[i] = s.word(i + 1)
	}
	s.advance(len(words), KindVoid, 0)
	return nil
}

func (s *step) increment() error {
	words, err := s.readLocals(KindInt)
	if err != nil {
		return err
	}
	if err := s.replace(0, KindVoid, 0); err != nil {
		return err
	}
	words[0] = MakeWord(TagInt, words[0].Bits()+uint32(s.in.Value))
	return nil
}

// shuffle describes pop, dup and swap in words. The top words are moved under
// those that they skip, and a copy of them may stay on top.
type shuffle struct {
	moved, skipped int
	growth         int // of the stack: moved for a dup, 0 for swap, -moved for a pop
}

// shuffles is indexed from pop.
var shuffles = [...]shuffle{{1, 0, -1}, {2, 0, -2}, {1, 0, 1}, {1, 1, 1}, {1, 2, 1}, {2, 0, 2}, {2, 1, 2}, {2, 2, 2}, {1, 1, 0}}

// rearrange applies a shuffle to the end of a stack, which has the capacity for it.
func rearrange[T any](stack []T, how shuffle) []T {
	top := len(stack) - how.moved
	if how.growth < 0 {
		return stack[:top]
	}
	var moved [2]T
	copy(moved[:], stack[top:])
	if how.growth == 0 {
		stack = stack[:top]
	}
	return slices.Insert(stack, top-how.skipped, moved[:how.moved]...)
}

func (s *step) shuffle(how shuffle) error {
	for _, cut := range [...]int{how.moved, how.moved + how.skipped} {
		if cut > s.depth() {
			return s.underflow(count(how.moved+how.skipped, "word"))
		}
		if s.word(cut).Tag().IsTop() {
			return s.splitValue(cut)
		}
	}
	if err := s.checkEffect(0, how.growth); err != nil {
		return err
	}
	s.f.sp = len(rearrange(s.t.words[:s.f.sp], how))
	s.advance(0, KindVoid, 0)
	return nil
}

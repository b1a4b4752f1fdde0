package jasmin

import (
	"math"

	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

type arm struct {
	key    int32
	target place
}

func (a *assembler) switchInstruction(mnemonic token, op opcode.Op) {
	base, errors := a.offset(), a.file.Errors()
	var low, high int32
	var highToken token
	if op == opcode.Tableswitch {
		a.usage = "tableswitch low [high], then a label on each line, then default : label"
		low = a.s4("the lowest key")
		if highToken = a.ahead; a.more() {
			high = a.s4("the highest key")
		}
	}
	arms, fallback := a.switchArms(mnemonic, op, base)
	if a.file.Errors() > errors {
		return
	}
	a.emit(byte(op))
	a.emit(make([]byte, opcode.Padding(base))...)
	a.emitDistance(base, fallback, 4)
	if op == opcode.Lookupswitch {
		a.emit(u4(len(arms))...)
	} else {
		last := int64(low) + int64(len(arms)) - 1
		switch {
		case len(arms) == 0:
			a.fail(mnemonic, "a tableswitch needs at least one label before its default")
		case last > math.MaxInt32:
			a.fail(mnemonic, "the keys of this tableswitch run past the largest int")
		case highToken.kind != endOfLine && int64(high) != last:
			a.fail(highToken, "the keys %d to %d need %d labels, but there are %d", low, high, int64(high)-int64(low)+1, len(arms))
		}
		a.emit(append(u4(int(low)), u4(int(last))...)...)
	}
	for _, arm := range arms {
		if op == opcode.Lookupswitch {
			a.emit(u4(int(arm.key))...)
		}
		a.emitDistance(base, arm.target, 4)
	}
}

// switchArms reads the lines of a switch, up to and including its default.
func (a *assembler) switchArms(mnemonic token, op opcode.Op, base int) (arms []arm, fallback place) {
	for sorted := true; ; {
		a.end()
		if !a.armFollows() || !a.begin() {
			a.file.Errorf(mnemonic.at, "this %s lacks its last line, default : label", op)
			a.stay()
			return nil, place{}
		}
		if a.accept("default") {
			a.keyword(":")
			return arms, a.switchTarget(base)
		}
		var key int32
		if t := a.ahead; op == opcode.Lookupswitch {
			a.usage = "key : label"
			if key = a.s4("a key"); sorted && len(arms) > 0 && key <= arms[len(arms)-1].key {
				sorted = false
				a.warn(t, "Jasmin does not sort the keys, and the JVM needs them in increasing order: %d comes after %d", key, arms[len(arms)-1].key)
			}
			a.keyword(":")
		}
		arms = append(arms, arm{key, a.switchTarget(base)})
	}
}

// armFollows tells a line of a switch from the code after one that lacks its default.
func (a *assembler) armFollows() bool {
	ahead := a.lexer
	first, second := ahead.nextStatement(), ahead.next()
	if first.kind == endOfLine || first.isDirective() {
		return false
	}
	if _, _, isMnemonic := lookupMnemonic(first.raw); isMnemonic && first.kind == word {
		return false
	}
	return first.is("default") || !second.is(":") || ahead.next().kind != endOfLine
}

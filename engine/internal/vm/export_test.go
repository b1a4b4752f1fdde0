package vm

// SetWarmUp sets how many checked steps a method takes before it is compiled.
func (m *Machine) SetWarmUp(steps int) { m.warmUp = steps }

// CompiledOps counts the ops of each kind that the fast run holds, by their codes.
func (m *Machine) CompiledOps(counts map[uint8]int) {
	if m.traps.fast == nil {
		return
	}
	seen := map[*op]bool{nil: true}
	var visit func(*op)
	visit = func(o *op) {
		for ; !seen[o]; o = o.plus(1) {
			seen[o] = true
			counts[uint8(o.code)]++
			visit(o.target)
			if o.code == opJump || o.code == opReturn || o.code == opReturnK || o.code >= opLater {
				return
			}
		}
	}
	for _, unit := range m.traps.fast.methods {
		for _, versions := range unit.versions {
			for _, v := range versions {
				visit(v.header)
			}
		}
	}
}

// OpCodes is how many kinds of op there are.
const OpCodes = uint8(opTrap) + 1

// Reciprocal is reciprocal.
var Reciprocal = reciprocal

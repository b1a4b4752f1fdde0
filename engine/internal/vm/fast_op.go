package vm

// The fast run compiles the instructions that it meets into ops. What an op
// does not check as it runs was proved when it was compiled; what it cannot
// finish it leaves, untouched, to the checked step. docs/fast-run.md says why that is safe.

// op is an operation on the slots of a frame, which a, b and c give as byte
// offsets. As a rule it computes a from b and either c or the constant k.
type op struct {
	code    opCode
	a, b, c uint32
	d       uint32 // a jump's offset in the bytecode, or the hash of an op that uses the cache
	cost    int32  // the ticks to pay before going on: of a header, or of a jump that is taken
	k       Value
	target  *op    // the header that a jump or call leads to
	point   *point // the state just before, for an op that may not finish
}

// unlinked is the cost of a jump that has no target yet. No budget covers it.
const unlinked = 1<<31 - 1

const slotBytes = 8

type opCode uint8

// A name ending in K takes the constant k in place of its last slot. I, L, F and D are the types.
const (
	// Headers are never executed: control resumes at the op after one.
	opEnter opCode = iota // of a block; a is the bytes that the frame may use
	opAwait               // after a call; a takes the result, and b is where the callee's frame begins

	opMove
	opMoveK
	opMoveTwo // a from b, then c from d
	opBox     // give a the tag in k
	opBoxPair
	opUnbox // stop unless a has the tag in k
	opUnboxPair

	opAddI
	opAddIK
	opSubI
	opSubKI // k - b
	opMulI
	opMulIK
	opDivI
	opDivIK
	opRemI
	opRemIK
	opShlI
	opShlIK
	opShrI
	opShrIK
	opUshrI
	opUshrIK
	opAnd // the bitwise ops serve ints and longs alike
	opAndK
	opOr
	opOrK
	opXor
	opXorK
	opAddL
	opAddLK
	opSubL
	opSubKL
	opMulL
	opMulLK
	opDivL
	opDivLK
	opRemL
	opRemLK
	opShlL
	opShlLK
	opShrL
	opShrLK
	opUshrL
	opUshrLK
	opAddF
	opSubF
	opMulF
	opDivF
	opAddD // from here to opSqrtLast, each also leaves its result for the next op
	opAddDK
	opSubD
	opSubDK
	opSubKD
	opMulD
	opMulDK
	opDivD
	opDivDK
	opDivKD
	opSqrt
	opAddLast // the other operand is in d
	opAddLastK
	opMulLast
	opMulLastK
	opSubFromLast
	opSubLast
	opDivLastBy
	opDivByLast
	opSqrtLast

	opI2L
	opI2F
	opI2D
	opL2F
	opL2D
	opF2D
	opD2F
	opD2I
	opD2L
	opF2I
	opI2B
	opI2S
	opCmpL
	opCmpF // k is the result if either is NaN
	opCmpD

	opJump
	opIfEqI
	opIfNeI
	opIfLtI
	opIfLeI
	opIfEqIK
	opIfNeIK
	opIfLtIK // k is a long here, so that it can say "at most the greatest int"
	opIfGtIK
	opStepIfLtI // add a to b first
	opStepIfLeI
	opStepIfLtIK
	opStepIfGtIK
	opIfEqL
	opIfNeL
	opIfLtL
	opIfLeL
	opIfEqLK
	opIfNeLK
	opIfLtLK
	opIfLeLK
	opIfGtLK
	opIfGeLK
	opIfEqD
	opIfNeD
	opIfLtD
	opIfLeD
	opUnlessLtD
	opUnlessLeD
	opTable  // c jumps follow, for the keys from k on, and then the default
	opLookup // c jumps follow, sorted by their k, and then the default

	opGet32 // the field at offset c of the object in b
	opGet64
	opPut32 // from a
	opPut64
	opGetStatic32 // k is the surrogate
	opGetStatic64
	opPutStatic32
	opPutStatic64
	opLength
	opLoad8 // the element at c plus d of the array in b
	opLoadChar
	opLoadShort
	opLoad32
	opLoad64
	opStore8 // from a
	opStore8K
	opStore16
	opStore32
	opStore32K
	opStore64
	opStoreRef // k is its hash
	opGuard    // stop unless b is null or its class passes the point's test
	opInstanceOf
	opNew      // of class k, taking c cells
	opNewArray // of class k and length b, with elements of 1<<c bytes

	opCall // the callee's frame begins at a
	opCallInstance
	opCallVirtual
	opReturn
	opReturnK

	// The loop leaves these to assist.
	opCallSlowly
	opReturnLocked
	opCompute  // the instruction k, as does any op of arithmetic that stops and has no point
	opFunction // the native of Math that is the point's callee
	opLock
	opUnlock
	opLater // the instruction could not be compiled yet; k is Machine.changes at the latest try
	opExit  // it never can be
	opTrap
)

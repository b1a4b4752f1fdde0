// Package vm is the defensive machine: tagged words, frames, heap, class table
// and threads, with the checked step that defines how they change and the fast
// run that gets to the same states sooner.
//
// # Running
//
// [New] makes a machine and [Machine.Start] brings it to the program's first
// instruction. [Machine.Tick] makes one transition, and [Machine.Run] many.
// Most ticks complete an instruction, which is a step. The others enter a class
// initialiser, raise an exception, unwind a frame, block a thread or go on with
// a native; [Thread.Phase] tells which kind is next. An instruction that throws
// counts as a step when its exception is caught. While a thread is
// [Thread.Quiet], starting or shutting down the library, its instructions are
// ticks but not steps.
//
// A failed check is no tick: it changes the status and nothing else. So a
// machine that has been run to the tick of a halt is still [Running] until it
// is asked for one more.
//
// # Time
//
// A machine's state follows from its options and from what came through its
// door ([Record], [Call.ReadInput]). [Machine.Snapshot] and [Machine.Restore]
// go back and forth, and running on from a snapshot repeats what happened
// without repeating its effects on the outside.
//
// # Libraries
//
// A [Library] supplies classes and [Native] code. It keeps its state in the
// heap, or in Go data that it changes only by [Set], [Put], [Delete] and
// [Append]; that includes any cache that holds a Ref, Class, Method or Field.
// It knows threads by ID. Garbage is collected only before a native runs, or
// when one asks.
//
// # Files
//
// The checked step is in step*.go, and its faults are worded in fault*.go.
// The fast run is in fast_*.go, and the rest of the package does not depend on
// how it works.
package vm

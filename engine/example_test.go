package engine_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/defensive-jvm/djvm/engine"
)

// Run a program to its failed check, and ask where the offending value came from.
func Example() {
	ctx := context.Background()
	program, err := engine.Open(ctx, engine.Options{Targets: []string{"bank"}})
	if err != nil {
		log.Fatal(err)
	}
	report, err := program.Run(ctx, engine.Streams{})
	if err != nil {
		log.Fatal(err)
	}
	if fault := report.Fault; fault != nil && fault.Origin != nil {
		fmt.Printf("%s at %s, on a value from %s\n", fault.Check, fault.Opcode, fault.Origin.Opcode)
	}
	// Output: uninitialised-use at getfield, on a value from new
}

func ExampleProgram_Trace() {
	ctx := context.Background()
	program, err := engine.Open(ctx, engine.Options{Targets: []string{"operand-stack"}})
	if err != nil {
		log.Fatal(err)
	}
	_, err = program.Trace(ctx, engine.Streams{Stdout: os.Stdout}, engine.TraceFilter{To: 3}, func(step engine.Step) error {
		fmt.Println(step.Number, step.Opcode, step.Stack)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// 1 iconst_2 [int:2]
	// 2 iconst_3 [int:2 int:3]
	// 3 iadd [int:5]
	// 14
}

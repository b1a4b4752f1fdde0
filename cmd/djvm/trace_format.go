package main

import (
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/defensive-jvm/djvm/engine"
)

// textTrace prints a line for each step. A column grows to fit what has come so far.
type textTrace struct {
	out                 io.Writer
	method, instruction column
}

// A column is the width of a field that lines share.
type column int

func (c *column) pad(text string, least, most int) string {
	*c = max(*c, column(least))
	if len(text) <= most {
		*c = max(*c, column(len(text)))
	}
	return fmt.Sprintf("%-*s", int(*c), text)
}

func (t *textTrace) write(step engine.Step) error {
	line := fmt.Sprintf("%6d  %s %4d  %s", step.Number,
		t.method.pad(methodOf(step), 12, 40), step.CIA, t.instruction.pad(instructionOf(step), 24, 24))
	if step.StepFrame != nil {
		line += "  " + arrival(step) + "[" + step.StackText() + "]  " + step.LocalsText()
	}
	_, err := io.WriteString(t.out, printable(strings.TrimRight(line, " "))+"\n")
	return err
}

// markdownTrace prints a table for a handout.
type markdownTrace struct {
	out    io.Writer
	opened bool
}

func (t *markdownTrace) write(step engine.Step) error {
	var text, stack, locals string
	if !t.opened {
		t.opened = true
		text = "| Step | Method | Offset | Instruction | Stack after (top last) | Locals after |\n|---:|---|---:|---|---|---|\n"
	}
	if step.StepFrame != nil {
		stack, locals = arrival(step)+"["+step.StackText()+"]", step.LocalsText()
	}
	_, err := fmt.Fprintf(t.out, "%s| %d | %s | %d | %s | %s | %s |\n", text, step.Number,
		codeSpan(methodOf(step)), step.CIA, codeSpan(instructionOf(step)), codeSpan(stack), codeSpan(locals))
	return err
}

// codeSpan makes text a table cell in which nothing is markup.
func codeSpan(text string) string {
	if text == "" {
		return ""
	}
	// Renderers differ on what a backslash before a bar means. Java's own escapes are plain text to all of them.
	return "`" + strings.NewReplacer("|", `\u007c`, "`", `\u0060`, "\t", `\t`).Replace(printable(text)) + "`"
}

func methodOf(step engine.Step) string {
	name := path.Base(step.Class) + "." + step.Method
	if step.Thread != "main" {
		return "[" + step.Thread + "] " + name
	}
	return name
}

// arrival names the frame that a step leads to, unless that is the instruction's own.
func arrival(step engine.Step) string {
	calls, returns := strings.HasPrefix(step.Opcode, "invoke") && step.PC == 0, strings.HasSuffix(step.Opcode, "return")
	if calls || returns || step.Frame != step.Class+"."+step.Method {
		return "→ " + path.Base(step.Frame) + " "
	}
	return ""
}

func instructionOf(step engine.Step) string {
	return strings.TrimSpace(step.Opcode + " " + step.Operands)
}

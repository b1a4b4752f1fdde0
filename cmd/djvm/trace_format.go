package main

import (
	"fmt"
	"io"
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
		line += "  [" + step.StackText() + "]  " + step.LocalsText()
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
		stack, locals = step.StackText(), step.LocalsText()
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
	// Renderers differ on what a backslash before a bar means, and some read
	// tags even inside a span that a backquote has broken. Java's own escapes mean the same to all.
	return "`" + strings.NewReplacer("|", `\u007c`, "`", `\u0060`, "\t", `\t`).Replace(printable(text)) + "`"
}

func methodOf(step engine.Step) string {
	name := step.Class[strings.LastIndexByte(step.Class, '/')+1:] + "." + step.Method
	if step.Thread != "main" {
		return "[" + step.Thread + "] " + name
	}
	return name
}

func instructionOf(step engine.Step) string {
	return strings.TrimSpace(step.Opcode + " " + step.Operands)
}

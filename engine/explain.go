package engine

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/spell"
	"github.com/defensive-jvm/djvm/programs"
)

// A Topic is an instruction or a check that Explain has a page for.
type Topic struct {
	Name    string
	Stage   string // of a check; empty for an instruction
	Summary string // one sentence
}

// Topics lists the instructions in the order of their opcodes, and then the checks by stage.
func Topics() []Topic {
	var topics []Topic
	for _, op := range opcode.All() {
		topics = append(topics, Topic{Name: op.String(), Summary: op.Info().Meaning})
	}
	for _, c := range check.All() {
		topics = append(topics, Topic{Name: string(c.ID), Stage: string(c.Stage), Summary: c.Rule})
	}
	return topics
}

// Explain returns the reference page of an instruction, given by name or by
// number, or of a check, given by id. The page is plain text: a title, then
// paragraphs of one line each, for the caller to wrap.
func Explain(topic string) (string, error) {
	name := strings.ToLower(strings.TrimSpace(topic))
	if op, ok := findOpcode(name); ok {
		return opcodePage(op), nil
	}
	if c, ok := check.Lookup(check.ID(strings.NewReplacer("_", "-", " ", "-", "ialized", "ialised").Replace(name))); ok {
		return checkPage(c), nil
	}
	return "", fmt.Errorf("no instruction or check is named %q%s", topic, suggestTopics(name))
}

func findOpcode(name string) (opcode.Op, bool) {
	if number, err := strconv.ParseUint(name, 0, 8); err == nil {
		return opcode.Op(number), opcode.Op(number).Valid()
	}
	if name == "invokenonvirtual" { // its name until 1996, which Jasmin still takes
		return opcode.Invokespecial, true
	}
	return opcode.Lookup(name)
}

func suggestTopics(word string) string {
	const most = 8
	var names, holding []string
	for _, topic := range Topics() {
		names = append(names, topic.Name)
		if len(word) > 2 && strings.Contains(topic.Name, word) {
			holding = append(holding, topic.Name)
		}
	}
	if len(holding) > 0 {
		return "; did you mean " + strings.Join(holding[:min(len(holding), most)], ", ") + "?"
	}
	if near := spell.Nearest(word, names); near != "" {
		return "; did you mean " + near + "?"
	}
	return ""
}

func opcodePage(op opcode.Op) string {
	info := op.Info()
	size := "varies"
	if length := info.Operands.Length(); length == 1 {
		size = "1 byte"
	} else if length > 1 {
		size = fmt.Sprintf("%d bytes", length)
	}
	paragraphs := []string{
		fmt.Sprintf("%s (opcode %d, 0x%02x; JVMS %s)", op, op, uint8(op), info.Section),
		info.Meaning,
		fmt.Sprintf("Written: %s\nStack:   %s\nSize:    %s", strings.TrimSpace(info.Name+" "+info.Operands.String()), info.Stack, size),
	}
	var family []string
	for _, other := range opcode.All() {
		if other != op && other.Info().Plain == info.Plain {
			family = append(family, other.String())
		}
	}
	if len(family) > 0 {
		paragraphs = append(paragraphs, "See also: "+strings.Join(family, ", "))
	}
	return strings.Join(paragraphs, "\n\n")
}

func checkPage(c check.Check) string {
	paragraphs := []string{
		fmt.Sprintf("%s (check; stage %s; JVMS %s)", c.ID, c.Stage, c.Section),
		c.Rule,
		"Usual cause: " + c.Cause,
		"Fix: " + c.Fix,
	}
	for _, lesson := range programs.All() {
		if lesson.End.Check == string(c.ID) {
			paragraphs = append(paragraphs, "See it happen: djvm "+lesson.Name)
			break
		}
	}
	return strings.Join(paragraphs, "\n\n")
}

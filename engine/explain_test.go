package engine

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

var updateReference = flag.Bool("update-reference", false, "rewrite docs/checks.md and docs/opcodes.md")

const generatedNotice = "<!-- Written by `go test ./engine -run Reference -update-reference` from engine/internal/%s. -->\n"

func TestReferencePagesAreFresh(t *testing.T) {
	for path, want := range map[string]string{"../docs/checks.md": checksReference(), "../docs/opcodes.md": opcodesReference()} {
		if *updateReference {
			if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if got, err := os.ReadFile(path); string(got) != want {
			t.Errorf("%s is stale (%v); run go test ./engine -run Reference -update-reference", path, err)
		}
	}
}

func markdownText(text string) string {
	return strings.NewReplacer("<", `\<`, "|", `\|`, "*", `\*`, "[", `\[`).Replace(text)
}

func checksReference() string {
	var stages []check.Stage
	byStage := map[check.Stage][]check.Check{}
	for _, c := range check.All() {
		if !slices.Contains(stages, c.Stage) {
			stages = append(stages, c.Stage)
		}
		byStage[c.Stage] = append(byStage[c.Stage], c)
	}
	var index, entries strings.Builder
	for _, stage := range stages {
		fmt.Fprintf(&entries, "\n## Stage %s\n", stage)
		var links []string
		for _, c := range byStage[stage] {
			links = append(links, fmt.Sprintf("[%s](#%[1]s)", c.ID))
			fmt.Fprintf(&entries, "\n### %s\n\n%s (JVMS %s)\n\n- Usual cause: %s\n- Fix: %s\n",
				c.ID, markdownText(c.Rule), c.Section, markdownText(c.Cause), markdownText(c.Fix))
		}
		fmt.Fprintf(&index, "| `%s` | %s |\n", stage, strings.Join(links, ", "))
	}
	return fmt.Sprintf(generatedNotice, "check") + "# Checks\n\n" +
		"A step takes an instruction through the stages `form` to `pc`, in order, and halts at the first check that fails.\n" +
		"The stages after those concern a class or a method as a whole. A mistake has the same id in a run and in `djvm verify`,\n" +
		"and `djvm explain ID` prints its entry. Sections are those of the JVM specification, Java SE 25.\n\n" +
		"| Stage | Checks |\n|---|---|\n" + index.String() + entries.String()
}

func opcodesReference() string {
	var rows strings.Builder
	for _, op := range opcode.All() {
		info := op.Info()
		fmt.Fprintf(&rows, "| `%02x` | `%s` | %s | %s | %s |\n",
			uint8(op), op, markdownText(info.Operands.String()), markdownText(info.Stack), markdownText(info.Meaning))
	}
	return fmt.Sprintf(generatedNotice, "opcode") + "# Opcodes\n\n" +
		"`djvm explain NAME` prints an instruction's entry. The stack is shown before and after, with its top on the right.\n\n" +
		"| Hex | Name | Operands | Stack | Meaning |\n|---|---|---|---|---|\n" + rows.String()
}

func TestEveryTopicHasAPage(t *testing.T) {
	for _, topic := range Topics() {
		if page, err := Explain(topic.Name); !strings.HasPrefix(page, topic.Name+" (") || !strings.Contains(page, topic.Summary) {
			t.Errorf("%s: got %q, %v", topic.Name, page, err)
		}
	}
}

func TestExplainTakesOtherSpellings(t *testing.T) {
	for written, want := range map[string]string{
		"IADD": "iadd (", "96": "iadd (", "0x60": "iadd (", "invokenonvirtual": "invokespecial (", "uninitialized_use": "uninitialised-use (",
		"idad": "did you mean iadd?", "255": `no instruction or check is named "255"`,
	} {
		if page, err := Explain(written); !strings.Contains(fmt.Sprint(page, err), want) {
			t.Errorf("%s: got %q, %v; want %q", written, page, err, want)
		}
	}
}

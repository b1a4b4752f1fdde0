package tui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// A table is a section of the help: things to type or to see, beside their meanings.
type table struct {
	title string
	rows  []tableRow
}

type tableRow struct {
	term, meaning string
	aliases       []string
}

func keyTable[T any](title string, bindings []binding[T]) table {
	t := table{title: title}
	for _, b := range bindings {
		t.rows = append(t.rows, tableRow{term: b.label(), meaning: b.help})
	}
	return t
}

func keyTables() []table {
	var tables []table
	for _, group := range sessionKeys() {
		tables = append(tables, keyTable(group.title, group.bindings))
	}
	return append(tables, keyTable("Move the cursor", scrollKeys()), keyTable("The picker", pickerKeys()), marksTable())
}

func commandTables() []table {
	var tables []table
	for _, group := range commandGroups() {
		t := table{title: group.title}
		for _, c := range group.commands {
			t.rows = append(t.rows, tableRow{c.usage(), c.help, c.aliases()})
		}
		tables = append(tables, t)
	}
	return append(tables, targetsTable(), expressionsTable())
}

func pairs(title string, texts ...string) table {
	t := table{title: title}
	for pair := range slices.Chunk(texts, 2) {
		t.rows = append(t.rows, tableRow{term: pair[0], meaning: pair[1]})
	}
	return t
}

func marksTable() table {
	return pairs("Marks",
		"▶ ▷", "the next instruction; the call in progress",
		"✗", "what failed, and the words to blame",
		"*", "changed by the last movement",
		"● ○", "a breakpoint; one that is off",
		"◂", "an instruction that led to the halt",
		"┆", "a note from the source file",
		"‹ ›", "in the output: what you typed",
		"◆", "on the timeline: the present step",
		"! = ■", "on the timeline: a throw; a change by :set; the end",
	)
}

func targetsTable() table {
	return pairs("Breakpoint targets",
		"Main.fib", "a method's first instruction; also fib or Main.fib(I)I",
		"Main.fib@12", "an offset; @12 alone is in the selected frame's method",
		"Main.java:14", "a source line; :14 alone is in the selected frame's file",
		"idiv", "every such instruction in the program's own code",
		"throw [CLASS]", "a thrown exception, or one of that class or a subclass",
		"watch PLACE", "a change to that place; Class.field means that field of any object",
		"... hits 3", "stop from the third hit on",
		"... if n == 3", "stop only when the expression is true",
	)
}

func expressionsTable() table {
	return pairs("Places and expressions",
		"n", "a local or a field of this, by name",
		"local[2]", "a local, by slot",
		"stack[0]", "an operand stack word, counted from the bottom",
		"top", "the topmost value of the operand stack",
		"@5", "the object at an address",
		"p.x", "a field; p.Point::x is the one that Point declares",
		"Bank.opened", "a static",
		"a[i]", "an array's element; a.length is its length",
		"old new", "in a watchpoint's condition: the value before and after",
		"n % 2 == 0", "Java's literals and operators; no guest code is run",
	)
}

func (t table) lines(width int) []draw.Line {
	var rows [][2]draw.Line
	for _, r := range t.rows {
		meaning := draw.Text(draw.Plain, r.meaning)
		if len(r.aliases) > 0 {
			meaning = meaning.Add(draw.Faint, " ("+strings.Join(r.aliases, ", ")+")")
		}
		rows = append(rows, [2]draw.Line{draw.Text(draw.Accent, " "+r.term), meaning})
	}
	return slices.Concat(draw.Text(draw.Bold, t.title).Wrap(width, 0), draw.Columns(rows, width), []draw.Line{nil})
}

// setTables sets tables in as many columns as fit, of about equal length.
func setTables(tables []table, width, leastWidth int) []draw.Line {
	const gap = 3
	columns := make([][]draw.Line, max(width/leastWidth, 1))
	width /= len(columns)
	var blocks [][]draw.Line
	total := 0
	for _, t := range tables {
		block := t.lines(pick(len(columns) > 1, width-gap, width))
		blocks, total = append(blocks, block), total+len(block)
	}
	done, height := 0, 0
	for _, block := range blocks {
		i := (done + len(block)/2) * len(columns) / total
		columns[i], done = append(columns[i], block...), done+len(block)
		height = max(height, len(columns[i]))
	}
	for i, column := range columns {
		columns[i] = draw.Fill(column, width, height)
	}
	return draw.Beside(columns...)
}

const (
	countAdvice = "A number before a key repeats it: 20s."
	keyColumn   = 60 // the least width of a column of keys
	wideColumn  = 90 // and of one of commands
)

func helpPage() *page {
	return &page{title: "Help", layOut: func(width int) []draw.Line {
		return slices.Concat(
			draw.Text(draw.Faint, countAdvice+" The commands are further down.").Wrap(width, 0),
			setTables(keyTables(), width, keyColumn),
			setTables(commandTables(), width, wideColumn))
	}}
}

// help opens the list of commands, one command's page, or failing that a reference page.
func (s *session) help(topic string) error {
	if topic == "" {
		s.page = &page{title: "Commands", layOut: func(width int) []draw.Line {
			return setTables(commandTables(), width, wideColumn)
		}}
		return nil
	}
	c, err := findCommand(strings.TrimPrefix(topic, ":"))
	if err != nil {
		return pick(s.explainNamed(topic) == nil, nil, err)
	}
	s.page = &page{title: "Help", layOut: func(width int) []draw.Line {
		text := fmt.Sprintf("%s\n%s\n", c.usage(), c.help)
		if aliases := c.aliases(); len(aliases) > 0 {
			text += "also :" + strings.Join(aliases, ", :") + "\n"
		}
		lines := setText(text+"\n", width)
		for _, t := range c.more {
			lines = append(lines, t.lines(width)...)
		}
		return lines
	}}
	return nil
}

// explainCursor opens the page of the row's instruction or check. Until the user points
// at a row, or where the row has neither, it is the failed check's or the listed instruction's.
func (s *session) explainCursor() {
	topic := s.cursorRow().topic
	problem, rejected := s.verifier.problem()
	switch {
	case s.verifier.open && rejected && (topic == "" || !s.aimed):
		topic = problem.Check
	case s.halted() && (topic == "" || !s.aimed):
		topic = s.halt.Check
	case topic == "":
		topic = s.rowUnderCursor(codePane).topic
	}
	if topic == "" {
		s.askCommand("explain ")
		return
	}
	s.complain(s.explainNamed(topic))
}

func (s *session) explainNamed(topic string) error {
	if topic == "" {
		s.explainCursor()
		return nil
	}
	text, err := engine.Explain(topic)
	if err == nil {
		s.page = textPage("Reference", text)
	}
	return err
}

func (s *session) showWarnings() {
	warnings := s.program.Warnings()
	if len(warnings) == 0 {
		s.sayf("there are no warnings")
		return
	}
	s.page = textPage("Warnings", "What is doubtful in the program's files\n\n"+strings.Join(warnings, "\n\n"))
}

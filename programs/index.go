package programs

type group struct {
	title   string
	lessons []Program
}

func index() []group {
	return []group{
		{"Values", []Program{
			{Name: "operand-stack", File: "OperandStack.j", Title: "The operand stack",
				Summary: "Work out (2 + 3) * 4 - 6 by pushing and popping.",
				End:     End{Outcome: "returned", Output: "14\n"}},
		}},
		{"Failed checks", []Program{
			{Name: "bank", File: "Bank.j", Title: "An object used too early",
				Summary: "A field is read before the constructor has run.",
				End:     End{Outcome: "fault", Check: "uninitialised-use", Rejected: true}},
		}},
	}
}

package programs

type group struct {
	title   string
	lessons []Program
}

func prints(output string) End { return End{Outcome: "returned", Output: output} }

// fails is the end of a lesson whose mistake a verifier finds too.
func fails(check string) End { return End{Outcome: "fault", Check: check, Rejected: true} }

func index() []group {
	return []group{
		{"Values", []Program{
			{
				Name: "operand-stack", File: "OperandStack.j", Title: "The operand stack",
				Summary: "Work out (2 + 3) * 4 - 6 by pushing and popping.",
				End:     prints("14\n"),
			},
			{
				Name: "locals", File: "Locals.j", Title: "Local variables",
				Summary: "Store, load and exchange values in numbered slots.",
				End:     prints("39\n"),
			},
			{
				Name: "two-words", File: "TwoWords.j", Title: "Two-word values",
				Summary: "A long or a double is two tagged halves.",
				End:     prints("0\n4.294967296\n"),
			},
		}},
		{"Control", []Program{
			{
				Name: "branches", File: "Branches.j", Title: "Branches",
				Summary: "A while loop and an if-else, made of jumps.",
				End:     prints("6\n"),
			},
			{
				Name: "switches", File: "Switches.j", Title: "Switches",
				Summary: "A table for close keys, a search for scattered ones.",
				End:     prints("silver\nsomething else\n"),
			},
			{
				Name: "calls", File: "Calls.j", Title: "Calls and frames",
				Summary: "A recursive factorial, with a frame for each call.",
				End:     prints("6\n"),
			},
		}},
		{"Objects", []Program{
			{
				Name: "new-object", File: "NewObject.j", Title: "new, <init> and new-refs",
				Summary: "How the machine tracks an object until its constructor has run.",
				End:     prints("5\n"),
			},
			{
				Name: "points", File: "Points.j", Title: "Fields and hiding",
				Summary: "The report's Point and ThreeDPoint, with two fields named x.",
				End:     prints("5\n99\n"),
			},
			{
				Name: "dispatch", File: "Dispatch.j", Title: "Virtual and special calls",
				Summary: "Overriding, and how super gets past it.",
				End:     prints("a fine square\n"),
			},
			{
				Name: "interfaces", File: "Interfaces.j", Title: "Interface calls",
				Summary: "One instruction reaches two unrelated classes.",
				End:     prints("woof\nding\n"),
			},
			{
				Name: "class-init", File: "ClassInit.j", Title: "Class initialisation",
				Summary: "<clinit> runs once, on first use, superclass first.",
				End:     prints("Parent\nChild\n22\n"),
			},
			{
				Name: "arrays", File: "Arrays.j", Title: "Arrays",
				Summary: "Fill an array, then put it inside another.",
				End:     prints("4\n"),
			},
		}},
		{"Exceptions", []Program{
			{
				Name: "exceptions", File: "Exceptions.j", Title: "Throwing and catching",
				Summary: "An exception leaves a frame, is caught, and is thrown again.",
				End:     End{Outcome: "exception", Exception: "java/lang/ArithmeticException", Output: "caught\n"},
			},
			{
				Name: "finally", File: "Finally.j", Title: "finally",
				Summary: "One block, copied onto each way out.",
				End:     prints("tidy\n3\ntidy\ncaught\n"),
			},
		}},
		{"What javac writes", []Program{
			{
				Name: "strings", File: "Strings.java", Title: "Strings",
				Summary: "Shared literals, concatenation, and why == is not equals.",
				End:     prints("true\nfalse\ntrue\n"),
			},
			{
				Name: "lambdas", File: "Lambdas.java", Title: "Lambdas",
				Summary: "A hidden method, and an object that holds what was captured.",
				End:     prints("42\n"),
			},
		}},
		{"Threads", []Program{
			{
				Name: "race", File: "Race.java", Title: "A race",
				Summary: "Two threads lose an update; then a lock saves it.",
				End:     prints("1\n2\n"),
			},
			{
				Name: "deadlock", File: "Deadlock.java", Title: "A deadlock",
				Summary: "Two threads take two locks in opposite orders.",
				End:     End{Outcome: "deadlock"},
			},
		}},
		{"Failed checks", []Program{
			{
				Name: "unsorted-keys", File: "UnsortedKeys.j", Title: "A malformed switch",
				Summary: "The form stage: keys out of order.",
				End:     fails("switch-key-order"),
			},
			{
				Name: "unsorted-keys-fixed", File: "UnsortedKeysFixed.j", Title: "A malformed switch, repaired",
				Summary: "The same switch with its keys sorted.",
				End:     prints("dime\n"),
			},
			{
				Name: "underflow", File: "Underflow.j", Title: "Too few words",
				Summary: "The types stage: a store from an empty stack.",
				End:     fails("stack-underflow"),
			},
			{
				Name: "underflow-fixed", File: "UnderflowFixed.j", Title: "Too few words, repaired",
				Summary: "A dup keeps the value for its second use.",
				End:     prints("7\n"),
			},
			{
				Name: "forgery", File: "Forgery.j", Title: "A forged reference",
				Summary: "The types stage: an int is used as an address.",
				End:     fails("operand-type"),
			},
			{
				Name: "forgery-fixed", File: "ForgeryFixed.j", Title: "A forged reference, repaired",
				Summary: "The int is boxed.",
				End:     prints("3\n"),
			},
			{
				Name: "bank", File: "Bank.j", Title: "An object used too early",
				Summary: "The types stage: a field is read before the constructor has run.",
				End:     fails("uninitialised-use"),
			},
			{
				Name: "bank-fixed", File: "BankFixed.j", Title: "Used too early, repaired",
				Summary: "The constructor runs first.",
				End:     prints("100\n"),
			},
			{
				Name: "missing-method", File: "MissingMethod.j", Title: "A missing method",
				Summary: "The resolve stage: the right name with the wrong descriptor.",
				End:     End{Outcome: "fault", Check: "missing-method"},
			},
			{
				Name: "missing-method-fixed", File: "MissingMethodFixed.j", Title: "A missing method, repaired",
				Summary: "The call has the declared descriptor.",
				End:     prints("42\n"),
			},
			{
				Name: "unset-local", File: "UnsetLocal.j", Title: "An unset local",
				Summary: "The values stage: one path skips the store.",
				End:     fails("unset-local"),
			},
			{
				Name: "unset-local-fixed", File: "UnsetLocalFixed.j", Title: "An unset local, repaired",
				Summary: "Every path stores the local.",
				End:     prints("0\n"),
			},
			{
				Name: "wrong-class", File: "WrongClass.j", Title: "The wrong class",
				Summary: "The values stage: a method of String is called on an Integer.",
				End:     fails("receiver-class"),
			},
			{
				Name: "wrong-class-fixed", File: "WrongClassFixed.j", Title: "The wrong class, repaired",
				Summary: "The receiver is converted, not cast.",
				End:     prints("4\n"),
			},
			{
				Name: "wrong-return", File: "WrongReturn.j", Title: "The wrong return",
				Summary: "The result stage: an int is promised and nothing returned.",
				End:     fails("return-type"),
			},
			{
				Name: "wrong-return-fixed", File: "WrongReturnFixed.j", Title: "The wrong return, repaired",
				Summary: "ireturn delivers the int.",
				End:     prints("81\n"),
			},
			{
				Name: "stack-limit", File: "StackLimit.j", Title: "Too small a stack",
				Summary: "The stack stage: one word more than .limit stack allows.",
				End:     fails("stack-overflow"),
			},
			{
				Name: "stack-limit-fixed", File: "StackLimitFixed.j", Title: "Too small a stack, repaired",
				Summary: "The limit is counted properly.",
				End:     prints("7\n"),
			},
			{
				Name: "no-return", File: "NoReturn.j", Title: "No return",
				Summary: "The pc stage: the run falls off the end of the code.",
				End:     fails("falls-off-end"),
			},
			{
				Name: "no-return-fixed", File: "NoReturnFixed.j", Title: "No return, repaired",
				Summary: "The method ends with a return.",
				End:     prints("goodbye\n"),
			},
		}},
		{"Safe but rejected", []Program{
			{
				Name: "never-taken", File: "NeverTaken.j", Title: "A path never taken",
				Summary: "Bad code that no run reaches still fails verification.",
				End:     End{Outcome: "returned", Output: "nothing went wrong\n", Rejected: true},
			},
			{
				Name: "correlated", File: "Correlated.j", Title: "Two tests that agree",
				Summary: "Every run is safe, but a verifier cannot see why.",
				End:     End{Outcome: "returned", Output: "42\n", Rejected: true},
			},
		}},
	}
}

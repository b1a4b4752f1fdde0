package vm

type (
	op             struct{}
	compiledMethod struct{}
	fastRun        struct{}
)

func (*op) offset() int             { return 0 }
func (*Thread) settle(int)          {}
func (*Machine) forgetCompiled()    {}
func (*Machine) forgetAssumptions() {}
func (*Machine) sprint(*Until) bool { return false }
func (*Machine) settleAll()         {}

package hostio

import (
	"os"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// The natives of the network and of processes. Those that only let a class
// initialise describe a host with IPv4 and no options; the rest refuse.

const (
	noNetwork   = "djvm gives a program no network"
	noProcesses = "djvm lets a program start no process"
)

func refusing(class, message string) vm.Native {
	return func(c *vm.Call) vm.Action { return c.Throw(class, message) }
}

func processNative(name string) vm.Native {
	switch name {
	case "init":
		return nothing
	case "forkAndExec":
		return refusing(ioException, noProcesses)
	case "getCurrentPid":
		return func(c *vm.Call) vm.Action { return vm.ReturnLong(int64(vm.Record(c.Machine, os.Getpid))) }
	case "isAlive":
		return startTime
	case "environ":
		return environment
	}
	return nil
}

// startTime shows the guest no process but its own, whose start is not known.
func startTime(c *vm.Call) vm.Action {
	const unknown, noProcess = 0, -1
	if c.Long(0) == int64(vm.Record(c.Machine, os.Getpid)) {
		return vm.ReturnLong(unknown)
	}
	return vm.ReturnLong(noProcess)
}

// environment returns names and values by turns.
func environment(c *vm.Call) vm.Action {
	var texts []string
	for _, variable := range vm.Record(c.Machine, os.Environ) {
		if name, value, ok := strings.Cut(variable, "="); ok {
			texts = append(texts, name, value)
		}
	}
	return vm.Return(newArray(c, c.ArrayOf(c.Primitive(vm.KindByte)), texts, newBytes))
}

func networkNative(class, name string) vm.Native {
	if !strings.HasPrefix(class, "java/net/") && !strings.HasPrefix(class, "sun/net/") &&
		!strings.HasPrefix(class, "jdk/net/") && !strings.HasPrefix(class, "sun/nio/ch/") {
		return nil
	}
	switch name {
	case "init", "initIDs", "initProto":
		return constant(vm.BoolValue(false)) // the proxy selector's says whether the host has settings
	case "isIPv4Available":
		return constant(vm.BoolValue(true))
	case "isIPv6Supported", "isIPv6Available", "isReusePortAvailable", "shouldShutdownWriteBeforeClose",
		"keepAliveOptionsSupported", "quickAckSupported", "incomingNapiIdSupported", "ipDontFragmentSupported":
		return constant(vm.BoolValue(false))
	case "isExclusiveBindAvailable":
		return constant(vm.IntValue(-1))
	case "pollinValue", "polloutValue", "pollerrValue", "pollhupValue", "pollnvalValue", "pollconnValue":
		return constant(vm.IntValue(0)) // nothing is ever polled
	case "getLocalHostName":
		return func(c *vm.Call) vm.Action { return vm.ReturnRef(c.Literal("localhost")) }
	case "lookupAllHostAddr":
		return func(c *vm.Call) vm.Action {
			return c.Throw("java/net/UnknownHostException", c.Text(c.Ref(1))+": "+noNetwork)
		}
	case "getHostByAddr":
		return refusing("java/net/UnknownHostException", noNetwork)
	case "socket", "socketCreate", "datagramSocketCreate", "isReachable",
		"getAll", "getByName", "getByIndex", "getByInetAddress", "boundInetAddress":
		return refusing("java/net/SocketException", noNetwork)
	}
	return nil
}

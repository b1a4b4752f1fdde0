// Package indy links the invokedynamic call sites and dynamic constants that
// javac emits, without running their bootstrap methods. It writes a small
// class of plain bytecode for each, so a program needs no java.lang.invoke
// and a step into a lambda call arrives in the lambda's body.
//
// The generated code names only members that both class libraries have.
package indy

import (
	"errors"
	"fmt"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// A Site is a linked call site or dynamic constant.
type Site struct {
	// Class must be defined as a hidden class with the host's loader and
	// access rights.
	Class *classfile.Class
	// Method names a static method of Class. It has the call site's
	// descriptor, or for a dynamic constant takes nothing and returns it.
	Method string
	// Summary says in a few words what the site was linked to.
	Summary string
}

// errNotDirect marks a well-formed request that only the real bootstrap
// method can serve.
var errNotDirect = errors.New("not linked directly")

// Link generates a class called name for the InvokeDynamic or Dynamic constant
// at poolIndex of host. It returns nil and no error when the bootstrap method
// has to be run instead. An error is one that the bootstrap method would
// raise: the caller throws BootstrapMethodError.
func Link(host *classfile.Class, poolIndex int, name string) (*Site, error) {
	req, err := readRequest(host, poolIndex)
	if err != nil {
		return nil, err
	}
	generate := generatorFor(req)
	if generate == nil {
		return nil, nil
	}
	class := newClassWriter(name)
	summary, err := generate(req, class)
	if errors.Is(err, errNotDirect) {
		return nil, nil
	}
	if err != nil {
		return nil, fmt.Errorf("%s.%s: %w", shortName(req.bootstrap.Class), req.bootstrap.Name, err)
	}
	return &Site{Class: class.Class, Method: targetMethod, Summary: summary}, nil
}

// targetMethod is the name of every site's static entry point. A bytecode
// name that Java cannot spell never clashes with an interface's method.
const targetMethod = "call-site"

// A generator fills a class for one bootstrap method and returns the summary.
type generator func(*request, *classWriter) (summary string, err error)

func generatorFor(req *request) generator {
	if req.bootstrap.kind != classfile.RefInvokeStatic {
		return nil
	}
	if req.isConstant {
		if req.bootstrap.Class == constantBootstraps {
			return linkConstant
		}
		return nil
	}
	switch req.bootstrap.Class + "." + req.bootstrap.Name {
	case "java/lang/invoke/StringConcatFactory.makeConcat":
		return linkPlainConcat
	case "java/lang/invoke/StringConcatFactory.makeConcatWithConstants":
		return linkConcat
	case "java/lang/invoke/LambdaMetafactory.metafactory", "java/lang/invoke/LambdaMetafactory.altMetafactory":
		return linkLambda
	case "java/lang/runtime/ObjectMethods.bootstrap":
		return linkRecordMethod
	case "java/lang/runtime/SwitchBootstraps.typeSwitch", "java/lang/runtime/SwitchBootstraps.enumSwitch":
		return linkSwitch
	}
	return nil
}

// shortName drops the package from a class name.
func shortName(class string) string {
	return class[strings.LastIndexAny(class, "/.")+1:]
}

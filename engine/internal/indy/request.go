package indy

import (
	"fmt"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// A request is one call site or dynamic constant, read from its host's pool.
type request struct {
	host       *classfile.Class
	isConstant bool
	name       string
	signature  signature // of the site; a constant's has no parameters
	bootstrap  handle
	arguments  []int // pool indexes of the static arguments
}

func readRequest(host *classfile.Class, poolIndex int) (*request, error) {
	constant := host.Pool.At(poolIndex)
	if constant.Tag != classfile.TagInvokeDynamic && constant.Tag != classfile.TagDynamic {
		return nil, fmt.Errorf("constant #%d is neither a call site nor a dynamic constant", poolIndex)
	}
	bootstraps := host.Bootstraps()
	if int(constant.A) >= len(bootstraps) {
		return nil, fmt.Errorf("constant #%d names bootstrap method %d, but the class has %d", poolIndex, constant.A, len(bootstraps))
	}
	entry, member := bootstraps[constant.A], host.Pool.Member(poolIndex)
	req := &request{host: host, isConstant: constant.Tag == classfile.TagDynamic, name: member.Name, arguments: entry.Arguments}
	if req.isConstant {
		member.Descriptor = "()" + member.Descriptor
	}
	var err error
	if req.signature, err = parseSignature(member.Descriptor); err != nil {
		return nil, err
	}
	if req.bootstrap, err = readHandle(host.Pool, entry.Handle); err != nil {
		return nil, fmt.Errorf("bootstrap method %d: %w", constant.A, err)
	}
	return req, nil
}

// argument returns the pool index of static argument i, which must have the
// given tag. A dynamic constant could compute any kind of value, so it is
// left to the real bootstrap method.
func (r *request) argument(i int, tag classfile.Tag, kind string) (int, error) {
	if i >= len(r.arguments) {
		return 0, fmt.Errorf("static argument %d is missing: want %s", i, kind)
	}
	switch r.host.Pool.At(r.arguments[i]).Tag {
	case tag:
		return r.arguments[i], nil
	case classfile.TagDynamic:
		return 0, errNotDirect
	}
	return 0, fmt.Errorf("static argument %d is not %s", i, kind)
}

func (r *request) stringArgument(i int) (string, error) {
	index, err := r.argument(i, classfile.TagString, "a string")
	return r.host.Pool.Text(index), err
}

func (r *request) classArgument(i int) (string, error) {
	index, err := r.argument(i, classfile.TagClass, "a class")
	return r.host.Pool.Text(index), err
}

func (r *request) intArgument(i int) (int32, error) {
	index, err := r.argument(i, classfile.TagInteger, "an int")
	return int32(r.host.Pool.At(index).Bits), err
}

func (r *request) signatureArgument(i int) (signature, error) {
	index, err := r.argument(i, classfile.TagMethodType, "a method type")
	if err != nil {
		return signature{}, err
	}
	return parseSignature(r.host.Pool.Text(index))
}

func (r *request) handleArgument(i int) (handle, error) {
	index, err := r.argument(i, classfile.TagMethodHandle, "a method handle")
	if err != nil {
		return handle{}, err
	}
	return readHandle(r.host.Pool, index)
}

// A signature is a method descriptor taken apart into field descriptors.
type signature struct {
	params []string
	result string
}

func parseSignature(descriptor string) (signature, error) {
	params, result, err := classfile.ParseMethodDescriptor(descriptor)
	return signature{params, result}, err
}

func (s signature) String() string {
	return "(" + strings.Join(s.params, "") + ")" + s.result
}

// words is how many stack words or locals the parameters take.
func (s signature) words() int {
	n := 0
	for _, param := range s.params {
		n += classfile.Words(param)
	}
	return n
}

// A handle is a MethodHandle constant.
type handle struct {
	classfile.Member
	kind      int
	tag       classfile.Tag // of the member reference
	signature signature     // as a caller sees it: a receiver comes first
}

func readHandle(pool *classfile.Pool, index int) (handle, error) {
	constant := pool.At(index)
	h := handle{Member: pool.Member(int(constant.B)), kind: int(constant.A), tag: pool.At(int(constant.B)).Tag}
	if constant.Tag != classfile.TagMethodHandle || h.kind < classfile.RefGetField || h.kind > classfile.RefInvokeInterface || h.Class == "" {
		return handle{}, fmt.Errorf("constant #%d is not a method handle", index)
	}
	descriptor := h.Descriptor
	switch h.kind {
	case classfile.RefGetField, classfile.RefGetStatic:
		descriptor = "()" + descriptor
	case classfile.RefPutField, classfile.RefPutStatic:
		descriptor = "(" + descriptor + ")V"
	}
	var err error
	if h.signature, err = parseSignature(descriptor); err != nil {
		return handle{}, err
	}
	if h.hasReceiver() {
		h.signature.params = slices.Insert(h.signature.params, 0, classfile.ClassDescriptor(h.Class))
	} else if h.kind == classfile.RefNewInvokeSpecial {
		h.signature.result = classfile.ClassDescriptor(h.Class)
	}
	return h, nil
}

func (h handle) isMethod() bool { return h.kind >= classfile.RefInvokeVirtual }

func (h handle) hasReceiver() bool {
	return h.kind != classfile.RefGetStatic && h.kind != classfile.RefPutStatic && h.kind != classfile.RefInvokeStatic && h.kind != classfile.RefNewInvokeSpecial
}

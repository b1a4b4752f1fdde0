package jdk

import (
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// This file reads the attributes that only reflection and stack walks need.

const (
	annotationsAttribute     = "RuntimeVisibleAnnotations"
	typeAnnotationsAttribute = "RuntimeVisibleTypeAnnotations"

	callerSensitiveAnnotation = "Ljdk/internal/reflect/CallerSensitive;"
	hiddenAnnotation          = "Ljdk/internal/vm/annotation/Hidden;"
	compiledFormAnnotation    = "Ljava/lang/invoke/LambdaForm$Compiled;"
)

// isMarked reports whether a method has one of the annotations that count only in the JDK's own code.
func isMarked(method *vm.Method, annotation string) bool {
	if method.File == nil || method.Class.Loader != vm.BootLoader {
		return false
	}
	data := method.File.Attributes.Find(annotationsAttribute)
	if data == nil {
		return false
	}
	r := classfile.NewReader(data)
	for range r.U2() {
		if method.Class.File.Pool.Text(r.U2()) == annotation {
			return true
		}
		skipElements(r)
	}
	return false
}

func skipElements(r *classfile.Reader) {
	for left := r.U2(); left > 0 && !r.Short(); left-- {
		r.U2() // its name
		skipElementValue(r)
	}
}

func skipElementValue(r *classfile.Reader) {
	switch tag, first := r.U1(), r.U2(); tag {
	case 'e':
		r.U2()
	case '@':
		skipElements(r)
	case '[':
		for left := first; left > 0 && !r.Short(); left-- {
			skipElementValue(r)
		}
	}
}

// genericSignature returns the text of a Signature attribute as a String, or Null.
func genericSignature(m *vm.Machine, class *vm.Class, attributes classfile.Attributes) vm.Value {
	data := attributes.Find("Signature")
	if data == nil {
		return 0
	}
	return vm.RefValue(m.NewString(class.File.Pool.Text(classfile.NewReader(data).U2())))
}

// classAttributes is empty for an array class or primitive type.
func classAttributes(class *vm.Class) classfile.Attributes {
	if class.File == nil {
		return nil
	}
	return class.File.Attributes
}

// nesting returns what a class says of itself as a nested class.
func nesting(class *vm.Class) (classfile.InnerClass, bool) {
	if class.File != nil && !class.Hidden {
		for _, entry := range class.File.InnerClasses() {
			if entry.Inner == class.Name {
				return entry, true
			}
		}
	}
	return classfile.InnerClass{}, false
}

// recordComponents reads a Record attribute, whose entries are fields without flags.
func recordComponents(class *vm.Class) []classfile.Field {
	pool, r := class.File.Pool, classfile.NewReader(class.File.Attributes.Find("Record"))
	components := make([]classfile.Field, r.U2())
	for i := range components {
		component := &components[i]
		component.Name, component.Descriptor = pool.Text(r.U2()), pool.Text(r.U2())
		for range r.U2() {
			component.Attributes = append(component.Attributes, classfile.Attribute{Name: pool.Text(r.U2()), Data: r.Bytes(int(r.U4()))})
		}
	}
	return components
}

package engine

import (
	"errors"

	"github.com/defensive-jvm/djvm/engine/internal/jdk"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

func jdkNew(jdk.Options) (vm.Library, error) {
	return vm.Library{}, errors.New("jdk.New is not wired in")
}

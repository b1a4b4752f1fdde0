//go:build unix

package main

import (
	"math"
	"os"
	"runtime"
	"syscall"
)

func peakMemory(state *os.ProcessState) float64 {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	switch {
	case !ok:
		return math.NaN()
	case runtime.GOOS == "darwin":
		return float64(usage.Maxrss)
	default:
		return float64(usage.Maxrss) * 1024
	}
}

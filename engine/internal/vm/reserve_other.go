//go:build !linux && !darwin

package vm

// Here rows stay on Go's heap.

func mapStretch(int) []byte { return nil }

func unmapStretch([]byte) {}

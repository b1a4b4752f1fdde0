//go:build linux || darwin

package vm

import "syscall"

// mapStretch returns zeroed address space, or nil if the system will not give so much.
func mapStretch(bytes int) []byte {
	stretch, _ := syscall.Mmap(-1, 0, bytes, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE|syscall.MAP_NORESERVE)
	return stretch
}

func unmapStretch(stretch []byte) { _ = syscall.Munmap(stretch) }

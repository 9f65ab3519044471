package poly

import (
	"syscall"
	"unsafe"
)

// prefault has the system map the pages of a long slice in one call, just before it is filled.
// A fault for each page would take as long as filling it. Huge pages are slower still in a virtual machine
// that has handed its free memory back.
func prefault[T any](slice []T) []T {
	const long, page, madvisePopulateWrite = 32 << 10, 4 << 10, 23
	if size := uintptr(len(slice)) * unsafe.Sizeof(*new(T)); size >= long {
		start := uintptr(unsafe.Pointer(&slice[0]))
		// The advice changes no content. It may be refused, which costs only time.
		_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start&^(page-1), size+start%page, madvisePopulateWrite)
	}
	return slice
}

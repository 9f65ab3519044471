package poly

import (
	"syscall"
	"unsafe"
)

// allocate is make, but asks for huge pages around a slice that is large.
// Faulting in small pages would otherwise take as long as filling them.
func allocate[T any](n int) []T {
	const large, hugePage, madviseHugePage = 128 << 10, 2 << 20, 14
	slice := make([]T, n)
	if size := uintptr(n) * unsafe.Sizeof(*new(T)); size >= large {
		start := uintptr(unsafe.Pointer(&slice[0]))
		from, to := start&^(hugePage-1), (start+size+hugePage-1)&^(hugePage-1)
		// The advice changes no content. It may be refused, which costs only time.
		_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, from, to-from, madviseHugePage)
	}
	return slice
}

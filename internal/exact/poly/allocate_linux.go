package poly

import (
	"syscall"
	"unsafe"
)

// allocate is make, but asks for huge pages where the slice is large.
// Faulting in small pages would otherwise take as long as filling them.
func allocate[T any](n int) []T {
	const hugePage, madviseHugePage = 2 << 20, 14
	slice := make([]T, n)
	if size := n * int(unsafe.Sizeof(*new(T))); size >= hugePage {
		// Large objects start on a page. The advice may be refused, which costs only time.
		_ = syscall.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(&slice[0])), size), madviseHugePage)
	}
	return slice
}

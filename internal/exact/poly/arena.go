package poly

// An arena keeps copies of slices until it is emptied, in memory that it then uses again.
type arena[T any] struct {
	buffers [][]T
	current int // the first that may have room
}

func (a *arena[T]) empty() {
	for i := range a.buffers {
		a.buffers[i] = a.buffers[i][:0]
	}
	a.current = 0
}

func (a *arena[T]) keep(items []T) []T {
	const copiesEach = 4
	for ; ; a.current++ {
		if a.current == len(a.buffers) {
			a.buffers = append(a.buffers, prefault(make([]T, min(copiesEach, 2+len(a.buffers))*len(items)))[:0])
		}
		if buffer := a.buffers[a.current]; cap(buffer)-len(buffer) >= len(items) {
			a.buffers[a.current] = append(buffer, items...)
			return a.buffers[a.current][len(buffer):]
		}
	}
}

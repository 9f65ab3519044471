//go:build !linux

package poly

func allocate[T any](n int) []T { return make([]T, n) }

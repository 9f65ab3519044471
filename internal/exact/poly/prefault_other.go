//go:build !linux

package poly

func prefault[T any](slice []T) []T { return slice }

package equation

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
)

func identity(size int) [][]algebra.Value {
	matrix := make([][]algebra.Value, size)
	for i := range matrix {
		matrix[i] = make([]algebra.Value, size)
		matrix[i][i] = algebra.Int(1)
	}
	return matrix
}

// invert is Gauss-Jordan elimination. It overwrites the matrix.
func invert(ring *algebra.Ring, matrix [][]algebra.Value) [][]algebra.Value {
	size := len(matrix)
	for i, row := range identity(size) {
		matrix[i] = append(matrix[i], row...)
	}
	for k := range size {
		below := slices.IndexFunc(matrix[k:], func(row []algebra.Value) bool { return !row[k].IsZero() })
		if below < 0 {
			ring.Fail(ErrSingular)
			return identity(size)
		}
		matrix[k], matrix[k+below] = matrix[k+below], matrix[k]
		scale := ring.Inverse(matrix[k][k])
		for j, entry := range matrix[k] {
			matrix[k][j] = ring.Tidy(ring.Mul(scale, entry))
		}
		for i, row := range matrix {
			for j, factor := 0, row[k]; i != k && j < len(row); j++ {
				row[j] = ring.Tidy(ring.Sub(row[j], ring.Mul(factor, matrix[k][j])))
			}
		}
	}
	for i := range matrix {
		matrix[i] = matrix[i][size:]
	}
	return matrix
}

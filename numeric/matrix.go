package numeric

import (
	"cmp"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
)

// factorization is a square matrix, and then its LU factors.
type factorization struct {
	blas64.General
	pivots []int
}

func identity(size int) factorization {
	f := factorization{
		General: blas64.General{Rows: size, Cols: size, Stride: size, Data: make([]float64, size*size)},
		pivots:  make([]int, size),
	}
	for i := range size {
		f.Data[i*size+i] = 1
	}
	return f
}

func (f factorization) factorize() bool { return lapack64.Getrf(f.General, f.pivots) }

func (f factorization) solve(b []float64) {
	lapack64.Getrs(blas.NoTrans, f.General, blas64.General{Rows: len(b), Cols: 1, Stride: 1, Data: b}, f.pivots)
}

// spectrum writes the weights that all states share as V Λ V⁻¹, with a real block of Λ for each pair of conjugate
// eigenvalues. With one Jacobian for a whole step, Newton's matrix then falls into a block for each pair.
type spectrum struct {
	values           []complex128 // one of each pair
	vectors, inverse *mat.Dense
}

// newSpectrum returns nil where the states differ in their weights, or are too few to repay the slower convergence.
func (c *collocation) newSpectrum() *spectrum {
	const fewStates, worstCondition = 12, 1e8
	var eigen mat.Eigen
	for k := range c.states {
		if len(c.states) <= fewStates || c.recalled != nil || c.weights[k] != c.weights[0] {
			return nil
		}
	}
	if !eigen.Factorize(c.weights[0], mat.EigenRight) {
		return nil
	}
	var vectors mat.CDense
	eigen.VectorsTo(&vectors)
	s := &spectrum{vectors: mat.NewDense(len(c.nodes), len(c.nodes), nil), inverse: &mat.Dense{}}
	for j, value := range eigen.Values(nil) {
		if imag(value) <= 0 {
			continue
		}
		for i := range c.nodes {
			s.vectors.Set(i, 2*len(s.values), real(vectors.At(i, j)))
			s.vectors.Set(i, 2*len(s.values)+1, imag(vectors.At(i, j)))
		}
		s.values = append(s.values, value)
	}
	if s.inverse.Inverse(s.vectors) != nil || mat.Cond(s.vectors, 1) > worstCondition {
		return nil // as where an eigenvalue is real, and leaves a column empty
	}
	return s
}

// factorize prepares Newton's matrix. Each state is measured in units of its own size,
// so that rounding in a large one cannot swamp a small one, or stir one that rests at 0.
func (s *stageSolver) factorize() bool {
	s.units = s.units[:0]
	for k := range s.states {
		s.units = append(s.units, max(columnSize(s.u, k), columnSize(s.residual, k)))
	}
	if s.split {
		s.factors = s.blocks()
	} else {
		s.factors = []factorization{s.wholeMatrix()}
	}
	for _, f := range s.factors {
		if !f.factorize() {
			return false
		}
	}
	return true
}

func (s *stageSolver) wholeMatrix() factorization {
	matrix := identity(len(s.states) * len(s.nodes))
	for j := range s.nodes {
		s.jacobian(s.time(j), s.u.RawRowView(j), s.slopes)
		for i := range s.nodes {
			s.subtractSlopes(matrix, i, j, func(k int) float64 { return s.weights[k].At(i, j) })
		}
	}
	n := len(s.states)
	s.recallSlopes(func(i, k, j, l int, slope float64) {
		if s.units[k] != 0 && finite(slope) {
			matrix.Data[(i*n+k)*matrix.Stride+j*n+l] -= slope * s.units[l] / s.units[k]
		}
	})
	return matrix
}

func (s *stageSolver) blocks() (blocks []factorization) {
	middle := len(s.nodes) / 2
	s.jacobian(s.time(middle), s.u.RawRowView(middle), s.slopes)
	for _, value := range s.spectrum.values {
		rotation := [2][2]float64{{real(value), imag(value)}, {-imag(value), real(value)}}
		block := identity(2 * len(s.states))
		for i, row := range rotation {
			for j, weight := range row {
				s.subtractSlopes(block, i, j, func(int) float64 { return weight })
			}
		}
		blocks = append(blocks, block)
	}
	return blocks
}

// subtractSlopes fills the block (i, j) of a matrix from the Jacobian in slopes, given each state's weight.
func (s *stageSolver) subtractSlopes(matrix factorization, i, j int, weight func(k int) float64) {
	n := len(s.states)
	for k, unit := range s.units {
		if unit == 0 {
			continue
		}
		factor := s.reach[k] * weight(k)
		if i == j {
			factor += s.direct[k]
		}
		row := matrix.Data[(i*n+k)*matrix.Stride+j*n:]
		for l, slope := range s.slopes[k*n:][:n] {
			row[l] -= factor * slope * s.units[l] / unit
		}
	}
}

// newtonCorrection turns the residual into Newton's correction.
func (s *stageSolver) newtonCorrection() {
	n, residual := len(s.states), s.residual.RawMatrix().Data
	unit := func(i int) float64 { return cmp.Or(s.units[i%n], 1) }
	for i := range residual {
		residual[i] /= unit(i)
	}
	if s.split {
		var turned mat.Dense
		turned.Mul(s.spectrum.inverse, s.residual)
		for b, block := range s.factors {
			block.solve(turned.RawMatrix().Data[2*b*n:][:2*n])
		}
		s.residual.Mul(s.spectrum.vectors, &turned)
	} else {
		s.factors[0].solve(residual)
	}
	for i := range residual {
		residual[i] *= unit(i)
	}
}

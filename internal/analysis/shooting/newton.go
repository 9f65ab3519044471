package shooting

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/number/decimal"
)

// equations are misses that are to be 0, in as many symbols. Any others have known values, or nil.
type equations struct {
	ring    *algebra.Ring
	misses  []algebra.Value
	symbols []string
	known   map[string]*big.Rat
	digits  int // of a root
}

// at returns the misses at a point, with twice the digits of a root to spare for what cancels; or nil.
func (e *equations) at(point []*big.Rat) (misses []ball.Ball) {
	evaluator := e.ring.NewEvaluator(algebra.Precision(3*e.digits), func(atom *algebra.Atom) *big.Rat {
		if j := slices.Index(e.symbols, atom.Name); j >= 0 {
			return point[j]
		}
		return e.known[atom.Name]
	})
	for _, miss := range e.misses {
		value, err := evaluator.Eval(miss)
		if err != nil {
			return nil
		}
		misses = append(misses, value)
	}
	return misses
}

// newton returns the root that Newton's method reaches without leaving a region, or nil.
func (e *equations) newton(start []float64, within func([]*big.Rat) bool) []*big.Rat {
	c, point := ball.New(algebra.Precision(3*e.digits)), make([]*big.Rat, len(start))
	for j, x := range start {
		point[j] = new(big.Rat).SetFloat64(x)
	}
	for range 40 + e.digits/8 {
		step := e.correction(c, point)
		if step == nil {
			return nil
		}
		converged := true
		for j, change := range step {
			moved := c.Sub(c.Rat(point[j]), change)
			rounded, _ := moved.Round(e.digits)
			size := moved.Log2()
			if size < -2*float64(e.digits) {
				rounded, size = decimal.Decimal{}, 0 // a root at 0 has no digits to settle
			}
			point[j] = rounded.Rat()
			converged = converged && max(change.Log2(), change.RadiusLog2()) < size-float64(e.digits-2)*math.Log2(10)
		}
		if !within(point) {
			return nil
		}
		if converged {
			return point
		}
	}
	return nil
}

// correction returns Newton's step, or nil. The inverse of the Jacobian is in float64, so a step gains some 15 digits.
func (e *equations) correction(c *ball.Context, point []*big.Rat) (step []ball.Ball) {
	const deltaBits = 64
	misses, n := e.at(point), len(point)
	if misses == nil {
		return nil
	}
	delta := new(big.Rat).SetFloat64(math.Ldexp(1, -deltaBits))
	differences := make([][]ball.Ball, n) // by miss, then by symbol
	for j := range point {
		moved := slices.Clone(point)
		moved[j] = new(big.Rat).Add(point[j], delta)
		others := e.at(moved)
		if others == nil {
			return nil
		}
		for i, other := range others {
			differences[i] = append(differences[i], c.Sub(other, misses[i]))
		}
	}
	// Each row is divided by its largest entry, as a determinant's may be far beyond the range of a float64.
	slopes := mat.NewDense(n, n, nil)
	for i, row := range differences {
		largest := slices.MaxFunc(row, func(a, b ball.Ball) int { return cmp.Compare(a.Log2(), b.Log2()) })
		scale, err := c.Quo(c.Float(1), largest)
		if err != nil {
			return nil
		}
		for j, difference := range row {
			slopes.Set(i, j, c.Mul(difference, scale).Float64())
		}
		misses[i] = c.Mul(c.Mul(misses[i], scale), c.Rat(delta))
	}
	if slopes.Inverse(slopes) != nil {
		return nil
	}
	for j := range n {
		row := make([]ball.Ball, n)
		for i := range row {
			row[i] = c.Float(slopes.At(j, i))
		}
		step = append(step, c.Dot(row, misses))
	}
	return step
}

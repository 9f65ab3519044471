package ball

import "math/big"

// constants holds each value at the highest precision asked for so far.
type constants struct {
	pi          Ball
	piPrecision int

	stirling          []Ball // B(2k) / (2k (2k-1)) for k = 1, 2, ...
	rootTwoPi         Ball
	stirlingPrecision int
}

// Pi returns π.
func (c *Context) Pi() Ball {
	if c.cache.piPrecision < c.precision {
		// Machin's formula: π = 16 arccot 5 - 4 arccot 239.
		fine := c.finer(guardBits)
		c.cache.pi = fine.Sub(fine.arccot(5).scale(4), fine.arccot(239).scale(2))
		c.cache.piPrecision = c.precision
	}
	return c.round(c.cache.pi)
}

func (c *Context) arccot(n int) Ball {
	power, square := c.divide(integer(1), integer(n)), integer(-n*n)
	return c.series(power, func(k int) Ball {
		power = c.divide(power, square)
		return c.divide(power, integer(2*k+1))
	})
}

// E returns e.
func (c *Context) E() Ball { return c.round(c.finer(guardBits).expInRange(integer(1))) }

// stirlingConstants returns √(2π) and the first n coefficients of Stirling's series.
func (c *Context) stirlingConstants(n int) (Ball, []Ball) {
	cache := c.cache
	if cache.stirlingPrecision < c.precision || len(cache.stirling) < n {
		cache.stirling = make([]Ball, n)
		for i, tangent := range tangentNumbers(n) {
			// B(2k) = (-1)^(k-1) 2k T(k) / (4^k (4^k - 1))
			k := i + 1
			divisor := new(big.Int).Lsh(big.NewInt(1), uint(2*k))
			divisor.Sub(divisor, big.NewInt(1)).Mul(divisor, big.NewInt(int64(2*k-1)))
			if k%2 == 0 {
				divisor.Neg(divisor)
			}
			cache.stirling[i] = c.divide(c.Int(tangent), c.Int(divisor)).scale(-2 * k)
		}
		cache.rootTwoPi = c.sqrtPositive(c.Pi().scale(1))
		cache.stirlingPrecision = c.precision
	}
	return cache.rootTwoPi, cache.stirling[:n]
}

// tangentNumbers returns 1, 2, 16, 272, ..., by Brent and Harvey's recurrence on integers.
func tangentNumbers(n int) []*big.Int {
	t := make([]*big.Int, n)
	t[0] = big.NewInt(1)
	for k := 1; k < n; k++ {
		t[k] = new(big.Int).Mul(t[k-1], big.NewInt(int64(k)))
	}
	var left, right, factor big.Int
	for k := 1; k < n; k++ {
		for j := k; j < n; j++ {
			left.Mul(t[j-1], factor.SetInt64(int64(j-k)))
			right.Mul(t[j], factor.SetInt64(int64(j-k+2)))
			t[j].Add(&left, &right)
		}
	}
	return t
}

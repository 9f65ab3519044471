package ball

import (
	"math"
	"math/big"

	"github.com/fracas-cas/fracas/internal/base/limit"
)

// Gamma returns Γ(x).
func (c *Context) Gamma(x Ball) (Ball, error) {
	near := x.Float64()
	switch {
	case x.isInteger() && near <= 0:
		return Ball{}, ErrDomain
	case newBound(limit.GammaArgument, 0).less(x.lower()):
		return Ball{}, limit.Errorf("an argument of Gamma may be at most %d in size", limit.GammaArgument)
	case powerOfTwo(-4).less(x.radius):
		return Ball{}, ErrPrecision
	case x.isInteger() && near <= float64(c.precision):
		return c.Int(new(big.Int).MulRange(1, int64(near)-1)), nil
	case near < -1:
		return c.reflectedGamma(x)
	}

	// Γ(x) = Γ(x+n) / (x (x+1) ... (x+n-1)), with x+n large enough for Stirling's series.
	fine := c.finer(guardBits)
	pairs := max(0, int(math.Ceil((fine.stirlingStart()-near)/2)))
	shifted, err := fine.stirling(fine.Add(x, integer(2*pairs)))
	if err != nil {
		return Ball{}, err
	}
	return c.Quo(shifted, fine.risingFactorial(x, pairs))
}

// reflectedGamma uses Γ(x) Γ(1-x) = π / sin πx.
func (c *Context) reflectedGamma(x Ball) (Ball, error) {
	// Taking off the whole part first keeps the digits of an x near a pole.
	whole := x.nearestInteger()
	sin, _, err := c.sinCos(c.Mul(c.Pi(), c.Sub(x, whole)))
	if err != nil {
		return Ball{}, err
	}
	if int(whole.Float64())%2 != 0 {
		sin = c.Neg(sin)
	}
	mirror, err := c.Gamma(c.Neg(x))
	if err != nil {
		return Ball{}, err
	}
	return c.Quo(c.Neg(c.Pi()), c.Mul(c.Mul(sin, x), mirror))
}

// risingFactorial returns x (x+1) ... (x+n-1) for n = 2 × pairs.
// Factors pair up as (x+k)(x+n-1-k) = x (x+n-1) + k (n-1-k), which halves the long multiplications.
func (c *Context) risingFactorial(x Ball, pairs int) Ball {
	last := 2*pairs - 1
	ends := c.Mul(x, c.Add(x, integer(last)))
	product := integer(1)
	for k := range pairs {
		product = c.Mul(product, c.Add(ends, integer(k*(last-k))))
	}
	return product
}

// stirlingStart is the least argument given to Stirling's series.
// Any value above precision/9 converges; a higher one trades Bernoulli numbers for multiplications.
func (c *Context) stirlingStart() float64 {
	precision := float64(c.precision)
	return precision * min(1, 0.25+precision/16000)
}

// stirlingTerms returns how many terms bring the series below the precision, at stirlingStart and beyond.
func (c *Context) stirlingTerms() int {
	// Term k is about (2k-2)! / (2π z)^(2k-1).
	step := math.Log2(2 * math.Pi * c.stirlingStart())
	k := 1
	for size := -step; size > -float64(c.precision); k++ {
		size += math.Log2(float64(2*k)*float64(2*k-1)) - 2*step
	}
	return k
}

// stirling returns Γ(z) = √(2π) exp((z - 1/2) log z - z + Σ B(2k) / (2k (2k-1) z^(2k-1))).
// For real z > 0 the sum is off by less than its first term left out.
func (c *Context) stirling(z Ball) (Ball, error) {
	log, err := c.Log(z)
	if err != nil {
		return Ball{}, err
	}
	rootTwoPi, coefficients := c.stirlingConstants(c.stirlingTerms())
	inverse := c.divide(integer(1), z)
	square := c.Mul(inverse, inverse)
	last := len(coefficients) - 1
	sum := Ball{radius: coefficients[last].upper()}
	for k := last - 1; k >= 0; k-- {
		sum = c.Add(coefficients[k], c.Mul(sum, square))
	}
	leading := c.Sub(c.Mul(c.Sub(z, integer(1).scale(-1)), log), z)
	power, err := c.Exp(c.Add(leading, c.Mul(sum, inverse)))
	return c.Mul(rootTwoPi, power), err
}

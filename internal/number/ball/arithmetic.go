package ball

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/fracas-cas/fracas/internal/base/limit"
)

// Context rounds results to a precision, and caches constants. It is not safe for concurrent use.
type Context struct {
	precision int
	cache     *constants
}

// guardBits are added inside a function, so that its many roundings cost less than one of the caller's.
const guardBits = 32

// New returns a context whose midpoints have the given number of bits, or 16 if that is more.
func New(precisionBits uint) *Context {
	return &Context{precision: max(int(precisionBits), 16), cache: new(constants)}
}

// finer returns a context with more bits and the same cache.
func (c *Context) finer(extra int) *Context { return &Context{c.precision + extra, c.cache} }

func (c *Context) float() *big.Float { return new(big.Float).SetPrec(uint(c.precision)) }

// round returns a at the precision of c.
func (c *Context) round(a Ball) Ball {
	if a.mid == nil || int(a.mid.MinPrec()) <= c.precision {
		return a
	}
	return rounded(c.float().Set(a.mid), a.radius)
}

// Int returns a ball that holds n.
func (c *Context) Int(n *big.Int) Ball { return rounded(c.float().SetInt(n), bound{}) }

// Rat returns a ball that holds x.
func (c *Context) Rat(x *big.Rat) Ball { return rounded(c.float().SetRat(x), bound{}) }

// Float returns a ball that holds the finite x.
func (c *Context) Float(x float64) Ball { return rounded(c.float().SetFloat64(x), bound{}) }

// Neg returns -a.
func (c *Context) Neg(a Ball) Ball {
	if a.mid != nil {
		a.mid = new(big.Float).Neg(a.mid)
	}
	return a
}

// Add returns a + b.
func (c *Context) Add(a, b Ball) Ball {
	if a.size.less(b.size) {
		a, b = b, a
	}
	// big.Float would align the two mantissas, however far apart they are.
	if b.mid == nil || b.size.exponent < a.size.exponent-c.precision-guardBits {
		return c.round(a.widen(b.upper()))
	}
	return rounded(c.float().Add(a.mid, b.mid), a.radius.add(b.radius))
}

// Sub returns a - b.
func (c *Context) Sub(a, b Ball) Ball { return c.Add(a, c.Neg(b)) }

// Mul returns a × b.
func (c *Context) Mul(a, b Ball) Ball {
	if a.mid == nil || b.mid == nil {
		return Ball{radius: productRadius(&a, &b)}
	}
	return rounded(c.float().Mul(a.mid, b.mid), productRadius(&a, &b))
}

func productRadius(a, b *Ball) bound { return a.upper().mul(b.radius).add(b.size.mul(a.radius)) }

// Dot returns Σ a[i] × b[i], for slices of one length. It is faster and tighter than a loop of Mul and Add.
func (c *Context) Dot(a, b []Ball) Ball {
	var radius, total bound
	for i := range a {
		radius = radius.add(productRadius(&a[i], &b[i]))
		total = total.add(a[i].size.mul(b[i].size))
	}
	// Two sums take turns, because big.Float allocates when a result is also an operand.
	fine := c.finer(guardBits)
	product, sum, next := fine.float(), fine.float(), fine.float()
	roundings := 0
	for i := range a {
		x, y := &a[i], &b[i]
		switch {
		case x.mid == nil || y.mid == nil:
		case x.size.exponent+y.size.exponent < total.exponent-fine.precision:
			roundings++
		default:
			product.Mul(x.mid, y.mid)
			sum, next = next.Add(sum, product), sum
			if product.Acc() != big.Exact || sum.Acc() != big.Exact {
				roundings++
			}
		}
	}
	// Each term skipped or rounded is off by less than 4 × total × 2^-precision.
	radius = radius.add(total.mul(newBound(float64(roundings), 2-fine.precision)))
	return rounded(c.float().Set(sum), radius)
}

// Quo returns a / b.
func (c *Context) Quo(a, b Ball) (Ball, error) {
	switch {
	case b.isZero():
		return Ball{}, ErrDomain
	case b.lower().isZero():
		return Ball{}, ErrPrecision
	}
	return c.divide(a, b), nil
}

// divide is Quo for a b that is known to exclude 0.
func (c *Context) divide(a, b Ball) Ball {
	// |x/y - a/b| ≤ (|x - a| + |a/b| |y - b|) / |y|
	ratio := a.size.quo(Ball{size: b.size}.lower())
	radius := a.radius.add(ratio.mul(b.radius)).quo(b.lower())
	if a.mid == nil {
		return Ball{radius: radius}
	}
	return rounded(c.float().Quo(a.mid, b.mid), radius)
}

// PowInt returns a^n, where 0^0 is 1.
func (c *Context) PowInt(a Ball, n int) (Ball, error) {
	if _, known := a.Sign(); known && a.mid != nil && math.Abs(a.Log2()*float64(n)) > maxExponent {
		return Ball{}, errRange("a power")
	}
	count := uint(n)
	if n < 0 {
		count = -count
	}
	fine := c.finer(bits.Len(count) + 4)
	if n < 0 {
		var err error
		if a, err = fine.Quo(integer(1), a); err != nil {
			return Ball{}, err
		}
	}
	power := integer(1)
	for bit := bits.Len(count) - 1; bit >= 0; bit-- {
		power = fine.Mul(power, power)
		if count>>bit&1 == 1 {
			power = fine.Mul(power, a)
		}
	}
	return c.round(power), nil
}

func errRange(what string) error {
	return limit.Errorf("%s lies outside the range of numbers, about 10^±5000000", what)
}

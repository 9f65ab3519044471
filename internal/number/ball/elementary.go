package ball

import (
	"math"
	"math/big"
)

// Guarded runs a computation with some bits to spare, and rounds its result. The functions need that.
func (c *Context) Guarded(compute func(fine *Context) (Ball, error)) (Ball, error) {
	y, err := compute(c.finer(guardBits))
	return c.round(y), err
}

// Pow returns a^b. A negative a needs an integer b.
func (c *Context) Pow(a, b Ball) (Ball, error) {
	if b.isInteger() && b.size.less(powerOfTwo(31)) {
		return c.PowInt(a, int(b.Float64()))
	}
	sign, known := a.Sign()
	switch {
	case !known:
		return Ball{}, ErrPrecision
	case sign == 0:
		return Ball{}, requirePositive(b)
	case sign < 0 && powerOfTwo(30).less(b.lower()):
		return Ball{}, errRange("a power")
	case sign < 0:
		if _, apart := c.Sub(b, b.nearestInteger()).Sign(); !apart {
			return Ball{}, ErrPrecision
		}
		return Ball{}, ErrDomain
	}
	fine := c.finer(2 * guardBits)
	if twice := b.scale(1); twice.isInteger() && twice.size.less(powerOfTwo(31)) {
		return c.PowInt(fine.sqrtPositive(a), int(twice.Float64()))
	}
	log, err := fine.Log(a)
	if err != nil {
		return Ball{}, err
	}
	power, err := fine.Exp(fine.Mul(b, log))
	return c.round(power), err
}

// nearestInteger returns the integer nearest to the midpoint.
func (b Ball) nearestInteger() Ball {
	if b.size.less(powerOfTwo(-1)) {
		return Ball{}
	}
	half := big.NewFloat(0.5 * float64(b.mid.Sign()))
	n, _ := new(big.Float).SetPrec(b.mid.Prec()+2).Add(b.mid, half).Int(nil)
	return newBall(new(big.Float).SetInt(n), bound{})
}

func requirePositive(x Ball) error {
	switch sign, known := x.Sign(); {
	case !known:
		return ErrPrecision
	case sign <= 0:
		return ErrDomain
	}
	return nil
}

// series returns first + term(1) + term(2) + ..., where each term is at most half the size of the one before.
func (c *Context) series(first Ball, term func(k int) Ball) Ball {
	negligible := first.upper().scale(-c.precision)
	sum := first
	for k := 1; ; k++ {
		next := term(k)
		// The second test ends a series whose terms have reached the smallest bound.
		if size := next.upper(); !negligible.less(size) || size.exponent < -maxExponent {
			return sum.widen(size.scale(1))
		}
		sum = c.Add(sum, next)
	}
}

// Sqrt returns the square root.
func (c *Context) Sqrt(x Ball) (Ball, error) {
	if err := requirePositive(x); err != nil && !x.isZero() {
		return Ball{}, err
	}
	return c.sqrtPositive(x), nil
}

func (c *Context) sqrtPositive(x Ball) Ball {
	if x.isZero() {
		return x
	}
	// For any r > 0, |√x - r| ≤ |x - r²| / r, so nothing rests on the accuracy of big.Float's root.
	root := newBall(c.float().Sqrt(x.mid), bound{})
	exact := c.finer(c.precision)
	return root.widen(exact.Sub(x, exact.Mul(root, root)).upper().quo(root.lower()))
}

// Exp returns e^x.
func (c *Context) Exp(x Ball) (Ball, error) {
	switch {
	case newBound(maxExponent*0.69, 0).less(x.lower()):
		return Ball{}, errRange("an exponential")
	case powerOfTwo(4).less(x.radius):
		return Ball{}, ErrPrecision
	}
	return c.expInRange(x), nil
}

// halvings returns how often to halve x so that a Taylor series, and doubling back, cost about the same.
func (c *Context) halvings(x Ball) int {
	if x.isZero() {
		return 0
	}
	return max(0, x.upper().exponent+int(math.Sqrt(float64(c.precision))))
}

func (c *Context) expInRange(x Ball) Ball {
	halvings := c.halvings(x)
	fine := c.finer(halvings)
	x = x.scale(-halvings)
	term := integer(1)
	y := fine.series(term, func(k int) Ball {
		term = fine.divide(fine.Mul(term, x), integer(k))
		return term
	})
	for range halvings {
		y = fine.Mul(y, y)
	}
	return y
}

// Log corrects a float64 guess g by log x = g + 2 artanh((w-1)/(w+1)), where w = x/e^g is close to 1.
func (c *Context) Log(x Ball) (Ball, error) {
	if err := requirePositive(x); err != nil {
		return Ball{}, err
	}
	estimate := x.Log2() * math.Ln2
	if math.Abs(estimate) < 0x1p-20 {
		estimate = 0 // keeps the relative accuracy near x = 1
	}
	guess := newBall(big.NewFloat(estimate), bound{})
	fine := c.finer(guardBits)
	w := fine.divide(Ball{mid: x.mid, size: x.size}, fine.expInRange(guess))
	power := fine.divide(fine.Sub(w, integer(1)), fine.Add(w, integer(1)))
	square := fine.Mul(power, power)
	artanh := fine.series(power, func(k int) Ball {
		power = fine.Mul(power, square)
		return fine.divide(power, integer(2*k+1))
	})
	return c.Add(guess, artanh.scale(1)).widen(x.radius.quo(x.lower())), nil
}

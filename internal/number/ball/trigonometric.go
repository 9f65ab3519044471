package ball

import "github.com/fracas-cas/fracas/internal/base/limit"

// maxAngleBits bounds the digits of π that reducing an angle takes.
const maxAngleBits = 3322

// oddSeries returns sin x for the sign -1 and sinh x for +1, where |x| ≤ 1.
func (c *Context) oddSeries(x Ball, sign int) Ball {
	term, square := x, c.Mul(x, x)
	return c.series(term, func(k int) Ball {
		term = c.divide(c.Mul(term, square), integer(sign*2*k*(2*k+1)))
		return term
	})
}

// Sin returns the sine.
func (c *Context) Sin(x Ball) (Ball, error) {
	sin, _, err := c.sinCos(x)
	return sin, err
}

// Cos returns the cosine.
func (c *Context) Cos(x Ball) (Ball, error) {
	_, cos, err := c.sinCos(x)
	return cos, err
}

// Sinh returns the hyperbolic sine.
func (c *Context) Sinh(x Ball) (Ball, error) {
	sinh, _, err := c.sinhCosh(x)
	return sinh, err
}

func (c *Context) sinCos(x Ball) (sin, cos Ball, err error) {
	one := powerOfTwo(0)
	switch {
	case powerOfTwo(maxAngleBits).less(x.lower()):
		return sin, cos, limit.Errorf("the argument of sin, cos or tan may be at most 1e1000 in size")
	case one.less(x.radius):
		return Ball{radius: one}, Ball{radius: one}, nil
	}
	angle := Ball{mid: x.mid, size: x.size}
	if x.size.exponent > 2 {
		fine := c.finer(x.size.exponent)
		turn := fine.Pi().scale(1)
		angle = fine.Sub(angle, fine.Mul(turn, fine.divide(angle, turn).nearestInteger()))
	}
	halvings := c.halvings(angle)
	fine := c.finer(2 * halvings)
	sin = fine.oddSeries(angle.scale(-halvings), -1)
	cos = fine.sqrtPositive(fine.Sub(integer(1), fine.Mul(sin, sin)))
	for range halvings {
		sin, cos = fine.Mul(sin, cos).scale(1), fine.Sub(integer(1), fine.Mul(sin, sin).scale(1))
	}
	return sin.widen(x.radius), cos.widen(x.radius), nil
}

func (c *Context) sinhCosh(x Ball) (sinh, cosh Ball, err error) {
	grown, err := c.Exp(x)
	if err != nil {
		return sinh, cosh, err
	}
	shrunk := c.expInRange(c.Neg(x))
	cosh = c.Add(grown, shrunk).scale(-1)
	if x.upper().less(powerOfTwo(-8)) {
		return c.oddSeries(x, 1), cosh, nil // the difference would cancel
	}
	return c.Sub(grown, shrunk).scale(-1), cosh, nil
}

// Tanh returns the hyperbolic tangent.
func (c *Context) Tanh(x Ball) (Ball, error) {
	if newBound(float64(c.precision), 0).less(x.lower()) {
		// 1 - |tanh x| < 2 exp(-2|x|)
		return integer(x.mid.Sign()).widen(powerOfTwo(-c.precision)), nil
	}
	sinh, cosh, err := c.sinhCosh(x)
	if err != nil {
		return Ball{}, err
	}
	return c.Quo(sinh, cosh)
}

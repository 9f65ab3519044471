package function

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/number/interval"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Enclose returns the function's value in ball arithmetic.
func (f *Function) Enclose(c *ball.Context, args ...ball.Ball) (ball.Ball, error) {
	return c.Guarded(func(fine *ball.Context) (ball.Ball, error) {
		switch {
		case f.Ball != nil:
			return f.Ball(fine, args)
		case f.Equal != nil:
			return Apply(Balls(fine, nil), f, f.Equal, args)
		}
		return ball.Ball{}, fmt.Errorf("the function %s has no precise value", f.Name)
	})
}

// At returns the function's value in float64. Where it has none, that is NaN or an infinity.
func (f *Function) At(parameters []float64, x float64) float64 {
	if f.Float != nil {
		return f.Float(parameters, x)
	}
	value, err := Apply(Floats(nil), f, f.Equal, append(slices.Clip(parameters), x))
	if err != nil {
		return math.NaN()
	}
	return value
}

// Over returns an interval that holds the function's values on another.
func (f *Function) Over(x interval.Interval) interval.Interval {
	if f.Bound != nil {
		return f.Bound(x)
	}
	return x.Image(func(x float64) float64 { return f.At(nil, x) }, f.Turns, f.Poles)
}

// Balls returns the fold that evaluates trees in ball arithmetic.
func Balls(c *ball.Context, definitions map[string]*expr.Node) *tree.Fold[ball.Ball] {
	forms := linear.NewReader(definitions)
	return &tree.Fold[ball.Ball]{
		Definitions: definitions, Number: c.Rat, Add: tree.Chain(c.Add), Mul: tree.Chain(c.Mul), Neg: c.Neg,
		Constant: func(name string) ball.Ball {
			if name == "pi" {
				return c.Pi()
			}
			return c.E()
		},
		Quo: func(a, b ball.Ball) (ball.Ball, error) {
			if sign, known := b.Sign(); known && sign == 0 {
				return b, errors.New("division by zero")
			}
			return c.Quo(a, b)
		},
		Pow: func(base, exponent ball.Ball, n *expr.Node) (ball.Ball, error) {
			return RealPower(c, base, exponent, interval.ParityOf(forms.Form(n.Args[1]).Number()))
		},
		Call: func(n *expr.Node, args []ball.Ball) (ball.Ball, error) {
			f, err := Of(n)
			if err != nil {
				return ball.Ball{}, err
			}
			return f.Enclose(c, args...)
		},
	}
}

// RealPower returns base^exponent, with the real value for an odd root of a negative base.
func RealPower(c *ball.Context, base, exponent ball.Ball, parity interval.Parity) (ball.Ball, error) {
	if sign, _ := base.Sign(); sign >= 0 || parity == interval.Neither {
		return c.Pow(base, exponent)
	}
	size, err := c.Pow(c.Neg(base), exponent)
	if parity == interval.Odd {
		size = c.Neg(size)
	}
	return size, err
}

// Floats returns the fold that evaluates trees in float64.
func Floats(definitions map[string]*expr.Node) *tree.Fold[float64] {
	forms := linear.NewReader(definitions)
	return &tree.Fold[float64]{
		Definitions: definitions,
		Number: func(x *big.Rat) float64 {
			rounded, _ := x.Float64()
			return rounded
		},
		Constant: func(name string) float64 {
			if name == "pi" {
				return math.Pi
			}
			return math.E
		},
		Add: tree.Chain(func(a, b float64) float64 { return a + b }),
		Mul: tree.Chain(func(a, b float64) float64 { return a * b }),
		Neg: func(a float64) float64 { return -a },
		Quo: func(a, b float64) (float64, error) { return a / b, nil },
		Pow: func(base, exponent float64, n *expr.Node) (float64, error) {
			return interval.RealPow(base, exponent, interval.ParityOf(forms.Form(n.Args[1]).Number())), nil
		},
		Call: func(n *expr.Node, args []float64) (float64, error) {
			f, err := Of(n)
			if err != nil {
				return math.NaN(), err
			}
			return f.At(args[:f.Parameters], args[f.Parameters]), nil
		},
	}
}

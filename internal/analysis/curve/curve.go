// Package curve evaluates truncated series in ball arithmetic, and estimates how well they converge.
//
// Its times x count from the initial point.
package curve

import (
	"math"
	"math/big"

	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/number/ball"
)

// Term is Coef × x^Power.
type Term struct {
	Power series.Frac
	Coef  ball.Ball
}

// Sum is a sum of terms in ascending order.
type Sum []Term

// Curve is a sum, or a quotient of two.
type Curve struct {
	Numerator   Sum
	Denominator Sum // nil for 1
}

// Instant evaluates at one time, and keeps the powers of it that it has used.
type Instant struct {
	c      *ball.Context
	x      ball.Ball
	powers map[series.Frac]ball.Ball
}

// At returns an evaluator at the time x, which must not be negative.
func At(c *ball.Context, x ball.Ball) *Instant {
	return &Instant{c: c, x: x, powers: map[series.Frac]ball.Ball{}}
}

// AtFloat is [At] for a finite float64.
func AtFloat(c *ball.Context, x float64) *Instant { return At(c, c.Float(x)) }

// Sum returns the value of s. Horner's rule needs only the gaps between its powers, and few of those differ.
func (at *Instant) Sum(s Sum) (ball.Ball, error) {
	var value ball.Ball
	for i := len(s) - 1; i >= 0; i-- {
		gap := s[i].Power
		if i > 0 {
			gap = gap.Sub(s[i-1].Power)
		}
		power, err := at.power(gap)
		if err != nil {
			return power, err
		}
		value = at.c.Mul(at.c.Add(value, s[i].Coef), power)
	}
	return value, nil
}

// power returns x^p. Powers with a small denominator share one root, which spares most logarithms.
func (at *Instant) power(p series.Frac) (power ball.Ball, err error) {
	if known, ok := at.powers[p]; ok {
		return known, nil
	}
	const smallBits = 20
	if exponent := p.Rat(); exponent.IsInt() || exponent.Num().BitLen() == 1 || exponent.Num().BitLen() > smallBits {
		power, err = at.c.Pow(at.x, at.c.Rat(exponent))
	} else if power, err = at.power(series.FracOf(big.NewRat(1, exponent.Denom().Int64()))); err == nil {
		power, err = at.c.PowInt(power, int(exponent.Num().Int64()))
	}
	if err == nil {
		at.powers[p] = power
	}
	return power, err
}

// Curve returns the value of f.
func (at *Instant) Curve(f Curve) (ball.Ball, error) {
	numerator, err := at.Sum(f.Numerator)
	if err != nil || f.Denominator == nil {
		return numerator, err
	}
	denominator, err := at.Sum(f.Denominator)
	if err != nil {
		return denominator, err
	}
	return at.c.Quo(numerator, denominator)
}

// Float returns the value of f, or NaN where it has none.
func (at *Instant) Float(f Curve) float64 {
	value, err := at.Curve(f)
	if err != nil {
		return math.NaN()
	}
	return value.Float64()
}

// Poles returns the times up to span at which the denominator is seen to change its sign.
func (f Curve) Poles(c *ball.Context, span float64) (poles []float64) {
	const samples = 200
	if f.Denominator == nil {
		return nil
	}
	positive := func(x float64) bool { return AtFloat(c, x).Float(Curve{Numerator: f.Denominator}) > 0 }
	side := positive(0)
	for i := range samples {
		low, high := span*(float64(i)/samples), span*(float64(i+1)/samples)
		if positive(high) == side {
			continue
		}
		for middle := (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2 {
			if positive(middle) == side {
				low = middle
			} else {
				high = middle
			}
		}
		poles, side = append(poles, high), !side
	}
	return poles
}

// Bands groups the terms of s as components would be: band k holds the powers above (k-1) × width, up to k × width.
func (s Sum) Bands(width series.Frac, count int) []Sum {
	bands := make([]Sum, count)
	for _, term := range s {
		if k := max(0, term.Power.Quo(width).Ceil()); k < count {
			bands[k] = append(bands[k], term)
		}
	}
	return bands
}

// Derivative returns the derivative of s of some order, term by term.
func (s Sum) Derivative(c *ball.Context, kind *derivative.Derivative, order series.Frac) (derived Sum, err error) {
	if kind.InnerFactor == nil { // the order is whole
		kind = derivative.Default()
	}
	for _, term := range s {
		factor, err := kind.InnerFactor(c, c.Rat(order.Rat()), term.Power)
		if err != nil {
			return nil, err
		}
		if sign, known := factor.Sign(); sign != 0 || !known {
			derived = append(derived, Term{Power: term.Power.Sub(order), Coef: c.Mul(term.Coef, factor)})
		}
	}
	return derived, nil
}

// Package interval bounds functions on ranges of float64, rounding outwards.
//
// Ends are widened in proportion to their size, so 0 stays 0, and underflow below 1e-308 is not tracked.
// Where a function is unbounded or undefined on part of a range, the result is [Whole].
package interval

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Interval is the closed range from Low to High.
type Interval struct{ Low, High float64 }

const ulp = 0x1p-52

// Point returns the interval that holds only x.
func Point(x float64) Interval { return Interval{x, x} }

// Around returns an interval that holds every number which rounds to x.
func Around(x float64) Interval { return hull(1, x) }

// Whole returns the real line.
func Whole() Interval { return Interval{math.Inf(-1), math.Inf(1)} }

// hull returns an interval that holds the values, each of which may be off by some units in the last place.
func hull(ulps float64, values ...float64) Interval {
	low, high := values[0], values[0]
	for _, x := range values[1:] {
		low, high = min(low, x), max(high, x)
	}
	low, high = low-math.Abs(low)*ulps*ulp, high+math.Abs(high)*ulps*ulp
	if math.IsNaN(low + high) {
		return Whole()
	}
	return Interval{low, high}
}

// Largest returns the largest |x| in a.
func (a Interval) Largest() float64 { return max(-a.Low, a.High) }

// Smallest returns the smallest |x| in a.
func (a Interval) Smallest() float64 { return max(0, a.Low, -a.High) }

// Neg returns -a.
func (a Interval) Neg() Interval { return Interval{-a.High, -a.Low} }

// Add returns a + b.
func (a Interval) Add(b Interval) Interval { return hull(1, a.Low+b.Low, a.High+b.High) }

// Mul returns a × b.
func (a Interval) Mul(b Interval) Interval {
	return hull(1, a.Low*b.Low, a.Low*b.High, a.High*b.Low, a.High*b.High)
}

// Quo returns a / b.
func (a Interval) Quo(b Interval) Interval {
	if b.Smallest() == 0 {
		return Whole()
	}
	return hull(1, a.Low/b.Low, a.Low/b.High, a.High/b.Low, a.High/b.High)
}

// Call returns name(a), for exp, log, sin, cos, tan, sinh, cosh, tanh, Gamma and digamma.
func (a Interval) Call(name string) Interval {
	if a == Whole() {
		return a // a may stand for an undefined value, which even sin must not hide
	}
	const elementary, special = 4, 1 << 16 // the error of the library's functions, in units of the last place
	f := Function(name)
	values := []float64{f(a.Low), f(a.High)}
	switch name {
	case "sin", "cos":
		peak := 0.0
		if name == "sin" {
			peak = math.Pi / 2
		}
		if a.meets(peak, 2*math.Pi) {
			values = append(values, 1)
		}
		if a.meets(peak+math.Pi, 2*math.Pi) {
			values = append(values, -1)
		}
	case "tan":
		if a.meets(math.Pi/2, math.Pi) {
			return Whole()
		}
	case "cosh":
		values = append(values, f(a.Smallest()))
	case "Gamma", "digamma":
		if a.Low <= 0 {
			return Whole()
		}
		const gammaMinimum = 1.4616321449683623
		bounds := hull(special, append(values, f(max(a.Low, min(gammaMinimum, a.High))))...)
		return bounds.Add(Interval{-1e-10, 1e-10})
	}
	return hull(elementary, values...)
}

// meets reports whether a may hold phase + k × period for some integer k.
func (a Interval) meets(phase, period float64) bool {
	slack := 8 * ulp * (1 + a.Largest())
	return math.Ceil((a.Low-phase)/period-slack) <= (a.High-phase)/period+slack
}

// Function returns the function of float64 that [Interval.Call] bounds, or nil for any other name.
func Function(name string) func(float64) float64 {
	return map[string]func(float64) float64{
		"exp": math.Exp, "log": math.Log, "sin": math.Sin, "cos": math.Cos, "tan": math.Tan,
		"sinh": math.Sinh, "cosh": math.Cosh, "tanh": math.Tanh, "Gamma": math.Gamma, "digamma": mathext.Digamma,
	}[name]
}

// Package interval bounds functions on ranges of float64, rounding outwards.
//
// Ends are widened in proportion to their size, so 0 stays 0, and underflow below 1e-308 is not tracked.
// Where a function is unbounded or undefined on part of a range, the result is [Whole].
package interval

import "math"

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

// Width returns the length of a.
func (a Interval) Width() float64 { return a.High - a.Low }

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

// A Lattice is the points From + k × Step, for every integer k.
type Lattice struct{ From, Step float64 }

// within returns up to two neighbouring points of the lattice that a may hold. A nil lattice has none.
func (l *Lattice) within(a Interval) (points []float64) {
	switch {
	case l == nil || l.Step == 0 && (l.From < a.Low || a.High < l.From):
		return nil
	case l.Step == 0:
		return []float64{l.From}
	}
	slack := 8 * ulp * (1 + a.Largest())
	first := math.Ceil((a.Low-l.From)/l.Step - slack)
	for k := range 2 {
		if first+float64(k) <= (a.High-l.From)/l.Step+slack {
			// A function with a lattice of turns has the period 2 Step, and is most exact at the nearest points.
			points = append(points, l.From+(math.Mod(first, 2)+float64(k))*l.Step)
		}
	}
	return points
}

// Image bounds a function that is monotonic between its turns and its poles.
func (a Interval) Image(f func(float64) float64, turns, poles *Lattice) Interval {
	const ulps = 4 // the error of the library's elementary functions
	if a == Whole() || poles.within(a) != nil {
		return Whole() // a may stand for an undefined value, which even sin must not hide
	}
	values := []float64{f(a.Low), f(a.High)}
	for _, turn := range turns.within(a) {
		values = append(values, f(turn))
	}
	return hull(ulps, values...)
}

// Special returns the bound of a less accurate function of positive numbers, which is monotonic but for one turn.
func Special(f func(float64) float64, turn float64) func(Interval) Interval {
	return func(a Interval) Interval {
		if a.Low <= 0 {
			return Whole()
		}
		return hull(1<<16, f(a.Low), f(a.High), f(max(a.Low, min(turn, a.High)))).Add(Interval{-1e-10, 1e-10})
	}
}

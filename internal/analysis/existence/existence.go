// Package existence checks the hypotheses of Banach's fixed point theorem for the Picard operator y ↦ T + J f(t, y).
//
// The space is the continuous functions whose variables (the unknowns and any inner derivatives) each stay within
// a radius of their initial terms T, in the maximum norm. Bounds on f and its slopes come from interval
// arithmetic, so they hold on the whole box. The condition is sufficient, not necessary.
package existence

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/number/interval"
)

// Condition is what holds on one box. Its times count from the start, and may be 0 or +Inf.
type Condition struct {
	Radius    float64
	Rows      []Row   // one for each variable, valid up to Contracts
	Contracts float64 // the contraction constant is below 1 up to here
	Exists    float64 // and up to here the operator also maps the box into itself
}

// Row bounds the Picard operator in one variable. Its contraction constant at the time x after the start is
// at most Lipschitz × (Direct + Growth × x^Power), and that of the whole operator is the largest of these.
type Row struct {
	Variable              tape.Variable
	Lipschitz             float64 // at least Σ_j |∂f/∂y_j| on the box; +Inf if there is no bound
	Direct, Growth, Power float64
}

// Lipschitz returns a Lipschitz constant of the right sides together.
func (c Condition) Lipschitz() float64 {
	largest := 0.0
	for _, row := range c.Rows {
		largest = max(largest, row.Lipschitz)
	}
	return largest
}

// Covers returns an error that names the class of a problem whose Picard operator is not the one bounded here.
func Covers(p *tape.Problem) error {
	class := ""
	switch {
	case p.Boundary != nil:
		class = "a boundary value problem"
	case slices.ContainsFunc(p.Variables, func(v tape.Variable) bool { return v.Volterra != nil }):
		class = "an equation with an integral"
	case slices.ContainsFunc(p.Variables, tape.Variable.Remembers) || !math.IsInf(p.Horizon, 1):
		class = "an equation with a delay"
	case slices.ContainsFunc(p.Equations, func(e tape.Equation) bool { return e.Order == 0 }):
		class = "an equation without a derivative"
	default:
		return nil
	}
	return fmt.Errorf("--existence does not cover %s", class)
}

// Check returns the condition on the box of the given radius, for a problem that it [Covers].
// For the radius 0 it takes the best of the round numbers (1, 2 or 5 times a power of ten) from the size of the
// largest initial value, or 1 if all are 0, down to a millionth of that.
func Check(p *tape.Problem, compatible bool, radius float64) Condition {
	if radius > 0 {
		return box{Problem: p, compatible: compatible, radius: radius}.condition()
	}
	size := 0.0
	for _, equation := range p.Equations {
		size = max(size, math.Abs(equation.Initial[0]))
	}
	size = cmp.Or(size, 1)
	var best Condition
	for exponent, tried := int(math.Ceil(math.Log10(size))), 0; tried < 18; exponent-- {
		for _, digit := range []float64{5, 2, 1} {
			radius = digit * math.Pow10(exponent)
			if radius > 1.5*size {
				continue
			}
			c := box{Problem: p, compatible: compatible, radius: radius}.condition()
			tried++
			if tried == 1 || c.Exists > best.Exists || best.Contracts == 0 && c.Contracts > 0 {
				best = c
			}
		}
	}
	return best
}

type box struct {
	*tape.Problem
	compatible bool
	radius     float64
}

// margin outweighs the rounding of the few operations that are not done on intervals.
const margin = 1 + 1e-12

// The range of times searched.
const instant, forever = 1e-200, 1e30

func (b box) condition() Condition {
	c := Condition{Radius: b.radius, Contracts: latest(b.contracts)}
	c.Exists = min(c.Contracts, latest(b.staysInside))
	c.Rows = b.rows(min(c.Contracts, forever))
	return c
}

// latest returns the last time at which a condition holds, given that it fails from then on.
func latest(holds func(x float64) bool) float64 {
	low, high := instant, forever
	switch {
	case !holds(low):
		return 0
	case holds(high):
		return math.Inf(1)
	}
	for high > low*(1+1e-13) {
		if middle := math.Sqrt(low) * math.Sqrt(high); holds(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// bound runs a tape on the box, for all times up to x.
func (b box) bound(t *tape.Tape, x float64) []interval.Interval {
	times := interval.Interval{High: x}
	ranges := make([]interval.Interval, len(b.Variables))
	for i, v := range b.Variables {
		ranges[i] = interval.Interval{Low: -b.radius, High: b.radius}
		for n, value := range b.Equations[v.Equation].Initial {
			if power := float64(n) - v.Order; power >= 0 {
				gamma := function.Named("Gamma").Over(interval.Around(power + 1))
				term := times.Pow(power, interval.Neither).Mul(interval.Around(value)).Quo(gamma)
				if power == 0 {
					term = interval.Around(value)
				}
				ranges[i] = ranges[i].Add(term)
			}
		}
	}
	return t.Bound(times, ranges)
}

func (b box) rows(x float64) []Row {
	slopes, n := b.bound(b.Jacobian, x), len(b.Variables)
	rows := make([]Row, n)
	for i, v := range b.Variables {
		j := b.Integral(v)
		row := Row{Variable: v, Direct: math.Abs(j.Direct), Power: j.Power + j.Order}
		row.Growth = math.Abs(j.Weight) * math.Gamma(j.Power+1) / math.Gamma(row.Power+1)
		if j.Weight == 0 {
			row.Direct, row.Growth, row.Power = 0, row.Direct, j.Power
		}
		for _, slope := range slopes[v.Equation*n:][:n] {
			row.Lipschitz += slope.Largest()
		}
		rows[i] = row
	}
	return rows
}

func (b box) contracts(x float64) bool {
	for _, row := range b.rows(x) {
		if !(row.Lipschitz*(row.Direct+row.Growth*math.Pow(x, row.Power))*margin < 1) {
			return false
		}
	}
	return true
}

func (b box) staysInside(x float64) bool {
	right := b.bound(b.Right, x)
	for _, row := range b.rows(x) {
		f := right[row.Variable.Equation]
		local := f
		if b.compatible && b.Local() {
			local = f.Add(box{Problem: b.Problem}.bound(b.Right, 0)[row.Variable.Equation].Neg())
		}
		if !((row.Direct*local.Largest()+row.Growth*math.Pow(x, row.Power)*f.Largest())*margin <= b.radius) {
			return false
		}
	}
	return true
}

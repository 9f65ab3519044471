package study

import (
	"math"

	"github.com/fracas-cas/fracas/internal/analysis/residual"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/number/decimal"
)

// floatBits is how many bits of a number survive rounding it to a float64 and a few operations.
const floatBits = 48

// A Measure is a number that is known only so well.
type Measure struct {
	value       ball.Ball
	Uncertainty float64
}

// Lost reports whether the number cannot be told from 0.
func (m *Measure) Lost() bool { return m.Uncertainty > 0 && m.value.Log2() < math.Log2(m.Uncertainty) }

// Round returns the number to the digits that it has, but to no fewer and no more than given.
func (m *Measure) Round(fewest, most int) decimal.Decimal {
	noise := max(m.value.RadiusLog2(), math.Log2(m.Uncertainty))
	digits := float64(most)
	if !math.IsInf(noise, -1) {
		digits = math.Floor(m.value.Log2()*math.Log10(2)) - math.Floor((noise+1)*math.Log10(2)) + 1
	}
	rounded, _ := m.value.Round(int(min(max(digits, float64(fewest)), float64(most))))
	return rounded
}

// A Cell is what a table says of one method, one time and one unknown. A Measure is nil where there is none.
type Cell struct {
	Series     Value
	Trusted    bool
	Untrusted  bool // neither is set where there is no reference that can tell
	Reference  *Measure
	Void       bool     // the reference has no correct digit
	Estimate   float64  // of the reference's own error
	Error      *Measure // |series - reference|
	Difference *Measure // |series - the first method's|
	Residual   *residual.Residual
}

// Cell returns the entry for a case's run, time and unknown, each given by its index.
func (s *Study) Cell(c *Case, run, time, unknown int) Cell {
	r, t, balls := c.Runs[run], c.Times[time], ball.New(algebra.Precision(s.Digits))
	cell := Cell{Series: r.Values[time][unknown]}
	if r.Untrusted != nil {
		cell.Untrusted = t.Float >= r.Untrusted[unknown]
		cell.Trusted = !cell.Untrusted && (t.Float < r.Unjudged[unknown] || t.Elapsed == 0)
	}
	distance := func(other ball.Ball, uncertainty float64) *Measure {
		gap := balls.Sub(cell.Series.Ball, other)
		switch sign, _ := gap.Sign(); {
		case !cell.Series.Defined:
			return nil
		case sign == 0, r.Shot() != nil && gap.Log2() < other.Log2()+s.rootRoundingLog2():
			gap = ball.Ball{} // 0 to the working precision, which is finer than the digits shown
		case sign < 0:
			gap = balls.Neg(gap)
		}
		return &Measure{value: gap, Uncertainty: uncertainty}
	}
	if r.Residuals != nil {
		cell.Residual = &r.Residuals[time][unknown]
	}
	if c.Exact != nil {
		if exact, defined := c.Exact.value(unknown, c.place, t.Tree); defined {
			cell.Reference, cell.Error = &Measure{value: exact}, distance(exact, 0)
		}
	}
	if c.Reference != nil {
		if values, estimates := c.Reference.At(t.Elapsed); values != nil {
			cell.Estimate = estimates[unknown]
			if r.Shot() != nil && t.Elapsed > 0 {
				// Both solutions behind the estimate are shot at the boundary values, so there it misses their rounding.
				cell.Estimate = max(cell.Estimate, math.Ldexp(c.scales(t.Elapsed, values)[unknown], -floatBits))
			}
			cell.Reference = &Measure{value: balls.Float(values[unknown]), Uncertainty: cell.Estimate}
			if s.Reference.Step > 0 {
				// Whoever names a step wants that scheme's own values, as a paper tabulates them.
				cell.Reference.Uncertainty = 1e-13 * math.Abs(values[unknown])
			}
			cell.Void = cell.Reference.Lost() && c.isVoid(t.Elapsed, values, estimates, unknown)
			cell.Error = distance(cell.Reference.value, cell.Reference.Uncertainty)
			// At the start both are the initial value, unless the derivative jumps there.
			jumps := derivative.Jumps(c.System.Operator)
			if t.Elapsed == 0 && !jumps && cell.Error != nil &&
				(cell.Error.Lost() || cell.Series.Ball.Log2()-cell.Error.value.Log2() > floatBits) {
				cell.Error = &Measure{}
			}
		}
	}
	if first := c.Runs[0].Values[time][unknown]; run > 0 && first.Defined {
		cell.Difference = distance(first.Ball, 0)
	}
	return cell
}

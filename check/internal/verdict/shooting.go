package verdict

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/internal/analysis/shooting"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
)

// nearby is how far, relatively, the root of some truncated series may lie from the solution's initial value.
const nearby = 0.1

// shoot puts the boundary values to the series that the flags keep. The guesses go on top of --guess.
func (c *Checker) shoot(s *subject, near map[string]float64) (*shooting.Shot, error) {
	guesses, err := s.job.Guesses(s.system)
	if err != nil {
		return nil, err
	}
	maps.Copy(guesses, near)
	return c.shots.get(fmt.Sprint(s.key(), guesses), func() (*shooting.Shot, error) {
		solved, err := c.derive(s.setup)
		if err != nil {
			return nil, err
		}
		shot, err := shooting.Shoot(c.ctx, solved, shooting.Options{Guess: guesses, Digits: enclosedDigits})
		if err != nil {
			return nil, err
		}
		return shot, shot.RequireValues()
	})
}

// judgeInitial decides the value of a sought initial value. That is a root of the series that the flags keep,
// or the solution's own value. The problem may have several solutions, so the claim serves as a guess too.
func (c *Checker) judgeInitial(s *subject) (outcome, error) {
	outline, err := c.outline(s.setup)
	if err != nil {
		return outcome{}, err
	}
	m, symbol := c.newComparison(s, outline.Setting, s.Right), s.Left.Text
	claimed, constant := m.Scope.Constant(m.right)
	if m.ring.Sub(claimed, m.ring.Symbol(symbol)).IsZero() && constant {
		return outcome{comparison: m, result: equal.Proved}, nil
	}
	printed := m.decimals.Printed(claimed)
	if !constant || !m.ring.IsNumeric(printed) {
		return undecided(errors.New("only a number can be held against the boundary values"))
	}
	x, at := m.Estimate(printed), slices.Index(tape.Sought(s.system), symbol)
	var nearest shooting.Value
	for _, near := range []map[string]float64{nil, {symbol: x}} {
		shot, err := c.shoot(s, near)
		if err != nil {
			return undecided(err)
		}
		v := shot.Values[at]
		if o := m.againstShot(s, claimed, v); o.result.Agrees() {
			return o, nil
		}
		if v.HasReference && (!nearest.HasReference || math.Abs(v.Reference-x) < math.Abs(nearest.Reference-x)) {
			nearest = v
		}
	}
	switch margin := referenceMargin(nearest); {
	case !nearest.HasReference:
		return undecided(errors.New("the boundary value problem could not be solved numerically"))
	case math.Abs(x-nearest.Reference) <= margin, m.holds(claimed, exactly(nearest.Reference-margin)),
		m.holds(claimed, exactly(nearest.Reference+margin)):
		return undecided(errors.New("it fits the numerical solution, which is not known to all of its digits"))
	case s.isExact:
		m.pairs = m.single(exactly(nearest.Reference), m.constant)
		m.note("it is called exact, so what is derived is the value that the numerical solution has")
		return m.run()
	case nearest.Root == nil, !s.statesLength() && isNearby(x, nearest.Reference):
		return undecided(fmt.Errorf("the solution has %.8g here, but this may be the root of another "+
			"truncated series; state its length with --terms or --upto", nearest.Reference))
	}
	m.pairs = m.single(algebra.Rat(nearest.Root), m.constant)
	m.note("what is derived is the root of the truncated series; the solution has %s",
		fmt.Sprintf("%.8g", nearest.Reference))
	return m.run()
}

func (s *subject) statesLength() bool { return s.options.Terms > 0 || s.options.Upto != nil }

func isNearby(x, y float64) bool { return math.Abs(x-y) <= nearby*max(math.Abs(y), nearby) }

func referenceMargin(v shooting.Value) float64 { return marginAround(v.Reference, v.Estimate) }

// againstShot holds a number against the solution's initial value, and then against the root of the series.
func (m *comparison) againstShot(s *subject, claimed algebra.Value, v shooting.Value) outcome {
	agreeing, margin := m.rounded(claimed), referenceMargin(v)
	const exactDigits = 6 // to which the reference must confirm a number that has no decimals
	switch {
	case !v.HasReference:
	case agreeing.digits == 0 && margin <= math.Pow10(-exactDigits)*max(math.Abs(v.Reference), 1) &&
		math.Abs(m.Estimate(claimed)-v.Reference) <= margin:
		agreeing.digits = exactDigits
		fallthrough
	case m.holds(claimed, exactly(v.Reference-margin)) && m.holds(claimed, exactly(v.Reference+margin)):
		return agreeing.noting("it is the value that the numerical solution has")
	}
	if s.isExact || v.Root == nil || agreeing.digits == 0 || !m.holds(claimed, algebra.Rat(v.Root)) {
		return outcome{result: equal.Different}
	}
	const isRoot = "it is the root of the truncated series, put into the boundary values"
	if s.options.Upto != nil {
		return agreeing.noting(isRoot)
	}
	agreeing.rootTerms = cmp.Or(s.options.Terms, defaultTerms)
	return agreeing.noting(isRoot+", with --terms %s", agreeing.rootTerms)
}

package verdict

import (
	"errors"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// enclosedDigits is how well a coefficient is known where finding it exactly would be slow.
const enclosedDigits = 40

// enclosed returns the claim against a derivation that may hold balls, if the model leaves no symbol.
func (s *subject) enclosed() *subject {
	other := *s
	if s.numeric {
		other.options.Digits = enclosedDigits
	}
	return &other
}

// judge decides a claim.
func (c *Checker) judge(s *subject) (outcome, error) {
	o, err := c.judgeAsPrinted(s)
	if err == nil && s.Kind != claims.Recurrence {
		o = o.beyondRounding()
	}
	if err == nil && o.result == equal.Different && s.Kind != claims.Adomian {
		return c.orBasedAtZero(s, o)
	}
	return o, err
}

// judgeAsPrinted takes a decimal within a function as exact.
// A claim in decimals needs no exact series, which at many terms may be out of reach.
func (c *Checker) judgeAsPrinted(s *subject) (outcome, error) {
	if s.leavesOutSought() {
		o, err := c.judgeKind(s)
		if err != nil || o.result.Agrees() {
			return o, err
		}
		return c.withSoughtValues(s, o)
	}
	isGeneric := s.is(claims.Adomian, claims.Recurrence, claims.General)
	if s.numeric && !isGeneric && !s.holdsComponents() && s.hasDecimals() {
		if o, err := c.judgeKind(s.enclosed()); err != nil || o.result != equal.Unknown {
			return o, err
		}
	}
	return c.judgeKind(s)
}

func (c *Checker) judgeKind(s *subject) (o outcome, err error) {
	if s.iterates {
		s = s.inComponents()
	}
	switch s.Kind {
	case claims.Adomian:
		o, err = c.judgeAdomian(s)
	case claims.Recurrence:
		o, err = c.judgeRecurrence(s)
	case claims.Value:
		o, err = c.judgeValue(s)
	case claims.Initial:
		o, err = c.judgeInitial(s)
	case claims.General:
		o, err = c.judgeGeneral(s)
	case claims.Sum:
		o, err = c.judgeSum(s)
	case claims.Component, claims.Partial:
		o, err = c.againstComponents(s)
	}
	if err != nil {
		return o, s.explain(err)
	}
	if !s.is(claims.Value, claims.Adomian) {
		o = c.pastBranchPoints(s, o)
	}
	if s.is(claims.Sum, claims.Component, claims.Partial, claims.General) {
		o = c.withUnusedConditions(s, c.nearTheStart(s, o))
	}
	o = c.withoutImaginary(s, c.withinFirstInterval(s, o))
	switch {
	case !s.isNumbered() || s.iterates == s.method.Solve.Iterates || s.Index == 0 && s.Kind != claims.General:
	case s.iterates:
		o = o.noting("%s is read as an iterate: the sum of the components up to that one", s.title())
	default:
		o = o.noting("%s is read as a component: the difference of two iterates", s.title())
	}
	return o, nil
}

// explain gives an error the place of the claim.
func (s *subject) explain(err error) error {
	if errors.Is(err, poly.ErrBudget) {
		return s.claim.Pos.Errorf("%w", limit.Errorf("checking this claim outgrows --max-size; "+
			"claim less at once, or raise --max-size"))
	}
	return blame(s.claim.Pos, err)
}

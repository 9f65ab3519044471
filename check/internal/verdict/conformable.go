package verdict

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// orBasedAtZero takes the outcome of a claim that differs. From a start t0 > 0, papers mean by the conformable
// derivative either (t - t0)^(1-q) y', as fracas does, or t^(1-q) y'. The claim differs only if it does under both.
func (c *Checker) orBasedAtZero(s *subject, o outcome) (outcome, error) {
	outline, err := c.outline(s.setup)
	if err != nil || outline.Derivative.Ordinary == nil || !(c.ready(outline.Setting).Estimate(outline.Start) > 0) {
		return o, c.ctx.Err()
	}
	at := slices.IndexFunc(s.system.Equations, func(e expr.Equation) bool { return isFractional(outline, e) })
	if at < 0 {
		return o, nil
	}
	if own := tree.EquationOf(s.system, s.Unknown); own >= 0 && isFractional(outline, s.system.Equations[own]) {
		at = own
	}
	factor := prose.Inline(outline.Derivative.Ordinary(s.system.Equations[at].Order, tree.Name(s.system.Time)))
	reading := prose.Say("the derivative based at 0, which is %s times the ordinary one", factor)
	other, hasInner := *s, tree.Holds(tree.List(tree.Roots(s.system)...), expr.Derivative)
	if s.is(claims.Sum, claims.Component, claims.Partial, claims.Value) && !hasInner {
		other.system = c.basedAtZero(outline)
		found, err := c.judge(&other)
		// Dots may cut off a series in t^q - t0^q, which is no finite sum of powers of t - t0.
		mayBeCutOff := s.GoesOn() && s.isClosed(outline)
		switch {
		case agrees(found, err):
			return found.noting("it is read with %s", reading), nil
		case err == nil && found.result == equal.Different && !mayBeCutOff:
			return o.noting("it also differs under %s", reading), nil
		}
	}
	return unknown("it differs under the derivative based at the start, but may be meant for " + prose.Plain(reading)),
		c.ctx.Err()
}

func isFractional(outline *result.Series, e expr.Equation) bool {
	order, _ := outline.Scope.Constant(e.Order)
	return !isWhole(order)
}

// basedAtZero returns the ordinary equations that a model stands for, if its derivative is based at 0.
func (c *Checker) basedAtZero(outline *result.Series) *expr.System {
	key := fmt.Sprintf("%p based at 0", outline.System)
	if c.systems[key] == nil {
		system := *outline.System
		system.Operator, system.Equations = expr.Caputo, slices.Clone(system.Equations)
		for i, e := range system.Equations {
			if isFractional(outline, e) {
				e.Right = tree.Div(e.Right, outline.Derivative.Ordinary(e.Order, tree.Name(system.Time)))
				e.Order = tree.Int(1)
				system.Equations[i] = e
			}
		}
		c.systems[key] = &system
	}
	return c.systems[key]
}

package verdict

import (
	"cmp"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// assumptions returns a note on the conditions that the derivation needs beyond the model's own, if there are any.
func (m *comparison) assumptions() []prose.Sentence {
	assumed := m.Space.Assumed.Beyond(m.Space.Given).Ranges()
	if len(assumed) == 0 {
		return nil
	}
	return []prose.Sentence{prose.Say("the derivation assumes %s", document.ListOf(assumed))}
}

const signedSpaceReason = "it holds only where the space variables are positive; if they are, state that in the model"

// withCaveats says what an agreement depends on, if it does not hold wherever both sides are real.
// A rate is positive unless the model says otherwise, but a space variable is not.
func (o outcome) withCaveats() outcome {
	if !o.result.Agrees() {
		return o
	}
	isOfSpace := func(sign equal.Coordinate) bool {
		return slices.ContainsFunc(o.ring.Symbols(sign.Variable), func(name string) bool {
			return slices.Contains(o.System.Space, name)
		})
	}
	for _, p := range o.qualified {
		switch caveat := o.Caveat(p.claimed, p.derived, o.decimals); {
		case caveat == nil:
		case slices.ContainsFunc(caveat.Signs, isOfSpace):
			o.result, o.reason = equal.Unknown, signedSpaceReason
		default:
			o.noteCaveat(caveat)
		}
	}
	return o
}

func (m *comparison) noteCaveat(caveat *equal.Caveat) {
	var parts []prose.Sentence
	for _, sign := range caveat.Signs {
		relation := "positive"
		if sign.Number.Sign() < 0 {
			relation = "negative"
		}
		parts = append(parts, prose.Say("%s is %s", m.spell(m.Style, sign.Variable), relation))
	}
	if caveat.Signs != nil {
		m.note("it holds where %s, but not for all signs", document.ListOf(parts))
		return
	}
	for _, at := range caveat.FailsAt {
		number := m.spell(notation.Style{Digits: 3}, algebra.Rat(at.Number))
		parts = append(parts, prose.Say("%s = %s", m.spell(m.Style, at.Variable), number))
	}
	m.note("it holds at the model's own values, but not near %s", document.ListOf(parts))
}

// withinFirstInterval qualifies a verdict under a constant delay, where the series holds only so far.
func (c *Checker) withinFirstInterval(s *subject, o outcome) outcome {
	outline, err := c.outline(s.setup)
	if err != nil || outline.IntervalEnds == nil || s.Kind == claims.Adomian {
		return o
	}
	m := c.newComparison(s, outline.Setting, s.Right)
	for _, end := range outline.IntervalEnds {
		interval := prose.Say("the first interval, up to %s = %s", tree.Name(s.system.Time), m.spell(m.Style, end))
		isLater := s.Conditional
		if last := cmp.Or(s.Point, s.Until); last != nil {
			point, _ := m.Scope.Constant(last)
			isLater = !(m.Estimate(m.ring.Sub(point, end)) <= 0) ||
				s.Kind != claims.Value && o.result == equal.Different // the range may be the history's
		}
		if isLater {
			return unknown("fracas derives only " + prose.Plain(interval))
		}
		o = o.noting("it is compared on %s", interval)
	}
	return o
}

// withoutImaginary withdraws the differences that hold a free symbol i, which may be meant as the imaginary unit.
func (c *Checker) withoutImaginary(s *subject, o outcome) outcome {
	const unit = "i"
	given := c.unfreed[s.system]
	isFreed := given != nil && tree.Definitions(given)[unit] != nil
	if o.result != equal.Different || o.comparison == nil || !slices.Contains(o.Symbols, unit) || isFreed {
		return o
	}
	o.differing = slices.DeleteFunc(o.differing, func(p pair) bool {
		return slices.Contains(o.ring.Symbols(o.ring.Sub(p.claimed, p.derived)), unit)
	})
	if len(o.differing) > 0 {
		return o
	}
	return unknown("it differs if i is a symbol, and complex numbers are not supported")
}

package verdict

import (
	"math"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// powerHint explains one wrong coefficient. The part is its monomials that differ, if only some do.
// Once the claim as a whole is explained, it does not say what is plain to see.
func (o outcome) powerHint(s *subject, p, part pair, explained bool) prose.Sentence {
	some := part.claimed != p.claimed || part.derived != p.derived
	switch {
	case p.offGrid:
		return prose.Say("the series has powers between those of this grid")
	case explained && (p.claimed.IsZero() || p.derived.IsZero() || some):
		return prose.Sentence{}
	case o.shape != nil && p.claimed.IsZero():
		return prose.Say("this term is left out")
	case o.shape != nil && p.derived.IsZero():
		return prose.Join("; ", o.absence(p.power), o.otherPower(p))
	}
	if hint := o.scaling(p, explained); hint.Format != "" {
		return hint
	}
	if hint := prose.Join("; ", o.otherPower(p), o.meantAsRounded(s, p)); hint.Format != "" || !some {
		return hint
	}
	switch hint := o.scaling(part, explained); {
	case part.claimed.IsZero():
		return prose.Say("%s dropped", o.someTerms(part.derived, "is", "are"))
	case part.derived.IsZero():
		return prose.Say("%s not belong", o.someTerms(part.claimed, "does", "do"))
	case hint.Format != "":
		return prose.Say("in the part that differs, %s", hint)
	}
	return prose.Sentence{}
}

func (m *comparison) someTerms(v algebra.Value, singular, plural string) string {
	if m.decimals.Printed(v).Poly().Len() == 1 {
		return "a term " + singular
	}
	return "some terms " + plural
}

// ratio estimates claimed/derived.
func (m *comparison) ratio(claimed, derived algebra.Value) float64 {
	return m.Ratio(m.decimals.Printed(claimed), derived)
}

// isNear picks the guesses that are worth verifying.
func isNear(x, y float64) bool { return math.Abs(x/y-1) < 0.25 }

// scaling looks for a sign, a number or values of Γ that the claim is off by.
// A guess that could fit by chance needs enough printed digits behind it.
// Where a slip already explains the claim, any fraction between the two is such a chance.
func (m *comparison) scaling(p pair, explained bool) prose.Sentence {
	ratio := m.ratio(p.claimed, p.derived)
	if size := math.Abs(ratio); !(size > 1e-300 && size < 1e300) {
		return prose.Sentence{}
	}
	digits, _ := m.decimals.Digits(p.claimed)
	has := func(needed int) bool { return digits == 0 || digits >= needed }
	sign, wrongSign := algebra.Int(1), prose.Sentence{}
	if ratio < 0 {
		sign, wrongSign, ratio = algebra.Int(-1), prose.Say("the sign is wrong"), -ratio
	}
	fits := func(factor algebra.Value) bool { return m.holds(p.claimed, m.ring.Mul(sign, factor, p.derived)) }
	if fits(algebra.Int(1)) {
		return wrongSign
	}
	tens := m.ring.PowInt(algebra.Int(10), int(math.Round(math.Log10(ratio))))
	if fits(tens) {
		return prose.Join(", and ", wrongSign, offBy(tens))
	}
	for _, g := range m.gammaFactors(p, has(5)) {
		if has(3) && isNear(math.Abs(m.ratio(m.ring.Mul(p.claimed, g.value), p.derived)), 1) &&
			fits(m.ring.Inverse(g.value)) {
			return prose.Join(", and ", wrongSign, prose.Say("a factor %s is missing", prose.Inline(g.tree)))
		}
	}
	if explained {
		return prose.Sentence{}
	}
	if x := smallFraction(ratio); x != nil && (has(4) || has(3) && x.Num().Int64()*x.Denom().Int64() <= 10) &&
		fits(algebra.Rat(x)) {
		return prose.Join(", and ", wrongSign, offBy(algebra.Rat(x)))
	}
	return prose.Sentence{}
}

func offBy(factor algebra.Value) prose.Sentence {
	x, _ := factor.Rat()
	size := "large"
	if x.Cmp(big.NewRat(1, 1)) < 0 {
		size, x = "small", new(big.Rat).Inv(x)
	}
	if zeros := len(x.RatString()) - 1; zeros > 6 {
		return prose.Say("it is too %s by a factor of %s", size, prose.Inline(tree.Pow(tree.Int(10), tree.Int(zeros))))
	}
	return prose.Say("it is too %s by a factor of %s", size, x.RatString())
}

// smallFraction returns the nearest to x of the whole numbers up to 1000, their reciprocals, and fractions
// with parts up to 24.
func smallFraction(x float64) (best *big.Rat) {
	const largestWhole, largestPart = 1000, 24
	if x < 1 {
		if best = smallFraction(1 / x); best != nil {
			best.Inv(best)
		}
		return best
	}
	nearest := math.Inf(1)
	for below := 1.0; below <= largestPart; below++ {
		above := math.Round(x * below)
		if off := math.Abs(above/below - x); off < nearest &&
			(above <= largestPart || below == 1 && above <= largestWhole) {
			best, nearest = big.NewRat(int64(above), int64(below)), off
		}
	}
	return best
}

type gammaFactor struct {
	value algebra.Value
	tree  *expr.Node
}

// gammaFactors lists the products of one or two values of Γ that an author may have lost.
func (m *comparison) gammaFactors(p pair, inPairs bool) (factors []gammaFactor) {
	const most = 6
	powers := []*series.Power{p.power}
	for _, atom := range slices.Concat(m.ring.Atoms(p.derived), m.ring.Atoms(p.claimed)) {
		if atom.IsGamma() && series.Linear(m.ring, atom.Arg) != nil && !m.ring.IsNumeric(atom.Arg) {
			powers = append(powers, m.Space.PowerOf(m.ring.Sub(atom.Arg, algebra.Int(1))))
		}
	}
	for _, equation := range m.System.Equations {
		value, _ := m.Scope.Constant(equation.Order)
		order := m.Space.PowerOf(value)
		powers = append(powers, order, m.Space.Sub(p.power, order))
	}
	var singles []gammaFactor
	for i, power := range powers {
		isUseful := power.Degree.Sign() > 0 && (!power.IsWhole() || i == 0 && series.Whole(1).Less(power.Degree))
		if isUseful && len(singles) < most && !slices.Contains(powers[:i], power) {
			next := expansion.PowerTree(m.Space, m.Space.Add(power, m.Space.Number(series.Whole(1))))
			singles = append(singles, gammaFactor{value: m.Space.Gamma(power), tree: tree.Call("Gamma", next)})
		}
	}
	over := func(a, b gammaFactor) gammaFactor {
		return gammaFactor{value: m.ring.Quo(a.value, b.value), tree: tree.Div(a.tree, b.tree)}
	}
	squared := func(a gammaFactor) gammaFactor {
		return gammaFactor{value: m.ring.PowInt(a.value, 2), tree: tree.Pow(a.tree, tree.Int(2))}
	}
	one := gammaFactor{value: algebra.Int(1), tree: tree.Int(1)}
	for _, a := range singles {
		factors = append(factors, over(one, a), a)
	}
	for _, a := range singles {
		for _, b := range singles {
			switch {
			case !inPairs:
			case a.tree == b.tree:
				factors = append(factors, over(one, squared(a)), squared(a))
			default:
				factors = append(factors, over(a, b), over(a, squared(b)), over(squared(a), b))
			}
		}
	}
	return factors
}

// otherPower looks for the power that a coefficient belongs to, with or without the Γ under that power.
func (o outcome) otherPower(p pair) prose.Sentence {
	for _, q := range o.differing[:min(len(o.differing), mostShown)] {
		if o.shape == nil || q.power == p.power || q.derived.IsZero() {
			continue
		}
		candidates := []algebra.Value{q.derived}
		if o.shape.Gamma && p.power.Degree.Sign() >= 0 && q.power.Degree.Sign() >= 0 {
			gammas := o.ring.Quo(o.Space.Gamma(q.power), o.Space.Gamma(p.power))
			candidates = append(candidates, o.ring.Mul(q.derived, gammas))
		}
		if slices.ContainsFunc(candidates, func(v algebra.Value) bool {
			return isNear(o.ratio(p.claimed, v), 1) && o.holds(p.claimed, v)
		}) {
			return prose.Say("this coefficient belongs to %s", o.timePower(q.power))
		}
	}
	return prose.Sentence{}
}

// meantAsRounded notices a whole number that is the value rounded, but counts as exact.
func (m *comparison) meantAsRounded(s *subject, p pair) prose.Sentence {
	claimed, whole := p.claimed.Int()
	if whole && claimed != 0 && s.Kind != claims.Recurrence && m.ring.IsNumeric(p.derived) && !isWhole(p.derived) &&
		math.Abs(m.Estimate(p.derived)-float64(claimed)) < 0.5 {
		return prose.Say("the value rounds to this, but a whole number counts as exact")
	}
	return prose.Sentence{}
}

func isWhole(v algebra.Value) bool {
	_, whole := v.Int()
	return whole
}

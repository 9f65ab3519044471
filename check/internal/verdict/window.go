package verdict

import (
	"fmt"

	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A window is the powers that are compared: those up to a degree, or all that the claim's O-terms do not cover.
type window struct {
	degree series.Frac
	chosen bool        // by fracas, since something is no finite sum
	reach  series.Frac // if chosen, the degree by which every term of the claim and of the model has shown
}

// window finds which powers a claim speaks of.
func (s *subject) window(t target) (window, error) {
	solved, ring := t.solved, t.solved.Space.Ring
	if s.Remainders != nil {
		degree := series.Infinity()
		for _, rest := range s.rests(solved) {
			degree = degree.Min(rest.Degree)
		}
		return window{degree: degree}, ring.Err()
	}
	printed, claimed := expansion.PrintedDegree(solved.Setting, s.Right), expansion.Of(solved, s.Right, series.Whole(1))
	closed := claimed.Rest != nil
	if !closed {
		printed = printed.Max(expansion.TopDegree(claimed))
	}
	if !printed.IsFinite() {
		ring.Fail(series.ErrPowerSize())
	}
	switch endless := t.sum.Rest != nil; {
	case closed && endless && s.options.Upto != nil:
		reach := expansion.Onset(solved, s.Right)
		return window{degree: printed.Max(solved.Upto), chosen: true, reach: reach}, ring.Err()
	case closed, t.isSolution && !s.Open:
		further := expansion.LeastStep(solved).Mul(series.Whole(expansion.StepsPast))
		degree := printed.Max(expansion.TopDegree(t.sum)).Add(further)
		return window{degree: degree, chosen: true, reach: s.reach(solved)}, ring.Err()
	case s.Open:
		return window{degree: printed}, ring.Err()
	case endless:
		return window{degree: printed.Max(solved.Upto), chosen: true, reach: t.sum.Lead().Degree}, ring.Err()
	}
	return window{degree: series.Infinity()}, ring.Err()
}

// rests returns the powers in the claim's O-terms.
func (s *subject) rests(solved *result.Series) (rests []*series.Power) {
	for _, remainder := range s.Remainders {
		sum := expansion.Of(solved, remainder, series.Whole(1))
		if len(sum.Terms) == 0 || sum.Rest != nil || len(sum.Terms) > 1 && sum.Lead().IsZero() {
			elapsed := prose.Plain(prose.Inline(tree.Elapsed(s.system)))
			solved.Space.Ring.Fail(fmt.Errorf("an O-term must hold a power of %s", elapsed))
		}
		for _, term := range sum.Terms {
			rests = append(rests, term.Power)
		}
	}
	return rests
}

// isClosed reports whether the claim's right side is no finite sum of powers.
func (s *subject) isClosed(solved *result.Series) (closed bool) {
	if s.holdsComponents() {
		return false
	}
	solved.Space.Ring.Try(attemptWork, func() { closed = expansion.Of(solved, s.Right, series.Whole(1)).Rest != nil })
	return closed
}

// reach returns a degree by which every term of the claim, and every term of the model, has shown in the series.
func (s *subject) reach(solved *result.Series) series.Frac {
	degree := expansion.ModelOnset(solved).Add(s.unknownIn(solved).Order.Degree.Mul(series.Whole(s.Index)))
	return degree.Max(expansion.Onset(solved, s.Right)).Add(expansion.LeastStep(solved))
}

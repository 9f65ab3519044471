package study

import (
	"context"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/analysis/shooting"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/print/notation"
)

// Shot returns what the boundary values made of the run's series, or nil for an initial value problem.
func (r *Run) Shot() *shooting.Shot { return r.derived.shot }

// deriveShot derives the series of a boundary value problem, with its sought values put in.
func (s *Study) deriveShot(ctx context.Context, c *Case, options decompose.Options) (*derivation, error) {
	search := shooting.Options{Guess: c.guess, Pade: s.Pade, Digits: s.Digits}
	system, shot, err := shooting.Put(ctx, c.System, options, search)
	if err != nil {
		return nil, err
	}
	d, err := derive(ctx, system, options, s.Pade, s.Digits)
	if err != nil {
		return nil, err
	}
	d.shot = shot
	for _, v := range shot.Values {
		if v.Root == nil {
			c.warnf("the series is given the reference's %s = %v, as %s",
				notation.Text(v.Of), v.RoundedReference(), shot.Missing)
		}
	}
	return d, nil
}

// rootRoundingLog2 bounds what the rounding of a root does to a value of size 1.
func (s *Study) rootRoundingLog2() float64 {
	const safeDigits = 16 // of the 24 spare ones that a root has
	return -float64(max(s.Digits, 17)+safeDigits) * math.Log2(10)
}

// clearBoundary makes 0 of the values at a boundary point that are no more than the rounding of a root.
func (s *Study) clearBoundary(c *Case, t Number, values []Value) {
	if c.Problem == nil || c.Problem.Boundary == nil ||
		!slices.ContainsFunc(c.Problem.Boundary.Probes, func(p tape.Probe) bool { return c.Start+p.Time == t.Float }) {
		return
	}
	for i, v := range values {
		if v.Defined && v.Ball.Log2() < s.rootRoundingLog2() {
			values[i] = Value{Defined: true}
		}
	}
}

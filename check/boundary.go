package check

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/shooting"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// initials are values for the symbols of the sought initial values.
type initials map[string]*expr.Node

// leavesOutSought reports whether the claim lacks a sought symbol, and so may have a value put in for it.
func (s *subject) leavesOutSought() bool {
	isOfSeries := slices.Contains([]claims.Kind{claims.Component, claims.Partial, claims.Sum, claims.Value}, s.Kind)
	return isOfSeries && s.missingSought() != nil
}

func (s *subject) missingSought() []string {
	return slices.DeleteFunc(tape.Sought(s.system), func(symbol string) bool {
		return resolve.Find(s.Right, expansion.IsNamed(symbol)) != nil
	})
}

// withSoughtValues judges a claim again, with each set of values that its author may have put in.
// The outcome in symbols stands where it does not depend on them.
func (c *checker) withSoughtValues(s *subject, inSymbols outcome) (outcome, error) {
	if own := c.ownInitials(s); own != nil {
		if o, settled, err := c.withOwnInitials(s, own); settled || err != nil {
			return o, err
		}
	}
	var refuted outcome
	likely := c.likelyInitials(s)
	for _, values := range likely {
		o, err := c.judge(c.valued(s, values))
		if o = o.noting(s.sayPutIn(values)); isFatal(err) || err == nil && o.result.Agrees() {
			return o, err
		}
		if refuted.comparison == nil {
			refuted = o
		}
	}
	if s.Kind == claims.Value && s.statesLength() && refuted.result == equal.Different && len(likely) > 1 {
		return refuted, nil
	}
	inSymbols.differing = slices.DeleteFunc(inSymbols.differing, func(p pair) bool {
		return slices.ContainsFunc(inSymbols.ring.Symbols(p.derived), func(symbol string) bool {
			return slices.Contains(s.missingSought(), symbol)
		})
	})
	if len(inSymbols.differing) > 0 {
		return inSymbols, nil
	}
	return undecided(fmt.Errorf("it depends on the value put in for %[1]s, and fits none that fracas finds; "+
		"claim that value too, or leave %[1]s a symbol", s.missingSought()[0]))
}

func (s *subject) sayPutIn(values initials) sentence {
	var parts []sentence
	for _, symbol := range s.missingSought() {
		value := inline(values[symbol])
		if x, rational := tree.Rational(values[symbol]); rational && x.Denom().BitLen() > 10 {
			rough, _ := x.Float64()
			value = say("%s", fmt.Sprintf("%.10g", rough))
		}
		parts = append(parts, say("%s = %s", inline(tree.Name(symbol)), value))
	}
	return say("it is read with %s", join(", ", parts...))
}

// valued returns the claim about the initial value problem that some values make.
func (c *checker) valued(s *subject, values initials) *subject {
	missing := initials{}
	for _, symbol := range s.missingSought() {
		missing[symbol] = values[symbol]
	}
	key := fmt.Sprintf("%p %v", s.system, missing)
	if c.systems[key] == nil {
		system := claims.WithInitials(s.system, missing)
		system.Boundary, c.systems[key] = nil, system
		for i := range system.Equations {
			system.Equations[i].Sought = nil
		}
	}
	other := *s
	other.system = c.systems[key]
	outline, err := c.outline(other.setup)
	other.numeric = err == nil && len(outline.Symbols) == 0
	return &other
}

// likelyInitials returns the values that other claims give, the roots of the series, and the solution's values.
func (c *checker) likelyInitials(s *subject) (all []initials) {
	claimed, roots, references := initials{}, initials{}, initials{}
	for _, other := range c.sections[s.claim.With] {
		if other.Kind == claims.Initial && other.Right.Op != expr.Name {
			claimed[other.Left.Text] = other.Right
		}
	}
	if shot, err := c.shoot(s, nil); err == nil {
		for _, v := range shot.Values {
			if v.Root != nil {
				roots[v.Symbol] = tree.Rat(v.Root)
			}
			if v.HasReference {
				references[v.Symbol] = tree.Rat(v.RoundedReference().Rat())
			}
		}
	}
	return slices.DeleteFunc([]initials{roots, references, claimed}, func(values initials) bool {
		return slices.ContainsFunc(s.missingSought(), func(symbol string) bool { return values[symbol] == nil })
	})
}

// ownInitials returns the initial values that the formulas claimed for the unknowns have themselves, or nil.
func (c *checker) ownInitials(s *subject) initials {
	outline, err := c.outline(s.setup)
	rights := c.withSiblings(s)
	if err != nil || s.Kind != claims.Sum || rights == nil || outline.Derivative.FractionalData {
		return nil
	}
	space, values, printed := outline.Space, initials{}, true
	finished := space.Ring.Try(hintWork, func() {
		for i, e := range s.system.Equations {
			sum := expansion.Of(outline, rights[i], series.Whole(len(e.Initial)))
			for _, k := range e.Sought {
				power := space.Number(series.Whole(k))
				printed = printed && (!s.GoesOn() || !expansion.TopDegree(sum).Less(power.Degree))
				value := space.Ring.Mul(sum.Coefficient(power), space.Gamma(power))
				values[e.Initial[k].Text] = expansion.ValueTree(space, value)
			}
		}
	})
	if !finished || !printed || len(s.missingSought()) < len(values) {
		return nil
	}
	return values
}

// withOwnInitials holds a formula against the problem with its own initial values, and those against the boundary.
func (c *checker) withOwnInitials(s *subject, own initials) (o outcome, settled bool, err error) {
	if o, err = c.judge(c.valued(s, own)); err != nil || !o.result.Agrees() {
		isRefuted := o.result == equal.Different && !s.hasDecimals() && len(s.system.Equations) == 1
		return o.noting(s.sayPutIn(own)), isRefuted, err
	}
	if !s.GoesOn() && !s.hasDecimals() {
		switch boundary := c.atBoundary(s); {
		case boundary.result.Agrees():
			o.result = max(o.result, boundary.result)
			return o.noting(say("it meets the boundary values")), true, nil
		case boundary.result == equal.Different && len(s.system.Equations) == 1 && c.solves(c.valued(s, own)):
			return boundary, true, nil
		}
	}
	return o.noting(s.sayPutIn(own)), c.areNearShot(s, own), nil
}

func (c *checker) solves(s *subject) bool {
	o, err := c.againstSolution(s)
	return err == nil && o.result.Agrees()
}

// atBoundary puts the formulas claimed for the unknowns into the boundary values.
func (c *checker) atBoundary(s *subject) outcome {
	unknown := outcome{result: equal.Unknown}
	outline, err := c.outline(s.setup)
	if err != nil {
		return unknown
	}
	m := c.newComparison(s, outline.Setting, s.Right)
	u, o := substitution{Series: outline, judge: m.Judge, rights: c.withSiblings(s)}, outcome{comparison: m}
	finished := m.ring.Try(hintWork, func() {
		for _, b := range s.system.Boundary {
			if resolve.Find(b.Left, func(n *expr.Node) bool { return n.Text == tree.Infinity }) != nil {
				m.ring.Fail(errors.New("a limit is not taken"))
			}
			p := pair{
				power: m.Space.Zero(), step: say("%s", inline(b.Left)),
				claimed: m.constant(u.putIn(b.Left)), derived: m.constant(u.putIn(b.Right)),
			}
			found := m.Compare(p.claimed, p.derived, m.decimals)
			if o.result = max(o.result, found); found == equal.Different {
				o.differing = append(o.differing, p)
			}
		}
	})
	if !finished {
		return unknown
	}
	if o.result == equal.Different {
		return o.noting(say("it solves the equation, but misses a boundary value"))
	}
	return o
}

// areNearShot reports whether initial values are those of a solution: exact ones closely, and decimals roughly.
func (c *checker) areNearShot(s *subject, values initials) bool {
	outline, err := c.outline(s.setup)
	if err != nil {
		return false
	}
	m, near := c.newComparison(s, outline.Setting, s.Right), map[string]float64{}
	for _, symbol := range tape.Sought(s.system) {
		near[symbol] = m.Estimate(m.constant(values[symbol]))
	}
	shot, err := c.shoot(s, near)
	return err == nil && !slices.ContainsFunc(shot.Values, func(v shooting.Value) bool {
		x := near[v.Symbol]
		return !v.HasReference ||
			!(math.Abs(x-v.Reference) <= referenceMargin(v) || s.hasDecimals() && isWithin(x, v.Reference, nearby))
	})
}

package check

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/shooting"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/exact/series"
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
		return tree.HoldsNamed(s.Right, expr.Name, symbol)
	})
}

// withSoughtValues judges a claim again, with each set of values that its author may have put in.
// The outcome in symbols stands where it does not depend on them.
func (c *checker) withSoughtValues(s *subject, inSymbols outcome) (outcome, error) {
	var missed, refuted outcome
	var near map[string]float64
	if own := c.ownInitials(s); own != nil {
		o, settled, err := c.withOwnInitials(s, own)
		if settled || err != nil {
			return o, err
		}
		missed, near = o, c.estimates(s, own)
	}
	likely := c.likelyInitials(s, near)
	for _, values := range likely {
		o, err := c.judge(c.valued(s, values))
		o = o.noting(s.sayPutIn(values))
		if isFatal(err) || err == nil && o.result.Agrees() {
			return o, err
		}
		if refuted.comparison == nil {
			refuted = o
		}
	}
	if missed.result == equal.Different {
		return missed, nil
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

// likelyInitials returns the roots of the series, the solution's values, and the values that other claims give.
// The problem may have several solutions, so one near the formula's own values is sought too.
func (c *checker) likelyInitials(s *subject, near map[string]float64) (all []initials) {
	guesses := []map[string]float64{nil}
	if near != nil {
		guesses = append(guesses, near)
	}
	for _, guess := range guesses {
		shot, err := c.shoot(s, guess)
		if err != nil {
			continue
		}
		roots, references := initials{}, initials{}
		for _, v := range shot.Values {
			if v.Root != nil {
				roots[v.Symbol] = tree.Rat(v.Root)
			}
			if v.HasReference {
				references[v.Symbol] = tree.Rat(v.RoundedReference().Rat())
			}
		}
		all = append(all, roots, references)
	}
	claimed := initials{}
	for _, other := range c.sections[s.claim.With] {
		if other.Kind == claims.Initial && other.Right.Op != expr.Name {
			claimed[other.Left.Text] = other.Right
		}
	}
	return slices.DeleteFunc(append(all, claimed), func(values initials) bool {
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
// An outcome that is not settled differs only if the formula solves the equation and misses a boundary value.
func (c *checker) withOwnInitials(s *subject, own initials) (o outcome, settled bool, err error) {
	isAlone := len(s.system.Equations) == 1
	o, err = c.judge(c.valued(s, own))
	if err != nil || o.result == equal.Different && !s.hasDecimals() && isAlone {
		return o.noting(s.sayPutIn(own)), true, err
	}
	if !o.result.Agrees() {
		return outcome{}, false, nil
	}
	outline, err := c.outline(s.setup)
	if err != nil {
		return outcome{}, false, err
	}
	isWhole := !s.GoesOn() || s.isClosed(outline)
	switch boundary := c.atBoundary(s); {
	case boundary.result.Agrees() && !isWhole:
		return o.noting(s.sayPutIn(own)), true, nil
	case boundary.result.Agrees():
		if boundary.result > o.result {
			o.result, o.digits = boundary.result, boundary.digits
		}
		return o.noting(say("it meets the boundary values")), true, nil
	case boundary.result == equal.Different && isWhole && isAlone && c.solves(c.valued(s, own)):
		return boundary, !s.hasDecimals(), nil
	}
	return o.noting(s.sayPutIn(own)), c.areSolutions(s, own), nil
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
	own := slices.IndexFunc(s.system.Equations, func(e expr.Equation) bool { return e.Unknown == s.Unknown })
	m.pairs = func(right *expr.Node) iter.Seq[pair] {
		u := substitution{Series: outline, judge: m.Judge, rights: c.withSiblings(s)}
		u.rights[own] = right
		return func(yield func(pair) bool) {
			for _, b := range s.system.Boundary {
				if tree.Find(b.Left, func(n *expr.Node) bool { return n.Text == tree.Infinity }) != nil {
					m.ring.Fail(errors.New("a limit is not taken"))
				}
				if !yield(pair{
					power: m.Space.Zero(), step: say("%s", inline(b.Left)),
					claimed: m.constant(u.putIn(b.Left)), derived: m.constant(u.putIn(b.Right)),
				}) {
					return
				}
			}
		}
	}
	var o outcome
	if finished := m.ring.Try(hintWork, func() { o = m.compare(m.right) }); !finished {
		return unknown
	}
	if o.result == equal.Different {
		return o.noting(say("it solves the equation, but misses a boundary value"))
	}
	return o
}

// estimates returns some initial values roughly, or nil.
func (c *checker) estimates(s *subject, values initials) map[string]float64 {
	outline, err := c.outline(s.setup)
	if err != nil {
		return nil
	}
	m, near := c.newComparison(s, outline.Setting, s.Right), map[string]float64{}
	for _, symbol := range tape.Sought(s.system) {
		near[symbol] = m.Estimate(m.constant(values[symbol]))
	}
	return near
}

// areSolutions reports whether initial values are those of a solution, as far as that is known numerically.
func (c *checker) areSolutions(s *subject, values initials) bool {
	near := c.estimates(s, values)
	shot, err := c.shoot(s, near)
	return err == nil && !slices.ContainsFunc(shot.Values, func(v shooting.Value) bool {
		return !v.HasReference || !(math.Abs(near[v.Symbol]-v.Reference) <= referenceMargin(v))
	})
}

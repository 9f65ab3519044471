package verdict

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/equation"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/shooting"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

const readWith = "it is read with %s"

// initials are values for the symbols of the sought initial values.
type initials map[string]*expr.Node

// leavesOutSought reports whether the claim lacks a sought symbol, and so may have a value put in for it.
func (s *subject) leavesOutSought() bool {
	isOfSeries := s.is(claims.Component, claims.Partial, claims.Sum, claims.Value) || s.isCoefficient()
	return isOfSeries && s.missingSought() != nil
}

func (s *subject) missingSought() []string {
	return slices.DeleteFunc(tape.Sought(s.system), func(symbol string) bool {
		return tree.HoldsNamed(s.Right, expr.Name, symbol)
	})
}

// withSoughtValues judges a claim again, with each set of values that its author may have put in.
// The outcome in symbols stands where it does not depend on them.
func (c *Checker) withSoughtValues(s *subject, inSymbols outcome) (outcome, error) {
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
		o = o.noting(readWith, s.listed(values))
		if isFatal(err) || agrees(o, err) {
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

// listed returns the values that are put in for the symbols that the claim lacks.
func (s *subject) listed(values initials) prose.Sentence {
	var parts []prose.Sentence
	for _, symbol := range s.missingSought() {
		value := prose.Inline(values[symbol])
		if x, rational := tree.Rational(values[symbol]); rational && x.Denom().BitLen() > 10 {
			rough, _ := x.Float64()
			value = prose.Say("%s", fmt.Sprintf("%.10g", rough))
		}
		parts = append(parts, prose.Say("%s = %s", prose.Inline(tree.Name(symbol)), value))
	}
	return prose.Join(", ", parts...)
}

// valued returns the claim about the initial value problem that some values make.
func (c *Checker) valued(s *subject, values initials) *subject {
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
	if s.isCoefficient() && c.readRule(&other) != nil {
		return s
	}
	return &other
}

// likelyInitials returns the roots of the series, the solution's values, and the values that other claims give.
// The problem may have several solutions, so one near the formula's own values is sought too.
func (c *Checker) likelyInitials(s *subject, near map[string]float64) (all []initials) {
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
	for _, other := range s.section.subjects {
		if other.Kind == claims.Initial && other.Right.Op != expr.Name {
			claimed[other.Left.Text] = other.Right
		}
	}
	return slices.DeleteFunc(append(all, claimed), func(values initials) bool {
		return slices.ContainsFunc(s.missingSought(), func(symbol string) bool { return values[symbol] == nil })
	})
}

// ownInitials returns the initial values that the formulas claimed for the unknowns have themselves, or nil.
func (c *Checker) ownInitials(s *subject) initials {
	if s.isCoefficient() {
		return nil
	}
	outline, err := c.outline(s.setup)
	rights := s.withSiblings()
	if err != nil || rights == nil || outline.Derivative.FractionalData {
		return nil
	}
	space, values, printed := outline.Space, initials{}, true
	finished := space.Ring.Try(attemptWork, func() {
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
func (c *Checker) withOwnInitials(s *subject, own initials) (o outcome, settled bool, err error) {
	isAlone := len(s.system.Equations) == 1
	o, err = c.judge(c.valued(s, own))
	if err != nil || o.result == equal.Different && !s.hasDecimals() && isAlone {
		return o.noting(readWith, s.listed(own)), true, err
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
		return o.noting(readWith, s.listed(own)), true, nil
	case boundary.result.Agrees():
		if boundary.result > o.result {
			o.result, o.digits = boundary.result, boundary.digits
		}
		return o.noting("it meets the boundary values"), true, nil
	case boundary.result == equal.Different && isWhole && isAlone && agrees(c.againstSolution(c.valued(s, own))):
		return boundary, !s.hasDecimals(), nil
	}
	return o.noting(readWith, s.listed(own)), c.areSolutions(s, own), nil
}

// atBoundary puts the formulas claimed for the unknowns into the boundary values.
func (c *Checker) atBoundary(s *subject) outcome {
	outline, err := c.outline(s.setup)
	if err != nil {
		return unknown("")
	}
	m := c.newComparison(s, outline.Setting, s.Right)
	own := tree.EquationOf(s.system, s.Unknown)
	m.pairs = func(right *expr.Node) iter.Seq[pair] {
		u := equation.Substitution{Series: outline, Judge: m.Judge, Rights: s.withSiblings()}
		u.Rights[own] = right
		return func(yield func(pair) bool) {
			for _, b := range s.system.Boundary {
				if tree.Find(b.Left, func(n *expr.Node) bool { return n.Text == tree.Infinity }) != nil {
					m.ring.Fail(errors.New("a limit is not taken"))
				}
				if !yield(pair{
					power: m.Space.Zero(), step: prose.Say("%s", prose.Inline(b.Left)),
					claimed: m.constant(u.PutIn(b.Left)), derived: m.constant(u.PutIn(b.Right)),
				}) {
					return
				}
			}
		}
	}
	var o outcome
	finished := m.ring.Try(attemptWork, func() { o = m.compare(m.right) })
	if !finished {
		return unknown("")
	}
	if o.result == equal.Different {
		return o.noting("it solves the equation, but misses a boundary value")
	}
	return o
}

// estimates returns some initial values roughly, or nil.
func (c *Checker) estimates(s *subject, values initials) map[string]float64 {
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
func (c *Checker) areSolutions(s *subject, values initials) bool {
	near := c.estimates(s, values)
	shot, err := c.shoot(s, near)
	return err == nil && !slices.ContainsFunc(shot.Values, func(v shooting.Value) bool {
		return !v.HasReference || !(math.Abs(near[v.Symbol]-v.Reference) <= referenceMargin(v))
	})
}

package verdict

import (
	"errors"
	"iter"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
)

// A comparison sets a claim beside what is derived, in one space.
type comparison struct {
	*result.Setting
	*equal.Judge
	ring     *algebra.Ring
	written  *expr.Node // the claim's right side
	right    *expr.Node // the same, with a symbol for each decimal
	decimals *equal.Decimals
	place    *algebra.Substitution // of the space variables that have values, or nil

	// pairs yields what must be equal for a right side to be true. The search for hints tries it on others.
	pairs func(right *expr.Node) iter.Seq[pair]
	// estimate, if set, returns roughly by how much a right side is off.
	estimate func(right *expr.Node) float64

	shape       *notation.Shape // nil unless the claim is a series
	extent      prose.Sentence  // how far the comparison goes, where the claim goes further
	partly      bool            // it does, so that agreement is no proof
	approximate bool            // the pairs are numbers in floating point
	endless     bool            // what is derived is no finite sum
	notes       []prose.Sentence
}

// A pair is one coefficient, twice.
type pair struct {
	power            *series.Power
	claimed, derived algebra.Value

	step    prose.Sentence // in a recurrence
	index   int            // of that step, rounded up
	offGrid bool
	show    func() (claimed, derived algebra.Value)
}

// newComparison starts on a right side. The numbers in the given trees count as the model's own.
func (c *Checker) newComparison(
	s *subject, setting *result.Setting, right *expr.Node, given ...*expr.Node,
) *comparison {
	m := &comparison{Setting: setting, Judge: c.ready(setting), ring: setting.Space.Ring, written: right}
	if place := s.place(); place != nil {
		values := map[string]algebra.Value{}
		for _, coordinate := range place {
			values[coordinate.Name], _ = m.Scope.Constant(coordinate.Value)
			given = append(given, coordinate.Value)
		}
		m.place = m.ring.Substitution(values)
	}
	m.right, m.decimals = m.Loosen(right, given...)
	return m
}

func (m *comparison) atPlace(v algebra.Value) algebra.Value {
	if m.place == nil {
		return v
	}
	return m.place.In(v)
}

func (m *comparison) run() (outcome, error) {
	// A symbol for each of very many decimals is slow, and pages of decimals are usually exact.
	const manyDecimals = 200
	if m.decimals.Len() > manyDecimals {
		if o := m.compare(m.written); o.result.Agrees() && m.ring.Err() == nil {
			return o, nil
		}
	}
	o := m.compare(m.right).withCaveats()
	if err := m.ring.Err(); err != nil {
		return undecided(err)
	}
	return o, nil
}

// steadyPairs yields the pairs of a right side. Decimals that would have to change from one power or index to another
// are no roundings, so if all pairs hold, they are then yielded again with the decimals exact.
func (m *comparison) steadyPairs(right *expr.Node, holding func() bool) iter.Seq[pair] {
	return func(yield func(pair) bool) {
		var all []pair
		var equations []equal.Equation
		for p := range m.pairs(right) {
			p.claimed, p.derived = m.atPlace(p.claimed), m.atPlace(p.derived)
			if !yield(p) {
				return
			}
			all, equations = append(all, p), append(equations, equal.Equation{Claimed: p.claimed, Derived: p.derived})
		}
		if !holding() || !m.Drifts(equations, m.decimals) {
			return
		}
		for _, p := range all {
			p.claimed = m.decimals.Printed(p.claimed)
			if !yield(p) {
				return
			}
		}
	}
}

func (m *comparison) compare(right *expr.Node) outcome {
	o := outcome{comparison: m}
	for p := range m.steadyPairs(right, func() bool { return o.result == equal.Rounded }) {
		found := m.Compare(p.claimed, p.derived, m.decimals)
		if found == equal.Confirmed || found == equal.Rounded {
			o.qualified = append(o.qualified, p)
		}
		o.result = max(o.result, found)
		switch found {
		case equal.Different:
			o.differing = append(o.differing, p)
		case equal.Unknown:
			o.reason = "no identity that fracas knows settles it, and it could not be evaluated at enough points"
		case equal.Rounded:
			if digits, _ := m.decimals.Digits(p.claimed); o.digits == 0 || digits < o.digits {
				o.digits = digits
			}
		}
	}
	return o
}

// holds reports whether a claimed value is a derived one.
func (m *comparison) holds(claimed, derived algebra.Value) bool {
	return m.Compare(claimed, derived, m.decimals).Agrees()
}

// isTrue reports whether another right side would agree.
func (m *comparison) isTrue(right *expr.Node) bool {
	for p := range m.steadyPairs(right, func() bool { return true }) {
		if !m.holds(p.claimed, p.derived) {
			return false
		}
	}
	return m.ring.Err() == nil
}

// constant returns the value of a tree that must not vary.
func (m *comparison) constant(n *expr.Node) algebra.Value {
	value, constant := m.Scope.Constant(n)
	if !constant {
		m.ring.Fail(errors.New("a number is needed here, and not a function of the time"))
	}
	return value
}

// single returns the pairs of a claim that is one value.
func (m *comparison) single(
	derived algebra.Value, value func(*expr.Node) algebra.Value,
) func(*expr.Node) iter.Seq[pair] {
	return func(right *expr.Node) iter.Seq[pair] {
		return func(yield func(pair) bool) {
			yield(pair{power: m.Space.Zero(), claimed: value(right), derived: derived})
		}
	}
}

// printed returns roughly what a claimed value is, with its decimals as they were printed.
func (m *comparison) printed(claimed algebra.Value) float64 {
	return m.Estimate(m.decimals.Printed(claimed))
}

// rounded returns the outcome of a number that is right to the digits that it has.
func (m *comparison) rounded(claimed algebra.Value) outcome {
	digits, _ := m.decimals.Digits(claimed)
	return outcome{comparison: m, result: equal.Rounded, digits: digits}
}

// note says how the claim is read, unless that has been said.
func (m *comparison) note(format string, args ...any) {
	note := prose.Say(format, args...)
	isSame := func(other prose.Sentence) bool { return prose.Plain(other) == prose.Plain(note) }
	if !slices.ContainsFunc(m.notes, isSame) {
		m.notes = append(m.notes, note)
	}
}

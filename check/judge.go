package check

import (
	"errors"
	"iter"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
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
	extent      sentence        // how far the comparison goes, where the claim goes further
	partly      bool            // it does, so that agreement is no proof
	approximate bool            // the pairs are numbers in floating point
	endless     bool            // what is derived is no finite sum
	notes       []sentence
}

// A pair is one coefficient, twice.
type pair struct {
	power            *series.Power
	claimed, derived algebra.Value

	step    sentence // in a recurrence
	index   int      // of that step, rounded up
	offGrid bool
	show    func() (claimed, derived algebra.Value)
}

// An outcome is what a comparison found.
type outcome struct {
	*comparison // nil if none could be made
	result      equal.Result
	digits      int // the fewest that a rounded decimal has
	differing   []pair
	qualified   []pair      // those that agree, but not by proof
	reason      string      // why the result is unknown
	vacuous     bool        // the claim ends in dots before the first term that is not 0
	wanted      series.Frac // if the result is unknown, a degree up to which a comparison may settle it
}

// noting adds a note on how the claim was read.
func (o outcome) noting(note sentence) outcome {
	isSame := func(other sentence) bool { return plain(other) == plain(note) }
	if o.comparison != nil && !slices.ContainsFunc(o.notes, isSame) {
		o.notes = append(o.notes, note)
	}
	return o
}

// newComparison starts on a right side. The numbers in the given trees count as the model's own.
func (c *checker) newComparison(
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

// enclosedDigits is how well a coefficient is known where finding it exactly would be slow.
const enclosedDigits = 40

// judge decides a claim.
func (c *checker) judge(s *subject) (outcome, error) {
	o, err := c.judgeAsPrinted(s)
	if err == nil && s.Kind != claims.Recurrence {
		o = o.beyondRounding()
	}
	return o, err
}

// judgeAsPrinted takes a decimal within a function as exact.
// A claim in decimals needs no exact series, which at many terms may be out of reach.
func (c *checker) judgeAsPrinted(s *subject) (outcome, error) {
	if s.leavesOutSought() {
		o, err := c.judgeKind(s)
		if err != nil || o.result.Agrees() {
			return o, err
		}
		return c.withSoughtValues(s, o)
	}
	isGeneric := s.Kind == claims.Adomian || s.Kind == claims.Recurrence || s.Kind == claims.General
	if s.numeric && !isGeneric && expansion.HighestComponent(s.Right) < 0 && s.hasDecimals() {
		rounded := *s
		rounded.options.Digits = enclosedDigits
		if o, err := c.judgeKind(&rounded); err != nil || o.result != equal.Unknown {
			return o, err
		}
	}
	return c.judgeKind(s)
}

func (s *subject) hasDecimals() bool { return tree.Find(s.Right, equal.IsDecimal) != nil }

func (c *checker) judgeKind(s *subject) (o outcome, err error) {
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
	if err == nil && s.Kind != claims.Value && s.Kind != claims.Adomian {
		o = c.pastBranchPoints(s, o)
	}
	if err == nil {
		o = c.withoutImaginary(s, c.withinFirstInterval(s, o))
	}
	switch {
	case !s.isNumbered() || s.iterates == s.method.Solve.Iterates || s.Index == 0 && s.Kind != claims.General:
	case s.iterates:
		o = o.noting(say("%s is read as an iterate: the sum of the components up to that one", s.title()))
	default:
		o = o.noting(say("%s is read as a component: the difference of two iterates", s.title()))
	}
	return o, s.explain(err)
}

func (s *subject) explain(err error) error {
	if errors.Is(err, poly.ErrBudget) {
		return s.claim.Pos.Errorf("%w", limit.Errorf("checking this claim outgrows --max-size; "+
			"claim less at once, or raise --max-size"))
	}
	if err != nil {
		return blame(s.claim.Pos, err)
	}
	return nil
}

// firstAgreeing tries the readings of a claim in turn. If none agrees, it returns the outcome of the first.
func firstAgreeing(readings ...func() (outcome, error)) (first outcome, err error) {
	for i, reading := range readings {
		o, err := reading()
		switch {
		case i == 0 && err != nil, isFatal(err), err == nil && o.result.Agrees():
			return o, err
		case i == 0:
			first = o
		}
	}
	return first, nil
}

// undecided turns a failure into a verdict, unless it is the input's fault or ends the check.
func undecided(err error) (outcome, error) {
	if isFatal(err) || errors.Is(err, poly.ErrBudget) || errors.Is(err, algebra.ErrDivisionByZero) {
		return outcome{}, err
	}
	if located := new(expr.Error); errors.As(err, &located) {
		err = located.Err
	}
	return outcome{result: equal.Unknown, reason: err.Error()}, nil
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

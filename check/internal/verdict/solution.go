package verdict

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/equation"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/tree"
)

var errNoFinalPower = errors.New("this equation does not fix one power after another; " +
	"claim components, or their sum without dots")

const readAsSolution = "it is read as the solution itself, and not as a sum of components"

// judgeSum decides a claim about y(t). That is the solution, or the sum of the components, or may be either.
func (c *Checker) judgeSum(s *subject) (outcome, error) {
	if listed := s.listedComponents(); listed > 0 && s.Open && s.Remainders == nil {
		sum := *s
		sum.Open, sum.options.Terms = false, listed
		o, err := c.againstComponents(&sum)
		return o.noting("the dots stand for the later components"), err
	}
	if s.GoesOn() && !s.jumps() {
		return c.againstSolution(s)
	}
	outline, err := c.outline(s.setup)
	if err != nil {
		return outcome{}, err
	}
	closed := s.isClosed(outline)
	asSum, err := c.againstComponents(s)
	if s.GoesOn() {
		asSum = asSum.noting("no finite step completes a power under %s, so the sum of %s components "+
			"stands in for the full series", string(s.system.Operator), s.terms())
	}
	if err != nil || !closed && asSum.convinces() {
		return asSum, err
	}
	if !closed && asSum.comparison != nil && !c.mayBeSolution(s) {
		return c.orSolutionWithoutSeries(s, asSum), c.ctx.Err()
	}
	asSolution, err := c.againstSolution(s)
	switch {
	case err != nil && !IsOverBudget(err) && isFatal(err):
		return asSolution, err
	case agrees(asSolution, err):
		return asSolution.noting(readAsSolution), nil
	case asSum.result.Agrees(), !closed, errors.Is(err, equation.ErrNoRoot):
		return asSum, nil
	case err != nil:
		return undecided(errors.New("it is not the sum of the components, and the solution is out of reach"))
	case asSum.comparison == nil && asSolution.result == equal.Different:
		return asSolution.noting("it is read as the solution itself; the components could not be derived"), nil
	case asSolution.result == equal.Different && asSum.endless:
		return asSum, nil
	}
	return asSolution.noting("it is read as the solution itself; it is not the sum of the components either"), nil
}

// orSolutionWithoutSeries takes the outcome of a finite sum against the components. Where no power is final,
// those are not the start of the solution, so only the equation can show that the sum is not the solution either.
func (c *Checker) orSolutionWithoutSeries(s *subject, asSum outcome) outcome {
	if asSum.result != equal.Different || s.jumps() || s.holdsComponents() || !equation.ReachesElsewhere(s.system) {
		return asSum
	}
	probe := *s
	probe.options.MaxSize = attemptSize
	if _, err := c.solution(&probe, series.Frac{}); !errors.Is(err, errNoFinalPower) {
		return asSum
	}
	asSolution := outcome{result: c.substitute(s)}
	if s.hasDecimals() {
		asSolution = c.substituteRounded(s)
	}
	switch {
	case asSolution.result.Agrees():
		return asSolution.noting(readAsSolution)
	case asSolution.result == equal.Unknown && !s.statesLength():
		return unknown("it is not the sum of the components, but may be the solution, of which no power is final; " +
			"if a sum is meant, state its length with --terms")
	}
	return asSum
}

// listedComponents returns n if the right side is y[0] + ... + y[n-1], and otherwise 0.
func (s *subject) listedComponents() int {
	terms := []*expr.Node{s.Right}
	if s.Right.Op == expr.Sum {
		terms = s.Right.Args
	}
	for k, term := range terms {
		if s.method.Takes(method.Divisor) && term.Op != expr.Sum { // it is divided by n^k
			term = cmp.Or(tree.Find(term, func(n *expr.Node) bool { return n.Op == expr.Component }), term)
		}
		if term.Op != expr.Component || term.Text != s.Unknown || expansion.ComponentIndex(term) != k {
			return 0
		}
	}
	return len(terms)
}

// mayBeSolution reports whether a finite sum is worth holding against the solution, which may be dear.
// A manuscript asks that of one formula under each method and for each number of components.
func (c *Checker) mayBeSolution(s *subject) bool {
	if s.GoesOn() {
		return c.startsAsSolution(s)
	}
	formulas := prose.Say("%s = %s with %s", s.left(), s.Right, document.ListOf(s.withSiblings()))
	o := s.options
	key := fmt.Sprintf("%p %v %v %p %s", s.system, o.Compatible, o.Digits, o.Hbar, prose.Plain(formulas))
	may, _ := c.candidates.get(key, func() (bool, error) { return c.startsAsSolution(s), nil })
	return may
}

// startsAsSolution tries the equation, and then the first powers with little work.
func (c *Checker) startsAsSolution(s *subject) bool {
	outline, err := c.outline(s.setup)
	if err != nil || s.holdsComponents() {
		return false
	}
	if c.substitute(s).Agrees() {
		return true
	}
	w, err := s.window(target{solved: outline, isSolution: true})
	probe := *s
	probe.options.MaxSize = attemptSize
	for degree := expansion.LeastStep(outline); err == nil && degree.Less(w.degree); degree = degree.Add(degree) {
		var t target
		if t, err = c.solution(&probe, degree); err != nil {
			break
		}
		if o, err := c.compareSeries(&probe, t, window{degree: degree}); err != nil || o.result == equal.Different {
			return false
		}
	}
	return err == nil
}

// againstSolution holds a claim against the solution of the model, whatever the method.
// A closed form is put into the equation. Where that settles nothing, it is compared with the full series.
func (c *Checker) againstSolution(s *subject) (outcome, error) {
	t, err := c.spaceFor(s)
	if err != nil {
		return outcome{}, err
	}
	w, err := s.window(target{solved: t.solved, isSolution: true})
	if err != nil {
		return undecided(err)
	}
	residual := equal.Unknown
	if w.chosen || s.jumps() {
		residual = c.substitute(s)
	}
	if residual.Agrees() {
		m := c.satisfying(s, t.solved)
		if residual == equal.Confirmed { // perhaps for some signs only, which the coefficients show
			o, err := c.compareWithSolution(s, w, expansion.LeastStep(t.solved))
			if o.reason == signedSpaceReason {
				return o, err
			}
			if agrees(o, err) {
				m.notes = append(m.notes, o.notes...)
			}
		}
		return outcome{comparison: m, result: residual}, nil
	}
	o, err := c.compareWithSolution(s, w, expansion.LeastStep(t.solved))
	switch {
	case errors.Is(err, equation.ErrNoRoot):
		return o, err
	case err != nil && !isFatal(err) && residual == equal.Different && !s.GoesOn() && !s.hasDecimals():
		return c.refuteByResidual(s)
	case err != nil:
		if found := c.withoutFullSeries(s, w, err); found.result != equal.Unknown {
			return found, nil
		}
		o, err = undecided(err)
		o.reason = "the full series is not known: " + o.reason
	case w.chosen && residual == equal.Different && (o.result == equal.Proved || o.result == equal.Confirmed):
		o.result, o.reason = equal.Unknown,
			"its series agrees "+prose.Plain(o.extent)+", but it leaves a residual in the equation"
	}
	return o, err
}

// withoutFullSeries tries what is left of the equation itself, given why the solution's series is not known.
func (c *Checker) withoutFullSeries(s *subject, w window, cause error) outcome {
	switch {
	case errors.Is(cause, errNoFinalPower):
		return c.byQuadrature(s)
	case errors.Is(cause, equation.ErrSingular) && w.chosen:
		return c.substituteUpto(s, w.degree.Max(w.reach))
	}
	return unknown("")
}

// compareWithSolution looks at the first powers first. If a closed form fails there,
// the later ones are not worth much work.
func (c *Checker) compareWithSolution(s *subject, w window, step series.Frac) (outcome, error) {
	compare := func(s *subject, w window) (outcome, error) {
		return c.compareFarEnough(s, w, func(degree series.Frac) (target, error) { return c.solution(s, degree) })
	}
	if !w.chosen {
		return compare(s, w)
	}
	first, err := compare(s, window{degree: step.Add(step).Min(w.degree)})
	if err != nil || first.result != equal.Different {
		return compare(s, w)
	}
	small := *s
	small.options.MaxSize = 1
	if all, err := compare(&small, w); err == nil && all.result == equal.Different {
		return all, nil
	}
	return first, c.ctx.Err()
}

// spaceFor returns a derivation in which the claim's right side has a meaning.
func (c *Checker) spaceFor(s *subject) (t target, err error) {
	if s.holdsComponents() {
		return c.components(s, s.setup)
	}
	t.solved, err = c.outline(s.setup)
	return t, err
}

// solution returns the full series up to a degree.
// It is that of fdtm, unless there is none or the claim names components.
func (c *Checker) solution(s *subject, degree series.Frac) (target, error) {
	t, err := c.spaceFor(s)
	if err != nil {
		return t, err
	}
	// Short claims then share one derivation, with a step of every equation.
	for _, u := range t.solved.Unknowns {
		degree = degree.Max(u.Order.Degree)
	}
	inComponents := s.holdsComponents()
	if !s.jumps() {
		under := s.transforming()
		under.options.Upto = degree.Rat()
		solved, err := c.derive(under)
		if err != nil && !isFatal(err) && equation.ReachesElsewhere(s.system) {
			err = errNoFinalPower
		}
		if err != nil {
			return t, err
		}
		t.solved = solved
		if !inComponents && s.Remainders == nil {
			return target{solved: solved, sum: s.unknownIn(solved).Series, isSolution: true}, nil
		}
	}
	if inComponents {
		if t, err = c.componentsUpto(s, degree); err != nil {
			return t, err
		}
	}
	sums, err := c.substitution(s, t.solved).Solve(degree, s.hasDecimals())
	if err != nil {
		return t, err
	}
	return target{solved: t.solved, sum: sums[tree.EquationOf(s.system, s.Unknown)], isSolution: true}, nil
}

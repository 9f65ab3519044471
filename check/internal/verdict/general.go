package verdict

import (
	"errors"
	"iter"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// recogniseGeneralTerm tells a formula for member k from a recurrence, which gives it by other members.
func (s *subject) recogniseGeneralTerm() {
	isOfRecurrence := func(n *expr.Node) bool {
		isFunction := function.Named(n.Text) != nil || n.Text == tree.SumCall || n.Text == tree.DeltaCall
		return n.Op == expr.Component || n.Op == expr.Derivative || n.Op == expr.Call && !isFunction ||
			n.Op == expr.Name && s.isOfScheme(n)
	}
	left := s.rule.Left
	s.Unknown = ""
	for _, equation := range s.system.Equations {
		if formal.IsNameOf(s.scheme, left.Text, equation.Unknown) {
			s.Unknown = equation.Unknown
		}
	}
	isCoefficient := s.Variable == "" && s.scheme.ByPowers
	if s.Variable == "" && !isCoefficient || tree.Find(tree.Add(left.Args[0], s.rule.Right), isOfRecurrence) != nil {
		return
	}
	first, whole := s.memberAt(0)
	if second, alsoWhole := s.memberAt(1); !whole || !alsoWhole || second <= first && !isCoefficient {
		return
	}
	if s.Unknown != "" {
		s.Kind = claims.General
	}
}

// isOfScheme reports whether a name is theta, or one of the constants that a scheme brings.
func (s *subject) isOfScheme(n *expr.Node) bool {
	isTheta := strings.HasPrefix(n.Text, "theta") && !slices.Contains(s.scheme.Symbols, n.Text) &&
		s.scheme.Scope.Definition(n.Text) == nil
	return isTheta || slices.ContainsFunc(s.scheme.Constants, func(c result.Constant) bool { return c.Name == n.Text })
}

// memberAt returns the index on the left side at a value of the general index.
func (s *subject) memberAt(k int) (index int, whole bool) {
	value, constant := s.scheme.Scope.Constant(expansion.ReplaceName(s.rule.Left.Args[0], s.Variable, tree.Int(k)))
	index, whole = value.Int()
	return index, whole && constant
}

// judgeGeneral holds a general term against the members themselves.
func (c *Checker) judgeGeneral(s *subject) (outcome, error) {
	c.ready(s.scheme.Setting)
	var readings []func() (outcome, error)
	for _, step := range s.gridSteps() {
		readings = append(readings, func() (outcome, error) {
			return c.fromFirstIndex(generalTerm{subject: s, step: step})
		})
	}
	if s.Range == (claims.IndexRange{}) && !s.iterates && s.grid == nil {
		// A rule such as y[k+1] = 0 holds from where the method's own does.
		readings = append(readings, func() (outcome, error) { return c.judgeRule(s) })
	}
	return firstAgreeing(readings...)
}

// A generalTerm is one reading of a claim for every k, to be tried for k = first to last.
type generalTerm struct {
	*subject
	step        *expr.Node
	first, last int

	relation bool // it is a recurrence, and names other members
	suspect  int  // the highest index at which that is not the method's rule
}

// fromFirstIndex starts where the claim says. If it does not say, it may leave out member 0, which papers give apart.
func (c *Checker) fromFirstIndex(g generalTerm) (outcome, error) {
	if g.Range.From != nil {
		g.first = *g.Range.From
	}
	if g.Variable == "" {
		return c.compareMembers(g)
	}
	member, _ := g.memberAt(g.first)
	for ; member < 0 && g.first < limit.Terms; member, _ = g.memberAt(g.first) {
		g.first++
	}
	o, err := c.compareGeneral(g)
	if g.Range.From != nil || member != 0 || !g.Range.Holds(g.first+1) || isFatal(err) || agrees(o, err) {
		return o, err
	}
	g.first++
	later, laterErr := c.compareGeneral(g)
	if agrees(later, laterErr) {
		later.note("it does not hold at %s = %s, and is read as starting after that", g.index(), g.first-1)
		return later, nil
	}
	if err != nil || o.result == equal.Unknown {
		return later, laterErr
	}
	return o, nil
}

func (g generalTerm) index() prose.Sentence { return prose.Inline(tree.Name(g.Variable)) }

// compareGeneral tries a few indices, and if those agree, enough to reach every term of the claim and of the model.
func (c *Checker) compareGeneral(g generalTerm) (outcome, error) {
	few := 4
	if g.relation { // most are wrong, and iterates grow fast
		few = 1
	}
	outline, err := c.outline(g.setup)
	if err != nil {
		return outcome{}, err
	}
	if !g.Range.Holds(g.first) {
		return undecided(errors.New("the range of the index holds no member"))
	}
	enough := g.enough(outline)
	if g.Range.To != nil {
		enough = min(enough, *g.Range.To)
	}
	g.last = min(g.first+few, enough)
	o, err := c.compareMembers(g)
	for agrees(o, err) && g.last < enough {
		g.last = min(2*g.last+1, enough)
		o, err = c.compareMembers(g)
		if IsOverBudget(err) {
			return unknown(laterMembersReason), nil
		}
	}
	return o, err
}

const laterMembersReason = "the first members agree, but later ones outgrow --max-size"

// enough returns an index past all at which a term of the model, or a shifted one of the claim, sets in.
func (g generalTerm) enough(outline *result.Series) int {
	step := expansion.LeastStep(outline)
	if g.step != nil {
		step = g.power(outline, 1).Degree
	}
	onset := expansion.ModelOnset(outline).Quo(step).Ceil()
	last := max(g.first+expansion.StepsPast, onset+2)
	if g.relation { // a product of members may be 0 until each of them has set in
		last = max(last, g.suspect+onset*max(1, expansion.MemberDegree(outline, g.Right)-1))
	}
	tree.Walk(g.Right, func(n *expr.Node) bool {
		if n.Op == expr.Sum {
			outline.Space.Ring.Try(attemptWork/100, func() { last = max(last, g.zeroOf(outline, n)+2) })
		}
		return true
	})
	return last
}

// zeroOf returns the index at which a sum such as k - 9 has fallen or risen to 0, if it is linear, and otherwise 0.
func (g generalTerm) zeroOf(outline *result.Series, sum *expr.Node) int {
	value, _ := outline.Scope.Constant(expansion.ReplaceName(sum, g.Variable, tree.Name("#index")))
	ring := outline.Space.Ring
	start := algebra.Rat(value.ConstantTerm())
	slope, linear := ring.Quo(ring.Sub(value, start), ring.Symbol("#index")).Rat()
	if !linear || slope.Sign() == 0 {
		return 0
	}
	zero, _ := new(big.Rat).Quo(value.ConstantTerm(), slope).Float64()
	return int(min(max(math.Ceil(-zero), 0), limit.Terms))
}

func (c *Checker) deriveMembers(g generalTerm) (*result.Series, error) {
	highest, _ := g.memberAt(g.last)
	outline, err := c.outline(g.setup)
	if err != nil {
		return nil, err
	}
	under := g.setup
	if g.step == nil {
		under.options.Terms = highest + 1
	} else {
		under = under.transforming()
		under.options.Upto = g.power(outline, highest).Degree.Rat()
	}
	return c.derive(under)
}

func (c *Checker) compareMembers(g generalTerm) (outcome, error) {
	solved, err := c.deriveMembers(g)
	if err != nil {
		return undecided(err)
	}
	m := c.newSeriesComparison(g.subject, solved, g.rule.Right, g.options.Hbar)
	m.partly = isEndless(solved)
	if g.Variable != "" {
		m.extent = prose.Say("for %s = %s to %s", g.index(), g.first, g.last)
		m.partly = m.partly || g.Range.Holds(g.last+1)
	}
	if g.step != nil && (g.Variable != "" || g.isCoefficient()) {
		k := g.rule.Left.Args[0]
		m.shape = nil
		if g.Variable != "" {
			k = tree.Name(g.Variable)
		}
		exponent := tree.Times(k, g.step)
		if x, isRational := tree.Rational(exponent); isRational {
			exponent = tree.Rat(x)
		}
		power := g.withDivisor(tree.Pow(tree.Elapsed(g.system), exponent), k)
		if !g.isPlainCoefficient() {
			m.note("%s is read as belonging to %s", prose.Inline(g.leftAt(k)), prose.Inline(power))
		}
	}
	m.pairs = func(right *expr.Node) iter.Seq[pair] {
		return func(yield func(pair) bool) {
			for k := g.first; k <= g.last && m.ring.Err() == nil; k++ {
				for _, p := range g.pairsAt(solved, right, k) {
					if g.Variable != "" {
						p.step = prose.Say("%s = %s", g.index(), k)
					}
					if !yield(p) {
						return
					}
				}
			}
		}
	}
	o, err := m.run()
	if o.result.Agrees() && g.isCutOff(solved) {
		o.result, o.reason = equal.Unknown,
			"it agrees as far as it goes, but is a finite sum, which the components are not"
	}
	return o, err
}

func (g generalTerm) pairsAt(solved *result.Series, right *expr.Node, k int) []pair {
	index, _ := g.memberAt(k)
	own := members{generalTerm: g, solved: solved}
	claimed := own.at(right, k)
	derived := own.member(g.rule.Left.Text, index)
	if g.step == nil || g.Unknown == "" {
		return slices.Collect(knownPairs(claimed, derived))
	}
	full, power := g.unknownIn(solved).Series, g.power(solved, index)
	if tree.HoldsNamed(right, expr.Name, g.system.Time) {
		derived = series.Single(power, full.Coefficient(power))
	}
	pairs := slices.Collect(knownPairs(claimed, derived))
	before := g.power(solved, index-1)
	for _, term := range full.Terms {
		if p := term.Power; p != power && before.Degree.Less(p.Degree) && !power.Degree.Less(p.Degree) {
			pairs = append(pairs, pair{power: p, derived: term.Coef, offGrid: true})
		}
	}
	return pairs
}

// isCutOff reports whether the claim gives a finite sum for a component that is none.
func (g generalTerm) isCutOff(solved *result.Series) bool {
	own := members{generalTerm: g, solved: solved}
	return g.step == nil && own.at(g.rule.Left, g.last).Rest != nil && own.at(g.rule.Right, g.last).Rest == nil
}

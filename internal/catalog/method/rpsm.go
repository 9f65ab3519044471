package method

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// residualPowerSeries finds y = Σ c_k t^(kq)/Γ(kq+1), each c_k from the residual of the series up to it.
// On that grid it arrives at the differential transform.
func residualPowerSeries() *Method {
	return &Method{
		Name: "rpsm", Help: "the residual power series", Admit: admitOnGrid,
		Same:   func(typed string, _ *solve.Problem) string { return typed + " gives the same series as fdtm" },
		Solve:  differentialTransform().Solve,
		Scheme: scheme.Method{Introduce: sayResiduals, Explain: explainResiduals, Normalized: true},
	}
}

// laplaceResidualPowerSeries takes the residual of the transformed equation, and a limit in place of derivatives.
func laplaceResidualPowerSeries() *Method {
	m := residualPowerSeries()
	m.Name, m.Help, m.Scheme.Transformed = "lrpsm", "the Laplace residual power series", true
	return m
}

func admitOnGrid(p *solve.Problem) error {
	const instead = "; use --method fdtm"
	name, t := p.Options.Method, tree.Elapsed(p.System)
	step, stray := scheme.OffGrid(p)
	for _, e := range p.Equations {
		switch {
		case e.Power.IsZero():
			return e.Pos.Errorf("the equation for %s is %s, which %s does not cover"+instead,
				e.Unknown, kindOf(e), name)
		case p.Derivative.FractionalData:
			return fmt.Errorf("%s needs a derivative that is 0 on a constant, which %s is not"+instead,
				name, p.System.Operator)
		case p.Derivative.Clock != nil && e.Power != p.Space.PowerOf(p.Require(step, "an order")):
			return e.Pos.Errorf("under %s, %s needs one order for all derivatives"+instead, p.System.Operator, name)
		}
	}
	if stray != nil &&
		slices.ContainsFunc(p.Equations, func(e solve.Equation) bool { return p.Holds(e.Right, expr.Integral) }) {
		return fmt.Errorf("%s covers an integral term only where %s is a whole power of %s"+instead,
			name, notation.Quote(tree.Pow(t, stray)), notation.Quote(tree.Pow(t, step)))
	}
	if stray != nil {
		return fmt.Errorf("%s assumes a series in the powers of %s, but this problem brings %s, which leaves that grid"+
			instead, name, notation.Quote(tree.Pow(t, step)), notation.Quote(tree.Pow(t, stray)))
	}
	return p.Explain(p.Ring.Err())
}

// sayResiduals defines the truncated series and their residuals, and gives the condition on each coefficient.
func sayResiduals(s *scheme.Scheme, p scheme.Prose) {
	k, truncated := s.General().Tree(), func(j int) *node { return s.Component(j, s.General()) }
	var sums, residuals, conditions []result.Rule
	for i, e := range s.Equations {
		residual, from := tree.Component(s.Letter(i, "Res", "R"), k), s.Steps(e.Order)
		value := s.Residual(i, truncated)
		lowered := tree.Derivative(residual, s.Out.Exponent(tree.Plus(k, tree.Neg(from))))
		limit := notation.Limit(lowered, tree.Name(s.System.Time), p.InitialPoint())
		if s.Transforms() {
			driven := tree.Mul(s.IntegralFactor(e.Order), s.Transformed(s.Right(i, truncated), e.Order))
			value = scheme.Less(s.Transformed(truncated(i), e.Order), tree.Plus(s.TransformedData(e), driven))
			raised := tree.Pow(s.Variable(), tree.Plus(transformedPower(s, k), tree.Int(1)))
			limit = notation.Limit(tree.Mul(raised, residual), s.Variable(), notation.Infinity())
		}
		sums = append(sums, result.Rule{Left: truncated(i), Right: s.PartialSum(i, s.Dummy(0), k)})
		residuals = append(residuals, result.Rule{Left: residual, Right: value})
		conditions = append(conditions, result.Rule{Left: limit, Right: tree.Int(0), From: from})
	}
	p.Say("The truncated series")
	p.ShowAside("", sums...)
	if s.Transforms() {
		p.Say("%s the Laplace %s", p.Plural("has", "have"), p.Plural("residual", "residuals"))
	} else {
		p.Say("%s the %s", p.Plural("has", "have"), p.Plural("residual", "residuals"))
	}
	p.ShowAside(".", residuals...)
	p.Say("Each coefficient in turn is fixed by the condition")
	if s.Transforms() || tree.IsInt(s.Out.Step, 1) {
		p.ShowAside(".", conditions...)
		return
	}
	p.ShowAside(",", conditions...)
	p.Say("in which the derivative of order %s is taken repeatedly.", s.Out.Step)
}

// transformedPower returns the x for which the transform takes member k of the basis to 1/s^(x+1).
func transformedPower(s *scheme.Scheme, k *node) *node {
	if s.Derivative.Clock != nil {
		return k
	}
	return s.Out.Exponent(k)
}

func explainResiduals(w *scheme.Working) {
	if w.Transforms() {
		w.SolvedForm()
	}
	w.Say("We look for %s unknown as a series", w.Plural("the", "each"))
	if w.Transforms() {
		var rules []result.Rule
		for i, e := range w.Equations {
			k := w.General().Tree()
			term := tree.Times(w.Coefficient(i, k), w.OfPower(transformedPower(w.Scheme, k)))
			sum := tree.SumOver(term, k.Text, tree.Int(0), notation.Infinity())
			rules = append(rules, result.Rule{Left: w.Transformed(tree.Name(e.Unknown), e.Order), Right: sum})
		}
		w.Expand(",")
		w.Say("whose transform is")
		w.ShowGrid(".", w.Rules(rules...)...)
	} else {
		w.Expand(".")
	}
	sayResiduals(w.Scheme, w.Prose)
	w.DefineTransforms()
	w.Recursion(document.Say("Only one power of the residual counts in this limit, so that"), w.Out.Steps)
	w.StartValues()
}

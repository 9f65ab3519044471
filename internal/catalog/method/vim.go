package method

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// variationalIteration corrects each iterate by an integral of its residual: u_(k+1) = u_k - J[D u_k - f(u_k)].
func variationalIteration() *Method {
	return &Method{
		Name: "vim", Help: "variational iteration", Options: []Option{Multiplier, Transform}, Iterates: true,
		Same:   sameAsPicard,
		Solve:  solve.Method{Begin: variationalSteps, Source: solve.SourceInSecond, RaisesPowers: true, Iterates: true},
		Scheme: scheme.Method{Rule: variationalRule, Explain: explainCorrection},
	}
}

// The Lagrange multipliers, of which the first is the default.
const fractional, classical = "fractional", "classical"

// Multipliers returns the values of --multiplier.
func Multipliers() []string { return []string{fractional, classical} }

// isPicard reports whether the correction undoes the derivative, as it does by J of the derivative's own order.
func isPicard(p *solve.Problem) bool {
	return p.Options.Multiplier != classical ||
		!slices.ContainsFunc(p.Equations, func(e solve.Equation) bool { return !e.Power.IsWhole() })
}

func sameAsPicard(_ string, p *solve.Problem) string {
	if isPicard(p) {
		return "the iterates of vim are the sums of the components of picard"
	}
	return "no plain method gives these iterates; with --multiplier fractional they are those of picard"
}

func variationalSteps(d *solve.Decomposition) solve.Step {
	d.Ring.Fail(outsideVariation(d.Problem))
	if isPicard(d.Problem) || d.Ring.Err() != nil {
		return picardSteps(d)
	}
	d.Unsettled = true
	iterates := make([]series.Sum, len(d.Equations))
	return func(k int) []series.Sum {
		for i := range iterates {
			iterates[i] = d.StoreInner(d.Space.Plus(iterates[i], d.Components[i][k]))
		}
		next, _ := d.Evaluate(d.Config, iterates)
		for i, e := range d.Equations {
			left := d.Space.Apply(d.Differentiate(e.Power), d.Space.Sub(d.Space.Zero(), e.Power), iterates[i])
			next[i] = d.OrdinaryIntegral(i, d.Space.Tidy(d.Space.Minus(next[i], left)))
		}
		return next
	}
}

// outsideVariation says why a problem has no correction functional of the kind asked for, or returns nil.
func outsideVariation(p *solve.Problem) error {
	isClassical := p.Options.Multiplier == classical
	for _, e := range p.Equations {
		switch {
		case e.Power.IsZero():
			return e.Pos.Errorf("the equation for %s is %s, so vim has no derivative to correct; use --method picard",
				e.Unknown, kindOf(e))
		case e.Balanced != nil && isClassical:
			return e.Pos.Errorf("the equation for %s is %s, so the classical multiplier does not apply; "+
				"use --multiplier fractional", e.Unknown, kindOf(e))
		}
	}
	switch {
	case isClassical && p.Derivative.Inner == nil:
		return fmt.Errorf("the classical multiplier needs the derivative of each iterate, which under %s is no sum "+
			"of powers; use --multiplier fractional", p.System.Operator)
	case p.Options.Source == solve.SourceSpread:
		return errors.New("vim does not spread a source; use --method picard, or --source 0 or 1")
	}
	return nil
}

// correctionOrder returns the order of the integral in the correction of unknown i.
func correctionOrder(s *scheme.Scheme, i int) *node {
	if s.Options.Multiplier == classical {
		return tree.Int(len(s.Equations[i].Initial))
	}
	return s.Equations[i].Order
}

func variationalRule(s *scheme.Scheme, i int) {
	iterationRule(s, i, func(iterate func(j int) *node) *node {
		switch {
		case s.Derivative.Jumps: // J does not undo the derivative of an iterate that misses the initial value
			driven := s.Integral(i, scheme.At(0), s.Driven(i, s.General(), iterate))
			return tree.Sub(iterate(i), scheme.Less(iterate(i), tree.Add(s.Component(i, scheme.At(0)), driven)))
		case s.Options.Multiplier == classical:
			return tree.Sub(iterate(i), tree.Integral(s.Residual(i, iterate), correctionOrder(s, i), s.Out.Integral))
		}
		return tree.Sub(iterate(i), s.Inverse(i, s.Residual(i, iterate)))
	})
}

func explainCorrection(w *scheme.Working) {
	lead := document.Say("We thus have the iteration")
	switch {
	case w.Derivative.Jumps || w.Out.Operators != nil:
		w.SolvedForm()
		lead = document.Say("The correction functional adds to each iterate its residual in %s, times a Lagrange "+
			"multiplier. It is stationary for the multiplier %s, which gives the iteration",
			w.TheSolvedForm(), tree.Int(-1))
	case w.Transforms():
		w.DefineTransform()
		sayFunctional(w, transformedFunctional)
		lead = document.Say("Inverting the transform, we have the iteration")
	default:
		sayFunctional(w, integralFunctional)
		w.DefineIntegral()
	}
	w.Recursion(lead, w.Out.Start, w.Out.Steps)
}

// A functional returns the correction of unknown i, given its residual, and the multiplier named lambda.
type functional func(w *scheme.Working, i int, residual *node, lambda string) (correction, multiplier result.Rule)

func sayFunctional(w *scheme.Working, write functional) {
	var residuals, corrections, multipliers []result.Rule
	for i := range w.Equations {
		residual := tree.Component(w.Letter(i, "R", "Res"), w.General().Tree())
		correction, multiplier := write(w, i, residual, w.Letter(i, "lambda", "mu", "Lambda"))
		value := w.Residual(i, iterateOf(w.Scheme, w.General()))
		residuals = append(residuals, result.Rule{Left: residual, Right: value})
		corrections, multipliers = append(corrections, correction), append(multipliers, multiplier)
	}
	w.Say("With the %s of an iterate in %s,", w.Plural("residual", "residuals"), w.TheSystem())
	w.ShowAside(",", residuals...)
	w.Say("the correction %s", w.Plural("functional is", "functionals are"))
	w.ShowAside(".", corrections...)
	if isPicard(w.Problem) {
		w.Say("With the right side under restricted variation, %s stationary for the Lagrange %s",
			w.Plural("it is", "they are"), w.Plural("multiplier", "multipliers"))
	} else {
		w.Say("We take the Lagrange %s that would make %s stationary at the next whole order,",
			w.Plural("multiplier", "multipliers"), w.Plural("it", "them"))
	}
	w.ShowAside(".", multipliers...)
}

func integralFunctional(w *scheme.Working, i int, residual *node, lambda string) (correction, multiplier result.Rule) {
	t, k, order := tree.Name(w.System.Time), w.General(), correctionOrder(w.Scheme, i)
	weight, divisor := w.Derivative.Kernel(order, t, w.Tau, w.InitialPoint())
	if value, _ := w.Constant(divisor); value.Is(1) {
		divisor = tree.Int(1)
	}
	multiplier = result.Rule{Left: tree.Call(lambda, t, w.Tau), Right: tree.Neg(tree.Div(weight, divisor))}
	integral := notation.Definite(tree.Mul(multiplier.Left, tree.At(residual, w.Tau)), w.Tau, w.InitialPoint(), t)
	return result.Rule{
		Left: tree.At(w.Component(i, k.Plus(1)), t), Right: tree.Add(tree.At(w.Component(i, k), t), integral),
	}, multiplier
}

func transformedFunctional(
	w *scheme.Working, i int, residual *node, lambda string,
) (correction, multiplier result.Rule) {
	k, order := w.General(), correctionOrder(w.Scheme, i)
	multiplier = result.Rule{Left: tree.Name(lambda), Right: tree.Neg(w.IntegralFactor(order))}
	change := tree.Mul(multiplier.Left, w.Transformed(residual, order))
	return result.Rule{
		Left:  w.Transformed(w.Component(i, k.Plus(1)), order),
		Right: tree.Add(w.Transformed(w.Component(i, k), order), change),
	}, multiplier
}

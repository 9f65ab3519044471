package scheme

import (
	"context"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Working is a derivation in the making. Its exported methods add the steps that several methods share.
type Working struct {
	*Scheme
	Prose
	Embedding *node // the parameter of a homotopy, or nil

	Tau *node // the variable of integration in J, unless a transform is taken

	operator    result.Rule        // the definition of J or of the transform
	transformed []result.Rule      // the transform of each equation
	solved      []result.Rule      // each equation solved for its unknown, or for the unknown's transform
	subtracts   bool               // solved has a term that removes the jump
	initials    []document.Formula // the values at the start that those terms name

	definitions   map[string]*node               // by sequence, or by a total such as N: its general member
	polynomials   map[string]*result.Polynomials // by sequence: the first few
	lambda, inner *node                          // the variable and the index in the definition of a polynomial
}

// Work returns the steps by which a method has solved a problem. A failure sticks in the ring.
func Work(ctx context.Context, p *solve.Problem, method Method) *result.Working {
	w := &Working{Scheme: newScheme(p, method)}
	w.Prose = NewProse(new(document.Document), w.Out)
	out := &result.Working{Recurrence: w.Out, Ranges: p.Region.Near(p.Symbols...).Beyond(nil).Ranges()}
	// Letters go to whoever asks first, so all trees are made before any sentence.
	w.publish()
	w.takeTransform()
	if method.Embedding != "" {
		w.Embedding = tree.Name(w.names.Name(method.Embedding, "q", "p", "epsilon", "eta"))
	}
	if w.Derivative.Jumps {
		out.Normalization = w.nameNormalization()
		w.atStart = w.initialValues()
	}
	if w.Out.ByPowers {
		w.describe()
		out.Coefficients = w.coefficients()
		if w.Transforms() {
			w.solveEquations()
			w.defineOperator()
		}
	} else {
		w.Out.Integral = w.Stem("J", "I", "K")
		w.solveEquations()
		w.describe()
		w.defineOperator()
		w.invertRules()
		w.findJumps(out)
	}
	w.listPolynomials(ctx)
	if w.Ring.Err() == nil {
		w.sayCaveats(w.Prose)
		method.Explain(w)
	}
	out.Explanation = w.Blocks
	return out
}

// nameNormalization gives M a letter, unless it is 1 or has one.
func (w *Working) nameNormalization() result.Rule {
	given := w.System.Normalization
	if given == nil || given.Op == expr.Name {
		return result.Rule{Left: given}
	}
	w.normalization = tree.Name(w.names.Stem("M", "B"))
	return result.Rule{Left: w.normalization, Right: given}
}

// coefficients lists those of a series by powers under their indices, but for the initial values.
func (w *Working) coefficients() (found []result.Valued) {
	if w.isNormalized() {
		return w.normalizedCoefficients()
	}
	for i, unknown := range w.Result.Unknowns {
		for _, t := range unknown.Series.Terms {
			if !w.isGiven(i, t.Power) {
				at := w.Coefficient(i, w.Steps(w.powerTree(t.Power)))
				found = append(found, result.Valued{Tree: at, Value: t.Coef})
			}
		}
	}
	return found
}

// normalizedCoefficients lists every coefficient on the grid that the initial values leave open, 0 or not.
func (w *Working) normalizedCoefficients() (found []result.Valued) {
	value, _ := w.Constant(w.Out.Step)
	step, divisor := w.Space.PowerOf(value), algebra.Int(1)
	for k, power := 0, w.Space.Zero(); !w.Result.Upto.Less(power.Degree) && w.Ring.Err() == nil; k++ {
		for i, unknown := range w.Result.Unknowns {
			if !power.Degree.Less(unknown.Order.Degree) {
				coefficient := w.Ring.Tidy(w.Ring.Mul(unknown.Series.Coefficient(power), divisor))
				found = append(found, result.Valued{Tree: w.Coefficient(i, tree.Int(k)), Value: coefficient})
			}
		}
		power = w.Space.Add(power, step)
		divisor = w.Ring.Mul(divisor, w.Space.Value(power))
		if w.Derivative.Gamma {
			divisor = w.Space.Gamma(power)
		}
	}
	return found
}

// isGiven reports whether an initial value of unknown i fixes the coefficient of a power.
func (w *Working) isGiven(i int, power *series.Power) bool {
	below := w.Space.Sub(w.HighestDatum(&w.Equations[i]), power)
	return !w.Equations[i].Power.IsZero() && below.IsWhole() && below.Degree.Sign() >= 0
}

// TransformOfDerivative returns the differential transform of the left side of equation i.
func (w *Working) TransformOfDerivative(i int) result.Rule {
	e := w.Equations[i]
	return result.Rule{
		Left:  tree.DerivativeOf(e.Unknown, e.Order),
		Right: w.differentiated(i, w.orderTree(e.Order))(w.General().Tree()),
	}
}

// FactorRules returns the differential transform of each integral and each delayed unknown, up to a few.
func (w *Working) FactorRules() (rules []result.Rule) {
	const most = 3
	for _, t := range slices.Concat(w.terms...) {
		_, varying := w.Partition(t)
		if !convolves(varying) {
			continue
		}
		for _, factor := range varying {
			listed := slices.ContainsFunc(rules, func(r result.Rule) bool { return same(r.Left, factor) })
			if (factor.Op == expr.At || factor.Op == expr.Integral) && !listed && len(rules) < most {
				image := w.transformFactor(factor).at(w.General().Tree())
				rules = append(rules, result.Rule{Left: factor, Right: image})
			}
		}
	}
	return rules
}

package scheme

import (
	"context"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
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

	variable *node  // of the transform
	letter   string // of the transform, in text

	operator    result.Rule        // the definition of J or of the transform
	transformed []result.Rule      // the transform of each equation
	solved      []result.Rule      // each equation solved for its unknown, or for the unknown's transform
	subtracts   bool               // solved has a term that removes the jump
	initials    []document.Formula // the values at the start that those terms name
	initial     *taylor.Graph      // at the initial values; made on first use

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
	if method.Transformed {
		w.variable, w.letter = tree.Name(w.names.Name("s", "z", "sigma", "zeta")), w.names.Stem("L", "Lap")
	}
	if method.Embedded {
		w.Embedding = tree.Name(w.names.Name("p", "q", "epsilon", "eta"))
	}
	if w.Derivative.Jumps {
		out.Normalization = w.nameNormalization()
		w.atStart = w.initialValues()
	}
	if w.Out.ByPowers {
		w.describe()
		out.Coefficients = w.coefficients()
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

func (w *Working) findJumps(out *result.Working) {
	if !w.Derivative.Jumps || w.Result.Compatible {
		return
	}
	for i, unknown := range w.Result.Unknowns {
		out.Incompatible = out.Incompatible || !w.valueAtStart(w.Equations[i].Right).IsZero()
		atStart, initial := unknown.Series.Coefficient(w.Space.Zero()), unknown.Taylor.Coefficient(w.Space.Zero())
		if jump := w.Ring.Sub(atStart, initial); !jump.IsZero() {
			out.Jumps = append(out.Jumps, result.Constant{Name: unknown.Name, Value: jump})
		}
	}
}

// coefficients lists those of a series by powers under their indices, but for the initial values.
func (w *Working) coefficients() (found []result.Valued) {
	for i, unknown := range w.Result.Unknowns {
		for _, t := range unknown.Series.Terms {
			if !t.Power.IsWhole() || t.Power.Constant.Ceil() >= len(w.Equations[i].Initial) {
				at := tree.Call(w.Capital(i), w.steps(w.powerTree(t.Power)))
				found = append(found, result.Valued{Tree: at, Value: t.Coef})
			}
		}
	}
	return found
}

// TransformOfDerivative returns the differential transform of the first equation's left side.
func (w *Working) TransformOfDerivative() result.Rule {
	e, transform := w.Equations[0], func(k *node) *node { return tree.Call(w.Capital(0), k) }
	return result.Rule{
		Left:  tree.Derivative(tree.Name(e.Unknown), e.Order),
		Right: w.differentiated(transform, w.orderTree(e.Order))(w.General().Tree()),
	}
}

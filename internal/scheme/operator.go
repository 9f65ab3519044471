package scheme

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// SolvedForm defines J or the transform, and solves each equation for its unknown or the unknown's transform.
func (w *Working) SolvedForm() {
	initial := document.Reference{Label: LabelInitial, Words: "the initial values"}
	if w.method.Transformed {
		w.sayTransformed(initial)
	} else {
		if title := w.Derivative.IntegralTitle; title != "" {
			w.Say("We use the %s integral", document.Eponym(title))
		} else {
			w.Say("The %s integral is", w.DerivativeName())
		}
		w.Show(".", w.Rules(w.operator)...)
		w.Say("Applying it to both sides of %s and using %s, we get", w.TheSystem(), initial)
	}
	w.Add(document.Display{Label: LabelSolved, End: ".", Formulas: w.Rules(w.solved...)})
	if w.subtracts {
		w.saySubtracted()
	}
	w.Add(document.Break{})
}

func (w *Working) saySubtracted() {
	w.Say("Since the %s derivative vanishes at %s, we have subtracted the initial value of %s right side "+
		"in the local part of the integral. Without this change the solution would jump at the start.",
		w.DerivativeName(), w.AtStart(), w.Plural("the", "each"))
	if w.initials != nil {
		w.Say("Here and below,")
		w.Show(".", w.initials...)
	}
}

// solveEquations writes each equation in its integral form, or through the transform.
func (w *Working) solveEquations() {
	for i, e := range w.Equations {
		jump := w.jump(i, w.Written(e.Right))
		w.subtracts = w.subtracts || !tree.IsInt(jump, 0)
		if w.method.Transformed {
			w.transformEquation(e, jump)
			continue
		}
		right := tree.Add(w.taylor(i), tree.Integral(e.Right, e.Order, w.Out.Integral), tree.Neg(jump))
		w.solved = append(w.solved, result.Rule{Left: tree.Name(e.Unknown), Right: right})
	}
}

func (w *Working) m() *node { return cmp.Or(w.normalization, tree.Int(1)) }

// defineOperator writes J, or the transform, as an integral.
func (w *Working) defineOperator() {
	q, u := w.commonOrder(), w.names.Name("u", "v", "w", "phi")
	if w.method.Transformed {
		w.operator = w.transformDefinition(u, q)
		return
	}
	tau := tree.Name(w.names.Name("tau", "x", "zeta", "eta"))
	w.operator.Left = tree.Integral(tree.Name(u), q, w.Out.Integral)
	w.operator.Right = w.Derivative.Definition(u, q, w.m(), tree.Name(w.System.Time), tau, w.InitialPoint())
}

// commonOrder returns the order in which the operators are defined: the model's own if it has but one, with a name.
func (w *Working) commonOrder() *node {
	rule, own := &w.Out.Power, w.Equations[0].Order
	general := rule.Left.Args[1]
	differs := func(e solve.Equation) bool { return e.Order.Op != expr.Name || e.Order.Text != own.Text }
	if slices.ContainsFunc(w.Equations, differs) {
		return general
	}
	replace := func(n *node) *node {
		if n == general {
			return own
		}
		return nil
	}
	rule.Left, rule.Right = tree.Rewrite(rule.Left, replace), tree.Rewrite(rule.Right, replace)
	return own
}

func (w *Working) valueAtStart(n *node) algebra.Value {
	if w.initial == nil {
		w.initial = w.Graph(taylor.Config{Grading: taylor.Ungraded, Upto: w.Result.Upto})
		for _, e := range w.Equations {
			w.initial.Feed(w.initial.Input(e.Unknown), e.Taylor, series.Infinity())
		}
	}
	return w.Ring.Tidy(w.initial.At(w.initial.Compile(n), 0).Coefficient(w.Space.Zero()))
}

// initialValues returns a function that names the value of a tree at the start.
func (w *Working) initialValues() func(n *node) *node {
	known := map[string]*node{}
	return func(n *node) *node {
		key := notation.Text(n)
		if known[key] != nil {
			return known[key]
		}
		switch value := w.valueAtStart(n); {
		case w.Dependence(n) == 0:
			known[key] = n
		case value.IsZero():
			known[key] = tree.Int(0)
		default:
			known[key] = tree.Name(w.Stem("c", "d", "kappa") + strconv.Itoa(len(w.initials)+1))
			at := document.Written(func(writer *document.Writer) string {
				return writer.At(n, writer.Name(w.System.Time), writer.Compact(w.InitialPoint()))
			})
			named := document.Formula{Left: known[key], Right: document.Relation(at, "=", value)}
			w.initials = append(w.initials, named)
		}
		return known[key]
	}
}

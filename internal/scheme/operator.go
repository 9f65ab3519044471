package scheme

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// SolvedForm defines J or the transform, and solves each equation for its unknown or the unknown's transform.
func (w *Working) SolvedForm() {
	initial := document.Reference{Label: LabelInitial, Words: "the initial values"}
	if w.method.Transformed && !w.Transforms() {
		w.Say("No transform is taken here: the recursion follows without one.")
	}
	switch inverses := len(w.Out.Operators); {
	case w.Transforms():
		w.sayTransformed(initial)
	case !w.Out.Integrates && inverses == 0:
		w.Say("The %s solved for the %s already.", w.Plural("equation is", "equations are"),
			w.Plural("unknown", "unknowns"))
		return
	case w.allIntegrated():
		w.DefineIntegral()
		w.Say("Applying it to both sides of %s and using %s, we get", w.TheSystem(), initial)
	default:
		if w.Out.Integrates {
			w.DefineIntegral()
		}
		w.defineOperators()
		w.Say("Inverting the left %s in %s and using %s, we get", w.Plural("side", "sides"), w.TheSystem(), initial)
	}
	w.Add(document.Display{Label: LabelSolved, End: ".", Formulas: w.Rules(w.solved...)})
	if w.subtracts {
		w.saySubtracted()
	}
	w.Add(document.Break{})
}

// TheSolvedForm refers to what [Working.SolvedForm] arrives at.
func (w *Working) TheSolvedForm() document.Reference {
	switch {
	case w.Transforms():
		return w.Cite(LabelSolved, "the transformed")
	case !w.Out.Integrates && w.Out.Operators == nil:
		return w.TheSystem()
	}
	return document.Reference{Label: LabelSolved, Words: "the integral form"}
}

// DefineIntegral says what J is.
func (w *Working) DefineIntegral() {
	if title := w.Derivative.IntegralTitle; title != "" {
		w.Say("We use the %s integral", document.Eponym(title))
	} else {
		w.Say("The %s integral is", w.DerivativeName())
	}
	w.Show(".", w.Rules(w.operator)...)
}

// DefineTransform says what the transform is and, if it was chosen by name, what it makes of the derivative.
func (w *Working) DefineTransform() {
	title := document.Eponym(w.transform.Title)
	switch {
	case w.Derivative.Clock != nil:
		w.Say("The %s derivative has its own %s transform,", w.DerivativeName(), title)
	case !tree.IsInt(w.InitialPoint(), 0):
		w.Say("We take the %s transform from the initial point,", title)
	default:
		w.Say("We use the %s transform", title)
	}
	if w.Options.Transform == "" {
		w.Show(".", w.Rules(w.operator)...)
		return
	}
	var rules []result.Rule
	for i, e := range w.Equations {
		if slices.ContainsFunc(w.Equations[:i], func(other solve.Equation) bool { return other.Power == e.Power }) {
			continue
		}
		values := make([]*node, len(e.Initial))
		for k := range values {
			values[k] = InitialValue(w.System, e.Equation, k)
		}
		rules = append(rules, result.Rule{
			Left:  w.Transformed(tree.DerivativeOf(e.Unknown, e.Order), e.Order),
			Right: w.transformedDerivative(e, tree.Name(e.Unknown), values),
		})
	}
	w.Show(",", w.Rules(w.operator)...)
	w.Say("whose rule for the derivative is")
	w.Show(".", w.Rules(rules...)...)
}

func (w *Working) sayTransformed(initial document.Reference) {
	w.DefineTransform()
	w.Say("Transforming both sides of %s and using %s gives", w.TheSystem(), initial)
	w.Show(",", w.Rules(w.transformed...)...)
	if w.subtracts {
		w.Say("from which we take")
	} else {
		w.Say("and therefore")
	}
}

// solveEquations writes each equation in its integral form, or through the transform.
func (w *Working) solveEquations() {
	for i, e := range w.Equations {
		y, jump := tree.Name(e.Unknown), w.jump(i, w.Written(e.Right))
		w.subtracts = w.subtracts || !tree.IsInt(jump, 0)
		if !w.Transforms() {
			right := tree.Add(w.taylor(i), w.Inverse(i, e.Right), tree.Neg(jump))
			w.solved = append(w.solved, result.Rule{Left: y, Right: right})
			continue
		}
		driven := w.Transformed(e.Posed, e.Order)
		solved := tree.Plus(w.TransformedData(e), tree.Mul(w.IntegralFactor(e.Order), driven))
		if !tree.IsInt(jump, 0) {
			solved = tree.Plus(solved, tree.Neg(tree.Times(jump, w.OfPower(tree.Int(0)))))
		}
		left := w.transformedDerivative(e, y, e.Initial)
		w.transformed = append(w.transformed, result.Rule{Left: left, Right: driven})
		w.solved = append(w.solved, result.Rule{Left: w.Transformed(y, e.Order), Right: solved})
	}
}

// defineOperator writes J, or the transform, as an integral.
func (w *Working) defineOperator() {
	q, u := w.commonOrder(), w.functionLetter()
	if w.Transforms() {
		w.operator = w.transformDefinition(u, q)
		return
	}
	w.Tau = tree.Name(w.names.Name("tau", "x", "zeta", "eta"))
	w.operator.Left = tree.Integral(tree.Name(u), q, w.Out.Integral)
	w.operator.Right = w.Derivative.Definition(u, q, w.m(q), tree.Name(w.System.Time), w.Tau, w.InitialPoint())
}

// commonOrder returns the order in which the operators are defined: the model's own, if it is the only one
// and has a name.
func (s *Scheme) commonOrder() *node {
	rule, own := &s.Out.Power, s.Equations[0].Order
	if s.Out.ByPowers {
		return own
	}
	general := rule.Left.Args[1]
	differs := own.Op != expr.Name || slices.ContainsFunc(s.Equations, func(e solve.Equation) bool {
		return !same(e.Order, own)
	})
	ofAnotherOrder := func(n *node) bool {
		return n.Op == expr.Call && n.Text == tree.IntegralCall && !same(n.Args[1], own)
	}
	for _, step := range s.Out.Steps {
		differs = differs || tree.Find(step.Right, ofAnotherOrder) != nil
	}
	if differs {
		return general
	}
	rule.Left, rule.Right = substitute(rule.Left, general, own), substitute(rule.Right, general, own)
	return own
}

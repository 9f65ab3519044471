package write

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/formula"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// A closedWriter makes the trees of one solution's closed forms.
type closedWriter struct {
	*formula.Builder
	solved *result.Series
	latex  bool
}

func (c closedWriter) shape() notation.Shape {
	return notation.Shape{Time: c.solved.System.Time, Start: c.solved.Start}
}

func (c closedWriter) formula(form result.ClosedForm) *expr.Node {
	shape := c.shape()
	shape.Gamma = c.solved.Unknowns[0].Shape.Gamma
	terms := []*expr.Node{c.Sum(form.Polynomial, shape)}
	for _, t := range form.Terms {
		call := tree.Call(t.Function, c.Term(t.Argument, c.shape()))
		if t.Function == function.MittagLeffler {
			call.Args = append([]*expr.Node{c.Index(t.A), c.Index(t.B)}, call.Args...)
		}
		terms = append(terms, tree.Mul(c.Term(t.Factor, c.shape()), call))
	}
	return tree.Add(terms...)
}

// general returns term k of the series.
func (c closedWriter) general(form result.ClosedForm) *expr.Node {
	k, ring := tree.Name(form.Index), c.solved.Space.Ring
	base := c.Value(form.Rate)
	rate := tree.Pow(base, k)
	if form.Rate.Is(1) {
		rate = tree.Int(1)
	}
	stacked := c.latex && tree.Holds(base, expr.Quotient)
	var terms []*expr.Node
	for _, t := range form.General {
		below := tree.Call("Gamma", c.Index(t.Gamma))
		if c.latex && ring.Sub(t.Gamma, ring.Symbol(form.Index)).Is(1) {
			below = tree.Call(tree.FactorialCall, k)
		}
		power := tree.Pow(c.Elapsed(c.shape()), c.Index(t.Power))
		if stacked {
			terms = append(terms, tree.Mul(c.Value(t.Coef), rate, tree.Div(power, below)))
		} else {
			terms = append(terms, tree.Mul(c.Value(t.Coef), tree.Div(tree.Mul(rate, power), below)))
		}
	}
	return tree.Add(terms...)
}

// closedForms adds the closed forms, as comments in text. With a label, they are numbered, in a paragraph of their own.
func (s seriesOutput) closedForms(label string) {
	forms := s.solved.ClosedForms()
	if forms == nil {
		return
	}
	if label != "" {
		s.Add(document.Break{})
	}
	names := fresh.Of(s.solved.System)
	c := closedWriter{Builder: s.builder(s.printer()), solved: s.solved, latex: s.isLaTeX()}
	for i, form := range forms {
		y, own := document.OfTime(tree.Name(form.Unknown)), label
		show := func(label, end string, right any) {
			formulas := []document.Formula{{Left: y, Right: right}}
			s.Add(document.Display{Label: label, End: end, Comment: true, Formulas: formulas})
		}
		if label != "" && len(forms) > 1 {
			own += fmt.Sprint("-", i+1)
		}
		s.introduce(form)
		if form.General != nil {
			show("", ",", tree.SumOver(c.general(form), form.Index, tree.Int(0), notation.Infinity()))
			s.Say("or in closed form")
		}
		if i == slices.IndexFunc(forms, usesMittagLeffler) {
			show(own, ",", c.formula(form))
			s.defineMittagLeffler(form.Index, names)
		} else {
			show(own, ".", c.formula(form))
		}
		switch {
		case form.Diverges:
			s.Say("The components do not converge to it: each step multiplies their leading coefficient by %s.",
				form.Ratio)
		case !form.Ratio.IsZero():
			s.Say("The components converge to it only if %s lies strictly between %s and %s.",
				form.Ratio, tree.Int(-1), tree.Int(1))
		}
	}
}

func usesMittagLeffler(form result.ClosedForm) bool {
	return slices.ContainsFunc(form.Terms, func(t result.ClosedTerm) bool {
		return t.Function == function.MittagLeffler
	})
}

// introduce leads up to a closed form, with its conditions.
func (s seriesOutput) introduce(form result.ClosedForm) {
	switch {
	case s.solved.System.Space != nil:
		s.Say("Substitution shows that the equation for %s separates, and is then linear in the time.",
			tree.Name(form.Unknown))
	case len(s.solved.Unknowns) > 1:
		s.Say("The equation for %s stands alone, and is linear with constant coefficients.", tree.Name(form.Unknown))
	default:
		s.Say("The equation is linear with constant coefficients.")
	}
	opening, later := "Its solution", "its solution"
	if s.solved.Derivative.Jumps {
		opening, later = "The solution of its integral form", "the solution of its integral form"
	}
	var conditions document.List
	for _, v := range form.NonZero {
		conditions = append(conditions, document.Relation(v, "!=", 0))
	}
	if conditions == nil {
		s.Say("%s is", opening)
	} else {
		s.Say("For %s, %s is", conditions, later)
	}
}

func (s seriesOutput) defineMittagLeffler(index string, names *fresh.Names) {
	names.Take(index)
	a, b := tree.Name(names.Name("a", "mu", "rho")), tree.Name(names.Name("b", "nu", "sigma"))
	z, k, w := tree.Name(names.Name("z", "x", "zeta")), tree.Name(index), &s.writer
	term := tree.Div(tree.Pow(z, k), tree.Call("Gamma", tree.Add(tree.Mul(a, k), b)))
	var sum any = tree.SumOver(term, index, tree.Int(0), notation.Infinity())
	if s.isLaTeX() {
		sum = document.Mathf(`\sum_{%s\geq 0} %s`, k, document.Compact(term))
	}
	s.Say("where %s is the Mittag-Leffler function, and %s.",
		document.Mathf("%s(%s) = %s", w.MittagLefflerName(a, b), z, sum),
		document.Relation(w.MittagLefflerName(a), "=", w.MittagLefflerName(a, tree.Int(1))))
}

// closedForm adds an unknown's closed form, if it has one, to its object.
func (j jsonWriter) closedForm(solved *result.Series, forms []result.ClosedForm, unknown string) {
	at := slices.IndexFunc(forms, func(form result.ClosedForm) bool { return form.Unknown == unknown })
	if at < 0 {
		return
	}
	form, c := forms[at], closedWriter{Builder: formula.New(j.printer), solved: solved}
	fields := struct {
		Formula     string   `json:"formula"`
		Index       string   `json:"index,omitempty"`
		GeneralTerm string   `json:"general_term,omitempty"`
		NonZero     []string `json:"nonzero,omitempty"`
		Ratio       string   `json:"ratio,omitempty"`
	}{Formula: notation.Text(c.formula(form))}
	if form.General != nil {
		fields.Index, fields.GeneralTerm = form.Index, notation.Text(c.general(form))
	}
	for _, v := range form.NonZero {
		fields.NonZero = append(fields.NonZero, j.printer.Value(v))
	}
	if !form.Ratio.IsZero() {
		fields.Ratio = j.printer.Value(form.Ratio)
	}
	j.printf(",\n      \"closed_form\": %s", marshal(fields))
}

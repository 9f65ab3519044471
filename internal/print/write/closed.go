package write

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// A closedWriter writes the closed forms of one solution.
type closedWriter struct {
	*notation.Printer
	solved *result.Series
	letter string // of the Mittag-Leffler function; without one it is spelled out
}

func (c closedWriter) write(n *expr.Node) string {
	return notation.TreeWriter{Dialect: c.Dialect}.Write(n)
}

func (c closedWriter) term(t series.Term) *expr.Node {
	if t.Power.IsZero() {
		return notation.Verbatim(c.Value(t.Coef))
	}
	return notation.Verbatim(c.Term(t, c.shape()))
}

func (c closedWriter) shape() notation.Shape {
	return notation.Shape{Time: c.solved.System.Time, Start: c.solved.Start}
}

func (c closedWriter) formula(form result.ClosedForm) string {
	shape := c.shape()
	shape.Gamma = c.solved.Unknowns[0].Shape.Gamma
	terms := []*expr.Node{notation.Verbatim(notation.Join(c.Sum(form.Polynomial, shape)))}
	for _, t := range form.Terms {
		argument := c.term(t.Argument)
		function := tree.Call(t.Function, argument)
		switch parameters := c.Index(t.A); {
		case t.Function == "exp" && strings.Contains(c.write(argument), `\frac`):
			function = notation.Verbatim(c.Call("exp", c.write(argument)))
		case t.Function != result.MittagLeffler:
		case c.letter == "":
			function = notation.Verbatim(c.Call(t.Function, parameters, c.Index(t.B), c.write(argument)))
		default:
			if !t.B.Is(1) {
				parameters += "," + c.Index(t.B)
			}
			function = notation.Verbatim(c.letter + c.Subscript(parameters) + c.Bracket(c.write(argument)))
		}
		terms = append(terms, tree.Mul(c.term(t.Factor), function))
	}
	return c.write(tree.Add(terms...))
}

// general returns term k of the series.
func (c closedWriter) general(form result.ClosedForm) *expr.Node {
	k, elapsed := tree.Name(form.Index), notation.Verbatim(c.TimePower(c.solved.Space.Number(series.Whole(1)), c.shape()))
	rate := tree.Pow(notation.Verbatim(c.Value(form.Rate)), k)
	if form.Rate.Is(1) {
		rate = tree.Int(1)
	}
	var terms []*expr.Node
	for _, t := range form.General {
		below := tree.Call("Gamma", notation.Verbatim(c.Index(t.Gamma)))
		if c.IsLaTeX() && c.Index(t.Gamma) == c.Name(form.Index)+"+1" {
			below = notation.Verbatim(c.Name(form.Index) + "!")
		}
		power := tree.Pow(elapsed, notation.Verbatim(c.Index(t.Power)))
		coef := notation.Verbatim(c.Value(t.Coef))
		if c.IsLaTeX() && strings.Contains(c.write(rate), `\frac`) {
			terms = append(terms, tree.Mul(coef, rate, tree.Div(power, below)))
		} else {
			terms = append(terms, tree.Mul(coef, tree.Div(tree.Mul(rate, power), below)))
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
	c := closedWriter{Printer: s.printer(), solved: s.solved, letter: names.Stem("E", "ML")}
	if s.isLaTeX() && c.letter != "E" {
		c.letter = `\mathcal{E}`
	}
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
			s.defineMittagLeffler(c.letter, form.Index, names)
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
	return slices.ContainsFunc(form.Terms, func(t result.ClosedTerm) bool { return t.Function == result.MittagLeffler })
}

// introduce leads up to a closed form, with its conditions.
func (s seriesOutput) introduce(form result.ClosedForm) {
	s.Say("The equation")
	if len(s.solved.Unknowns) > 1 {
		s.Say("for %s stands alone, and", tree.Name(form.Unknown))
	}
	s.Say("is linear with constant coefficients.")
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

func (s seriesOutput) defineMittagLeffler(letter, index string, names *fresh.Names) {
	names.Take(index)
	a, b := tree.Name(names.Name("a", "mu", "rho")), tree.Name(names.Name("b", "nu", "sigma"))
	z, k, w := tree.Name(names.Name("z", "x", "zeta")), tree.Name(index), &s.writer
	term := tree.Div(tree.Pow(z, k), tree.Call("Gamma", tree.Add(tree.Mul(a, k), b)))
	var sum any = tree.SumOver(term, index, tree.Int(0), notation.Infinity())
	if s.isLaTeX() {
		sum = document.Mathf(`\sum_{%s\geq 0} %s`, k, document.Compact(term))
	}
	function := func(parameters string) string { return letter + w.Subscript(parameters) }
	s.Say("where %s is the Mittag-Leffler function, and %s.",
		document.Mathf("%s(%s) = %s", function(w.Write(a)+","+w.Write(b)), z, sum),
		document.Relation(function(w.Write(a)), "=", function(w.Write(a)+",1")))
}

// closedForm adds an unknown's closed form, if it has one, to its object.
func (j jsonWriter) closedForm(solved *result.Series, forms []result.ClosedForm, unknown string) {
	at := slices.IndexFunc(forms, func(form result.ClosedForm) bool { return form.Unknown == unknown })
	if at < 0 {
		return
	}
	form, c := forms[at], closedWriter{Printer: j.printer, solved: solved}
	fields := struct {
		Formula     string   `json:"formula"`
		Index       string   `json:"index,omitempty"`
		GeneralTerm string   `json:"general_term,omitempty"`
		NonZero     []string `json:"nonzero,omitempty"`
		Ratio       string   `json:"ratio,omitempty"`
	}{Formula: c.formula(form)}
	if form.General != nil {
		fields.Index, fields.GeneralTerm = form.Index, c.write(c.general(form))
	}
	for _, v := range form.NonZero {
		fields.NonZero = append(fields.NonZero, c.Value(v))
	}
	if !form.Ratio.IsZero() {
		fields.Ratio = c.Value(form.Ratio)
	}
	j.printf(",\n      \"closed_form\": %s", marshal(fields))
}

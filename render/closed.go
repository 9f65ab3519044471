package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/fresh"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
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

// closedForms adds the closed forms, as comments in text. With a label, they are a paragraph of their own, and numbered.
func (d *document) closedForms(p *notation.Printer, solved *result.Series, label string) {
	forms := solved.ClosedForms()
	if forms == nil {
		return
	}
	if label != "" {
		d.paragraph()
	}
	names := fresh.Of(solved.System)
	c := closedWriter{p, solved, names.Stem("E", "ML")}
	if d.latex && c.letter != "E" {
		c.letter = `\mathcal{E}`
	}
	show := func(how display, left, right string) {
		if d.latex {
			d.show(how, formula{left: left, right: literal(right)})
			return
		}
		d.flush()
		d.printf("%s", d.page.Comment(left+" = "+right))
	}
	special := slices.ContainsFunc(forms, usesMittagLeffler)
	for i, form := range forms {
		y, how := d.ofTime(d.Name(form.Unknown)), display{label: label, end: "."}
		if label != "" && len(forms) > 1 {
			how.label += fmt.Sprint("-", i+1)
		}
		subject, solution := "The equation", "its solution"
		if len(solved.Unknowns) > 1 {
			subject += " for " + d.math(d.Name(form.Unknown)) + " stands alone, and"
		}
		if tree.Jumps(solved.System.Operator) {
			solution = "the solution of its integral form"
		}
		d.say("%s is linear with constant coefficients. %s", subject, d.provided(p, form, solution))
		if form.General != nil {
			show(display{end: ","}, y, d.Write(tree.SumOver(c.general(form), form.Index, tree.Int(0), notation.Infinity())))
			d.say("or in closed form")
		}
		defines := special && i == slices.IndexFunc(forms, usesMittagLeffler)
		if defines {
			how.end = ","
		}
		if show(how, y, c.formula(form)); defines {
			d.defineMittagLeffler(c.letter, form.Index, names)
		}
		switch ratio := p.Value(form.Ratio); {
		case form.Diverges:
			d.say("The components do not converge to it: each step multiplies their leading coefficient by %s.", d.math(ratio))
		case !form.Ratio.IsZero():
			d.say("The components converge to it only if %s lies strictly between %s and %s.", d.math(ratio), d.math("-1"), d.math("1"))
		}
	}
}

func usesMittagLeffler(form result.ClosedForm) bool {
	return slices.ContainsFunc(form.Terms, func(t result.ClosedTerm) bool { return t.Function == result.MittagLeffler })
}

// provided starts the sentence that gives a closed form, with its conditions.
func (d *document) provided(p *notation.Printer, form result.ClosedForm, solution string) string {
	var conditions []string
	for _, v := range form.NonZero {
		conditions = append(conditions, d.math(p.Value(v)+d.either(" != 0", ` \neq 0`)))
	}
	if conditions == nil {
		return strings.ToUpper(solution[:1]) + solution[1:] + " is"
	}
	return fmt.Sprintf("For %s, %s is", list(conditions), solution)
}

func (d *document) defineMittagLeffler(letter, index string, names *fresh.Names) {
	names.Take(index)
	a, b, z := tree.Name(names.Name("a", "mu", "rho")), tree.Name(names.Name("b", "nu", "sigma")), tree.Name(names.Name("z", "x", "zeta"))
	k := tree.Name(index)
	term := tree.Div(tree.Pow(z, k), tree.Call("Gamma", tree.Add(tree.Mul(a, k), b)))
	both, first := d.Write(a)+","+d.Write(b), d.Write(a)
	sum := d.Write(tree.SumOver(term, index, tree.Int(0), notation.Infinity()))
	if d.latex {
		sum = `\sum_{` + d.Write(k) + `\geq 0} ` + d.Compact(term)
	}
	d.say("where %s is the Mittag-Leffler function, and %s.",
		d.math(letter+d.Subscript(both)+"("+d.Write(z)+") = "+sum), d.math(letter+d.Subscript(first)+" = "+letter+d.Subscript(first+",1")))
}

func list(items []string) string { return notation.List(items, len(items)) }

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

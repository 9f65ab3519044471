package write

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Derivation writes the worked derivation of a solution to w, in text or LaTeX.
func Derivation(ctx context.Context, w io.Writer, solved *result.Series, options Options, more ...Appendix) error {
	s, err := newSeriesOutput(solved, options, DocumentFormats())
	if err != nil {
		return err
	}
	defer solved.Use(ctx)()
	working := solved.Working(ctx)
	if err := s.failure(); err != nil {
		return err
	}
	s.keepComponentsApart(working.Index, unlessFirstComponent(solved, modelNames(solved.Setting)))
	s.arrangeWith(s.printer())
	m := manuscript{seriesOutput: s, Prose: scheme.NewProse(&s.Document, working.Recurrence), Working: working}
	m.model()
	m.Add(document.Break{})
	m.Add(working.Explanation...)
	m.Add(document.Break{})
	m.results()
	return s.finish(ctx, w, more...)
}

// A manuscript is a derivation in the making.
type manuscript struct {
	seriesOutput
	scheme.Prose
	*result.Working
}

func (m manuscript) results() {
	var point document.List
	for _, coordinate := range m.System.Point {
		point = append(point, document.Relation(tree.Name(coordinate.Name), "=", document.Compact(coordinate.Value)))
	}
	if point != nil {
		m.Say("We give the results at %s, put in after every derivative is taken.", point)
	}
	m.firstTerms()
	cutOff := slices.ContainsFunc(m.solved.Unknowns, func(u result.Unknown) bool {
		return slices.ContainsFunc(u.Components, func(c series.Sum) bool { return c.Rest != nil })
	})
	if cutOff {
		rule := ""
		if m.Ranges != nil {
			rule = " (counting each order at the top of its range)"
		}
		m.Say("Powers of degree above %s are left out%s, as the %s-terms show.",
			document.Compact(tree.Rat(m.solved.Upto.Rat())), rule, tree.Name("O"))
	}
	switch components := count(m.solved.Terms, "component"); {
	case m.ByPowers:
		sum := document.Reference{Label: scheme.LabelExpansion, Words: "the sum"}
		m.Say("Putting the coefficients into %s, we obtain the series", sum)
	case m.solved.Terms == 1:
		m.Say("This gives the %s", m.Plural("approximation", "approximations"))
	case m.Iterates:
		m.Say("From the last iterate we obtain the %s", m.Plural("approximation", "approximations"))
	case isWeighted(m.solved):
		m.Say("Adding the first %s, with component %s divided by %s, we obtain the %s", components,
			tree.Name(m.Index), m.divisor(tree.Name(m.Index)), m.Plural("approximation", "approximations"))
	case m.solved.Final || m.solved.Ends:
		m.Say("Adding the first %s, we obtain the series", components)
	default:
		m.Say("Adding the first %s, we obtain the %s", components, m.Plural("approximation", "approximations"))
	}
	sums := m.sums
	if !m.ByPowers && !cutOff && !m.solved.Ends && slices.ContainsFunc(m.solved.Unknowns, isLongToRepeat) {
		sums = m.sumsByName
	}
	m.Add(document.Display{Label: "series", End: ".", Formulas: sums()})
	switch {
	case m.solved.Exact:
		m.Say("Substitution shows that this solves %s exactly, so the series ends here.", m.TheSystem())
	case m.solved.Ends:
		m.Say("The series ends here: substitution shows that it solves %s.",
			m.whatIsSolved(m.Cite(scheme.LabelSystem, "the")))
	case !m.solved.Final && m.solved.Terms > 1:
		m.Say("Later %s may still change the coefficients of the powers shown.", m.Members())
	}
	if !m.solved.Ends {
		m.nameInterval()
	}
	m.sayLimits()
	m.jump()
	m.closedForms("closed")
}

// isLongToRepeat reports whether a series has many monomials, and not just because it has many powers.
func isLongToRepeat(u result.Unknown) bool {
	const mostMonomials = 16
	return len(u.Components) > 1 && u.Series.Monomials() > max(mostMonomials, 3*len(u.Series.Terms))
}

// sumsByName returns each series as y[0] + y[1] + y[2].
func (m manuscript) sumsByName() (formulas []document.Formula) {
	for _, unknown := range m.solved.Unknowns {
		var right any
		for k := range unknown.Components {
			component := tree.Component(unknown.Name, tree.Int(k))
			summand := m.asFunction(component)
			if k > 0 && isWeighted(m.solved) {
				summand = tree.Div(component, m.divisor(tree.Int(k)))
			}
			if k > 0 && !m.Iterates {
				summand = document.Mathf("%s + %s", right, summand)
			}
			right = summand
		}
		if m.solved.Final {
			right = document.Mathf("%s + %s", right, m.writer.Dots())
		}
		left := document.OfTime(tree.Name(unknown.Name))
		formulas = append(formulas, document.Formula{Left: left, Right: right, Approximate: !m.solved.Final})
	}
	return formulas
}

// firstTerms shows the components by index, or the coefficients of a series by powers.
func (m manuscript) firstTerms() {
	var formulas []document.Formula
	for _, coefficient := range m.Coefficients {
		left := coefficient.Tree
		if m.isLaTeX() && m.System.Space != nil {
			left = tree.Placed(left, m.writer.Place...)
		}
		formulas = append(formulas, document.Formula{Left: left, Right: coefficient.Value})
	}
	for k := range m.solved.Unknowns[0].Components {
		for i := range m.solved.Unknowns {
			formulas = append(formulas, m.component(i, k))
		}
	}
	if formulas == nil {
		return
	}
	rounding := ""
	if m.options.Digits > 0 {
		rounding = ", to " + count(m.options.Digits, "significant digit") + ","
	}
	switch {
	case m.Divisor != nil:
		m.Say("Step by step, we find%s the coefficients", rounding)
	case m.ByPowers:
		m.Say("Step by step, the recurrence gives%s the first nonzero coefficients", rounding)
	case m.Integrates:
		m.Say("With the rule")
		m.Show(",", m.Rules(m.Power)...)
		m.Say("we find%s the %s", rounding, m.Members())
	default:
		m.Say("Step by step, we find%s the %s", rounding, m.Members())
	}
	if m.solved.Named == nil {
		m.Show(".", formulas...)
	} else {
		m.Show(",", formulas...)
		m.Say("where")
		m.Show(".", m.named()...)
	}
	if len(m.Whole) > 1 {
		m.Say("For orders at which two of these indices coincide, the values add.")
	}
}

// jump says that the series misses its initial values, and by how much where those are numbers.
func (m manuscript) jump() {
	if m.Jumps == nil {
		return
	}
	const digits = 6
	rounding := m.printer()
	rounding.Digits = min(cmp.Or(rounding.Digits, digits), digits)
	var misses []document.Formula
	for _, jump := range m.Jumps {
		if m.Space.Ring.IsNumeric(jump.Value) {
			y, start := tree.Name(jump.Name), document.Compact(m.InitialPoint())
			left := document.Mathf("%s(%s%s) - %s(%s)", y, start, document.Spelling{Text: "+", LaTeX: "^{+}"}, y, start)
			misses = append(misses, document.Formula{Left: left, Right: rounding.Value(jump.Value), Approximate: true})
		}
	}
	if m.Incompatible {
		m.Say("The %s derivative vanishes at %s, but %s. Hence the series",
			m.DerivativeName(), m.AtStart(), m.Plural("the right side does not", "not all the right sides do"))
	} else {
		m.Say("Cut off at this point, the series")
	}
	m.Say("does not pass through the initial %s:", m.Plural("value", "values"))
	if len(misses) < len(m.Jumps) {
		m.Say("it jumps there, to its constant term.")
		return
	}
	m.Say("it jumps there by")
	m.ShowGrid(".", misses...)
}

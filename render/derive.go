package render

import (
	"context"
	"io"
	"slices"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
)

// Derivation writes the worked derivation of a solution to w, as the section of a manuscript, in text or LaTeX:
// the system, each step of the method, the components and the series. If it fails for any reason but w's own, it writes nothing.
func Derivation(ctx context.Context, w io.Writer, solution *decompose.Solution, options Options) error {
	solved := result.Open(solution)
	d, err := newSeriesDocument(solved, options)
	if err != nil {
		return err
	}
	defer solved.Use(ctx)()
	working := solved.Working(ctx)
	if err := d.failure(); err != nil {
		return err
	}
	d.keepComponentsApart(working.Index, unlessFirstComponent(solved, modelNames(solved.Setting)))
	m := manuscript{schemeWriter{d, working.Recurrence}, working, solved, d.printer(solved.Setting)}
	m.model()
	m.paragraph()
	m.method()
	m.paragraph()
	m.results()
	return d.finish(ctx, w)
}

// A manuscript is a derivation in the making.
type manuscript struct {
	schemeWriter
	steps  *result.Working
	solved *result.Series
	p      *notation.Printer
}

// The labels of the numbered displays.
const (
	labelSystem    = "system"
	labelInitial   = "initial"
	labelTable     = "parameters"
	labelSolved    = "solved"
	labelHomotopy  = "homotopy"
	labelExpansion = "expansion"
	labelRecursion = "recursion"
	labelSeries    = "series"
	labelClosed    = "closed"
)

// cite refers to a display: by its number in LaTeX, and in words in text.
func (m manuscript) cite(label, words string) string {
	return m.either(words, `\eqref{`+m.options.LabelPrefix+label+"}")
}

func (m manuscript) theSystem() string {
	return m.cite(labelSystem, m.plural("the equation", "the system"))
}

func (m manuscript) results() {
	rounding := ""
	if m.options.Digits > 0 {
		rounding = ", to " + count(m.options.Digits, "significant digit") + ","
	}
	formulas, named := m.firstTerms(), m.named(m.p, m.solved)
	if formulas != nil {
		if m.Theta != nil {
			m.say("Step by step, the recurrence gives%s the first nonzero coefficients", rounding)
		} else {
			m.say("With the rule")
			m.show(display{end: ","}, m.rules(m.Power)...)
			m.say("we find%s the components", rounding)
		}
		if named == nil {
			m.show(display{end: "."}, formulas...)
		} else {
			m.show(display{end: ","}, formulas...)
			m.say("where")
			m.show(display{end: "."}, named...)
		}
	}
	if len(m.Whole) > 1 && formulas != nil {
		m.say("For orders at which two of these indices coincide, the values add.")
	}
	cutOff := slices.ContainsFunc(m.solved.Unknowns, func(u result.Unknown) bool {
		return slices.ContainsFunc(u.Components, func(c series.Sum) bool { return c.Rest != nil })
	})
	if cutOff {
		m.say("Powers of degree above %s are left out%s, as the %s-terms show.", m.math(m.solved.Upto.Rat().RatString()), m.degreeRule(), m.math("O"))
	}
	switch first := "the first " + count(m.solved.Terms, "component"); {
	case m.Theta != nil:
		m.say("Putting the coefficients into %s, we obtain the series", m.cite(labelExpansion, "the sum"))
	case m.solved.Terms == 1:
		m.say("This gives the %s", m.plural("approximation", "approximations"))
	case m.solved.Final || m.solved.Ends:
		m.say("Adding %s, we obtain the series", first)
	default:
		m.say("Adding %s, we obtain the %s", first, m.plural("approximation", "approximations"))
	}
	m.show(display{label: labelSeries, end: "."}, m.sums(m.p, m.solved)...)
	switch {
	case m.solved.Exact:
		m.say("Substitution shows that this solves %s exactly, so the series ends here.", m.theSystem())
	case m.solved.Ends:
		m.say("The series ends here: substitution shows that it solves %s.", m.whatIsSolved(m.p, m.solved, m.theSystem()))
	case !m.solved.Final && m.solved.Terms > 1:
		m.say("Later components may still change the coefficients of the powers shown.")
	}
	m.jump()
	m.closedForms(m.p, m.solved, labelClosed)
}

// firstTerms returns the components by index, or the coefficients under fdtm.
func (m manuscript) firstTerms() (formulas []formula) {
	for _, coefficient := range m.steps.Coefficients {
		formulas = append(formulas, formula{left: m.Write(coefficient.Tree), right: m.p.ValuePieces(coefficient.Value)})
	}
	for k := range m.solved.Unknowns[0].Components {
		for _, unknown := range m.solved.Unknowns {
			formulas = append(formulas, m.component(m.p, unknown, k))
		}
	}
	return formulas
}

func (m manuscript) degreeRule() string {
	if m.steps.Ranges == nil {
		return ""
	}
	return " (counting each order at the top of its range)"
}

// jump says that the series misses its initial values, and by how much where those are numbers.
func (m manuscript) jump() {
	if m.steps.Jumps == nil {
		return
	}
	const digits = 6
	ring, rounding := m.Space.Ring, m.printer(m.Setting)
	if rounding.Digits == 0 || rounding.Digits > digits {
		rounding.Digits = digits
	}
	var misses []formula
	for i, unknown := range m.solved.Unknowns {
		at := slices.IndexFunc(m.steps.Jumps, func(c result.Constant) bool { return c.Name == unknown.Name })
		if at >= 0 && ring.IsNumeric(m.steps.Jumps[at].Value) {
			start := m.Compact(m.start())
			left := m.Name(unknown.Name) + "(" + start + m.either("+", "^{+}") + ") - " + m.initial(m.System.Equations[i], 0).left
			misses = append(misses, formula{left: left, right: rounding.ValuePieces(m.steps.Jumps[at].Value), approximate: true})
		}
	}
	if m.steps.Incompatible {
		m.say("The %s derivative vanishes at %s, but %s. Hence the series",
			m.derivativeName(), m.atStart(), m.plural("the right side does not", "not all the right sides do"))
	} else {
		m.say("Cut off at this point, the series")
	}
	m.say("does not pass through the initial %s:", m.plural("value", "values"))
	if len(misses) < len(m.steps.Jumps) {
		m.say("it jumps there, to its constant term.")
		return
	}
	m.say("it jumps there by")
	m.show(display{end: ".", grid: true}, misses...)
}

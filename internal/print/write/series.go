package write

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/formula"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// Series writes a series solution to w.
func Series(ctx context.Context, w io.Writer, solved *result.Series, options Options, more ...Appendix) error {
	s, err := newSeriesOutput(solved, options, SeriesFormats())
	if err != nil {
		return err
	}
	defer solved.Use(ctx)()
	switch target, exported := targets()[s.options.Format]; {
	case exported:
		s.export(target, more)
	case s.options.Format == JSON:
		s.json()
	case slices.ContainsFunc(more, func(a Appendix) bool { return a.WithoutSeries }):
	default:
		s.series()
	}
	return s.finish(ctx, w, more...)
}

// A seriesOutput has the parts that a series and a derivation share.
type seriesOutput struct {
	*output
	solved *result.Series
	byHand []result.Unknown // in the compact form, if there is such a derivation
}

func newSeriesOutput(solved *result.Series, options Options, formats []string) (seriesOutput, error) {
	if solved.Inexact && (options.Digits == 0 || options.Digits > solved.Digits || options.KeepGamma) {
		return seriesOutput{}, fmt.Errorf("this solution was derived to %d digits, "+
			"so it prints only with Digits at most that, and without KeepGamma", solved.Digits)
	}
	o, err := newOutput(solved.Setting, options, formats)
	return seriesOutput{output: o, solved: solved}, err
}

// arrangeWith also teaches the builder how each coefficient follows from earlier ones.
func (s *seriesOutput) arrangeWith(printer *notation.Printer) {
	if IsTooLongToRead(s.solved) {
		s.options.Form = formExpanded
	}
	s.output.arrangeWith(printer)
	if s.writer.Builder == nil || printer.Digits > 0 || s.solved.Inexact {
		return
	}
	s.byHand = s.solved.ByHand()
	for i, named := range s.byHand {
		unknown := s.solved.Unknowns[i]
		for k, component := range named.Components {
			s.writer.Builder.Learn(unknown.Components[k], component)
		}
		s.writer.Builder.Learn(unknown.Series, named.Series)
	}
}

// namedSummands returns the summands of unknown i as derived by hand, or nil.
func (s seriesOutput) namedSummands(i int) []series.Sum {
	if s.byHand == nil {
		return nil
	}
	return s.byHand[i].Summands
}

func (s seriesOutput) series() {
	solved := s.solved
	s.keepComponentsApart("", unlessFirstComponent(solved, solved.Symbols))
	s.arrangeWith(s.printer())
	if s.options.Components && !solved.ByPowers {
		for i, unknown := range solved.Unknowns {
			formulas := make([]document.Formula, len(unknown.Components))
			for k := range formulas {
				formulas[k] = s.component(i, k)
			}
			s.Show("", formulas...)
			s.Add(breakInText())
		}
	}
	s.Show("", s.sums()...)
	if solved.Named != nil {
		s.Say("where")
		s.Show("", s.named()...)
	}
	if solved.Conditions != nil {
		s.Say("This holds for %s.", document.ListOf(solved.Conditions))
	}
	s.nameInterval()
	switch {
	case solved.Exact && !slices.ContainsFunc(solved.System.Equations, isBoundaryProblem):
		s.Add(document.Remarkf("This is the exact solution: the series ends here."))
	case solved.Ends:
		system := scheme.Plural(len(solved.Unknowns), "the equation", "the system")
		s.Say("The series ends here. It solves %s.", s.whatIsSolved(system))
	case !solved.Final:
		s.Add(document.Remarkf("%s: later ones may also add to the powers shown.", s.whatIsSummed()))
	}
	s.sayLimits()
	s.closedForms("")
}

// sayLimits says which parts of the model the series does not meet, beyond what is said of one that ends.
func (s seriesOutput) sayLimits() {
	if !s.solved.Ends && s.solved.HasSigns() {
		s.Say("The series follows each absolute value or even root from the start, so it holds %s.", s.asLongAs())
	}
	var unmet document.List
	for _, b := range s.solved.Unmet {
		unmet = append(unmet, document.Relation(b.Left, "=", b.Right))
	}
	if unmet != nil {
		s.Say("The sum fails %s, which the method does not use.", unmet)
	}
}

func isBoundaryProblem(e expr.Equation) bool { return e.Sought != nil }

func (s seriesOutput) whatIsSummed() document.Sentence {
	y, last := s.solved.Unknowns[0], s.solved.Terms-1
	if y.Iterates != nil {
		return document.Say("This is iterate %s", last)
	}
	second := tree.Div(tree.Component(y.Name, tree.Int(1)), s.divisor(tree.Int(1)))
	return document.Say("Components 0 to %s of %s", last, document.Mathf("%s = %s + %s + %s",
		tree.Name(y.Name), tree.Component(y.Name, tree.Int(0)), second, document.Spelling{Text: "...", LaTeX: `\cdots`}))
}

// isWeighted reports whether the series takes its components with weights.
func isWeighted(solved *result.Series) bool { return !solved.Divisor.IsZero() && !solved.Divisor.Is(1) }

// divisor returns what divides component k in the series.
func (s seriesOutput) divisor(k *expr.Node) *expr.Node {
	if !isWeighted(s.solved) {
		return tree.Int(1)
	}
	return tree.Pow(formula.New(exactPrinter(s.solved.Setting)).Value(s.solved.Divisor), k)
}

// nameInterval says up to when a series holds whose delays reach into the history.
func (s seriesOutput) nameInterval() {
	var ends document.List
	for _, end := range s.solved.IntervalEnds {
		ends = append(ends, document.Relation(tree.Name(s.solved.System.Time), "=", end))
	}
	if ends != nil {
		s.Say("This is the series of the first interval, which ends at %s%s.",
			scheme.Plural(len(ends), "", "the earliest of "), ends)
	}
}

// breakInText parts two displays, as LaTeX does by itself.
func breakInText() document.Block {
	return document.Alternative{Text: []document.Block{document.Break{}}}
}

// whatIsSolved says what a series that ends solves, short of being the exact solution.
func (s seriesOutput) whatIsSolved(system any) any {
	solved := s.solved
	if solved.Derivative.Jumps {
		system = document.Say("the integral form of %s", system)
	}
	if solved.IntervalEnds != nil {
		system = document.Say("%s on that interval", system)
	}
	if solved.While == nil {
		return system
	}
	return document.Say("%s %s", system, s.asLongAs())
}

// asLongAs gives the signs that the series takes for granted.
func (s seriesOutput) asLongAs() any {
	solved := s.solved
	var conditions document.List
	for _, root := range solved.While {
		shape := notation.Shape{Time: solved.System.Time, Start: solved.Start}
		conditions = append(conditions, document.Relation(document.Sum(root, shape), ">=", 0))
	}
	for _, branch := range solved.Branches {
		conditions = append(conditions, document.Relation(branch.Of, branch.Relation(), 0))
	}
	words := document.Say("only as long as %s", conditions)
	if solved.Until.IsZero() {
		return words
	}
	until := document.Relation(tree.Name(solved.System.Time), "=", solved.Until)
	return document.Say("%s, that is, up to %s", words, until)
}

// asFunction returns a component, or a sum of them, as a left side: LaTeX shows its argument.
func (s seriesOutput) asFunction(components *expr.Node) any {
	if s.isLaTeX() {
		return document.OfTime(components)
	}
	return components
}

func (s seriesOutput) component(i, k int) document.Formula {
	unknown := s.solved.Unknowns[i]
	arrange := func(b *formula.Builder) *expr.Node {
		var named []series.Sum
		if s.byHand != nil {
			named = s.byHand[i].Components
		}
		switch {
		case unknown.Iterates != nil:
			return b.Total(unknown.Iterates[k], unknown.Components[:k+1], named, unknown.Shape)
		case named == nil:
			return b.Component(unknown.Components[k], series.Sum{}, unknown.Shape)
		}
		return b.Component(unknown.Components[k], named[k], unknown.Shape)
	}
	return document.Formula{
		Left:  s.asFunction(tree.Component(unknown.Name, tree.Int(k))),
		Right: document.Arranged(unknown.Numbered()[k], unknown.Shape, arrange),
	}
}

// sums returns each unknown's series. Dots follow only where every power shown is final, as in a claims file.
func (s seriesOutput) sums() (formulas []document.Formula) {
	solved := s.solved
	for i, unknown := range solved.Unknowns {
		shape := unknown.Shape
		unknown.Shape.Unit.Terms = nil
		f := document.Formula{
			Left: document.OfTime(tree.Name(unknown.Name)), Right: document.Sum(unknown.Series, unknown.Shape),
		}
		switch {
		case solved.Ends:
		case !solved.Final && unknown.Series.Rest != nil && unknown.Iterates != nil:
			f.Left = s.asFunction(tree.Component(unknown.Name, tree.Int(solved.Terms-1)))
		case !solved.Final && unknown.Series.Rest != nil:
			// An O-term after y(t) would speak of the solution.
			k := fresh.Of(solved.System).Name("k", "n", "m", "j", "i")
			component := tree.Div(tree.Component(unknown.Name, tree.Name(k)), s.divisor(tree.Name(k)))
			total := tree.SumOver(component, k, tree.Int(0), tree.Int(solved.Terms-1))
			f.Left = total
			if !isWeighted(solved) {
				f.Left = s.asFunction(total)
			}
		case !solved.Final:
			f.Approximate = true
			f.Right = document.Arranged(unknown.Series, unknown.Shape, func(b *formula.Builder) *expr.Node {
				return b.Total(unknown.Series, unknown.Summands, s.namedSummands(i), shape)
			})
		case unknown.Series.Rest == nil:
			f.Right = document.Mathf("%s + %s", f.Right, s.writer.Dots())
		}
		formulas = append(formulas, f)
	}
	return formulas
}

// named returns the coefficients of the nested form. In text they are spelled as a claims file reads them.
func (s seriesOutput) named() (formulas []document.Formula) {
	for _, atom := range s.solved.Named {
		left := document.Mathf("%s%s", document.Spelling{Text: "let "}, tree.Name(atom.Name))
		formulas = append(formulas, document.Formula{Left: left, Right: atom.Arg})
	}
	return formulas
}

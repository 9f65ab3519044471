package render

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/fresh"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Series writes a series solution to w. If it fails for any reason but w's own, it writes nothing.
func Series(ctx context.Context, w io.Writer, solution *decompose.Solution, options Options) error {
	solved := result.Open(solution)
	d, err := newSeriesDocument(solved, options, append([]string{formatJSON}, slices.Sorted(maps.Keys(targets()))...)...)
	if err != nil {
		return err
	}
	defer solved.Use(ctx)()
	switch target, exported := targets()[d.options.Format]; {
	case exported:
		target.write(&d.stream, solved, d.options)
	case d.options.Format == formatJSON:
		seriesJSON(&d.stream, solved, d.options)
	default:
		d.series(solved)
	}
	return d.finish(ctx, w)
}

func newSeriesDocument(solved *result.Series, options Options, others ...string) (*document, error) {
	if solved.Inexact && (options.Digits == 0 || options.Digits > solved.Digits || options.KeepGamma) {
		return nil, fmt.Errorf("this solution was derived to %d digits, so it prints only with Digits at most that, and without KeepGamma", solved.Digits)
	}
	return newDocument(solved.Setting, options, others...)
}

func (d *document) series(solved *result.Series) {
	d.keepComponentsApart("", unlessFirstComponent(solved, solved.Symbols))
	p := d.printer(solved.Setting)
	if d.options.Components && solved.Unknowns[0].Components != nil {
		for _, unknown := range solved.Unknowns {
			formulas := make([]formula, len(unknown.Components))
			for k := range formulas {
				formulas[k] = d.component(p, unknown, k)
			}
			if d.show(display{}, formulas...); !d.latex {
				d.paragraph()
			}
		}
	}
	d.show(display{}, d.sums(p, solved)...)
	if named := d.named(p, solved); named != nil {
		d.say("where")
		d.show(display{}, named...)
	}
	if solved.Conditions != nil {
		d.say("This holds for %s.", d.conditions(solved.Conditions))
	}
	switch {
	case solved.Exact:
		d.remark("This is the exact solution: the series ends here.")
	case solved.Ends:
		d.say("The series ends here. It solves %s.", d.whatIsSolved(p, solved, plural(solved.System, "the equation", "the system")))
	case !solved.Final:
		d.remark("Components 0 to %d of %s: later ones may also add to the powers shown.", solved.Terms-1, componentSum(solved))
	}
	d.closedForms(p, solved, "")
}

// conditions lists ranges in a sentence.
func (d *document) conditions(ranges []expr.Range) string {
	texts := make([]string, len(ranges))
	for i, r := range ranges {
		texts[i] = d.math(d.Condition(r))
	}
	return list(texts)
}

// whatIsSolved says what a series that ends solves, short of being the exact solution.
func (d *document) whatIsSolved(p *notation.Printer, solved *result.Series, system string) string {
	if tree.Jumps(solved.System.Operator) {
		system = "the integral form of " + system
	}
	if solved.While == nil {
		return system
	}
	var conditions []string
	for _, root := range solved.While {
		shape := notation.Shape{Time: solved.System.Time, Start: solved.Start}
		conditions = append(conditions, d.math(notation.Join(p.Sum(root, shape))+d.either(" >= 0", ` \geq 0`)))
	}
	text := system + " only as long as " + list(conditions)
	if !solved.Until.IsZero() {
		text += ", that is, up to " + d.math(d.Name(solved.System.Time)+" = "+p.Value(solved.Until))
	}
	return text
}

func componentSum(solved *result.Series) string {
	return fmt.Sprintf("%[1]s = %[1]s[0] + %[1]s[1] + ...", solved.Unknowns[0].Name)
}

// ofTime writes y(t).
func (d *document) ofTime(function string) string {
	return function + "(" + d.Name(d.setting.System.Time) + ")"
}

func (d *document) component(p *notation.Printer, unknown result.Unknown, k int) formula {
	left := p.Component(unknown.Name, strconv.Itoa(k))
	return formula{left: d.either(left, d.ofTime(left)), right: p.Sum(unknown.Components[k], unknown.Shape)}
}

// sums returns each unknown's series. Dots follow only where every power shown is final, as in a claims file.
func (d *document) sums(p *notation.Printer, solved *result.Series) []formula {
	formulas := make([]formula, len(solved.Unknowns))
	for i, unknown := range solved.Unknowns {
		unknown.Shape.Unit.Terms = nil
		f := formula{left: d.ofTime(p.Name(unknown.Name)), right: p.Sum(unknown.Series, unknown.Shape)}
		switch {
		case solved.Ends:
		case !solved.Final && unknown.Series.Rest != nil:
			// An O-term after y(t) would speak of the solution.
			f.left = d.partialSum(solved, unknown.Name)
		case !solved.Final:
			f.approximate = true
		case unknown.Series.Rest == nil:
			f.right = append(f.right, notation.Literal(" + "+p.Dots()))
		}
		formulas[i] = f
	}
	return formulas
}

// partialSum writes the sum of an unknown's components.
func (d *document) partialSum(solved *result.Series, unknown string) string {
	index := fresh.Of(solved.System).Name("k", "n", "m", "j", "i")
	sum := d.Write(tree.SumOver(tree.Component(unknown, tree.Name(index)), index, tree.Int(0), tree.Int(solved.Terms-1)))
	return d.either(sum, d.ofTime(sum))
}

// named returns the coefficients of the nested form. In text they are spelled as a claims file reads them.
func (d *document) named(p *notation.Printer, solved *result.Series) (formulas []formula) {
	for _, atom := range solved.Named {
		formulas = append(formulas, formula{left: d.either("let ", "") + p.Name(atom.Name), right: p.ValuePieces(atom.Arg)})
	}
	return formulas
}

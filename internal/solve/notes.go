package solve

import (
	"fmt"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
)

func (p *Problem) note(format string, args ...any) {
	p.notes = append(p.notes, fmt.Sprintf(format, args...))
}

func (p *Problem) assume(format string, args ...any) {
	p.Assumed = append(p.Assumed, fmt.Sprintf(format, args...))
}

// noteAssumptions says what the series takes for granted of the symbols in its powers,
// and returns the conditions that it needs beyond the ranges of the model.
func (p *Problem) noteAssumptions() []expr.Range {
	for _, symbol := range p.Space.Symbols {
		const counts = "counts as %s where powers are sorted and cut off"
		switch top := symbol.Top.Rat().RatString(); {
		case !symbol.Declared && p.stated.Near(symbol.Name) == nil:
			p.assume("%s stands in a power of %s: it is taken to be positive, and "+counts,
				symbol.Name, p.System.Time, top)
		case !symbol.Declared || symbol.Top != symbol.High && symbol.Top != symbol.Low && symbol.Top != series.Whole(1):
			p.assume("%s "+counts, symbol.Name, top)
		}
	}
	for _, e := range p.Equations {
		if p.Derivative.Jumps && derivative.Normalization(p.System, e.Equation) != nil &&
			derivative.NormalizesAnother(p.System, e.Equation) {
			p.assume("the normalization %s also divides in the equation for %s, whose order is %s",
				notation.Quote(p.System.Normalization), e.Unknown, notation.Quote(e.Order))
		}
	}
	if p.Ring.TookOddRoot {
		p.assume("an odd root of a negative number is taken to be the real one, as in (-8)^(1/3) = -2")
	}
	conditions := p.Space.Assumed.Beyond(p.Space.Given).Ranges()
	if conditions != nil {
		p.assume("the series holds where %s", notation.TreeWriter{Dialect: notation.Plain()}.Conditions(conditions))
	}
	return conditions
}

// noteJumps warns of each series that misses its initial value.
func (p *Problem) noteJumps(out *result.Series) {
	if !p.Derivative.Jumps {
		return
	}
	const digits, shortEnough = 6, 4
	printer := p.printer()
	printer.Digits = digits
	var misses []string
	for _, unknown := range out.Unknowns {
		if unknown.Order.IsZero() {
			continue // an integral equation has no initial value
		}
		miss := func(sums ...series.Sum) algebra.Value {
			return p.Space.Minus(p.Space.Plus(sums...), unknown.Taylor).Coefficient(p.Space.Zero())
		}
		atStart := func(sum series.Sum) series.Sum { return p.Space.Constant(sum.Coefficient(p.Space.Zero())) }
		jump, short := p.withoutNames(miss(atStart(unknown.Series)))
		more := ""
		if (!short || !p.Ring.IsNumeric(jump) && jump.Poly().Len() > shortEnough) && len(unknown.Components) > 2 {
			jump, _ = p.withoutNames(miss(atStart(unknown.Summands[0]), atStart(unknown.Summands[1])))
			more = " + ..."
		}
		if p.System.Point != nil {
			jump = p.point().In(jump)
		}
		if !jump.IsZero() || more != "" {
			size := notation.Clip(printer.Value(p.openBrackets(series.Term{Coef: jump})))
			misses = append(misses, fmt.Sprintf("%s by %s%s", unknown.Name, size, more))
		}
	}
	if misses != nil {
		p.note("under %s the series jumps at the start, and misses the initial value of %s; "+
			"--compatible removes the jump",
			p.System.Operator, notation.List(misses, 6))
	}
}

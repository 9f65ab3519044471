package decompose

import (
	"fmt"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// noteAssumptions says what the series takes for granted of the symbols in its powers,
// and returns the conditions that it needs beyond the ranges of the model.
func (p *problem) noteAssumptions() []expr.Range {
	for _, symbol := range p.space.Symbols {
		const counts = "counts as %s where powers are sorted and cut off"
		switch top := symbol.Top.Rat().RatString(); {
		case !symbol.Declared && p.stated.Near(symbol.Name) == nil:
			p.assumed = append(p.assumed, fmt.Sprintf("%s stands in a power of %s: it is taken to be positive, and "+counts,
				symbol.Name, p.system.Time, top))
		case !symbol.Declared || symbol.Top != symbol.High && symbol.Top != symbol.Low && symbol.Top != series.Whole(1):
			p.assumed = append(p.assumed, fmt.Sprintf("%s "+counts, symbol.Name, top))
		}
	}
	if p.derivative.jumps {
		for _, e := range p.equations {
			if tree.Normalization(p.system, e.Equation) != nil && tree.NormalizesAnother(p.system, e.Equation) {
				p.assumed = append(p.assumed, fmt.Sprintf("the normalization %s also divides in the equation for %s, whose order is %s",
					notation.Quote(p.system.Normalization), e.Unknown, notation.Quote(e.Order)))
			}
		}
	}
	if p.ring.TookOddRoot {
		p.assumed = append(p.assumed, "an odd root of a negative number is taken to be the real one, as in (-8)^(1/3) = -2")
	}
	conditions := p.space.Assumed.Beyond(p.space.Given).Ranges()
	if conditions != nil {
		p.assumed = append(p.assumed, "the series holds where "+notation.TreeWriter{Dialect: notation.Plain()}.Conditions(conditions))
	}
	return conditions
}

// noteJumps warns of each series that misses its initial value.
func (p *problem) noteJumps(out *result.Series) {
	if !p.derivative.jumps {
		return
	}
	const digits, shortEnough = 6, 4
	printer := p.printer()
	printer.Digits = digits
	var misses []string
	for _, unknown := range out.Unknowns {
		miss := func(sums ...series.Sum) algebra.Value {
			return p.space.Minus(p.space.Plus(sums...), unknown.Taylor).Coefficient(p.space.Zero())
		}
		atStart := func(sum series.Sum) series.Sum { return p.space.Constant(sum.Coefficient(p.space.Zero())) }
		jump, more := miss(atStart(unknown.Series)), ""
		if !p.ring.IsNumeric(jump) && jump.Poly().Len() > shortEnough && len(unknown.Components) > 2 {
			jump, more = miss(atStart(unknown.Components[0]), atStart(unknown.Components[1])), " + ..."
		}
		if !jump.IsZero() || more != "" {
			misses = append(misses, fmt.Sprintf("%s by %s%s", unknown.Name, notation.Clip(printer.Value(p.plainer(series.Term{Coef: jump}))), more))
		}
	}
	if misses != nil {
		p.notes = append(p.notes, fmt.Sprintf("under %s the series jumps at the start, and misses the initial value of %s; --compatible removes the jump",
			p.system.Operator, notation.List(misses, 6)))
	}
}

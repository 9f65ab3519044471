package decompose

import (
	"fmt"

	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
)

// noteAssumptions says what the series takes for granted of the symbols in its powers.
func (p *problem) noteAssumptions() {
	for _, symbol := range p.space.Symbols {
		if !symbol.Declared {
			p.assumed = append(p.assumed, fmt.Sprintf("%s stands in a power of %s: it is taken to be positive, and counts as 1 where powers are sorted and cut off",
				symbol.Name, p.system.Time))
		}
	}
	var conditions []string
	for _, assumed := range p.space.Assumptions {
		conditions = append(conditions, p.printer().Power(assumed)+" > 0")
	}
	if conditions != nil {
		p.assumed = append(p.assumed, "the series holds where "+notation.List(conditions, len(conditions)))
	}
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

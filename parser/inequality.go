package parser

import (
	"math/big"
	"slices"
)

// inequality says that a form is at least 0, or above 0 if it is strict.
type inequality struct {
	form   linear
	strict bool
}

// inequalities all hold at once.
type inequalities []inequality

// mostInequalities bounds an elimination. Leaving some out only makes less follow from them.
const mostInequalities = 200

// canHold reports false only if no values of the symbols satisfy the inequalities.
func (all inequalities) canHold() bool {
	all = all[:min(len(all), mostInequalities)]
	symbols := map[string]bool{}
	for _, q := range all {
		for symbol := range q.form {
			symbols[symbol] = true
		}
	}
	delete(symbols, "")
	for _, symbol := range sorted(symbols) {
		all = all.without(symbol)
	}
	return !slices.ContainsFunc(all, func(q inequality) bool {
		sign := q.form.coefficient("").Sign()
		return sign < 0 || sign == 0 && q.strict
	})
}

// without eliminates a symbol, by Fourier and Motzkin: each of its lower bounds is below each of its upper bounds.
func (all inequalities) without(symbol string) inequalities {
	var rest, lower, upper inequalities
	for _, q := range all {
		switch c := q.form[symbol]; {
		case c == nil:
			rest = append(rest, q)
		case c.Sign() > 0:
			lower = append(lower, q)
		default:
			upper = append(upper, q)
		}
	}
	for _, p := range lower {
		for _, q := range upper {
			if len(rest) >= mostInequalities {
				return rest
			}
			factor := new(big.Rat).Quo(p.form[symbol], q.form[symbol])
			if form := p.form.plus(q.form, factor.Neg(factor)).bounded(); form != nil {
				rest = append(rest, inequality{form: form, strict: p.strict || q.strict})
			}
		}
	}
	return rest
}

// showAtLeast reports whether a >= b follows from the inequalities.
func (all inequalities) showAtLeast(a, b linear) bool {
	return !append(inequalities{{form: b.minus(a), strict: true}}, all...).canHold()
}

// showAbove reports whether a > b follows from the inequalities.
func (all inequalities) showAbove(a, b linear) bool {
	return !append(inequalities{{form: b.minus(a)}}, all...).canHold()
}

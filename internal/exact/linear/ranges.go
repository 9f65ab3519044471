package linear

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Tree returns the form as it is written: the symbols, then the constant, but a positive term first.
func (a Form) Tree() *expr.Node {
	var terms []*expr.Node
	for _, symbol := range a.Symbols() {
		multiple := tree.Mul(tree.Rat(new(big.Rat).SetInt(a[symbol].Num())), tree.Name(symbol))
		terms = append(terms, tree.Div(multiple, tree.Rat(new(big.Rat).SetInt(a[symbol].Denom()))))
	}
	if a[""] != nil {
		terms = append(terms, tree.Rat(a[""]))
	}
	if at := slices.IndexFunc(terms, func(n *expr.Node) bool { return n.Op != expr.Negate }); at > 0 {
		terms = slices.Concat(terms[at:at+1], terms[:at], terms[at+1:])
	}
	return tree.Add(terms...)
}

// Ranges returns the conditions as a paper states them: 0 < α ≤ 1, α + β < 2, α > β.
func (r Region) Ranges() []expr.Range {
	var ranges []expr.Range
	var subjects []Form
	for _, c := range r {
		subject, bound, isLow := c.solved()
		at := slices.IndexFunc(subjects, subject.Equal)
		if at < 0 || isLow && ranges[at].Low != nil || !isLow && ranges[at].High != nil {
			at = len(ranges)
			subjects, ranges = append(subjects, subject), append(ranges, expr.Range{Of: subject.Tree()})
		}
		if isLow {
			ranges[at].Low, ranges[at].LowIncluded = tree.Rat(bound), c.OrZero
		} else {
			ranges[at].High, ranges[at].HighIncluded = tree.Rat(bound), c.OrZero
		}
	}
	for i, subject := range subjects {
		ranges[i] = withoutDifference(ranges[i], subject)
	}
	return ranges
}

// solved returns the condition as a bound on a form with coprime whole coefficients, the first positive.
func (c Condition) solved() (subject Form, bound *big.Rat, isLow bool) {
	subject = c.Form.Minus(Number(c.Form.Coefficient("")))
	symbols, scale := subject.Symbols(), big.NewRat(1, 1)
	if len(symbols) > 0 {
		scale.Inv(subject[symbols[0]])
	}
	for _, symbol := range symbols {
		scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(scale, subject[symbol]).Denom()))
	}
	bound = new(big.Rat).Mul(scale, c.Form.Coefficient(""))
	return subject.Times(scale), bound.Neg(bound), scale.Sign() > 0
}

// withoutDifference turns α - β > 0 into α > β.
func withoutDifference(r expr.Range, subject Form) expr.Range {
	subtracted := Form{}
	for symbol, coefficient := range subject {
		if coefficient.Sign() < 0 {
			subtracted[symbol] = new(big.Rat).Neg(coefficient)
		}
	}
	switch {
	case len(subtracted) == 0:
		return r
	case r.High == nil && tree.IsInt(r.Low, 0):
		r.Low = subtracted.Tree()
	case r.Low == nil && tree.IsInt(r.High, 0):
		r.High = subtracted.Tree()
	default:
		return r
	}
	r.Of = subject.Minus(subtracted.Neg()).Tree()
	return r
}

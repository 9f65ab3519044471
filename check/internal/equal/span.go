package equal

import (
	"math/big"
	"slices"
)

// A span is a closed interval with exact ends, so that a decimal just at its tolerance is judged rightly.
type span struct{ low, high *big.Rat }

func exactly(x *big.Rat) span { return span{low: x, high: x} }

func powerOfTen(n int) *big.Rat { return exactly(big.NewRat(10, 1)).power(n).low }

func hull(ends ...*big.Rat) span {
	return span{low: slices.MinFunc(ends, (*big.Rat).Cmp), high: slices.MaxFunc(ends, (*big.Rat).Cmp)}
}

func (a span) holdsZero() bool { return a.low.Sign() <= 0 && a.high.Sign() >= 0 }

func (a span) plus(b span) span {
	return span{low: new(big.Rat).Add(a.low, b.low), high: new(big.Rat).Add(a.high, b.high)}
}

func (a span) negated() span {
	return span{low: new(big.Rat).Neg(a.high), high: new(big.Rat).Neg(a.low)}
}

func (a span) times(b span) span {
	mul := func(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) }
	return hull(mul(a.low, b.low), mul(a.low, b.high), mul(a.high, b.low), mul(a.high, b.high))
}

// power needs a span without 0 if n is negative.
func (a span) power(n int) span {
	raise := func(x *big.Rat) *big.Rat {
		size := big.NewInt(int64(max(n, -n)))
		raised := new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), size, nil), new(big.Int).Exp(x.Denom(), size, nil))
		if n < 0 {
			return raised.Inv(raised)
		}
		return raised
	}
	if a.holdsZero() {
		return hull(raise(a.low), raise(a.high), new(big.Rat))
	}
	return hull(raise(a.low), raise(a.high))
}

// meet returns the part that two spans share, and whether there is one.
func (a span) meet(b span) (span, bool) {
	shared := span{low: hull(a.low, b.low).high, high: hull(a.high, b.high).low}
	return shared, shared.low.Cmp(shared.high) <= 0
}

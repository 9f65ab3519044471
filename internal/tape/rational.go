package tape

import (
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/interval"
)

// rationalBits bounds the size of an exponent that is worked out exactly.
const rationalBits = 1 << 16

// parity says how x^exponent extends to negative x. With an odd denominator it is a power of the real root.
func (p *Precise) parity(exponent *expr.Node) interval.Parity {
	switch x := p.rational(exponent); {
	case x == nil || x.Denom().Bit(0) == 0:
		return interval.Neither
	case x.Num().Bit(0) == 0:
		return interval.Even
	}
	return interval.Odd
}

// rational returns the value of a tree of numbers, arithmetic and whole powers, and nil for any other.
func (p *Precise) rational(n *expr.Node) *big.Rat {
	x, known := p.rationals[n]
	if known {
		return x
	}
	if x = p.rationalOnce(n); x != nil && bitLen(x) > rationalBits {
		x = nil
	}
	if p.rationals == nil {
		p.rationals = map[*expr.Node]*big.Rat{}
	}
	p.rationals[n] = x
	return x
}

func (p *Precise) rationalOnce(n *expr.Node) *big.Rat {
	args := make([]*big.Rat, len(n.Args))
	for i, arg := range n.Args {
		if args[i] = p.rational(arg); args[i] == nil {
			return nil
		}
	}
	switch {
	case n.Op == expr.Number:
		return n.Value
	case n.Op == expr.Name && p.Definitions[n.Text] != nil:
		return p.rational(p.Definitions[n.Text])
	case n.Op == expr.Sum:
		return fold(func(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }, args)
	case n.Op == expr.Product:
		return fold(func(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }, args)
	case n.Op == expr.Negate:
		return new(big.Rat).Neg(args[0])
	case n.Op == expr.Quotient && args[1].Sign() != 0:
		return new(big.Rat).Quo(args[0], args[1])
	case n.Op == expr.Power && args[1].IsInt() && args[0].Sign() != 0:
		return wholePower(args[0], args[1].Num())
	}
	return nil
}

// wholePower returns x^n for an x other than 0, or nil if that is too large.
func wholePower(x *big.Rat, n *big.Int) *big.Rat {
	size := new(big.Int).Abs(n)
	if size.Cmp(big.NewInt(int64(rationalBits/bitLen(x)))) > 0 {
		return nil
	}
	if n.Sign() < 0 {
		x = new(big.Rat).Inv(x)
	}
	return new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), size, nil), new(big.Int).Exp(x.Denom(), size, nil))
}

func bitLen(x *big.Rat) int { return x.Num().BitLen() + x.Denom().BitLen() }

package linear

import (
	"errors"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Forms are small. These bounds stop the arithmetic on a tree whose value is not.
const mostBits, mostSymbols = 4096, 100

var errNotLinear = errors.New("this is not linear in its symbols")

// A Reader turns trees into forms, with the values of defined names put in.
type Reader struct{ fold tree.Fold[Form] }

// NewReader returns a reader under some definitions.
func NewReader(definitions map[string]*expr.Node) *Reader {
	return &Reader{tree.Fold[Form]{
		Definitions: definitions,
		Leaf: func(n *expr.Node) (Form, error) {
			if n.Op != expr.Name {
				return nil, errNotLinear
			}
			return Symbol(n.Text), nil
		},
		Number: func(x *big.Rat) Form { return Number(x).bounded() },
		Add:    tree.Chain(func(a, b Form) Form { return combine(a, b, big.NewRat(1, 1)) }),
		Neg:    func(a Form) Form { return combine(Form{}, a, big.NewRat(-1, 1)) },
		Mul: tree.Chain(func(a, b Form) Form {
			if a.Number() == nil {
				a, b = b, a
			}
			return combine(Form{}, b, a.Number())
		}),
		Quo: func(a, b Form) (Form, error) { return combine(Form{}, a, power(b.Number(), big.NewRat(-1, 1))), nil },
		Pow: func(a, b Form, _ *expr.Node) (Form, error) {
			return combine(Form{}, Int(1), power(a.Number(), b.Number())), nil
		},
	}}
}

// Form returns a tree as a form, or nil if it is none.
func (r *Reader) Form(n *expr.Node) Form {
	form, _ := r.fold.Value(n) // the only error is that it is none
	return form
}

// combine returns a + factor·b, or nil if any of them is.
func combine(a, b Form, factor *big.Rat) Form {
	if a == nil || b == nil || factor == nil {
		return nil
	}
	return a.Plus(b, factor).bounded()
}

// power returns x^n, or nil unless that is a rational of moderate size.
func power(x, n *big.Rat) *big.Rat {
	if x == nil || n == nil || x.Sign() == 0 || !n.IsInt() || n.Num().BitLen() > 6 {
		return nil
	}
	if n.Sign() < 0 {
		x = new(big.Rat).Inv(x)
	}
	times := new(big.Int).Abs(n.Num())
	return new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), times, nil), new(big.Int).Exp(x.Denom(), times, nil))
}

func (a Form) bounded() Form {
	for _, coefficient := range a {
		if len(a) > mostSymbols || coefficient.Num().BitLen()+coefficient.Denom().BitLen() > mostBits {
			return nil
		}
	}
	return a
}

// HasFractionalOrder reports whether some derivative of a system is of an order that is, or may be, not whole.
func HasFractionalOrder(system *expr.System) bool {
	definitions := tree.Definitions(system)
	forms := NewReader(definitions)
	isFractional := func(order *expr.Node) bool {
		value := forms.Form(order).Number()
		return value == nil || !value.IsInt()
	}
	isInner := func(n *expr.Node) bool { return n.Op == expr.Derivative && isFractional(n.Args[0]) }
	return slices.ContainsFunc(system.Equations, func(e expr.Equation) bool {
		return isFractional(e.Order) || tree.Reaches(definitions, e.Right, isInner)
	})
}

package tape

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/ball"
	"github.com/fracas-cas/fracas/internal/interval"
)

// Precise evaluates trees in ball arithmetic, each shared subtree once.
type Precise struct {
	Context     *ball.Context
	Definitions map[string]*expr.Node
	// Leaf gives the value of a derivative, or of a name without a definition. It may be nil.
	Leaf func(*expr.Node) (ball.Ball, error)

	known     map[*expr.Node]ball.Ball
	rationals map[*expr.Node]*big.Rat
}

// Value returns the value of n. An error has the place of the operation that failed.
func (p *Precise) Value(n *expr.Node) (ball.Ball, error) {
	if value, ok := p.known[n]; ok {
		return value, nil
	}
	args := make([]ball.Ball, len(n.Args))
	for i, arg := range n.Args {
		var err error
		if args[i], err = p.Value(arg); err != nil {
			return ball.Ball{}, err
		}
	}
	value, err := p.apply(n, args)
	if placed := (*expr.Error)(nil); err != nil && !errors.As(err, &placed) {
		return value, n.Pos.Errorf("%w", err)
	}
	if err == nil {
		if p.known == nil {
			p.known = map[*expr.Node]ball.Ball{}
		}
		p.known[n] = value
	}
	return value, err
}

func (p *Precise) apply(n *expr.Node, args []ball.Ball) (ball.Ball, error) {
	c := p.Context
	switch n.Op {
	case expr.Number:
		return c.Rat(n.Value), nil
	case expr.Constant:
		if n.Text == "pi" {
			return c.Pi(), nil
		}
		return c.E(), nil
	case expr.Sum:
		return fold(c.Add, args), nil
	case expr.Product:
		return fold(c.Mul, args), nil
	case expr.Negate:
		return c.Neg(args[0]), nil
	case expr.Quotient:
		if sign, known := args[1].Sign(); known && sign == 0 {
			return args[1], errors.New("division by zero")
		}
		return c.Quo(args[0], args[1])
	case expr.Power:
		return p.power(args[0], args[1], n.Args[1])
	case expr.Call:
		if len(args) != 1 {
			return ball.Ball{}, fmt.Errorf("%s has no numerical value with %d arguments", n.Text, len(args))
		}
		return c.Call(n.Text, args[0])
	}
	if definition := p.Definitions[n.Text]; definition != nil && n.Op == expr.Name {
		return p.Value(definition)
	}
	if p.Leaf == nil {
		return ball.Ball{}, n.Pos.Errorf("a number is needed here, but %s has no fixed value", n.Text)
	}
	return p.Leaf(n)
}

// power takes the real root of a negative base, where the exponent has an odd denominator.
func (p *Precise) power(base, exponent ball.Ball, written *expr.Node) (ball.Ball, error) {
	c := p.Context
	if sign, _ := base.Sign(); sign >= 0 || p.parity(written) == interval.Neither {
		return c.Pow(base, exponent)
	}
	size, err := c.Pow(c.Neg(base), exponent)
	if p.parity(written) == interval.Odd {
		size = c.Neg(size)
	}
	return size, err
}

func fold[T any](combine func(a, b T) T, values []T) T {
	result := values[0]
	for _, value := range values[1:] {
		result = combine(result, value)
	}
	return result
}

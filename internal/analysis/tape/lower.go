package tape

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/number/interval"
	"github.com/fracas-cas/fracas/internal/tree"
)

// operand is an instruction's value plus an offset. Keeping the offset apart lets t - t0 come out as
// the elapsed time itself, with all its digits, which a source singular at the start needs.
type operand struct {
	register int
	offset   float64
}

func (a operand) isConstant() bool { return a.register == zero }

func (t *Tape) register(a operand) int { return t.add(a.register, t.constant(a.offset)) }

// fold returns the fold that emits the code of trees.
func (t *Tape) fold(definitions map[string]*expr.Node) *tree.Fold[operand] {
	floats, forms := function.Floats(nil), linear.NewReader(definitions)
	mul := func(a, b operand) operand {
		if a.isConstant() && b.isConstant() {
			return operand{offset: a.offset * b.offset}
		}
		return operand{register: t.mul(t.register(a), t.register(b))}
	}
	call := func(name string, a operand) operand {
		return operand{register: t.call(function.Named(name), t.register(a))}
	}
	return &tree.Fold[operand]{
		Definitions: definitions,
		Number:      func(x *big.Rat) operand { return operand{offset: floats.Number(x)} },
		Constant:    func(name string) operand { return operand{offset: floats.Constant(name)} },
		Add: tree.Chain(func(a, b operand) operand {
			return operand{register: t.add(a.register, b.register), offset: a.offset + b.offset}
		}),
		Neg: func(a operand) operand { return operand{register: t.neg(a.register), offset: -a.offset} },
		Mul: tree.Chain(mul),
		Quo: func(a, b operand) (operand, error) {
			if b == (operand{}) {
				return b, errors.New("division by zero")
			}
			return operand{register: t.quo(t.register(a), t.register(b))}, nil
		},
		Pow: func(base, exponent operand, n *expr.Node) (operand, error) {
			if !exponent.isConstant() {
				return call("exp", mul(exponent, call("log", base))), nil
			}
			parity := interval.ParityOf(forms.Form(n.Args[1]).Number())
			return operand{register: t.pow(t.register(base), exponent.offset, parity)}, nil
		},
		Call: func(n *expr.Node, args []operand) (operand, error) {
			f, err := function.Of(n)
			if err != nil {
				return operand{}, err
			}
			parameters := make([]float64, f.Parameters)
			for i := range parameters {
				parameters[i] = args[i].offset
				if !args[i].isConstant() {
					return operand{}, fmt.Errorf("only the last argument of %s may vary", f.Name)
				}
			}
			return operand{register: t.call(f, t.register(args[f.Parameters]), parameters...)}, nil
		},
	}
}

// Of returns a tape whose outputs are some trees. Each name in them is defined, or is one of the variables.
func Of(variables []string, definitions map[string]*expr.Node, outputs []*expr.Node) (*Tape, error) {
	t := newTape()
	registers := make([]int, len(variables))
	for i := range variables {
		registers[i] = t.emit(instruction{op: opVariable, a: i})
	}
	fold := t.fold(definitions)
	fold.Leaf = func(n *expr.Node) (operand, error) {
		i := slices.Index(variables, n.Text)
		if i < 0 || n.Op != expr.Name {
			return operand{}, fmt.Errorf("%s has no value", n.Text)
		}
		return operand{register: registers[i]}, nil
	}
	for _, output := range outputs {
		value, err := fold.Value(output)
		if err != nil {
			return nil, err
		}
		t.outputs = append(t.outputs, t.register(value))
	}
	return t, nil
}

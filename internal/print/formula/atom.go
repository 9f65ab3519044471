package formula

import (
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// An atomTree is how an atom is written.
type atomTree struct {
	*expr.Node
	cost int
}

func (b *Builder) atom(v poly.Var) *atomTree {
	if b.atoms[v] == nil {
		n := b.atomNode(b.ring.Atom(v))
		written := &atomTree{Node: n, cost: tokenCost * sizeOf(n)}
		if n.Op == expr.Sum {
			written.cost += bracketCost - recipeBonus
		}
		b.atoms[v] = written
	}
	return b.atoms[v]
}

// sizeOf returns the number of names and numbers in a tree.
func sizeOf(root *expr.Node) (size int) {
	tree.Walk(root, func(n *expr.Node) bool {
		if n.Op == expr.Number || n.Text != "" {
			size++
		}
		return true
	})
	return size
}

func (b *Builder) atomNode(atom *algebra.Atom) *expr.Node {
	switch atom.Kind {
	case algebra.Constant:
		return &expr.Node{Op: expr.Constant, Text: atom.Name}
	case algebra.Component:
		component := tree.Component(atom.Name, tree.Int(atom.Index))
		if !atom.Exponent.IsZero() {
			component = tree.Derivative(component, b.Index(atom.Exponent))
		}
		return tree.Partial(component, b.ring.Partials(atom)...)
	case algebra.Whole:
		a := b.arranger(numbers{decimals: b.printer.Decimals})
		if atom.Arg.Poly().Len() > 1 && atom.Arg.Poly().Len() <= Longest {
			return a.sumTree(a.open(atom.Arg.Poly()).terms)
		}
		return b.argument(atom.Arg)
	case algebra.Root:
		n, _ := b.root(atom, 0)
		return n
	case algebra.Function, algebra.Exponential:
		if atom.IsGamma() {
			return tree.Call(atom.Name, b.Index(atom.Arg))
		}
		var args []*expr.Node
		for _, parameter := range atom.Args {
			args = append(args, b.Index(parameter))
		}
		return tree.Call(atom.Name, append(args, b.argument(atom.Arg))...)
	case algebra.General:
		var args []*expr.Node
		for _, arg := range atom.Args {
			args = append(args, b.argument(arg))
		}
		return notation.DerivedCall(atom.Name, atom.Orders, args)
	}
	return tree.Name(atom.Name)
}

// root returns a root times a whole power of its base, as a tree to the power 1 or -1.
func (b *Builder) root(root *algebra.Atom, whole int) (n *expr.Node, exp int) {
	base, exponent := b.Index(root.Arg), b.ring.Add(root.Exponent, algebra.Int(whole))
	if atom := b.ring.AsAtom(root.Arg); atom != nil {
		base = b.atom(atom.Var).Node
	}
	x, rational := exponent.Rat()
	exp = 1
	if rational && x.Sign() < 0 {
		exponent, exp = b.ring.Neg(exponent), -1
	}
	if rational && x.Abs(x).Cmp(big.NewRat(1, 2)) == 0 {
		return tree.Call("sqrt", base), exp
	}
	return tree.Pow(base, b.Index(exponent)), exp
}

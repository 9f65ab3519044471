package formal

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/catalog/transform"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// A Claim is a published rule, in the names of the scheme that it is held against.
type Claim struct {
	Left, Right       *expr.Node
	Variable          string            // the general index, or "" in a rule for one member
	claims.IndexRange                   // as it is stated
	Sequences         []result.Sequence // those of the scheme that it uses
	Normalized        bool              // its members are those of a residual power series

	transform *claims.Transform
	letters   Letters
	scheme    *result.Recurrence
	names     *fresh.Names
	equation  expr.Equation // of the unknown on the left
	err       error
}

// NewClaim reads a formula against a scheme. It fails on a name that the scheme has no meaning for.
func NewClaim(scheme *result.Recurrence, f *claims.Formula, letters Letters) (*Claim, error) {
	c := &Claim{
		Variable: f.Variable, IndexRange: f.Range, transform: f.Transform, letters: letters,
		scheme: scheme, names: fresh.Of(scheme.System), equation: scheme.System.Equations[0],
	}
	c.Left = c.translate(f.Left)
	for _, equation := range scheme.System.Equations {
		if IsNameOf(scheme, c.Left.Text, equation.Unknown) {
			c.equation = equation
		}
	}
	if c.Left.Text == tree.DeltaCall || len(c.Left.Args) != 1 {
		c.fail(f.Left, "the left side of a recurrence must be a component or a transform")
	}
	c.Right = c.translate(f.Right)
	return c, c.err
}

func (c *Claim) fail(at *expr.Node, format string, args ...any) {
	if c.err == nil {
		c.err = at.Pos.Errorf(format, args...)
	}
}

func (c *Claim) isTheta(name string) bool {
	return c.scheme.ByPowers && name == c.scheme.Theta.Text && c.scheme.Theta.Op == expr.Name ||
		strings.TrimRight(name, "0123456789") == "theta" && !c.names.Has(name)
}

func (c *Claim) translate(root *expr.Node) *expr.Node {
	return tree.Rewrite(root, func(n *expr.Node) *expr.Node {
		switch isInverse := n.Op == expr.Power && tree.IsInt(tree.Neg(n.Args[1]), 1); {
		case n.Op == expr.Product:
			return c.product(n)
		case n.Op == expr.Name && (n.Text == c.scheme.Integral || c.isTheta(n.Text) && !c.scheme.ByPowers):
			c.fail(n, "%s has no meaning here; a transform is written Y(k), and an integral J^alpha[...]", n.Text)
		case isInverse && n.Args[0].Text == claims.TransformCall:
			return c.translate(n.Args[0].Args[0])
		case n.Op == expr.Call && n.Text == claims.TransformCall:
			return c.transformed(n)
		case isInverse && n.Args[0].Op == expr.Call && isLeftSide(n.Args[0].Text):
			return c.inverse(n.Args[0])
		case n.Op == expr.Call && n.Text == "J" && len(n.Args) > 1:
			return c.integral(n, n.Args[0], n.Args[1])
		case n.Op == expr.Call && n.Text == "J":
			return c.integral(n, n.Args[0], c.equation.Order)
		case n.Op == expr.Call && (function.Named(n.Text) != nil ||
			slices.Contains([]string{tree.SumCall, tree.DeltaCall, claims.AdomianCall}, n.Text)):
			return nil
		case n.Op == expr.Call || n.Op == expr.Component:
			return &expr.Node{Op: n.Op, Text: c.sequenceName(n), Args: []*expr.Node{c.translate(n.Args[0])}, Pos: n.Pos}
		case len(n.Args) > 0:
			return nil
		}
		return n
	})
}

// product finds the integrals that were read as a power of their letter times a bracket.
func (c *Claim) product(n *expr.Node) *expr.Node {
	product := &expr.Node{Op: expr.Product, Pos: n.Pos}
	for i := 0; i < len(n.Args); i++ {
		letter, order := n.Args[i], tree.Int(1)
		if letter.Op == expr.Power {
			letter, order = letter.Args[0], letter.Args[1]
		}
		if tree.IsName(letter, c.scheme.Integral) && i+1 < len(n.Args) {
			i++
			product.Args = append(product.Args, c.integral(letter, n.Args[i], order))
		} else {
			product.Args = append(product.Args, c.translate(n.Args[i]))
		}
	}
	return product
}

// unwrittenVariable stands for a variable that a transform has and the claim lacks.
const unwrittenVariable = "#variable"

// transformed writes L[u] as J u over the factor by which J multiplies a transform.
// The inverse transform then does nothing, provided that the variables of the transform cancel.
func (c *Claim) transformed(n *expr.Node) *expr.Node {
	kind, order := c.transformKind(), c.equation.Order
	q := func(exponent *expr.Node) *expr.Node {
		var factors []*expr.Node
		for j, variable := range c.transform.Variables {
			if kind.Q[j] != 0 {
				base := tree.Name(cmp.Or(variable, unwrittenVariable))
				factors = append(factors, tree.Pow(base, tree.Mul(tree.Int(kind.Q[j]), exponent)))
			}
		}
		return tree.Mul(factors...)
	}
	above, exponent := c.scheme.Derivative.Laplace(order, q(tree.Int(1)))
	below := q(exponent)
	if m := derivative.Normalization(c.scheme.System, c.equation); m != nil {
		below = tree.Mul(m, below)
	}
	return tree.Div(tree.Mul(below, c.integral(n, n.Args[0], order)), above)
}

// transformKind returns the transform that the flags name, unless only another has the claim's letter.
func (c *Claim) transformKind() transform.Transform {
	all := transform.All()
	if chosen := c.scheme.Published.Transform; chosen != nil {
		all = slices.Insert(all, 0, transform.Named(strings.ToLower(chosen.Title)))
	}
	for _, kind := range all {
		if slices.Contains(kind.Letters, c.transform.Letter) || kind.Title[:1] == c.transform.Letter {
			return kind
		}
	}
	return all[0]
}

// KeepsTransformVariable reports whether a variable of the claim's transform is among some symbols.
func (c *Claim) KeepsTransformVariable(symbols []string) bool {
	return c.transform != nil && slices.ContainsFunc(symbols, func(symbol string) bool {
		return symbol == unwrittenVariable || slices.Contains(c.transform.Variables[:], symbol)
	})
}

// isLeftSide reports whether a name is one that papers give the operator on the left: L, L1 or L_t.
func isLeftSide(name string) bool {
	stem, _, _ := strings.Cut(name, "_")
	return strings.TrimRight(stem, "0123456789") == "L"
}

// inverse reads L^(-1)[u] as what undoes the left side of the equation.
func (c *Claim) inverse(call *expr.Node) *expr.Node {
	for _, operator := range c.scheme.Operators {
		if left := operator.Definition.Left; left.Args[0].Text == c.equation.Unknown {
			return tree.Applied(tree.Pow(left.Args[1], tree.Int(-1)), c.translate(call.Args[0]))
		}
	}
	return c.integral(call, call.Args[0], c.equation.Order)
}

func (c *Claim) integral(at, body, order *expr.Node) *expr.Node {
	if c.scheme.ByPowers {
		c.fail(at, "a recurrence of transforms holds no integral; for one of components, "+
			"use a method such as --method fadm")
	}
	integral := tree.Integral(c.translate(body), order, c.scheme.Integral)
	integral.Pos = at.Pos
	return integral
}

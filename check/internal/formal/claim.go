package formal

import (
	"maps"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/suggest"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// A Claim is a published rule, in the names of the scheme that it is held against.
type Claim struct {
	Left, Right *expr.Node
	Variable    string            // the general index, or "" in a rule for one member
	From, To    *int              // its stated range; a nil bound is not stated
	Sequences   []result.Sequence // those of the scheme that it uses
	Transforms  bool              // it is written with Laplace transforms

	scheme   *result.Recurrence
	names    *fresh.Names
	equation expr.Equation // of the unknown on the left
	err      error
}

// NewClaim reads left = right against a scheme. It fails on a name that the scheme has no meaning for.
func NewClaim(scheme *result.Recurrence, left, right *expr.Node, variable string) (*Claim, error) {
	c := &Claim{Variable: variable, scheme: scheme, names: fresh.Of(scheme.System),
		equation: scheme.System.Equations[0]}
	c.Left = c.translate(left)
	for _, equation := range scheme.System.Equations {
		if c.Left.Text == equation.Unknown || c.Left.Text == scheme.Names[equation.Unknown] {
			c.equation = equation
		}
	}
	if c.Left.Text == tree.DeltaCall || len(c.Left.Args) != 1 {
		c.fail(left, "the left side of a recurrence must be a component or a transform")
	}
	c.Right = c.translate(right)
	return c, c.err
}

// Vocabulary returns the names that a scheme adds to its system's: those that take an index, and those of constants.
func Vocabulary(scheme *result.Recurrence) (indexed, constants []string) {
	indexed = slices.Sorted(maps.Values(scheme.Names))
	for _, sequence := range scheme.Sequences {
		indexed = append(indexed, sequence.Name)
	}
	for _, constant := range scheme.Constants {
		constants = append(constants, constant.Name)
	}
	if scheme.ByPowers && scheme.Theta.Op == expr.Name {
		constants = append(constants, scheme.Theta.Text)
	}
	return indexed, constants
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
		switch {
		case n.Op == expr.Product:
			return c.product(n)
		case n.Op == expr.Name && (n.Text == c.scheme.Integral || c.isTheta(n.Text) && !c.scheme.ByPowers):
			c.fail(n, "%s has no meaning here; a transform is written Y(k), and an integral J^alpha[...]", n.Text)
		case n.Op == expr.Power && n.Args[0].Text == claims.LaplaceCall && tree.IsInt(negated(n.Args[1]), 1):
			return c.translate(n.Args[0].Args[0])
		case n.Op == expr.Call && n.Text == claims.LaplaceCall:
			return c.laplace(n)
		case n.Op == expr.Call && n.Text == "J":
			return c.integral(n, n.Args[0], append(n.Args[1:len(n.Args):len(n.Args)], c.equation.Order)[0])
		case n.Op == expr.Call && (function.Named(n.Text) != nil ||
			slices.Contains([]string{tree.SumCall, tree.DeltaCall, adomianCall}, n.Text)):
			return nil
		case n.Op == expr.Call || n.Op == expr.Component:
			return c.member(n)
		case len(n.Args) > 0:
			return nil
		}
		return n
	})
}

// member translates a member of a sequence, whose subscript may be derivatives in space: U_xx[k].
func (c *Claim) member(n *expr.Node) *expr.Node {
	named := *n
	stem, subscript, _ := strings.Cut(n.Text, "_")
	variables := strings.Split(subscript, "")
	indexed, _ := Vocabulary(c.scheme)
	isOther := func(letter string) bool { return !slices.Contains(c.scheme.System.Space, letter) }
	if slices.Contains(indexed, n.Text) || slices.ContainsFunc(variables, isOther) {
		variables = nil
	} else {
		named.Text = stem
	}
	named.Text, named.Args = c.sequenceName(&named), []*expr.Node{c.translate(n.Args[0])}
	return tree.Partial(&named, variables...)
}

// product finds the integrals that were read as a power of their letter times a bracket.
func (c *Claim) product(n *expr.Node) *expr.Node {
	product := &expr.Node{Op: expr.Product, Pos: n.Pos}
	for i := 0; i < len(n.Args); i++ {
		letter, order := n.Args[i], tree.Int(1)
		if letter.Op == expr.Power {
			letter, order = letter.Args[0], letter.Args[1]
		}
		if letter.Op == expr.Name && letter.Text == c.scheme.Integral && i+1 < len(n.Args) {
			i++
			product.Args = append(product.Args, c.integral(letter, n.Args[i], order))
		} else {
			product.Args = append(product.Args, c.translate(n.Args[i]))
		}
	}
	return product
}

// laplace writes L[u] as J u over the factor by which J multiplies a transform.
// The inverse transform then does nothing,
// provided that the variable of the transform cancels.
func (c *Claim) laplace(n *expr.Node) *expr.Node {
	q, s := c.equation.Order, tree.Name(claims.LaplaceVariable)
	above, exponent := c.scheme.Derivative.Laplace(q, s)
	below := tree.Pow(s, exponent)
	if m := derivative.Normalization(c.scheme.System, c.equation); m != nil {
		below = tree.Mul(m, below)
	}
	c.Transforms = true
	return tree.Div(tree.Mul(below, c.integral(n, n.Args[0], q)), above)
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

// sequenceName returns the scheme's name for a member.
// The transform of y may also be written Y, or with a hat or a bar.
func (c *Claim) sequenceName(n *expr.Node) string {
	indexed, _ := Vocabulary(c.scheme)
	for _, sequence := range c.scheme.Sequences {
		if sequence.Name == n.Text && !slices.Contains(c.Sequences, sequence) {
			c.Sequences = append(c.Sequences, sequence)
		}
	}
	if slices.Contains(indexed, n.Text) || slices.ContainsFunc(c.scheme.System.Equations, func(e expr.Equation) bool {
		return e.Unknown == n.Text
	}) {
		return n.Text
	}
	bare := strings.NewReplacer("_hat", "", "_bar", "", "_tilde", "").Replace(n.Text)
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		for _, equation := range c.scheme.System.Equations {
			if name := c.scheme.Names[equation.Unknown]; name != "" && same(bare, equation.Unknown) {
				return name
			}
		}
	}
	hint := suggest.Hint(n.Text, indexed)
	if hint == "" && indexed != nil {
		hint = "; it has " + notation.List(indexed, 8) + "."
	} else if hint == "" {
		hint = "."
	}
	c.fail(n, "the recurrence has no sequence %.40s%s Write an Adomian polynomial as adomian(%s^2, k)", n.Text, hint,
		c.equation.Unknown)
	return n.Text
}

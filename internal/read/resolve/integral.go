package resolve

import (
	"errors"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// ErrFirstKind refuses an equation whose unknown stands only under an integral.
var ErrFirstKind = errors.New("this is an integral equation of the first kind, which is not supported: " +
	"the unknown must also stand outside the integral")

const bareMessage = "%.40s is read as %.40[1]s(%.40[2]s), since it stands in an integral over %.40[2]s"

// binding is the variable of an integral, as it is written and as the tree names it.
type binding struct{ written, name string }

// bound returns the name in the tree of the variable of an integral around the part being read, or else "".
func (r *Reader) bound(written string) string {
	for _, integral := range slices.Backward(r.integrals) {
		if integral.written == written {
			return integral.name
		}
	}
	return ""
}

// IsBound reports whether a name is the variable of an integral around the part being read.
func (r *Reader) IsBound(written string) bool { return r.bound(written) != "" }

func (r *Reader) isDummy(name string) bool {
	return slices.ContainsFunc(r.integrals, func(integral binding) bool { return integral.name == name })
}

// Fresh returns a name for the variable of an integral: the one wanted, unless that is taken.
func Fresh(wanted string, isTaken func(string) bool) string {
	for _, name := range []string{wanted, "s", "tau", "r", "xi"} {
		if !isTaken(name) {
			return name
		}
	}
	for i := 1; ; i++ {
		if name := "s" + strconv.Itoa(i); !isTaken(name) {
			return name
		}
	}
}

func (r *Reader) integral(in *syntax.Integral, at lex.Token) *expr.Node {
	s, written := r.Scope, in.Variable.Value
	switch {
	case s.General:
		return r.Errorf(at, "an integral is read only in a model")
	case s.isSpace(written):
		return r.Errorf(r.At(in.Variable.Pos), "integrals over a space variable are not supported")
	case s.Unknowns[written]:
		return r.Errorf(r.At(in.Variable.Pos), "%.40s is an unknown, so it cannot be the variable of an integral",
			written)
	}
	from, to := r.limit(in.From), r.limit(in.To)
	name := written
	if s.Defines(name) || r.isDummy(name) {
		name = Fresh("s", func(name string) bool {
			return s.Knows(name) || r.isDummy(name) || r.Source.HoldsName(name)
		})
	}
	if written == s.Time {
		s.Warn(r.At(in.Variable.Pos).Pos(),
			"%.40s is the variable of this integral, so every %.40[1]s in the integrand is read as %s", written, name)
	}
	outer := r.integrals
	r.integrals = append(outer, binding{written: written, name: name})
	body := r.Sum(in.Body)
	r.integrals = outer
	body = s.pinned(body, []*expr.Node{tree.Name(name)}, func(bare *expr.Node) {
		if s.Unknowns[bare.Text] {
			s.Warn(bare.Pos, bareMessage, bare.Text, name)
		} else {
			s.applied = append(s.applied,
				application{name: bare.Text, pos: bare.Pos, text: name, argument: bare, bare: true})
		}
	})
	return s.WriteOut(&expr.Node{Op: expr.Integral, Text: name, Args: []*expr.Node{body, from, to}, Pos: at.Pos()})
}

func (r *Reader) limit(bound *syntax.Sum) *expr.Node {
	pinned := r.Pinned
	r.Pinned = true
	n := r.point(bound)
	r.Pinned = pinned
	switch at := r.At(bound.Pos); {
	case tree.HoldsNamed(n, expr.Constant, tree.Infinity):
		return r.Errorf(at, "integrals over an infinite range are not supported")
	case tree.Mentions(n, func(name string) bool { return r.Scope.isSpace(name) || r.Scope.Unknowns[name] }):
		return r.Errorf(at, "a limit of an integral cannot hold an unknown or a space variable")
	}
	return n
}

// integrated returns J^order of an unknown as a derivative, for the initial values of Riemann and Liouville.
func integrated(unknown, order *expr.Node) *expr.Node {
	return &expr.Node{Op: expr.Derivative, Text: unknown.Text, Args: []*expr.Node{tree.Neg(order)}, Pos: unknown.Pos}
}

// fractionalIntegral returns J^order of a formula in the time.
func (r *Reader) fractionalIntegral(n, order *expr.Node, sign lex.Token) *expr.Node {
	s := r.Scope
	switch {
	case r.Pinned && n.Op == expr.Name && s.Unknowns[n.Text]:
		return integrated(n, order)
	case r.Pinned && n.Op == expr.At && n.Args[0].Op == expr.Name && s.Unknowns[n.Args[0].Text]:
		return tree.At(integrated(n.Args[0], order), n.Args[1:]...)
	case r.integrals != nil:
		return r.Errorf(sign, "a fractional integral cannot stand inside int(...); write it as an integral too")
	case !r.isFixed(order) || order.Op == expr.Negate || tree.IsInt(order, 0):
		return r.Errorf(sign, "the order of an integral must be a positive constant")
	}
	time := tree.Name(s.Time)
	variable := tree.Name(Fresh("s", func(name string) bool {
		return s.Defines(name) ||
			tree.Find(tree.List(n, order), func(n *expr.Node) bool { return n.Text == name }) != nil
	}))
	kernel := tree.Raise(tree.Sub(time, variable), tree.Plus(order, tree.Int(-1)))
	body := tree.Mul(kernel, s.Moved(n, []*expr.Node{variable}))
	if !tree.IsInt(order, 1) {
		body = tree.Div(body, tree.Call("Gamma", order))
	}
	args := []*expr.Node{body, s.Origin(), time}
	return s.WriteOut(&expr.Node{Op: expr.Integral, Text: variable.Text, Args: args, Pos: sign.Pos()})
}

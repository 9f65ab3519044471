package formal

import (
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

func (e *Evaluator) adomian(function *expr.Node, k int, f frame) algebra.Value {
	x := &expansion{Evaluator: e, at: f, varying: map[*expr.Node]bool{}, written: map[string]*expr.Node{}}
	function = x.write(function)
	e.ring.Charge(termWork * (k + 1) * len(x.inputs))
	if k < 0 || e.ring.Err() != nil {
		return algebra.Value{}
	}
	g := taylor.New(taylor.Config{Space: e.Space, Scope: x})
	for _, input := range x.inputs {
		for j := 0; j <= k; j++ {
			var member algebra.Value
			switch input.Op {
			case expr.At, expr.Integral:
				member = e.operate(input, func(f frame) algebra.Value { return e.adomian(input.Args[0], j, f) }, f)
			case expr.Derivative:
				member = e.derivative(input.Text, tree.Int(j), input.Args[0], f)
			default:
				member = e.memberAt(input.Text, ratOf(j), f)
			}
			g.Feed(g.Input(notation.Text(input)), e.Space.Constant(member), series.Whole(j))
		}
	}
	return e.ring.Tidy(g.At(g.Compile(function), k).Coefficient(e.Space.Zero()))
}

// An expansion is the scope of one function of the unknowns, in which all else is constant.
type expansion struct {
	*Evaluator
	at      frame
	inputs  []*expr.Node // the unknowns, and the derivatives, delays and integrals of any
	varying map[*expr.Node]bool
	written map[string]*expr.Node // inputs and abbreviations, by name
}

// write returns a tree with its abbreviations written out, and a name for each input.
func (x *expansion) write(root *expr.Node) *expr.Node {
	return tree.Rewrite(root, func(n *expr.Node) *expr.Node {
		isOperator := n.Op == expr.At || n.Op == expr.Integral
		if n.Op != expr.Name && n.Op != expr.Derivative && !isOperator {
			return nil
		}
		name := notation.Text(n)
		switch {
		case x.written[name] != nil:
		case isOperator, tree.EquationOf(x.System, n.Text) >= 0:
			x.inputs, x.written[name] = append(x.inputs, n), tree.Name(name)
			x.varying[x.written[name]] = true
		case x.definitions[name] != nil:
			x.written[name] = x.write(x.definitions[name])
			if !x.varies(x.written[name]) {
				x.written[name] = n
			}
		default:
			return n
		}
		return x.written[name]
	})
}

func (x *expansion) varies(n *expr.Node) bool {
	varies, known := x.varying[n]
	if !known {
		varies = slices.ContainsFunc(n.Args, x.varies)
		x.varying[n] = varies
	}
	return varies
}

func (x *expansion) Constant(n *expr.Node) (algebra.Value, bool) {
	if x.varies(n) {
		return algebra.Value{}, false
	}
	return x.value(n, x.at), true
}

// A written tree holds no abbreviation, time or derivative that varies.
func (*expansion) Definition(string) *expr.Node            { return nil }
func (*expansion) Time() (string, algebra.Value)           { return "", algebra.Value{} }
func (*expansion) Differentiate(*series.Power) series.Rule { return nil }

// WithComponents reads the y_0 of a polynomial as a component, though the model has a constant of that name,
// as it does after y(0) = y0. A constant that the function itself holds stays one.
func WithComponents(system *expr.System, function, right *expr.Node) *expr.Node {
	const mostIndex = 10
	components := map[string]*expr.Node{}
	for _, equation := range system.Equations {
		for k := range mostIndex {
			for _, joint := range []string{"", "_"} {
				components[equation.Unknown+joint+strconv.Itoa(k)] = tree.Component(equation.Unknown, tree.Int(k))
			}
		}
	}
	tree.WalkThrough(tree.Definitions(system), func(n *expr.Node) bool {
		delete(components, n.Text)
		return true
	}, function)
	return tree.Rewrite(right, func(n *expr.Node) *expr.Node {
		if n.Op == expr.Name && components[n.Text] != nil {
			return components[n.Text]
		}
		if len(n.Args) == 0 {
			return n
		}
		return nil
	})
}

// IsIdentity reports whether a right side claims a polynomial for any components, which the model's own cannot prove.
// It does if it names one. So does a y_0 that the model gives a value, in a formula without the time.
func IsIdentity(system *expr.System, function, right *expr.Node) bool {
	definitions := tree.Definitions(system)
	isValued := func(n *expr.Node) bool {
		return n.Op == expr.Name && definitions[n.Text] != nil && NamesMember(WithComponents(system, function, n))
	}
	return NamesMember(right) || !tree.HoldsNamed(right, expr.Name, system.Time) && tree.Find(right, isValued) != nil
}

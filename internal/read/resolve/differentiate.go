package resolve

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// mostSteps bounds the order of a derivative by a space variable, and mostProductRules that of a formula by the time.
const mostSteps, mostProductRules = 100, 4

func isWholeNumber(n *expr.Node) bool { return n.Op == expr.Number && n.Value.IsInt() }

// operation reads an operator with its operand.
func (r *Reader) operation(o *syntax.Operation, at lex.Token) *expr.Node {
	factors := r.power(o.Operand)
	if len(factors) > 1 {
		r.Scope.Warn(at.Pos(), operandMessage)
	}
	switch operand := factors[0]; o.Operator {
	case syntax.TimeDerivative:
		factors[0] = r.distributed(operand, r.Group(o.Order), at)
	case syntax.FractionalIntegral:
		factors[0] = r.fractionalIntegral(operand, r.Group(o.Order), at)
	case syntax.Laplacian:
		factors[0] = r.laplacian(operand, r.steps(o.Order, at), at)
	default:
		factors[0] = r.differentiated(operand, o.By)
	}
	return tree.Join(expr.Product, factors)
}

const operandMessage = "this operator acts on the first factor after it only; for more, put them in brackets"

// checkOperand warns where factor i of a term follows the bare operand of an operator, and varies.
func (r *Reader) checkOperand(term *syntax.Term, i int) {
	before, factor := term.Head.Power, term.Tail[i].Implicit
	if i > 0 {
		before = term.Tail[i-1].Unsigned()
	}
	if before.Operation != nil && before.Operation.Operand.Group == nil && factor.Operation == nil {
		r.Scope.Warn(r.At(before.Pos).Pos(), operandMessage)
	}
}

// steps reads the order of a derivative by a space variable.
func (r *Reader) steps(order *syntax.Group, at lex.Token) int {
	if order == nil {
		return 1
	}
	switch n := r.Group(order); {
	case !isWholeNumber(n):
		r.Errorf(at, "%w", syntax.ErrFractionalInSpace)
	case n.Value.Cmp(big.NewRat(mostSteps, 1)) > 0:
		r.tooManySteps(at)
	default:
		return int(n.Value.Num().Int64())
	}
	return 1
}

func (r *Reader) tooManySteps(at lex.Token) *expr.Node {
	return r.Errorf(at, "%w", limit.Errorf("the order of a derivative in space may be at most %d", mostSteps))
}

func (r *Reader) laplacian(n *expr.Node, times int, at lex.Token) *expr.Node {
	if r.Scope.Space == nil {
		return r.Errorf(at, `a Laplacian needs the space variables: write u(x, y, 0) = ..., `+
			`or a line such as "space x, y"`)
	}
	for range times {
		var terms []*expr.Node
		for _, variable := range r.Scope.Space {
			terms = append(terms, tree.Partial(n, variable, variable))
		}
		n = r.Scope.Bounded(tree.Join(expr.Sum, terms), at.Pos())
	}
	return n
}

// differentiated applies the steps of a differentiation.
func (r *Reader) differentiated(n *expr.Node, steps []*syntax.Step) *expr.Node {
	s := r.Scope
	for _, step := range steps {
		switch variable := r.At(step.Variable.Pos); {
		// In an integrand, ∂u(x, s)/∂s is the derivative by the time, taken at s.
		case variable.Text == s.Time, r.IsBound(variable.Text) && s.isState(n):
			n = r.byTime(n, cmp.Or(r.optionalGroup(step.Order), tree.Int(1)), variable)
		case s.isSpace(variable.Text):
			n = tree.Partial(n, slices.Repeat([]string{variable.Text}, r.steps(step.Order, variable))...)
		default:
			return r.Errorf(variable, "this derivative is by %.40s, which is neither the time nor a space variable",
				variable.Text)
		}
		if _, variables := tree.Partials(n); len(variables) > mostSteps {
			return r.tooManySteps(r.At(step.Variable.Pos))
		}
	}
	return n
}

// primed applies the primes of (t^2 y')'.
func (r *Reader) primed(n *expr.Node, p *syntax.Power) *expr.Node {
	if p.Primes == "" {
		return n
	}
	at := r.At(p.Pos)
	if !r.Scope.holdsUnknown(n) {
		return r.Errorf(at, "a prime must stand straight after an unknown, as in y', or after a bracket that holds one")
	}
	return r.byTime(n, tree.Int(len(p.Primes)), at)
}

func (s *Scope) holdsUnknown(n *expr.Node) bool {
	return tree.Mentions(n, func(name string) bool { return s.Unknowns[name] }) || tree.Holds(n, expr.Component)
}

// isState reports whether a node is an unknown, one of its components, or a derivative of either.
func (s *Scope) isState(n *expr.Node) bool {
	n, _ = tree.Partials(n)
	return n.Op == expr.Derivative || n.Op == expr.Component && s.Special != nil ||
		n.Op == expr.Name && s.Unknowns[n.Text]
}

// byTime returns the derivative of a formula by the time, in derivatives of unknowns.
func (r *Reader) byTime(n, order *expr.Node, at lex.Token) *expr.Node {
	if r.Scope.isState(n) || !isWholeNumber(order) || order.Value.Cmp(big.NewRat(mostProductRules, 1)) > 0 {
		return r.distributed(n, order, at)
	}
	for range order.Value.Num().Int64() {
		n = r.Scope.Bounded(r.chainRule(n, at), at.Pos())
	}
	return n
}

// distributed applies a derivative by the time to each unknown of a linear formula.
func (r *Reader) distributed(n, order *expr.Node, at lex.Token) *expr.Node {
	s := r.Scope
	derived := *n
	derived.Args = slices.Clone(n.Args)
	switch {
	case n.Op == expr.Derivative && isWholeNumber(order) && isWholeNumber(n.Args[0]):
		derived.Args[0] = tree.Plus(order, n.Args[0])
	case n.Op == expr.Derivative:
		return r.Errorf(at, "%w", syntax.ErrSequential)
	case n.Op != expr.Partial && s.isState(n):
		derived.Op, derived.Args = expr.Derivative, append([]*expr.Node{order}, n.Args...)
	case n.Op == expr.Sum, n.Op == expr.Negate, n.Op == expr.Partial:
		for i, arg := range n.Args {
			derived.Args[i] = r.distributed(arg, order, at)
		}
	case n.Op == expr.Product, n.Op == expr.Quotient:
		holder := slices.IndexFunc(n.Args, s.holdsUnknown)
		others := tree.Mul(slices.Delete(slices.Clone(n.Args), max(holder, 0), max(holder, 0)+1)...)
		if holder < 0 || holder > 0 && n.Op == expr.Quotient || s.holdsUnknown(others) || s.holdsTime(others) {
			return r.Errorf(at, notLinearMessage)
		}
		s.noteSteady(others)
		derived.Args[holder] = r.distributed(n.Args[holder], order, at)
	default:
		return r.Errorf(at, notLinearMessage)
	}
	return &derived
}

const notLinearMessage = "a derivative must act on one unknown, as in D^alpha y, " +
	"or on a sum of constant multiples of unknowns; " +
	"give anything else a name and an equation of its own"

func (s *Scope) noteSteady(n *expr.Node) {
	EachFree(n, func(n *expr.Node) {
		if n.Op == expr.Name && s.Defined[n.Text] && !s.Unknowns[n.Text] {
			s.steady = append(s.steady, n)
		}
	})
}

// chainRule returns the first derivative by the time of any formula.
func (r *Reader) chainRule(n *expr.Node, at lex.Token) *expr.Node {
	s := r.Scope
	s.noteSteady(n)
	// Each part that the table of functions cannot differentiate stands as a variable of its own.
	parts, names := map[string]*expr.Node{}, []string{}
	formula := tree.Rewrite(n, func(n *expr.Node) *expr.Node {
		switch {
		case s.isState(n), n.Op == expr.Partial:
			name := "#" + strconv.Itoa(len(names))
			parts[name], names = n, append(names, name)
			return tree.Name(name)
		case n.Op == expr.At, n.Op == expr.Integral,
			n.Op == expr.Call && (function.Named(n.Text) == nil || n.Text == "Gamma" && s.holdsTime(n)):
			return r.Errorf(at, notLinearMessage)
		}
		return nil
	})
	if len(names) > mostSteps {
		return r.Errorf(at, "%w",
			limit.Errorf("a formula under a derivative may hold unknowns in at most %d places", mostSteps))
	}
	terms := []*expr.Node{function.Differentiate(formula, s.Time)}
	for _, name := range names {
		var slope *expr.Node
		if of, variables := tree.Partials(parts[name]); s.isState(of) {
			slope = r.distributed(parts[name], tree.Int(1), at)
		} else {
			slope = tree.Partial(r.chainRule(of, at), variables...)
		}
		terms = append(terms, tree.Mul(function.Differentiate(formula, name), slope))
	}
	return tree.Tidied(Substituted(s.Bounded(tree.Add(terms...), at.Pos()), parts))
}
